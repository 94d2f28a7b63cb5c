//go:build light

package sheet

import "errors"

// The static site's small module reads no file, and so leaves out the workbook library.

func coordinatesOf(string) (column, row int, err error) { return 0, 0, errors.ErrUnsupported }
func (*page) workOutFormulas(*workbook)                 {}
