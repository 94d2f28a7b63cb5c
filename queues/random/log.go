package random

import "math"

// The logarithm is the dearest step of a draw, and math.Log may differ in its
// last bit from one processor to the next. This one is a few times faster on
// (0, 1] and the same everywhere: each product is rounded by a conversion, so
// the compiler may not fuse it with the addition that follows.

const (
	mantissaBits = 52
	cellBits     = 9
	withinCell   = 1<<(mantissaBits-cellBits) - 1
	halfExponent = 1022 // the biased exponent of [½, 1)
)

// logCells cuts (½, 1] into equal cells and holds, for the upper edge c of
// each, 1/c and −ln c.
var logCells = func() (cells [1 << cellBits]struct{ inverse, negLog float64 }) {
	for i := range cells {
		c := 0.5 + float64(i+1)/(2<<cellBits)
		// −ln c = 2 artanh z = 2(z + z³/3 + z⁵/5 + …), with z below ⅓.
		z, series := (1-c)/(1+c), 0.0
		for odd := 41.0; odd >= 1; odd -= 2 {
			series = float64(series*float64(z*z)) + 1/odd
		}
		cells[i].inverse, cells[i].negLog = 1/c, 2*z*series
	}
	return cells
}()

// negateLogs replaces each x in (0, 1] by −ln x, to 14 digits. It writes
// x = 2⁻ᵉ·c·(1−r), with c from the table and r below 2⁻⁹, and adds up the
// logarithms of the three factors.
func negateLogs(xs []float64) {
	for i, x := range xs {
		bits := math.Float64bits(x) - 1 // the upper edge belongs to its cell
		halvings := float64(halfExponent - int64(bits>>mantissaBits))
		cell := &logCells[bits>>(mantissaBits-cellBits)%(1<<cellBits)]
		r := float64(float64(int64(^bits&withinCell)) * 0x1p-53 * cell.inverse)

		rr := r * r
		rest := (0.5 + float64(r*(1.0/3))) + float64(rr*(0.25+float64(r*0.2)))
		xs[i] = (float64(halvings*math.Ln2) + cell.negLog) + (r + float64(rr*rest))
	}
}
