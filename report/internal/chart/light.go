//go:build light

package chart

import (
	"errors"
	"io"
)

// The static site's small module draws no chart, and the plotting library would bring
// megabytes of fonts. This file takes the place of those that draw.

// Drawing is a Figure or a Map.
type Drawing interface {
	WriteSVG(io.Writer) error
	WritePNG(io.Writer) error
}

func (Figure) WriteSVG(io.Writer) error { return errors.ErrUnsupported }
func (Figure) WritePNG(io.Writer) error { return errors.ErrUnsupported }
func (Map) WriteSVG(io.Writer) error    { return errors.ErrUnsupported }
func (Map) WritePNG(io.Writer) error    { return errors.ErrUnsupported }
func PNGWarning(Drawing) string         { return "" }
