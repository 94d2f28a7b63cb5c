// Package files writes so that nothing is lost: a file is either the old one or
// the new one, never a part of either.
package files

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Replace writes one file beside its place, and then moves it there.
func Replace(path string, content []byte) error {
	stage, err := os.MkdirTemp(filepath.Dir(path), stagePattern)
	if err != nil {
		return unwritable(path, err)
	}
	defer func() { _ = os.RemoveAll(stage) }()
	staged := filepath.Join(stage, "new")
	if err = os.WriteFile(staged, content, 0o666); err == nil {
		err = os.Rename(staged, path)
	}
	return unwritable(path, err)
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
