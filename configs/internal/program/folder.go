package program

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// copyFolder copies a hand-in. It leaves out .git, and links that lead out of the folder.
func copyFolder(ctx context.Context, from, to string, most limits) error {
	root, err := filepath.Abs(from)
	if err == nil {
		root, err = filepath.EvalSymlinks(root)
	}
	if err != nil {
		return err
	}
	target, err := os.Stat(to)
	if err != nil {
		return err
	}
	return filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		var info fs.FileInfo
		if err == nil {
			info, err = entry.Info()
		}
		if err = errors.Join(err, ctx.Err()); err != nil {
			return fmt.Errorf("the program's folder cannot be copied: %w", err)
		}
		if info.IsDir() && (info.Name() == ".git" || os.SameFile(info, target)) {
			return fs.SkipDir
		}
		most.files--
		most.folder -= info.Size()
		if most.files < 0 || most.folder < 0 {
			return fmt.Errorf("the folder %s is too large to copy: put the program in a folder of its own", root)
		}
		name, _ := filepath.Rel(root, path)
		switch copied := filepath.Join(to, name); {
		case info.IsDir():
			return os.MkdirAll(copied, 0o700)
		case info.Mode().IsRegular():
			return copyFile(path, copied, info)
		case info.Mode()&fs.ModeSymlink != 0:
			end, err := filepath.EvalSymlinks(path)
			if inside, _ := filepath.Rel(root, end); err == nil && filepath.IsLocal(inside) {
				return os.Symlink(filepath.Join(to, inside), copied)
			}
		}
		return nil
	})
}

// copyFile keeps the file's time, by which make decides what to build.
func copyFile(from, to string, info fs.FileInfo) error {
	source, err := os.Open(from)
	if err != nil {
		return fmt.Errorf("the program's folder cannot be copied: %w", err)
	}
	defer func() { _ = source.Close() }() // it was only read
	starting.Lock()
	defer starting.Unlock()
	copied, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_EXCL, info.Mode().Perm()|0o600)
	if err != nil {
		return err
	}
	_, err = io.Copy(copied, source)
	return errors.Join(err, copied.Close(), os.Chtimes(to, info.ModTime(), info.ModTime()))
}
