package submissions

import (
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
)

// Words that made no pair may be the title of a table, or a result that was not understood.

var fraction = regexp.MustCompile(`\d,\d|\.\d|\d%`)

// doubtUnclearValue tells of words that name a result and give it a number that made no pair.
func (f *finder) doubtUnclearValue(row *sheet.Row, words string) (doubted bool) {
	_, afterSign, _ := strings.Cut(strings.ReplaceAll(words, ":", "="), "=")
	if !fraction.MatchString(afterSign) || !f.names.of(words).isResult() {
		return false
	}
	f.ledger.doubt("%s names %v, but its number could not be made out: write it as %[2]v = NUMBER",
		row.Where(), f.names.of(words).quantity)
	return true
}

// readTitle remembers which result a line names, for columns that name none.
func (f *finder) readTitle(row *sheet.Row, words string, hasSetting bool) {
	n := f.names.ofTitle(words)
	isTitle := row.Prose || captionLine.MatchString(words) || n.concepts.has(loadSymbols|load|saysK)
	captionsSpreads := captionLine.MatchString(row.Text) && f.names.of(row.Text).concepts.has(reference) && !hasSetting
	switch {
	case !isTitle && f.doubtUnclearValue(row, words):
	case n.isResult():
		f.title, f.titleUsed = *n, false
		f.title.sure = true
	case slices.Contains(wordsOf(words), "throughput") || n.hintsAtResult() && n.concepts.has(wait):
		f.title, f.titleUsed = name{concepts: n.concepts}, false // see isOfSideMeasure
	case n.hintsAtResult() || captionsSpreads || (f.titleUsed || !f.title.isResult()) && !hasSetting:
		f.title = name{}
	}
}

// isOfSideMeasure reports whether a table's own title names the throughput, or the wait in a file
// that gives the whole sojourn too.
func (t *table) isOfSideMeasure(fileHasET bool) bool {
	c := t.title.concepts
	isWait := c.has(wait) && c.has(time|delay) && fileHasET
	return !t.title.isResult() && !t.titleIsOld && (c.has(traffic) && !c.has(wait) || isWait)
}

var against = regexp.MustCompile(`(?i) (?:vs\.?|versus|against|as a function of) `)

// ofTitle reads "N vs rho (packets)" by the words before "vs", which say what is measured.
func (known names) ofTitle(words string) *name {
	whole := known.of(words)
	measured := against.Split(words, 2)[0]
	if whole.isResult() || whole.concepts.has(reference) || !known.of(measured).isResult() {
		return whole
	}
	n := *known.of(measured)
	n.concepts, n.unit = whole.concepts, unitIn(words, n.quantity)
	return &n
}
