package matrices

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
	"queuelab/queues/chain"
)

// openMark stands for the diagonal entry that makes its row meet its sum.
const openMark = "*"

// The sizes of an entry that is not 0. The upper one is that of every other number.
const leastEntry, utmostEntry = 1e-300, 1e30

var (
	errNoEntry = errors.New("is not a number: write a decimal such as 0.25, or a fraction such as 1/4")
	errSize    = errors.New("is outside the limits: give 0, or a size from 1e-300 to 1e30")
	errDate    = errors.New("is a date. A spreadsheet turns a fraction such as 1/2 into a date: type =1/2 in the cell")

	date           = regexp.MustCompile(`^(\d{1,2}[-. ]+\pL{3,4}\.?|\pL{3}[- ]\d{1,2}|\d{1,4}([-/.]\d{1,4}){2}( .*)?)$`)
	vulgarFraction = regexp.MustCompile(`^-?[¼-¾⅐-⅞]$`)
)

// entry reads a decimal, a fraction, a percentage, or a rate with its unit.
func (r *Reader) entry(cell string) (float64, error) {
	if x, ok := r.plain(cell); ok {
		return x, nil
	}
	x, err := r.fraction(cell)
	switch size := math.Abs(x); {
	case errors.Is(err, errNoEntry) && isDate(cell):
		return 0, errDate
	case err == nil && x != 0 && (size < leastEntry || size > utmostEntry):
		return 0, errSize
	}
	return x, err
}

func isDate(cell string) bool {
	return date.MatchString(cell) || strings.HasPrefix(cell, sheet.WorkbookDate) && sheet.IsTime(cell)
}

// plain reads the common case quickly, for a matrix can have a million entries.
func (r *Reader) plain(cell string) (x float64, ok bool) {
	if cell == "0" {
		return 0, true
	}
	pointIsDecimal := r.decimal == sheet.Point || r.decimal == sheet.Unsaid
	x, err := strconv.ParseFloat(cell, 64)
	return x, pointIsDecimal && err == nil && math.Abs(x) >= leastEntry && math.Abs(x) <= utmostEntry
}

func (r *Reader) fraction(cell string) (float64, error) {
	if vulgarFraction.MatchString(cell) {
		cell = norm.NFKC.String(cell)
	}
	cell = strings.TrimPrefix(strings.ReplaceAll(cell, "⁄", "/"), "=")
	above, below, isFraction := strings.Cut(cell, "/")
	if !isFraction || !sheet.IsNumber(strings.TrimSpace(below)) {
		return r.number(cell)
	}
	numerator, err := r.number(above)
	if err != nil {
		return 0, err
	}
	denominator, err := r.decimal.Read(below)
	if err != nil || denominator.Unit != "" || denominator.Value <= 0 {
		return 0, errors.New("is not a fraction: put a number above 0 after the /")
	}
	return numerator / denominator.Value, nil
}

func (r *Reader) number(text string) (float64, error) {
	n, err := r.decimal.Read(text)
	switch {
	case errors.Is(err, sheet.ErrAmbiguous):
		return 0, errors.New(err.Error() + ": write it as 1.5 or as 1500")
	case err != nil:
		return 0, errNoEntry
	case n.Value == 0 && n.Step == 0:
		return 0, errSize // such as 1e-400
	}
	if worth, known := typed.Share(n.Unit); known {
		return n.Value * worth, nil
	}
	worth, known := typed.Rate(n.Unit)
	switch {
	case !known:
		return 0, errNoEntry
	case r.Time == chain.Discrete:
		return 0, errors.New("is a rate, and not a probability: add --rates")
	}
	return n.Value * worth, nil
}

// isEntry tells a cell that was meant as an entry, even a bad one, from a name.
func isEntry(cell string) bool {
	if cell == "" || cell == openMark {
		return cell == openMark
	}
	_, err := (&Reader{Time: chain.Continuous}).entry(cell)
	return !errors.Is(err, errNoEntry)
}

func isText(cell string) bool { return cell != "" && !isEntry(cell) }

// wholeNumber reads the name of a numbered state.
func wholeNumber(cell string) (int, bool) {
	whole, decimals, _ := strings.Cut(cell, ".") // numpy saves 1 as 1.0
	n, err := strconv.Atoi(whole)
	return n, err == nil && strings.Trim(decimals, "0") == ""
}

// isName reports whether a cell could be the name of a state.
func isName(cell string) bool {
	_, isWhole := wholeNumber(cell)
	return isWhole || isText(cell)
}
