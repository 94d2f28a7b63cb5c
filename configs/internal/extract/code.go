package extract

import (
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
)

var (
	// What a program's text has, and its output has not.
	syntax = regexp.MustCompile(`^(?:#include|#define|import \w|from \S+ import|(?:def|class|func|void|public|private|` +
		`static|int|double|float|long) \w.*[(={;:]|` +
		`(?:for|while|if|elif|else if) ?(?:\(.*\) ?\{?|\w.* (?:in|[<>=]=?) .*:)$|` +
		`return\b|else ?[:{]|/[/*])|\w\(.*\);$|[\w\]] ?(?:[-+*/]=|\+\+;)|^[\w.\[\]]+ = [^,;]*;$`)
	listingTitle = regexp.MustCompile(`(?i)^(?:appendix\b.*)?\b(?:source|code|listing)\b[^=\d]*$`)
)

// findCode marks the rows of listings. A line such as "rho = 0.2" could be output, so it is code
// only if it is indented below a title such as "Source", or has code shortly above and below it.
func findCode(rows []sheet.Row) []bool {
	const furthest = 8 // rows between two that are surely code
	isCode := make([]bool, len(rows))
	last, isTitled := -furthest-1, false
	for i, row := range rows {
		if isCode[i] = row.Listing || isTitled && row.Indented; isCode[i] || isBare(row.Cells) {
			continue
		}
		text := strings.TrimSpace(row.Text)
		if isTitled = len(text) < 60 && listingTitle.MatchString(text); !mayBeCode(text) || !syntax.MatchString(text) {
			continue
		}
		if i-last > furthest {
			last = i
		}
		for ; last <= i; last++ {
			isCode[last] = true
		}
		last = i
	}
	return isCode
}

// mayBeCode spares most lines of a long log the search.
func mayBeCode(text string) bool {
	first, _, _ := strings.Cut(text, " ")
	return strings.ContainsAny(text, "(;{+") || strings.HasSuffix(text, ":") || strings.HasPrefix(text, "/") ||
		slices.Contains(keywords, first)
}

var keywords = strings.Fields("#include #define import from return int double float long")

var (
	usage   = regexp.MustCompile(`(?i)^usage: +(?:(?:python3?|java) )?\S+ (.*)`)
	command = regexp.MustCompile(`^(?:\S*[$>] +)?(?:(?:python3?|java|go run) \S+|\./\S+)(.*)`)
)

// takeCommand reads what was typed to start a program. A line of usage above it names its
// arguments. Without one, a number counts only straight after its option.
func (l *layout) takeCommand(i int) int {
	row := &l.rows[i]
	if parts := usage.FindStringSubmatch(row.Text); parts != nil {
		l.usage = strings.Fields(strings.NewReplacer("[", "", "]", "", "<", "", ">", "").Replace(parts[1]))
		return 1
	}
	parts := command.FindStringSubmatch(row.Text)
	if parts == nil {
		return 0
	}
	typed, option, position := &Record{}, "", 0
	for word := range strings.FieldsSeq(strings.ReplaceAll(parts[1], "=", " ")) {
		switch {
		case !IsValue(word):
			option = word
			continue
		case option == "" && position < len(l.usage):
			option, position = l.usage[position], position+1
		}
		if option != "" && option != "-l" { // which is λ as often as L
			field := Field{Label: option, Text: word, Line: row.Line, Form: FormOf(word), Sign: Equals}
			typed.Fields = append(typed.Fields, field)
		}
		option = ""
	}
	l.plan = append(l.plan, piece{kind: Command, row: row, made: typed})
	return 1
}
