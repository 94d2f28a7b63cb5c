//go:build light

package capture

import (
	"bufio"
	"errors"
)

// The static site's small module reads no file, and so leaves out the capture library.

func Is(*bufio.Reader) bool               { return false }
func Read(*bufio.Reader) (Packets, error) { return Packets{}, errors.ErrUnsupported }
