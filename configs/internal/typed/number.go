// Package typed reads numbers, units and lists as people type them. Start with [Split],
// which parts a number from its unit. A [Dimension] knows the units of one quantity,
// and [List] reads lists and ranges.
package typed

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

const (
	digitsPattern   = `([+-]?[.,]?\d(?:[\d.,_' ]*\d)?\.?)`                    // with any marks between them
	exponentPattern = `(?:[eE]([+-]?\d+)| ?[x×*·] ?10(?:\^|\*\*)([+-]?\d+))?` // as in 1e6 or 1×10^6
)

var (
	numberAndUnit = regexp.MustCompile(`^` + digitsPattern + exponentPattern + ` ?(.*)$`)
	barePower     = regexp.MustCompile(`^10(\^|\*\*)`)
	superscripts  = regexp.MustCompile(`[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+`)
	lowered       = strings.NewReplacer("⁻", "-",
		"⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")
	decimalComma = regexp.MustCompile(`^[+-]?\d*,\d+$`)
	commaGroups  = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)
	pointGroups  = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$`)
	spaceGroups  = regexp.MustCompile(`^[+-]?\d{1,3}([ ']\d{3})+([.,]\d*)?$`)
)

// Clean trims a text, and makes plain its spaces, signs and wide characters.
func Clean(text string) string {
	ascii := true
	for i := 0; i < len(text) && ascii; i++ {
		ascii = ' ' <= text[i] && text[i] <= '~'
	}
	if !ascii {
		text = strings.Map(func(r rune) rune {
			switch {
			case unicode.IsSpace(r):
				return ' '
			case unicode.Is(unicode.Cf, r): // byte-order marks and the like
				return -1
			case r == '−' || r == '–':
				return '-'
			case r == '’':
				return '\''
			case r == 'μ':
				return 'µ'
			}
			return r
		}, width.Fold.String(text))
	}
	if strings.Contains(text, "  ") {
		return strings.Join(strings.Fields(text), " ")
	}
	return strings.TrimSpace(text)
}

// Number is a number with whatever followed it.
type Number struct {
	// Value reads 1,500 as thousands and 1.500 as a decimal. Other is the
	// opposite reading of those two forms, and equals Value for any other.
	Value, Other float64
	Mark         rune    // the decimal mark, '.' or ',', where the text leaves no doubt
	Step         float64 // the worth of the last digit
	Unit         string
}

var errNoNumber = errors.New("is not a number")

// Split reads the number at the start of a text.
func Split(text string) (Number, error) {
	text = Clean(text)
	if strings.TrimLeft(text, "0123456789.") == "" && strings.Count(text, ".") <= 1 { // the common case, made quick
		if n, err := fromDigits(text, "0", ""); err == nil {
			return n, nil
		}
	}
	text = superscripts.ReplaceAllStringFunc(text, func(s string) string { return "^" + lowered.Replace(s) })
	if barePower.MatchString(text) {
		text = "1x" + text
	}
	parts := numberAndUnit.FindStringSubmatch(text)
	if parts == nil {
		return Number{}, errNoNumber
	}
	exponent := parts[2] + parts[3]
	if exponent == "" {
		exponent = "0"
	}
	return fromDigits(parts[1], exponent, parts[4])
}

// mayBeThousands reports whether the one mark in the digits stands where it would part thousands.
func mayBeThousands(digits string) bool {
	return len(digits) <= len("-999,999") && (commaGroups.MatchString(digits) || pointGroups.MatchString(digits))
}

func fromDigits(digits, exponent, unit string) (Number, error) {
	n := Number{Unit: unit}
	digits = strings.ReplaceAll(digits, "_", "")
	if strings.ContainsAny(digits, " '") && spaceGroups.MatchString(digits) {
		digits = strings.NewReplacer(" ", "", "'", "").Replace(digits)
	}
	commas, points := strings.Count(digits, ","), strings.Count(digits, ".")
	asPoint := strings.ReplaceAll(digits, ",", "")
	asComma := strings.ReplaceAll(strings.ReplaceAll(digits, ".", ""), ",", ".")
	value, other := asPoint, asPoint
	switch {
	case commas+points == 0:
	case commas+points == 1 && exponent == "0" && mayBeThousands(digits):
		other = asComma
	case commas == 0 && points == 1 || commas+points > 1 && commaGroups.MatchString(digits):
		n.Mark = '.'
	case decimalComma.MatchString(digits) || pointGroups.MatchString(digits):
		value, other, n.Mark = asComma, asComma, ','
	default:
		return n, errNoNumber
	}

	var err error
	if n.Value, err = strconv.ParseFloat(value+"e"+exponent, 64); errors.Is(err, strconv.ErrRange) {
		return n, errors.New("is too large")
	} else if err != nil {
		return n, errNoNumber
	}
	n.Other, _ = strconv.ParseFloat(other+"e"+exponent, 64)
	_, decimals, _ := strings.Cut(value, ".")
	power, _ := strconv.Atoi(exponent)
	n.Step = math.Pow10(power - len(decimals))
	return n, nil
}

// Whole reads a whole number within limits.
func Whole(text string, least, most int64) (int64, error) {
	x, err := Count.Any(text)
	switch {
	case err != nil:
		return 0, err
	case x != math.Trunc(x):
		return 0, errors.New("is not a whole number")
	case x < float64(least):
		return 0, fmt.Errorf("is below the minimum of %d", least)
	case x > float64(most):
		return 0, fmt.Errorf("is above the limit of %.12g", float64(most))
	}
	return int64(x), nil
}

// IsUnlimited reports whether a text is a word for no limit.
func IsUnlimited(text string) bool {
	switch strings.ToLower(strings.TrimPrefix(Clean(text), "+")) {
	case "inf", "infinite", "infinity", "∞", "unlimited", "none", "oo":
		return true
	}
	return false
}
