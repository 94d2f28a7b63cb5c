package matrices

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"queuelab/queues/chain"
)

// explain words a bad row for the person who wrote it, with the likeliest remedy.
func (r *Reader) explain(m Matrix, err error) error {
	if bad, ok := errors.AsType[chain.EntryError](err); ok {
		remedy := "a probability is 0 or more"
		if r.Time == chain.Continuous {
			remedy = "only the diagonal of a matrix of rates is negative"
		} else if bad.From == bad.To {
			remedy += ". If these are rates, add --rates"
		}
		return fmt.Errorf("%s has a negative entry, %.10g, for state %.40s: %s",
			r.rowName(m, bad.From), bad.Value, m.name(bad.To), remedy)
	}
	if bad, ok := errors.AsType[chain.SumError](err); ok {
		return fmt.Errorf("%s sums to %.10g, not %g. %s", r.rowName(m, bad.Row), bad.Sum, bad.Want, r.remedy(m, bad))
	}
	return err
}

func (r *Reader) rowName(m Matrix, state int) string {
	switch {
	case m.isList:
		return fmt.Sprintf("the row of state %.40s", m.name(state))
	case r.Transpose:
		return fmt.Sprintf("column %d (state %.40s)", state+1, m.name(state))
	case m.lines != nil:
		return fmt.Sprintf("row %d (state %.40s, %s)", state+1, m.name(state), m.lines[state])
	}
	return fmt.Sprintf("row %d (state %.40s)", state+1, m.name(state))
}

func (r *Reader) remedy(m Matrix, bad chain.SumError) string {
	var row []float64
	diagonal := 0.0
	for _, move := range m.moves {
		if move.From == bad.Row && move.Value != 0 {
			row = append(row, move.Value)
		}
		if move.From == bad.Row && move.To == bad.Row {
			diagonal = move.Value
		}
	}
	rows, columns := m.sums()
	// Rounded entries leave the columns a little off, but far less than this row is.
	transposed := allNear(columns, bad.Want, math.Abs(bad.Sum-bad.Want)/10)
	rounded, fractions := fractionsFor(row, bad.Want)

	switch {
	case transposed && r.Transpose:
		return fmt.Sprintf("The rows already sum to %g: leave out --transpose", bad.Want)
	case transposed:
		return fmt.Sprintf("The columns sum to %g, so the matrix looks transposed: "+
			"give each row the moves out of one state, or add --transpose", bad.Want)
	case fractions != "":
		return fmt.Sprintf("If %s was meant as %s, type %[2]s: fractions are exact", rounded, fractions)
	case r.Time == chain.Continuous && allNear(rows, 1, chain.Tolerance):
		return "Every row sums to 1: if these are probabilities, leave out --rates"
	case r.Time == chain.Continuous:
		return fmt.Sprintf("The diagonal is minus the sum of the other rates: write %.10g or %s there, "+
			"or add --normalise to work out every diagonal", diagonal-bad.Sum, openMark)
	case row == nil && m.isList:
		return fmt.Sprintf("Check its spelling. If the chain never leaves it, add the row %.40s,%.40[1]s,1; "+
			"for rates, add --rates", m.name(bad.Row))
	case row == nil:
		return "A state that the chain never leaves has 1 on the diagonal"
	case slices.ContainsFunc(row, isDateSerial):
		return "A spreadsheet may have turned a fraction into a date: type =1/2 for 1/2. For counts, add --normalise"
	case m.lines != nil && m.states == 3 && m.names == nil && !slices.ContainsFunc(m.moves, isFractionalState):
		return "If this is a list, add the header from,to,value. If these are counts, add --normalise"
	}
	return "Correct it, or add --normalise to divide each row by its sum. If these are rates, add --rates"
}

func allNear(values []float64, want, within float64) bool {
	return !slices.ContainsFunc(values, func(x float64) bool { return math.Abs(x-want) > within })
}

// isDateSerial reports whether x is how a spreadsheet stores a day from 2000 to 2060.
func isDateSerial(x float64) bool { return x == math.Trunc(x) && x >= 36526 && x < 58806 }

// isFractionalState reports whether an entry could not be a list's from or to.
func isFractionalState(m chain.Move) bool { return m.To < 2 && m.Value != math.Trunc(m.Value) }

// fractionsFor looks for fractions that a row's decimals were rounded or cut from,
// and with which it meets its sum. It gives both as text, or "" if there are none.
func fractionsFor(row []float64, want float64) (decimals, fractions string) {
	const mostDigits, mostDenominator = 9, 100
	digits := 0
	for _, x := range row {
		_, after, _ := strings.Cut(strconv.FormatFloat(x, 'f', -1, 64), ".")
		if len(after) <= mostDigits { // one with more was a fraction already
			digits = max(digits, len(after))
		}
	}
	// Fractions with denominators up to d lie about 1/d² apart. Beyond that, one
	// would fit the digits by chance.
	scale := math.Pow10(digits)
	for d := 3.0; d <= mostDenominator && d*d <= 1.5*scale; d++ {
		var written, meant []string
		sum := 0.0
		for _, x := range row {
			numerator, shown := math.Round(x*d), math.Round(x*scale)
			exact := numerator / d
			fits := math.Round(exact*scale) == shown || math.Trunc(exact*scale) == shown
			if !fits || math.Abs(exact-x) < 1e-12 {
				sum += x
				continue
			}
			sum += exact
			if text := strconv.FormatFloat(x, 'g', mostDigits, 64); !slices.Contains(written, text) {
				fraction := big.NewRat(int64(numerator), int64(d))
				written, meant = append(written, text), append(meant, fraction.RatString())
			}
		}
		if written != nil && math.Abs(sum-want) < 1e-12 {
			return strings.Join(written, " and "), strings.Join(meant, " and ")
		}
	}
	return "", ""
}
