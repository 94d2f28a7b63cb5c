package submissions

import (
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
)

// However a line was understood, what is left over of it is looked at once more. So a form that the
// reader does not know keeps a file from passing, and is not just listed.

// doubtLeftovers tells of measured numbers that got no name. One alone may be anything, unless its
// line gives a load or a result too.
func (f *finder) doubtLeftovers(row *sheet.Row, pairs []pair, words leftover) {
	left := append(slices.Clone(words.passedOver), words.rest)
	for _, p := range pairs {
		if p.label == "" && !p.isRead() {
			left = append(left, p.texts()...)
		} else if p.isParameter() && !p.isLoad() && len(p.values) > 1 { // whose list ran on into something else
			left = append(left, p.texts()[1:]...)
		}
	}
	text := strings.Join(left, " ; ")
	fewest := 2
	if slices.ContainsFunc(pairs, func(p pair) bool { return p.isLoad() && p.sure || p.isResult() }) {
		fewest = 1
	}
	measured := measuredIn(text)
	mayBeMoments := len(measured) == 2 && fewest == 2 && profileOf(measured).most < longestMeanGap // of question 1
	if len(measured) < fewest || mayBeMoments || f.names.of(text).concepts.has(reference|unrelated) {
		return
	}
	f.ledger.doubt("%s has numbers that look like results, but were not made out: write each as NAME = NUMBER, "+
		"or take it out", row.Where())
}

// measuredIn lists the numbers that have a program's digits, and are no part of a time, a
// version, a range or a formula.
func measuredIn(text string) (measured []string) {
	if strings.Contains(text, ".") { // so the commas only part a list
		text = strings.ReplaceAll(text, ",", " ")
	}
	for at, from, found := nextNumber(text, 0); found; at, from, found = nextNumber(text, from) {
		number := text[at:from]
		if hasFraction(number) && hasAllItsDigits(number) && !isBound(text[:at], text[from:]) {
			measured = append(measured, number)
		}
	}
	return measured
}
