package files

import (
	"errors"
	"os"

	"golang.org/x/sys/windows"
)

func tryLock(path string) (release func(), err error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	const flags = windows.LOCKFILE_EXCLUSIVE_LOCK | windows.LOCKFILE_FAIL_IMMEDIATELY
	// Any other error means that this file system has no locks, so we go on without one.
	err = windows.LockFileEx(windows.Handle(file.Fd()), flags, 0, 1, 0, new(windows.Overlapped))
	if errors.Is(err, windows.ERROR_LOCK_VIOLATION) {
		_ = file.Close()
		return nil, errLocked
	}
	return func() {
		_ = file.Close()
		_ = os.Remove(path) // fails if the next program has opened it, and that one removes it
	}, nil
}
