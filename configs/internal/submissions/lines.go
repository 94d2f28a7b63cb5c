package submissions

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"queuelab/configs/internal/sheet"
)

// This file turns a row back into the line that a program printed, ready to be cut into pairs.

var (
	thousands  = regexp.MustCompile(`[^\d.]\d{1,3},\d00\b|^[^=:,]*[=:] *\d{1,3}(,\d{3})+(\.\d+)?( \S+)?$`)
	plainSigns = strings.NewReplacer("\u00a0", " ", "−", "-")
)

// textOf is a row as one line. A tab between cells is as good as an equals sign, but
// the commas of "L = 2,000" and "rho=0,5, EN=0,75" were no delimiters.
func textOf(row *sheet.Row) string {
	hasSign := func(cell string) bool { return strings.ContainsAny(cell, "=:") }
	cells := row.Filled()
	if len(cells) == 0 { // a comment with no words
		return ""
	}
	isOneNumber := hasSign(cells[0]) && (len(cells) == 2 || thousands.MatchString(row.Text))
	endsInList := len(cells) > 2 && hasFraction(cells[len(cells)-1]) && hasFraction(cells[len(cells)-2])
	cutInVain := isOneNumber || slices.ContainsFunc(cells[1:], hasSign) && !endsInList
	switch {
	case row.Loose && row.Comment: // whose # means no count
		return plainSigns.Replace(strings.TrimLeft(row.Text, "# "))
	case row.Loose || row.Text != "" && cutInVain:
		return plainSigns.Replace(row.Text)
	}
	return strings.Join(withUnitCells(cells), "\t")
}

// withUnitCells joins a number and a unit that has a cell of its own, as in "C,1,Mbit/s".
func withUnitCells(cells []string) (joined []string) {
	for i, cell := range cells {
		startsPair := i+1 < len(cells) && isNumber(cells[i+1])
		if i > 0 && !startsPair && sheet.IsNumber(cells[i-1]+" "+cell) && sheet.IsUnit(cell) {
			joined[len(joined)-1] += " " + cell
		} else {
			joined = append(joined, cell)
		}
	}
	return joined
}

// A logger starts each line with the time, the thread, a level or its own name, and R with [1].
var logPrefix = regexp.MustCompile(`^(?:(?:` + strings.Join([]string{
	`\d{2,4}[-/]\d\d[-/]\d{2,4}T?`, `\d\d?:\d\d:\d\d(?:[.,]\d+)?Z?`,
	`\[[^\[\]=,]*\]`, `(?:INFO|DEBUG|WARN(?:ING)?|TRACE)(?::\w+:| +[\w.]+ +-|\b)`,
}, "|") + `)[ \t:|-]*)+`)

// withoutPrefix takes that off, unless it holds a name, as "[K 5]" and "[theory]" do.
func (known names) withoutPrefix(line string) string {
	if line == "" || !strings.ContainsRune("0123456789[IDWT", rune(line[0])) {
		return line // which spares a long log the search
	}
	prefix := logPrefix.FindString(line)
	if n := known.of(withoutDigits(prefix, "5")); n.isRead() || n.said != nil || n.concepts.has(reference) {
		return line
	}
	if rest := line[len(prefix):]; strings.ContainsFunc(rest, unicode.IsLetter) {
		return rest
	}
	return line
}

var digitRuns = regexp.MustCompile(`\d+`)

func withoutDigits(text, standIn string) string { return digitRuns.ReplaceAllString(text, standIn) }

var (
	gluedAfterName    = regexp.MustCompile(`([\pL\])]{2})(\d+\.\d+(?:[^.\d]|$))`)
	gluedBeforeName   = regexp.MustCompile(`(\d\.\d{3,})(\pL[\pL_\[\]()]* ?[:=]|\p{Lu}\p{Ll}{3})|(\d\.\d+)(E[\[(])`)
	gluedBetweenSigns = regexp.MustCompile(`(= ?\d[\d.]*(?:e-\d+)?)(\pL[\pL_\[\]()]* ?=)`)
)

// unglued parts a number from the name that a forgotten space or line break ran it into,
// as in "Pidle0.403" and "rho: 0.500000E[N]: 0.75".
func unglued(line string) string {
	if !hasGlue(line) { // which spares a long log the search
		return line
	}
	if gluedBeforeName.MatchString(line) {
		line = gluedBeforeName.ReplaceAllString(line, "$1$3; $2$4")
	}
	for gluedBetweenSigns.MatchString(line) { // whose matches may share a sign
		line = gluedBetweenSigns.ReplaceAllString(line, "$1; $2")
	}
	if gluedAfterName.MatchString(line) {
		line = gluedAfterName.ReplaceAllString(line, "$1 $2")
	}
	return line
}

// hasGlue reports whether a digit touches something other than spaces, signs and marks.
func hasGlue(line string) bool {
	const loose = " \t=:,;|.-%0123456789"
	for i := 1; i < len(line); i++ {
		if pair := line[i-1 : i+1]; hasDigit(pair) && strings.Trim(pair, loose) != "" {
			return true
		}
	}
	return false
}

var (
	eventWord  = regexp.MustCompile(`(?i)\b(arriv|depart|dequeue|enqueue|served|serviced|drop|left|leav)`)
	eventStamp = regexp.MustCompile(`(?i)(^|[\[ ])(t|tick|time|now|clock|id)[ =:]+\d` +
		`|\b(packet|pkt) (#|id ?=?)?\d+[ :,]`)
)

// tracesEvent reports whether a line tells of one packet, as "t=4404 departure delay=2000"
// does. Its delay is no E[T], and its time no length of a run.
func tracesEvent(line string, pairs []pair) bool {
	sumsUp := func(p pair) bool {
		return p.isLoad() && p.sure || p.isResult() && p.concepts.has(resultSymbols|average|probability|saysP)
	}
	return !slices.ContainsFunc(pairs, sumsUp) && eventWord.MatchString(line) && eventStamp.MatchString(line)
}
