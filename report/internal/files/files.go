// Package files writes so that nothing is lost: a file is either the old one or
// the new one, never a part of either.
package files

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Replace writes one file beside its place, and then moves it there.
func Replace(path string, content []byte) error {
	return Stream(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

// Stream is Replace for a content that is too large to hold. A symbolic link stays
// and its file is replaced. A pipe or a device has nothing to lose, and is written as it is.
func Stream(path string, write func(io.Writer) error) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return fill(path, path, write)
	}
	target := path
	if linked, err := filepath.EvalSymlinks(path); err == nil {
		target = linked
	}
	stage, err := os.MkdirTemp(filepath.Dir(target), stagePattern)
	if err != nil {
		return unwritable(path, err)
	}
	defer func() { _ = os.RemoveAll(stage) }()
	staged := filepath.Join(stage, "new")
	if err := fill(staged, path, write); err != nil {
		return err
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

const stagePattern = ".queuelab-*"

func unwritable(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	} else if cause, ok := errors.AsType[*os.LinkError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("%s cannot be written (%w): close it if it is open, or choose another place", path, err)
}
