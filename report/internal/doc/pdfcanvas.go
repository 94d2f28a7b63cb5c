//go:build !light

package doc

import (
	"image"
	"image/color"
	"math"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// canvas lets gonum/plot draw on a page. Its own PDF back end garbles ρ, λ and µ.
type canvas struct {
	pdf pdf
	pen
	saved []pen
}

type pen struct {
	// A point z of the figure is at origin + turn × z, with y negated on the page.
	origin, turn complex128
	colour       color.Color
	width        float64
	dashes       []float64
}

// newCanvas has its lower left corner at the given place on the page.
func newCanvas(p pdf, x, y float64) *canvas {
	return &canvas{pdf: p, pen: pen{origin: complex(x, -y), turn: 1, colour: color.Black, width: 1}}
}

func (c *canvas) place(p vg.Point) (x, y float64) {
	z := c.origin + c.turn*complex(float64(p.X), float64(p.Y))
	return real(z), -imag(z)
}

func (c *canvas) rgb() (r, g, b int) {
	n, _ := color.NRGBAModel.Convert(c.colour).(color.NRGBA)
	return int(n.R), int(n.G), int(n.B)
}

func (c *canvas) SetLineWidth(w vg.Length) { c.width = float64(w) }

func (c *canvas) SetLineDash(pattern []vg.Length, _ vg.Length) {
	c.dashes = nil
	for _, length := range pattern {
		c.dashes = append(c.dashes, float64(length))
	}
}

func (c *canvas) SetColor(colour color.Color) {
	if c.colour = colour; colour == nil {
		c.colour = color.Black
	}
}

func (c *canvas) Rotate(radians float64) { c.turn *= complex(math.Cos(radians), math.Sin(radians)) }

func (c *canvas) Translate(p vg.Point) { c.origin += c.turn * complex(float64(p.X), float64(p.Y)) }

// Scale takes the same factor both ways, which is all that charts ask for.
func (c *canvas) Scale(x, _ float64) { c.turn *= complex(x, 0) }

func (c *canvas) Push() { c.saved = append(c.saved, c.pen) }

func (c *canvas) Pop() { c.pen, c.saved = c.saved[len(c.saved)-1], c.saved[:len(c.saved)-1] }

func (c *canvas) Stroke(path vg.Path) {
	if c.width > 0 {
		c.pdf.SetDrawColor(c.rgb())
		c.pdf.SetLineWidth(c.width)
		c.pdf.SetDashPattern(c.dashes, 0)
		c.trace(path, "D")
	}
}

func (c *canvas) Fill(path vg.Path) {
	c.pdf.SetFillColor(c.rgb())
	c.trace(path, "F")
}

func (c *canvas) trace(path vg.Path, paint string) {
	for _, part := range path {
		switch part.Type {
		case vg.MoveComp:
			c.pdf.MoveTo(c.place(part.Pos))
		case vg.LineComp:
			c.pdf.LineTo(c.place(part.Pos))
		case vg.CloseComp:
			c.pdf.ClosePath()
		case vg.ArcComp:
			const segments = 20 // with which a marker looks round
			for i := range segments + 1 {
				sin, cos := math.Sincos(part.Start + part.Angle*float64(i)/segments)
				fromCentre := vg.Point{X: part.Radius * vg.Length(cos), Y: part.Radius * vg.Length(sin)}
				c.pdf.LineTo(c.place(part.Pos.Add(fromCentre)))
			}
		}
	}
	if len(path) > 0 {
		c.pdf.DrawPath(paint)
	}
}

func (c *canvas) FillString(face font.Face, at vg.Point, text string) {
	x, y := c.place(at)
	c.pdf.SetFont("sans", "", float64(face.Font.Size))
	c.pdf.SetTextColor(c.rgb())
	c.pdf.SetFillColor(255, 255, 255)
	c.pdf.TransformBegin()
	c.pdf.TransformRotate(math.Atan2(imag(c.turn), real(c.turn))*180/math.Pi, x, y)
	c.pdf.Text(x, y, c.pdf.printable(text))
	c.pdf.TransformEnd()
}

// DrawImage is never called: charts have no images.
func (c *canvas) DrawImage(vg.Rectangle, image.Image) {}
