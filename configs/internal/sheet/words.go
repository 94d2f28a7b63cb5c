package sheet

import (
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/typed"
)

var (
	blank   = regexp.MustCompile(`(?i)^(|-+|—|n/?a|null|none( seen)?)$`)
	invalid = regexp.MustCompile(`(?i)(^| )(-?nan|-?inf|infinity|n/a|null|#\S+|\d*[.,]\d+)$`)
	total   = regexp.MustCompile(
		`(?i)^((sub|grand )?totals?|sum|` +
			`std\.?( ?dev\w*)?|stdev|variance|9\d% ?(±|ci|conf\w*)|ci|` +
			`exact|theory|theoretical|difference|error|min|max|minimum|maximum|median)( .*|:)?$`)
	average  = regexp.MustCompile(`(?i)^(mean|average|avg)( .*|[:.])?$`)
	lastWord = regexp.MustCompile(`[\s_(\[/]([\pL%]+)[)\]]?$`)
)

// IsBlank reports whether a cell is empty, or says that there is no value.
func IsBlank(cell string) bool { return cell == "" || !isPlain(cell) && blank.MatchString(cell) }

// IsInvalid tells a value that went wrong, such as NaN or #DIV/0!, from a header.
func IsInvalid(cell string) bool { return invalid.MatchString(cell) }

// IsTotal reports whether a label heads a row of totals, spreads, extremes or exact values.
func IsTotal(label string) bool { return total.MatchString(label) }

// IsAverage reports whether a label heads a row of means.
func IsAverage(label string) bool { return average.MatchString(label) }

// CutUnit parts a header such as "gap (ms)" into its name and its last word,
// which may be a unit. That word is "" if the header has only one.
func CutUnit(header string) (name, word string) {
	match := lastWord.FindStringSubmatch(header)
	if match == nil {
		return header, ""
	}
	return strings.TrimSpace(strings.TrimSuffix(header, match[0])), match[1]
}

// IsUnitWord reports whether a word of a header, in small letters, is a unit.
// Single letters and "min" are as likely to be names.
func IsUnitWord(word string) bool {
	if word == "s" || word == "%" || word == "fraction" {
		return true
	}
	return len(word) > 1 && word != "min" && isKnownUnit(word)
}

func isKnownUnit(word string) bool {
	for _, dimension := range []typed.Dimension{typed.Share, typed.Seconds, typed.Speed, typed.Rate} {
		if _, known := dimension(word); known {
			return true
		}
	}
	return false
}

// IsUnitsRow reports whether a row is the second line of a header, or has no values.
func IsUnitsRow(cells []string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool {
		return cell != "" && IsBlank(cell) || IsUnitWord(strings.ToLower(strings.Trim(cell, "()[]")))
	})
}
