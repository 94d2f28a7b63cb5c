package submissions

import (
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
)

// mostGroupings allows for a row of models above a row of K.
const mostGroupings = 2

// headerHeight is the number of rows in the header that starts at row i, or 0 if none
// does. A header is a row of names, with perhaps rows above that group its columns and
// a row of units below.
func (f *finder) headerHeight(i int) int {
	height := 0
	for height < mostGroupings && f.isGrouping(i+height) {
		height++
	}
	if isTitle := height == 0 && f.isNumberedHeader(i+1); isTitle { // as in a spreadsheet's pivot table
		return 0
	}
	for !f.isNames(i+height) && !f.isNumberedHeader(i+height) {
		if height--; height < 0 {
			return 0
		}
	}
	if height++; f.isUnits(i + height) {
		height++
	}
	return height
}

// isWords reports whether row i has several cells, and no value among them.
func (f *finder) isWords(i int) bool {
	if i >= len(f.rows) || f.rows[i].Page != f.page || len(f.rows[i].Cells) > maxColumns || i == f.withValue {
		return false
	}
	cells := f.rows[i].Filled()
	if len(cells) > 1 && !slices.ContainsFunc(cells, isNumber) && !slices.ContainsFunc(cells, holdsValue) {
		return true
	}
	f.withValue = i
	return false
}

// holdsValue reports whether a cell has a number that is no setting, as "E[N]=0.75" does.
func holdsValue(cell string) bool {
	isPandasIndex := strings.HasPrefix(cell, "Unnamed: ")
	if isPandasIndex || !hasDigit(cell) || !givesNumber.MatchString(cell) {
		return false
	}
	rest, _ := cutSettings(cell)
	return givesNumber.MatchString(brackets.ReplaceAllString(rest, ""))
}

// givesNumber finds a value among words, where a name such as E[N].1 or "Run 2" has none.
var givesNumber = regexp.MustCompile(`[=:] ?-?\d|(^|[^\pL\d])\d+[.,]\d|\d\.\d{3}|^[\d.]+[,;]$`)

func (f *finder) isUnits(i int) bool {
	if i >= len(f.rows) || f.rows[i].HasNumbers() || len(f.rows[i].Cells) > maxColumns {
		return false
	}
	return sheet.IsUnitsRow(f.rows[i].Cells) && !slices.ContainsFunc(f.rows[i].Filled(), func(cell string) bool {
		return strings.Count(cell, " ") > 1 || len(cell) > 2 && f.names.of(cell).isResult()
	}) && f.numbersAt(i+1) != nil
}

// numbersAt is row i if that is mostly numbers.
func (f *finder) numbersAt(i int) *sheet.Row {
	if i < len(f.rows) && f.rows[i].Page == f.page && 2*countNumbers(f.rows[i].Cells) >= len(f.rows[i].Filled()) {
		return &f.rows[i]
	}
	return nil
}

// numbersUnder is the first row of numbers under the names in row i, or nil.
func (f *finder) numbersUnder(i int) *sheet.Row {
	if f.isUnits(i + 1) {
		i++
	}
	return f.numbersAt(i + 1)
}

var connectors = strings.Fields("for vs vs. versus against by over with and the at when as same /")

// isSentence reports whether an aligned row is a title or chatter, whose words only
// happen to be names: "Sojourn time", "E[N] against rho", "Enter lambda and K".
func (f *finder) isSentence(row *sheet.Row) bool {
	isConnector := func(cell string) bool { return slices.Contains(connectors, strings.ToLower(cell)) }
	isLoad := func(cell string) bool { return f.names.of(cell).isLoad() }
	namesOneResult := f.names.of(row.Text).isResult() && len(wideCells(row.Text)) == 1
	hasColumns := slices.ContainsFunc(row.Cells, isLoad) || f.repeatsSetting(row.Cells) || f.hasSureNames(row.Cells)
	isTalk := slices.ContainsFunc(row.Cells, isConnector) || prompt.MatchString(row.Text)
	return isTalk || namesOneResult && !hasColumns
}

// hasSureNames reports whether the cells are sure names of more than one thing.
func (f *finder) hasSureNames(cells []string) bool {
	first := slices.IndexFunc(cells, func(cell string) bool { return f.names.of(cell).sure })
	return first >= 0 && slices.ContainsFunc(cells[first+1:], func(cell string) bool {
		return f.names.of(cell).sure && f.names.of(cell).quantity != f.names.of(cells[first]).quantity
	})
}

