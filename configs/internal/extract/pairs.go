package extract

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"queuelab/configs/internal/sheet"
)

// Pairs cuts a text into its numbers, each with the words before it. The words that are left
// at the end are the last field's After.
func Pairs(text string) []Field { return appendPairs(nil, text, 0) }

var (
	digits = regexp.MustCompile(`^[-+]?(?:\d{1,3}(?:,\d{3})+(?:\.\d+)?\b|\d+,\d+\b|\d*\.\d+|\d+)` +
		`(?:[eE][-+]?\d+| ?[x×*·] ?10\^[-+]?\d+|\^\d+)?`)
	// A word that stands for a number, after a sign.
	noNumber = regexp.MustCompile(`^(?:-?(?i:nan(?:\(ind\))?|inf|infinit[ey]|none|unlimited)\b|∞)`)
	spread   = regexp.MustCompile(`^ ?(?:±|\+/?-) ?[\d.]+(?:[eE][-+]?\d+)?`)
	unit     = regexp.MustCompile(`^[ -]?(%|\pL*(?: ?/ ?| per )\pL+|\pL+)`)
	// What joins two numbers into a range, a list, a sum, a date or a clock time.
	joiner = regexp.MustCompile(`^(?:[-:]|, ?| (?:to|and|or|then|-) | ?[/*×+] ?|\.\.+ ?)\.?\d`)
	// The signs between a label and its number. A bound's sign stays with the number.
	sign = regexp.MustCompile(`["']?\s*(?:(=)>?|:=?|->|→|[~≈]|\?\s*>|\t)[\s"'*~≈]*$`)
	// A remark in brackets that a sign follows is part of a label: "K (0 for none): 5".
	remarks = regexp.MustCompile(`^(?:[(\[][^()\[\]]*[)\]]\s*)+[:=]\s*[-+.]?\d`)
	// The middle of "P_LOSS = 12/1000 = 0.012", of "ρ = λL/C = 0.5" and of "P_IDLE = 1 - ρ = 0.8".
	working = regexp.MustCompile(`^\s*(?:[-\d.,e]*\d(?: ?\pL+)? ?[/*×] ?[\d(ρλ][^=;|:]*|[\d.]+ [-+] (?:\pL|[\d./ρ]+) |` +
		`[^=;,|:\d\s]\pL?[/*×(\pL][^=;,|:]*[/*×][^=;,|: ]* ?|\pL+[/*×]\pL+ ?)=`)
	separator = regexp.MustCompile(`[,;|{}\t]|\.(?: |$)|\) |\] |[(\[]$`)
)

func appendPairs(fields []Field, text string, line int) []Field {
	start := 0 // of the words before the next number
	for i := 0; i < len(text); {
		rest, before := text[i:], text[start:i]
		length := numberAt(text, i)
		switch {
		case rest[0] == '(' || rest[0] == '[':
			i += max(1, len(strings.TrimRight(remarks.FindString(rest), "-+.0123456789 \t:=")))
		case rest[0] == '=' && strings.Contains(rest[1:], "=") && working.MatchString(rest[1:]):
			text = text[:i] + rest[len(working.FindString(rest[1:])):]
		case length == 0:
			i++
		default:
			field := labelled(before, line)
			i += field.takeValue(rest, length)
			if after := firstClause(before, false); len(fields) > 0 && !strings.HasPrefix(field.Label, after) {
				fields[len(fields)-1].After = after
			}
			fields, start = append(fields, field), i
		}
	}
	if last := len(fields) - 1; last >= 0 {
		fields[last].After = firstClause(text[start:], true)
	}
	return fields
}

// numberAt is the length of the number that starts at i, or 0. A whole number that is part of
// a word, as in ECE358 or M/D/1, is none.
func numberAt(text string, i int) int {
	rest := text[i:]
	previous, _ := utf8.DecodeLastRuneInString(text[:i])
	if strings.IndexByte("0123456789.-+", rest[0]) < 0 || strings.HasPrefix(rest, "-n") {
		if strings.IndexByte("nNiIuU-\xe2", rest[0]) >= 0 && endsInSign(text[:i]) {
			return len(noNumber.FindString(rest))
		}
		return 0
	}
	number := digits.FindString(rest)
	switch isInWord := unicode.IsLetter(previous) || unicode.IsDigit(previous) || previous == '_'; {
	case number == "" || unicode.IsDigit(previous):
		return 0
	case isInWord && (rest[0] < '0' || !strings.Contains(number, ".")):
		return 0
	case previous == '/' && !strings.Contains(number, ".") || previous == '-' && i > 1 && text[i-2] > ' ':
		return 0
	}
	if whole, _, hasComma := strings.Cut(number, ","); hasComma && isListed(rest[len(number):]) {
		return len(whole)
	}
	return len(number)
}

