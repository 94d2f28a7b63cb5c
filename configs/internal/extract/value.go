package extract

import (
	"regexp"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
)

// Bound says that a value is given only as a limit, as in <1e-6.
type Bound uint8

// The bounds.
const (
	NoBound Bound = iota
	Below
	Above
)

var (
	// What may follow a number: its spread, a remark in brackets, or the mark of a footnote.
	trimmings = regexp.MustCompile(`^(.*?\d.*?)(?: ?(?:±|\+/?-) ?[\d.eE+-]+( ?[\pL%]+)?| \(.*\)|[*†‡!]+)$`)
	// What a program prints when its arithmetic fails.
	failed = regexp.MustCompile(`^[-+]?((?i:nan(\(ind\))?|inf|infinit[ey]|1\.#\w+)|∞|#[A-Z/0]+[!?]|#N/A)$`)
)

// Bare takes off what stands around a number and its unit: "~0.75 ± 0.01" is 0.75.
func Bare(text string) (number string, bound Bound) {
	if isDigits(text) || IsFailed(text) {
		return text, NoBound
	}
	number = strings.TrimLeft(text, "~≈<≤≪>≥= ")
	switch signs := text[:len(text)-len(number)]; {
	case strings.ContainsAny(signs, "<≤≪"):
		bound = Below
	case strings.ContainsAny(signs, ">≥"):
		bound = Above
	case strings.HasPrefix(signs, "="): // a formula
		return text, NoBound
	}
	if parts := trimmings.FindStringSubmatch(number); parts != nil {
		if number = parts[1]; isDigits(number) {
			number += parts[2] // the unit after the spread
		}
	}
	return number, bound
}

func isDigits(text string) bool {
	for _, c := range []byte(text) {
		if c != '.' && (c < '0' || c > '9') {
			return false
		}
	}
	return text != ""
}

// IsFailed reports whether a text is what a program prints when its arithmetic fails, such as NaN.
func IsFailed(text string) bool { return !isDigits(text) && failed.MatchString(text) }

// IsValue reports whether a cell stands where a number should.
func IsValue(cell string) bool {
	if !hasDigit(cell) {
		return cell != "" && (IsFailed(cell) || typed.IsUnlimited(cell))
	}
	number, _ := Bare(cell)
	return sheet.IsNumber(number) || IsFailed(cell) || sheet.IsFormula(cell)
}

func hasDigit(text string) bool {
	return strings.ContainsFunc(text, func(c rune) bool { return '0' <= c && c <= '9' })
}
