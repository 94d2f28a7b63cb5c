package sheet

import "regexp"

// A report may be plain text. Its discussion must then be told from what a program prints, which
// may be sentences too, but does not argue.

var (
	arguing = regexp.MustCompile(`\b(?:I|(?i:we|our|my|because|since|however|which|while|whereas|though|although|` +
		`but|this|these|expected|about|roughly|almost|only|even|grows|rises|increases|stays))\b`)

	spelledWord       = regexp.MustCompile(`(?:^| )\pL{2,}\b`)
	endsInMidSentence = regexp.MustCompile(` \p{Ll}+,?$`)
)

// The words in a line that can argue, and in the other lines of its paragraph.
const longLine, wrappedLine = 11, 7

// markDiscussion marks as prose the paragraphs in which some long line argues.
func markDiscussion(rows []Row) {
	goesOn := func(i int) bool {
		return i < len(rows) && !rows[i].AfterGap &&
			(rows[i].hasWords(wrappedLine) || endsInMidSentence.MatchString(rows[i-1].Text))
	}
	for i, row := range rows {
		if row.Prose || row.isDataWithRemark() || !row.hasWords(longLine) || !arguing.MatchString(row.Text) {
			continue
		}
		from, to := i, i+1
		for from > 0 && !rows[from].AfterGap && !rows[from-1].Prose && rows[from-1].hasWords(wrappedLine) {
			from--
		}
		for goesOn(to) {
			to++
		}
		for j := from; j < to; j++ {
			rows[j].Cells, rows[j].Loose, rows[j].Prose = words(rows[j].Text), true, true
		}
	}
}

// isDataWithRemark reports whether a row of a delimited table has several cells of numbers.
func (r Row) isDataWithRemark() bool {
	const fewest = 3
	numbers := 0
	for _, cell := range r.Cells {
		if !r.Loose && IsNumber(cell) {
			numbers++
		}
	}
	return numbers >= fewest
}

func (r Row) hasWords(least int) bool {
	const shortest = len("is ")
	return len(r.Text) > least*shortest && !r.Comment && len(spelledWord.FindAllString(r.Text, least)) == least
}
