package submissions

import (
	"strings"

	"queuelab/configs/internal/sheet"
)

// What a report's text says of a load or of K is for the results near it, and not for all that follow.

// sentence is the words from which a line is no heading, and no line of output.
const sentence = 10

// startAgeing limits how far a load or a K in a report's text reaches. A caption's is
// for its own table, and a sentence's for the table that it leads into. A short line may
// be a heading, or pasted output.
func (f *finder) startAgeing(q quantity, row *sheet.Row) {
	const screenful = 8 // lines
	switch {
	case !q.isLoad() && q != places:
	case captionLine.MatchString(row.Text) || q.isLoad() && len(row.Cells) >= sentence:
		f.linesLeft[q] = 1
	case len(row.Cells) >= sentence:
		f.linesLeft[q] = 2
	default:
		f.linesLeft[q] = screenful
	}
}

// startProse ends the report's table above a line of text, and ages what earlier lines said.
func (f *finder) startProse(row *sheet.Row, pairs []pair) {
	if f.open == nil && f.header != nil && f.header.header != nil && !f.header.header.Prose { // a table of words
		f.header = nil
	}
	if belongsToIt := captionLine.MatchString(row.Text) || isOutput(row, pairs) || f.continuesSentence(); belongsToIt {
		return
	}
	for q := range quantities {
		if f.linesLeft[q] == 1 {
			f.log.forget(q)
		}
		f.linesLeft[q] = max(0, f.linesLeft[q]-1)
	}
}

// isOutput reports whether a report's line was printed by a program: it is mostly names and values.
func isOutput(row *sheet.Row, pairs []pair) bool {
	const wordsPerPair = 5
	signed := 0
	for _, p := range pairs {
		if p.signed && !p.isTalk {
			signed++
		}
	}
	return signed*wordsPerPair >= len(row.Cells)
}

// continuesSentence reports whether the row that was just taken is only the next line of a wrapped one.
func (f *finder) continuesSentence() bool {
	if f.next < 2 || f.rows[f.next-1].AfterGap {
		return false
	}
	above := f.rows[f.next-2]
	return above.Prose && len(above.Cells) >= sentence && strings.TrimRight(above.Text, ".:!?") == above.Text
}

// isInOtherProse reports whether two pairs are from different lines of a report's text. A program
// prints ρ and λ for one run, but a writer moves on.
func (p pair) isInOtherProse(other pair) bool {
	return p.values != nil && other.values != nil && p.values[0].row.Prose && p.values[0].row != other.values[0].row &&
		len(p.values[0].row.Cells) >= sentence
}