// isNames reports whether row i names columns. Known names are enough for that. Others
// must stand right above the numbers, one for each.
func (f *finder) isNames(i int) bool {
	if !f.isWords(i) || f.rows[i].Loose && f.isSentence(&f.rows[i]) {
		return false
	}
	row, below := &f.rows[i], f.numbersUnder(i)
	if row.Loose && below != nil && len(row.Cells) > len(below.Cells) {
		if grouped := groupWords(row.Cells, len(below.Cells), f.names); grouped != nil {
			row.Cells = grouped
		}
	}
	known, settings := f.names.count(row.Filled())
	last := row.Cells[len(row.Cells)-1]
	switch {
	case f.names.of(last).isLoad() && endsInNumber.MatchString(last): // "Buffer size 10, utilisation 1"
		return false
	case below == nil && slices.ContainsFunc(row.Cells, startsWithValue.MatchString): // "E[T] ~ 2253 ticks (or so)"
		return false
	case known >= 2 && (!row.Loose || 2*known > len(row.Cells)):
		return true
	case settings > 0 && known == 0: // "K=5, K=10" heads columns, but "K=5, L=2000" rows
		return below != nil && f.repeatsSetting(row.Cells)
	case row.Loose:
		return below != nil && f.headsAlignedRow(row, below, known)
	case row.Comment:
		return known > 0 && below != nil && len(row.Cells) == len(below.Cells)
	case below == nil: // the rows may have more words than numbers
		return known > 0 && (settings > 1 || i+1 < len(f.rows) && f.rows[i+1].HasNumbers())
	}
	return len(row.Cells) == len(below.Cells) || known > 0 && (settings == 0 || len(row.Cells) > len(below.Cells))
}

var (
	endsInNumber    = regexp.MustCompile(` \d+\)?$`)
	startsWithValue = regexp.MustCompile(`^\d{3}`)
)

// count counts the cells that name a quantity, and those that only set one.
func (known names) count(cells []string) (named, settings int) {
	for _, cell := range cells {
		if n := known.of(cell); n.isRead() && !strings.HasSuffix(cell, "=") {
			named++
		} else if n.said != nil {
			settings++
		}
	}
	return named, settings
}

// headsAlignedRow wants a word for each number. Unknown words in the midst of a table,
// or in a report's text, are only chatter of the right length.
func (f *finder) headsAlignedRow(row, below *sheet.Row, known int) bool {
	if known == 0 || row.Comment && f.header != nil && known == 1 && len(row.Cells) > 2 {
		standsApart := f.header == nil || row.AfterGap && !row.Comment
		return len(row.Cells) == len(below.Cells) && standsApart && !row.Prose
	}
	isIndexed := len(row.Cells)+1 == len(below.Cells) && below.Cells[0] == "0"
	return len(row.Cells) == len(below.Cells) || isIndexed
}

// repeatsSetting reports whether several cells set the same parameter.
func (f *finder) repeatsSetting(cells []string) bool {
	var seen [en]bool
	for _, cell := range cells {
		for _, one := range f.names.of(cell).said {
			if seen[one.quantity] {
				return true
			}
			seen[one.quantity] = true
		}
	}
	return false
}

// isGrouping reports whether row i has labels that each span columns of the next row:
// K=5 and K=10 over the results, or the results over K=5 and K=10.
func (f *finder) isGrouping(i int) bool {
	if !f.isWords(i) || i+1 == len(f.rows) || f.isUnits(i+1) {
		return false
	}
	cells := f.rows[i].Filled()
	if f.rows[i].Loose {
		cells = wideCells(f.rows[i].Text)
	}
	spans := func(cell string) bool {
		n := f.names.of(cell)
		return n.isRead() || n.concepts.has(reference) || kendallName.MatchString(cell)
	}
	leavesGaps := !f.rows[i].Loose && len(cells) < len(f.rows[i+1].Cells)
	return f.repeatsSetting(cells) || leavesGaps && slices.ContainsFunc(cells, spans)
}

var wideGap = regexp.MustCompile(`\s{2,}|\t`)

func wideCells(text string) []string { return wideGap.Split(strings.Trim(text, "# "), -1) }

// groupWords cuts the words of an aligned header into so many known names, or is nil.
// It takes the cut with the most sure names, and of those the one whose first are shortest.
func groupWords(words []string, columns int, known names) []string {
	const mostWords, longestName = 24, 5
	if len(words) > mostWords {
		return nil
	}
	type cut struct {
		names []string
		score int
	}
	best := map[[2]int]cut{{0, 0}: {}} // by the words and the columns that it has used
	for end := 1; end <= len(words); end++ {
		for start := max(0, end-longestName); start < end; start++ {
			text := strings.Join(words[start:end], " ")
			n, first := known.of(text), known.of(words[start])
			// A name that is whole in its first word, such as rho, takes no second one.
			swallows := end > start+1 && first.sure && !known.of(strings.Join(words[start+1:end], " ")).concepts.only(0)
			for used := range columns {
				before, reached := best[[2]int{start, used}]
				if !reached || n.quantity == unknown && !n.concepts.has(counter) || swallows {
					continue
				}
				next := cut{append(slices.Clip(before.names), text), before.score + 1}
				if n.sure {
					next.score++
				}
				if key := [2]int{end, used + 1}; next.score > best[key].score {
					best[key] = next
				}
			}
		}
	}
	return best[[2]int{len(words), columns}].names
}
