//go:build !light

package chart

import (
	"image/color"
	"image/png"
	"io"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
)

const (
	width, panelHeight = vg.Length(480), vg.Length(185)
	lineHeight         = vg.Length(13)
)

func lettering(size vg.Length) text.Style {
	return text.Style{
		Color: color.Black, Handler: plot.DefaultTextHandler, YAlign: text.YCenter,
		Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
	}
}

// Size is in points.
func (f Figure) Size() (w, h vg.Length) {
	return width, f.headHeight() + panelHeight*vg.Length((len(f.Panels)+1)/2)
}

// Draw draws with the lower left corner at the canvas's origin. The legend has
// a band of its own above the panels, so it can never cover the data.
func (f Figure) Draw(c vg.Canvas) {
	_, h := f.Size()
	f.DrawAtHeight(c, h)
}

// Give is how much lower than its Size the figure still reads well.
func (f Figure) Give() vg.Length {
	_, h := f.Size()
	return (h - f.headHeight()) / 4
}

// DrawAtHeight is Draw with the panels fitted to a height. The text keeps its size.
func (f Figure) DrawAtHeight(c vg.Canvas, h vg.Length) {
	all := draw.NewCanvas(c, width, h)
	all.SetColor(color.White)
	all.Fill(all.Path())
	f.drawHead(all)

	tiles := draw.Tiles{
		Cols: min(2, len(f.Panels)), Rows: (len(f.Panels) + 1) / 2,
		PadX: 14, PadY: 8, PadLeft: 3, PadRight: 8, PadTop: 4, PadBottom: 3,
	}
	below := draw.Crop(all, 0, 0, 0, -f.headHeight())
	for i, panel := range f.Panels {
		panel.plot(10 / float64(tiles.Cols)).Draw(tiles.At(below, i%2, i/2))
	}
}

// plot divides the x axis into at most so many steps.
func (p Panel) plot(steps float64) *plot.Plot {
	out := plot.New()
	out.BackgroundColor = nil
	xs, ys := p.extent()
	scaled := scaledPanel{p, p.X.configure(&out.X, xs, false, steps), p.Y.configure(&out.Y, ys, true, 7)}
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 225}, color.Gray{Y: 225}
	out.Add(grid, scaled)
	return out
}

// Drawing is a Figure or a Map.
type Drawing interface {
	Size() (w, h vg.Length)
	Draw(vg.Canvas)
	WriteSVG(io.Writer) error
	WritePNG(io.Writer) error
}

// WriteSVG draws the figure as a file.
func (f Figure) WriteSVG(w io.Writer) error { return writeSVG(w, f) }

func writeSVG(w io.Writer, f Drawing) error {
	canvas := vgsvg.New(f.Size())
	f.Draw(canvas)
	var svg strings.Builder
	if _, err := canvas.WriteTo(&svg); err != nil {
		return err
	}
	// Arial has the same measures, for a machine without Liberation Sans.
	fallback := strings.NewReplacer("font-family:Liberation Sans;", "font-family:Liberation Sans,Arial,sans-serif;")
	_, err := fallback.WriteString(w, strings.Map(allowedInXML, svg.String()))
	return err
}

// allowedInXML puts U+FFFD in place of a character that XML 1.0 forbids (its section 2.2).
// Bytes that are not UTF-8, and so the surrogates, reach it as U+FFFD already.
func allowedInXML(r rune) rune {
	isControl := r < ' ' && r != '\t' && r != '\n' && r != '\r'
	if isControl || r == 0xFFFE || r == 0xFFFF {
		return '\uFFFD'
	}
	return r
}

// WritePNG draws the figure as a file.
func (f Figure) WritePNG(w io.Writer) error { return writePNG(w, f) }

func writePNG(w io.Writer, f Drawing) error {
	const dotsPerInch = 150
	canvas := vgimg.NewWith(vgimg.UseWH(f.Size()), vgimg.UseDPI(dotsPerInch))
	f.Draw(canvas)
	return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(w, canvas.Image())
}
