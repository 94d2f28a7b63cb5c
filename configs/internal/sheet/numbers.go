package sheet

import (
	"errors"
	"regexp"
	"strings"

	"queuelab/configs/internal/typed"
)

var pointOrThousands = regexp.MustCompile(`^-?[1-9]\d{0,2}\.\d{3}$`)

// IsNumber reports whether a cell is a number, bare or with a unit.
func IsNumber(cell string) bool {
	if cell == "" || !strings.ContainsRune("0123456789+-.,", rune(cell[0])) {
		return false
	}
	n, err := typed.Split(cell)
	return err == nil && (n.Unit == "" || isUnit(n.Unit))
}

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
		for _, cell := range row.Cells {
			if row.Comment || d&Point != 0 && !strings.Contains(cell, ",") || !IsNumber(cell) {
				continue
			}
			n, _ := typed.Split(cell)
			d |= map[rune]Decimal{'.': Point, ',': Comma}[n.Mark]
		}
	}
	return d
}

// ErrAmbiguous is a number such as 1,500 in a file that does not show its mark.
var ErrAmbiguous = errors.New("may have decimals or thousands after its mark")

// Read reads a cell's number.
func (d Decimal) Read(cell string) (typed.Number, error) {
	n, err := typed.Split(cell)
	switch {
	case err != nil || n.Value == n.Other || d == Point:
	case d == Comma:
		n.Value, n.Step = n.Other, 1e-3/n.Step
	case d == mixed || strings.Contains(cell, ","):
		return n, ErrAmbiguous
	}
	return n, err
}
