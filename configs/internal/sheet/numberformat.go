package sheet

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

// numberFormat is what a cell's format says of its meaning. How it rounds does not
// matter: each number is taken in full.
type numberFormat struct {
	scale  float64 // from the stored number to the one in the unit; 0 for none
	unit   string
	isDate bool
}

// builtInFormats are the numbered formats that carry a meaning (ECMA-376, part 1, §18.8.30).
var builtInFormats = map[int]string{
	9: "0%", 10: "0.00%", 14: "mm-dd-yy", 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy", 18: "h:mm", 19: "h:mm:ss",
	20: "h:mm", 21: "h:mm:ss", 22: "m/d/yy h:mm", 45: "mm:ss", 46: "[h]:mm:ss", 47: "mmss.0",
	// These differ between China, Japan and Korea. Only their kind matters here.
	27: "y", 28: "y", 29: "y", 30: "y", 31: "y", 32: "h", 33: "h", 34: "h", 35: "h", 36: "y",
	50: "y", 51: "y", 52: "y", 53: "y", 54: "y", 55: "y", 56: "y", 57: "y", 58: "y",
}

var (
	// A format's pieces: quoted text, an escaped letter, padding, a bracket, or a code.
	formatPiece = regexp.MustCompile(`"[^"]*"|\\.|[_*].|\[[^\]]*\]|(?i:general)|.`)
	elapsedTime = regexp.MustCompile(`^\[[hms]+\]$`)
	dayAndMonth = regexp.MustCompile(`m[-/. ]*d|d[-/. ]*m`)
	thousandths = regexp.MustCompile(`[0#](,*)[^0#]*$`)
)

// parseFormat reads the first section of a format, which is for positive numbers.
func parseFormat(format string) numberFormat {
	const longest = 255 // Excel's own limit
	var codes, literal string
pieces:
	for _, piece := range formatPiece.FindAllString(format[:min(len(format), longest)], -1) {
		switch lower := strings.ToLower(piece); {
		case piece == ";":
			break pieces
		case piece[0] == '"' || piece[0] == '\\':
			literal += strings.Trim(piece, `"\`)
		case elapsedTime.MatchString(lower):
			codes += lower
		case piece == "µ" || piece == "μ":
			literal += piece
		case len(piece) == 1:
			codes += lower
		}
	}
	literal = tidy(literal)
	switch {
	case strings.Contains(codes, "%"):
		return numberFormat{scale: 100, unit: "%"}
	case strings.Contains(codes, "y"), dayAndMonth.MatchString(codes),
		strings.Contains(codes, "d") && !strings.ContainsAny(codes, "hs"):
		return numberFormat{isDate: true}
	case strings.ContainsAny(codes, "hms"): // a time is stored as a fraction of a day
		return numberFormat{scale: 24 * 60 * 60, unit: "s"}
	case literal != "" && isUnit(literal):
		scale := 1.0
		if commas := thousandths.FindStringSubmatch(codes); commas != nil { // each divides by 1000
			scale = math.Pow(1000, -float64(len(commas[1])))
		}
		return numberFormat{scale: scale, unit: literal}
	}
	return numberFormat{}
}

var pointOrThousands = regexp.MustCompile(`^-?[1-9]\d{0,2}\.\d{3}$`)

// show writes a stored number with the unit of its format.
func (f numberFormat) show(stored string) string {
	x, err := strconv.ParseFloat(strings.TrimSpace(stored), 64)
	switch {
	case err != nil:
		return stored
	case f.isDate:
		return WorkbookDate + stored
	case f.scale != 0:
		x *= f.scale
	}
	const digits = 15 // all that a spreadsheet keeps
	text := strconv.FormatFloat(x, 'g', digits, 64)
	if pointOrThousands.MatchString(text) {
		text += "0" // 1.234 is a decimal here, whatever the text cells say
	}
	return text + f.unit
}
