package random

import "math"

// The logarithm is the slowest step of a draw, and math.Log may differ in its
// last bit from one processor to the next. This one is faster and the same
// everywhere: each product is rounded by a conversion, so the compiler may not
// fuse it with the addition that follows.

const cellBits = 9

// logCells cuts [1, 2) into equal cells and holds, for the upper edge c of
// each, 1/c and ln(2/c).
var logCells = func() (cells [1 << cellBits]struct{ inverse, log float64 }) {
	for i := range cells {
		c := 1 + float64(i+1)/(1<<cellBits)
		// ln(2/c) = 2 artanh z = 2(z + z³/3 + z⁵/5 + …), with z below ⅓.
		z, series := (2-c)/(2+c), 0.0
		for odd := 41.0; odd >= 1; odd -= 2 {
			series = float64(series*float64(z*z)) + 1/odd
		}
		cells[i].inverse, cells[i].log = 0x1p-52/c, 2*z*series
	}
	return cells
}()

// logHalvings is −ln 2ᵉ⁻⁵², at the last six bits of the biased exponent e.
var logHalvings = func() (logs [64]float64) {
	for e := -1; e <= 52; e++ {
		logs[(1023+e)%len(logs)] = float64(52-e) * math.Ln2
	}
	return logs
}()

// negateLogs replaces each x from 1 to 2⁵³ by −ln(x/2⁵³) × factor, good to 14
// digits. It writes x = 2ᵉ·c·(1−r), with c from the table and r below 1/512,
// and adds up the logarithms of the three factors.
func negateLogs(xs []float64, factor float64) {
	done := negateLogsByFours(xs, factor)
	negateLogsInGo(xs[done:], factor)
}

// negateLogsInGo works on every processor. vector_amd64.s must round each step just as it does.
func negateLogsInGo(xs []float64, factor float64) {
	const mantissa, withinCell = 52, 1<<(52-cellBits) - 1
	for i := range xs {
		bits := math.Float64bits(xs[i]) - 1 // an upper edge belongs to its cell
		cell := &logCells[bits>>(mantissa-cellBits)%(1<<cellBits)]
		r := float64(float64(int64(^bits&withinCell)) * cell.inverse)
		rr := float64(r * r)
		rest := (0.5 + float64(r*(1.0/3))) + float64(rr*(0.25+float64(r*0.2)))
		xs[i] = ((logHalvings[bits>>mantissa%64] + cell.log + r) + float64(rr*rest)) * factor
	}
}
