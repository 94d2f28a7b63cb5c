//go:build light

package doc

import (
	"errors"
	"io"
)

// The static site's small module writes no PDF, and so leaves out the library and its fonts.

func (Document) WritePDF(io.Writer, string) error { return errors.ErrUnsupported }
func (Document) PDFWarning() string               { return "" }
