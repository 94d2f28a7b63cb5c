package submissions

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
)

// headerHeight is the number of rows in the header that starts at row i, or 0 if none
// does. A header is a row of names, with perhaps a row above that groups its columns and
// a row of units below.
func (f *finder) headerHeight(i int) int {
	height := 0
	if f.isGrouping(i) {
		height++
	}
	if !f.isNames(i+height) && !f.isNumberedHeader(i+height) {
		if height = 0; !f.isNames(i) {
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
	if i >= len(f.rows) || f.rows[i].Page != f.page || len(f.rows[i].Cells) > maxColumns {
		return false
	}
	cells := f.rows[i].Filled()
	return len(cells) > 1 && !slices.ContainsFunc(cells, func(cell string) bool {
		if !hasDigit(cell) {
			return false
		}
		rest, _ := cutSettings(cell)
		return isNumber(cell) || givesNumber.MatchString(brackets.ReplaceAllString(rest, ""))
	})
}

// givesNumber finds a value among words, where a name such as E[N].1 or "Run 2" has none.
var givesNumber = regexp.MustCompile(`[=:] ?-?\d|(^|[^\pL\d])\d+[.,]\d|^[\d.]+[,;]$`)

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

var connectors = []string{"for", "vs", "vs.", "versus", "against", "with", "and", "the", "at", "when", "as"}

// isNames reports whether row i names columns. Known names are enough for that. Others
// must stand right above the numbers, one for each.
func (f *finder) isNames(i int) bool {
	if !f.isWords(i) {
		return false
	}
	row, below := &f.rows[i], f.numbersUnder(i)
	cells := row.Filled()
	if row.Loose && slices.ContainsFunc(cells, func(c string) bool { return slices.Contains(connectors, strings.ToLower(c)) }) {
		return false
	}
	if row.Loose && below != nil && len(cells) > len(below.Cells) {
		if grouped := groupWords(cells, len(below.Cells), f.names); grouped != nil {
			row.Cells, cells = grouped, grouped
		}
	}
	known, settingsOnly := 0, 0
	for _, cell := range cells {
		if n := f.names.of(cell); n.isRead() && !strings.HasSuffix(cell, "=") {
			known++
		} else if n.said != nil {
			settingsOnly++
		}
	}
	switch {
	case known >= 2 && (!row.Loose || 2*known > len(cells) && !prompt.MatchString(row.Text)):
		return true
	case below == nil:
		return known > 0 && !row.Loose && (settingsOnly > 1 || i+1 < len(f.rows) && f.rows[i+1].HasNumbers()) && !row.Comment
	case settingsOnly > 0 && known == 0: // "K=5, K=10" heads columns, but "K=5, L=2000" rows
		return f.repeatsSetting(cells)
	case row.Loose:
		fits := len(cells) == len(below.Cells) || len(cells)+1 == len(below.Cells) && known > 0 && below.Cells[0] == "0"
		isTitle := known == 0 && f.names.of(row.Text).isResult() || settingsOnly == 1 && known == 1 && f.names.of(row.Text).isResult()
		return fits && !isTitle && (known > 0 || f.header == nil || row.AfterGap && !row.Comment)
	}
	return known > 0 && len(row.Cells) >= len(below.Cells) || len(row.Cells) == len(below.Cells) && !row.Comment ||
		known > 0 && settingsOnly == 0 && !row.Comment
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
	spans := func(cell string) bool { n := f.names.of(cell); return n.isRead() || n.concepts.has(reference) }
	return f.repeatsSetting(cells) || !f.rows[i].Loose && len(cells) < len(f.rows[i+1].Cells) && slices.ContainsFunc(cells, spans)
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

// isNumberedHeader reports whether row i heads columns with numbers, as "rho,5,10,20"
// does with K. The row below then starts with a number or a label such as K=5.
func (f *finder) isNumberedHeader(i int) bool {
	if i+1 >= len(f.rows) || len(f.rows[i].Cells) < 3 || len(f.rows[i].Cells) > maxColumns || isNumber(f.rows[i].Cells[0]) {
		return false
	}
	row, below := &f.rows[i], &f.rows[i+1]
	corner, across := row.Cells[0], row.Cells[1:]
	if countNumbers(across) < len(across) || len(below.Cells) != len(row.Cells) || countNumbers(below.Cells) < len(across) {
		return false
	}
	if corner == "" {
		p := profileOf(across)
		return p.whole && p.distinct == p.count && hasFraction(below.Cells[0]) && (f.open == nil || f.broken || row.AfterGap)
	}
	label := f.names.of(below.Cells[0])
	return f.names.of(cornerParts(corner)[0]).isParameter() && f.names.of(corner).said == nil &&
		(isNumber(below.Cells[0]) || label.isPlain() && label.said != nil)
}

// cornerParts cuts the likes of "ρ \ K" into what runs down and what runs across.
func cornerParts(corner string) []string {
	return strings.SplitN(strings.ReplaceAll(corner, `\`, "/"), "/", 2)
}

// spellOut rewrites a numbered header as "rho,K=5,K=10,K=20".
func (f *finder) spellOut(row, below *sheet.Row) {
	parts, p := cornerParts(row.Cells[0]), profileOf(row.Cells[1:])
	down, across := parts[0], "rho="
	switch corner := f.names.of(down).quantity; {
	case !isNumber(below.Cells[0]):
		down, across = "", about[corner].key+"="
	case len(parts) == 2 && f.names.of(parts[1]).isParameter():
		across = about[f.names.of(parts[1]).quantity].key + "="
	case p.whole && p.least <= 1 && p.most-p.least+1 == float64(p.count):
		across = "run "
	case p.whole && corner == places && !hasFraction(below.Cells[0]):
		across = "lambda="
	case p.whole:
		if across = "K="; corner == places || down == "" {
			down = "p" // which is ρ only if its numbers can be
		}
	case corner != places:
		down = "buffer"
	}
	row.Cells[0] = down
	for i, cell := range row.Cells[1:] {
		if x, err := typed.Count.Any(cell); err == nil {
			cell = strconv.FormatFloat(x, 'f', -1, 64)
		}
		row.Cells[i+1] = across + cell
	}
}
