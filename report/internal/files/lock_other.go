//go:build !unix && !windows

package files

// tryLock does nothing on a system without locks.
func tryLock(string) (release func(), err error) { return func() {}, nil }
