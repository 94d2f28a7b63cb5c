package sheet

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"queuelab/configs/internal/typed"
)

// IsNumber reports whether a cell is a number, bare or with a unit.
func IsNumber(cell string) bool {
	if cell == "" || !strings.ContainsRune("0123456789+-.,", rune(cell[0])) {
		return false
	}
	if isPlain(cell) {
		return true
	}
	n, err := typed.Split(cell)
	return err == nil && (n.Unit == "" || isUnit(n.Unit))
}

// isPlain reports whether a cell is digits with at most one point between them.
// Nearly every cell of a large file is, and needs no regular expression.
func isPlain(cell string) bool {
	const longest = 30 // which cannot overflow
	whole, decimals, hasPoint := strings.Cut(cell, ".")
	return len(cell) <= longest && isDigits(whole) && (!hasPoint || isDigits(decimals))
}

func isDigits(text string) bool {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return text != ""
}

// IsUnit reports whether a text can follow a number as its unit.
func IsUnit(text string) bool { return text != "" && isUnit(text) }

func isUnit(word string) bool {
	startsWithDigit := word[0] >= '0' && word[0] <= '9'
	return !startsWithDigit && isKnownUnit(word)
}

// Decimal is a file's decimal mark.
type Decimal int

// The decimal marks.
const (
	Unsaid Decimal = iota
	Point
	Comma
	mixed
)

func (d Decimal) String() string { return [...]string{"auto", "point", "comma", "mixed"}[d] }

// DecimalOf finds the mark from those numbers that leave no doubt, as 0,5 does.
func DecimalOf(rows []Row) (d Decimal) {
	for _, row := range rows {
		d = d.After(row)
	}
	return d
}

// After is what is known of the mark once a row has been seen too.
func (d Decimal) After(row Row) Decimal {
	for _, cell := range row.Cells {
		mayTell := strings.Contains(cell, ",") || d&Point == 0 && strings.Contains(cell, ".")
		if row.Comment || !mayTell || !IsNumber(cell) {
			continue
		}
		switch n, _ := typed.Split(cell); n.Mark {
		case '.':
			d |= Point
		case ',':
			d |= Comma
		}
	}
	return d
}

// ErrAmbiguous is a number such as 1,500 in a file that does not show its mark.
var ErrAmbiguous = errors.New("is unclear, since its comma or point may mark decimals or thousands")

var errFormula = errors.New("is a formula with no stored value (a spreadsheet stores one when it saves the file)")

// Read reads a cell's number.
func (d Decimal) Read(cell string) (typed.Number, error) {
	if (d == Point || d == Unsaid) && isPlain(cell) {
		x, err := strconv.ParseFloat(cell, 64)
		_, decimals, _ := strings.Cut(cell, ".")
		return typed.Number{Value: x, Other: x, Step: math.Pow10(-len(decimals))}, err
	}
	if IsFormula(cell) {
		return typed.Number{}, errFormula
	}
	n, err := typed.Split(cell)
	switch {
	case err != nil || n.Value == n.Other || d == Point:
	case d == Comma:
		n.Value, n.Step = n.Other, 1e-3/n.Step // three decimals become none, and none three
	case d == mixed || strings.Contains(cell, ","):
		return n, ErrAmbiguous
	}
	return n, err
}