// isListed reports whether the text goes on as 5,10 does in "5,10,20" and in "5,0.7".
func isListed(after string) bool {
	return len(after) > 1 && (after[0] == ',' || after[0] == '.') && after[1] >= '0' && after[1] <= '9'
}

func endsInSign(text string) bool {
	text = strings.TrimRight(text, " \t")
	return strings.HasSuffix(text, "=") || strings.HasSuffix(text, ":")
}

// labelled makes a field of the words before a number.
func labelled(before string, line int) Field {
	field := Field{Line: line}
	if words := strings.TrimRight(before, " <≤="); strings.ContainsAny(before[len(words):], "<≤") {
		before, field.Text = words+":", "<"
	}
	const longestSign = 12 // bytes, with its spaces; the search is slow on a whole line
	tail := max(0, len(strings.TrimRight(before, " \t"))-longestSign)
	if at := sign.FindStringSubmatchIndex(before[tail:]); at != nil {
		if before, field.Sign = before[:tail+at[0]], Colon; at[2] >= 0 {
			field.Sign = Equals
		}
	}
	field.Label = lastClause(before)
	return field
}

// takeValue reads the number at the start of a text, with its unit and all that is joined to it.
// It returns how many bytes that took.
func (f *Field) takeValue(text string, length int) int {
	end := length
	for joiner.MatchString(text[end:]) {
		next := end + strings.IndexAny(text[end:], "0123456789")
		f.IsCompound, end = true, next+len(digits.FindString(text[next:]))
	}
	f.Text += text[:end]
	end += len(spread.FindString(text[end:]))
	if parts := unit.FindStringSubmatch(text[end:]); parts != nil && isUnitHere(parts, text[end+len(parts[0]):]) {
		if parts[0] != parts[1] {
			f.Text += " "
		}
		f.Text, end = f.Text+parts[1], end+len(parts[0])
	}
	f.Form = FormOf(f.Text)
	return end
}

// isUnitHere tells a unit from the next label. In "rho 0.5 K 5" the K is no kilo.
func isUnitHere(parts []string, after string) bool {
	word, isApart := parts[1], parts[0] != parts[1]
	isNextLabel := isApart && len(word) > 2 && !strings.Contains(word, "/") &&
		strings.HasPrefix(strings.TrimLeft(after, " "), "=")
	isLikeAName := (utf8.RuneCountInString(word) == 1 || word == "min") && word != "s" && word != "%"
	return sheet.IsUnit(word) && !isNextLabel && (!isLikeAName || !isApart && (after == "" || after[0] == ' '))
}

// lastClause is what follows the last comma or full stop, outside brackets. An opening
// bracket that is not closed starts a clause too.
func lastClause(text string) string {
	depth := 0
	for i := len(text) - 1; i >= 0; i-- {
		switch c := text[i]; {
		case c == ')' || c == ']':
			depth++
		case (c == '(' || c == '[') && depth > 0:
			depth--
		case depth == 0 && (strings.IndexByte(",;|{}([", c) >= 0 || endsSentence(text, i)):
			return trimLabel(text[i+1:])
		}
	}
	return trimLabel(text)
}

func trimLabel(text string) string { return strings.Trim(strings.TrimLeft(text, " \t)]:>"), " \t\"'*") }

// endsSentence tells a full stop from that of "Avg. no. of packets".
func endsSentence(text string, i int) bool {
	if !strings.HasPrefix(text[i:], ". ") {
		return false
	}
	word := strings.ToLower(text[strings.LastIndexByte(text[:i], ' ')+1 : i])
	return word == "" || !slices.Contains(abbreviations, word)
}

var abbreviations = strings.Fields("avg ave av no num prob pkt pkts approx std sim max min")

// firstClause is the words at the start of a text that belong to the number before it. Those
// that lead straight to the next number are that one's label instead.
func firstClause(text string, endsLine bool) string {
	if at := separator.FindStringIndex(text); at != nil {
		return strings.TrimSpace(text[:at[0]])
	}
	if endsLine {
		return strings.TrimSpace(text)
	}
	return ""
}
