package distribution

import (
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
)

var (
	camelHump = regexp.MustCompile(`([a-z])([A-Z])`)
	// µ is the only prefix of a second that is not in ASCII, so a wrong encoding garbles only that one.
	garbledMicro = regexp.MustCompile(`(^|[^\pL])(?:[^\x00-\x7f]{1,3}|\?)(?:s|sec)\b`)
	letters      = regexp.MustCompile(`\pL+`)
	bracketed    = regexp.MustCompile(`[(\[] ?([^()\[\]]+?) ?[)\]]`)
	// A unit that a sentence names: "in minutes", "unit: ms", or the ms of "gap_ms".
	namedUnit = regexp.MustCompile(`(?i)(?:\bin |\bunits? ?[:=]? ?|\pL_)(\pL+)\.?$`)
	// The fields of tshark that count bytes, such as frame.len and udp.length.
	lengthField = regexp.MustCompile(`(?i)^(frame|eth|ip|ipv6|tcp|udp|data)[._](cap_|p)?len(gth)?$`)

	shortUnits = map[string]string{"millis": "ms", "micros": "us", "nanos": "ns"}
)

// wordsOf cuts a header such as interArrivalMs or gap_ms into its words.
func wordsOf(header string) []string {
	header = garbledMicro.ReplaceAllString(header, "${1}µs")
	words := letters.FindAllString(camelHump.ReplaceAllString(header, "$1 $2"), -1)
	for i, word := range words {
		if unit, isShort := shortUnits[strings.ToLower(word)]; isShort {
			words[i] = unit
		}
	}
	return words
}

// mentions reports whether a header has one of some words, which are in small letters with spaces between.
func mentions(header, words string) bool {
	return slices.ContainsFunc(wordsOf(header), func(word string) bool {
		return slices.Contains(strings.Fields(words), strings.ToLower(word))
	})
}

func isUnit(word string) bool { return typed.Seconds.Marks("1"+word) || isLength("1"+word) }

// unitOfHeader is the ms of "gap (ms)", of gapMs or of ms_between. A header of one letter is a name.
func unitOfHeader(header string) string {
	if lengthField.MatchString(header) {
		return "B"
	}
	if _, last := sheet.CutUnit(" " + header); len(header) > 1 && isUnit(last) && !mentions(header, "of") {
		return last
	}
	if unit := unitOfRemark(header); unit != "" {
		return unit
	}
	words := wordsOf(header)
	for i, word := range slices.Backward(words) {
		isLast := i > 0 && i == len(words)-1 && !mentions(header, "of") // "time of day" is not in days
		if isLast && isUnit(word) || mentions(word, "ms us µs ns msec usec bytes bits") {
			return word
		}
	}
	return ""
}

// unitOfRemark is the unit that a comment or a title clearly gives. "Measured for a day" gives none.
func unitOfRemark(text string) string {
	matches := append(bracketed.FindAllStringSubmatch(text, -1), namedUnit.FindAllStringSubmatch(text, -1)...)
	for _, match := range matches {
		if isUnit(match[1]) {
			return match[1]
		}
		words := wordsOf(match[1])
		if len(words) == 1 && isUnit(words[0]) && !strings.ContainsAny(match[1], "/0123456789") {
			return words[0]
		}
	}
	return ""
}

// unitOf is the unit of a column's bare numbers, or "" if the file gives none.
func (t *table) unitOf(column int) string {
	header := t.header.Cell(column)
	if unit := unitOfHeader(header); unit != "" {
		return unit
	}
	if isWiresharks := slices.Contains(t.header.Cells, "Protocol"); isWiresharks && header == "Length" {
		return "B"
	}
	if unknown := bracketed.FindStringSubmatch(header); unknown != nil {
		t.note("has %q in its header, which is not a known unit. If the values have a unit, give it as in ,unit=ms",
			unknown[1])
		return ""
	}
	for _, remark := range slices.Backward(t.remarks) {
		if unit := unitOfRemark(remark); unit != "" && len(t.valueColumns()) == 1 {
			return unit
		}
	}
	return ""
}
