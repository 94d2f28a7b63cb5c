//go:build unix

package files

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

func tryLock(path string) (release func(), err error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	// Any other error means that this file system has no locks, so we go on without one.
	held := errors.Is(unix.Flock(int(file.Fd()), unix.LOCK_EX|unix.LOCK_NB), unix.EWOULDBLOCK)
	// The last holder may have removed the file after we opened it.
	opened, _ := file.Stat()
	current, _ := os.Stat(path)
	if held || !os.SameFile(opened, current) {
		_ = file.Close()
		return nil, errLocked
	}
	return func() {
		_ = os.Remove(path)
		_ = file.Close()
	}, nil
}
