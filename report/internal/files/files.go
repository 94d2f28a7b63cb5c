// Package files writes so that nothing is lost: a file is either the old one or
// the new one, never a part of either. Replace writes one file, and Commit a folder.
package files

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
)

// Replace writes one file beside its place, and then moves it there. Like a plain
// write, it goes through a symbolic link, keeps the file's permissions, and leaves
// a read-only file alone.
func Replace(path string, content []byte) error {
	return Stream(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

// Stream is Replace for a content that is too large to hold.
func Stream(path string, write func(io.Writer) error) error {
	old, missing := os.Stat(path)
	switch {
	case missing != nil:
	case !old.Mode().IsRegular(): // a pipe or a device has no old content to keep
		return fill(path, path, write)
	case old.Mode().Perm()&0o222 == 0:
		return fmt.Errorf("%s is read-only: make it writable, or choose another name", path)
	}
	target := followLinks(path)
	stage, err := os.MkdirTemp(filepath.Dir(target), stagePattern)
	if err != nil {
		return unwritable(path, err)
	}
	defer func() { _ = os.RemoveAll(stage) }()
	staged := filepath.Join(stage, "new")
	if err := fill(staged, path, write); err != nil {
		return err
	}
	if missing == nil {
		_ = os.Chmod(staged, old.Mode().Perm()) // some file systems have no permissions to keep
	}
	return unwritable(path, os.Rename(staged, target))
}

// fill writes the file at a place, and calls it by its name if that fails.
func fill(place, name string, write func(io.Writer) error) error {
	file, err := os.OpenFile(place, os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return unwritable(name, err)
	}
	err = cmp.Or(write(file), file.Close())
	if _, isTheFiles := errors.AsType[*fs.PathError](err); isTheFiles {
		return unwritable(name, err)
	}
	return err
}

// followLinks is the file that a path leads to, which need not exist yet.
func followLinks(path string) string {
	const mostLinks = 40 // as in Linux; more must be a loop
	for range mostLinks {
		next, err := os.Readlink(path)
		if err != nil {
			break
		}
		if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil && !filepath.IsAbs(next) {
			next = filepath.Join(folder, next)
		}
		path = next
	}
	return path
}

const stagePattern = ".queuelab-*"

// DiskFullRemedy is what to do when IsDiskFull.
const DiskFullRemedy = "free some space on that disk, or write to another"

// IsDiskFull reports whether an error comes from a full disk, or a quota that is used up.
func IsDiskFull(err error) bool {
	const windowsDiskFull = syscall.Errno(112) // ERROR_DISK_FULL
	if runtime.GOOS == "windows" {
		return errors.Is(err, windowsDiskFull)
	}
	return errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT)
}

// unwritable adds to a failed write the remedy that fits its cause.
func unwritable(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	} else if cause, ok := errors.AsType[*os.LinkError](err); ok {
		err = cause.Err
	}
	remedy := "choose another place"
	switch {
	case IsDiskFull(err):
		remedy = DiskFullRemedy
	case runtime.GOOS == "windows": // where a viewer locks the file that it shows
		remedy = "close it if it is open, or choose another place"
	}
	return fmt.Errorf("%s cannot be written (%w): %s", path, err, remedy)
}
