package submissions

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
)

// Columns is --columns: meanings in order, or by a column's header or number.
type Columns struct {
	inOrder []name
	byName  map[string]name
}

// ParseColumns reads --columns.
func ParseColumns(text string) (Columns, error) {
	flag := Columns{byName: map[string]name{}}
	for item := range strings.SplitSeq(typed.Clean(text), ",") {
		cut := strings.LastIndex(item, "=")
		key := strings.TrimSpace(item[cut+1:])
		meaning := recognise(key)
		if q := quantityKeyed(key); q != unknown {
			meaning = sureNames[q]
		} else if slices.Contains([]string{"", "-", "_", "skip"}, key) {
			meaning = name{quantity: aside}
		} else if !meaning.isRead() {
			return flag, fmt.Errorf("holds %q: give %s, or - for a column to leave out", key, strings.Join(keys(), ", "))
		}
		if meaning.sure = true; cut >= 0 {
			flag.byName[simplify(item[:cut])] = meaning
		} else {
			flag.inOrder = append(flag.inOrder, meaning)
		}
	}
	return flag, nil
}

func keys() (all []string) {
	for q := rho; q < quantities; q++ {
		if about[q].key != "" {
			all = append(all, about[q].key)
		}
	}
	return all
}

// simplify keeps of a header the letters and digits, which any shell can pass on.
func simplify(header string) string {
	isMark := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.ToLower(strings.Join(strings.FieldsFunc(header, isMark), " "))
}

// renaming is the meaning from the flag, with the settings and the unit of a header.
func (n name) renaming(old name, header string) name {
	if n.said = old.said; n.unit == "" {
		n.unit = unitIn(header, n.quantity)
	}
	return n
}

// giveMeanings settles what each column holds, from --columns, the header, the title and
// the numbers, in that order. The tables that it was given stay as they are.
func (r Reader) giveMeanings(found []*table, usedNames map[string]bool) ([]*table, error) {
	var tables, nameless []*table
	used := maps.Clone(usedNames)
	for _, original := range unstack(found) {
		t := new(*original)
		t.columns = slices.Clone(t.columns)
		for i := range t.columns {
			r.giveMeaning(t, &t.columns[i], used)
		}
		t.applyTitle()
		if tables = append(tables, t); !t.has(quantity.isResult) && !t.isLog && t.mayHoldResults() {
			nameless = append(nameless, t)
		}
	}
	for _, header := range slices.Sorted(maps.Keys(r.Columns.byName)) {
		if !used[header] && r.Columns.byName[header].isRead() {
			return nil, fmt.Errorf("no header is called %q: correct the name in --columns", header)
		}
	}
	if r.Columns.inOrder != nil {
		if nameless == nil {
			nameless = tables
		}
		if err := r.Columns.applyInOrder(nameless); err != nil {
			return nil, err
		}
	}
	for _, t := range tables {
		t.dropDoubtful(param.HasLoad(r.Flags))
	}
	return tables, nil
}

func (r Reader) giveMeaning(t *table, c *column, used map[string]bool) {
	if t.isLog {
		return // whose pairs were settled one by one
	}
	for _, key := range []string{simplify(c.header), strconv.Itoa(c.index + 1)} {
		if meaning, ok := r.Columns.byName[key]; ok {
			c.name, used[key] = meaning.renaming(c.name, c.header), true
			return
		}
	}
	if !t.isOwn {
		c.name = confirm(c.name, t.sample(*c))
	}
}

// applyTitle names the plain columns of a table whose header names no result. Without a
// header, the title must name the load too, as "E[N] against rho" does.
func (t *table) applyTitle() {
	if !t.title.isResult() || t.has(quantity.isResult) {
		return
	}
	if t.header == nil && !t.has(quantity.isLoad) {
		switch {
		case len(t.columns) == 2 && t.title.concepts.has(saysRho|load|utilisation):
			t.columns[0].name = sureNames[rho]
		case len(t.columns) == 2 && t.title.concepts.has(saysLambda):
			t.columns[0].name = sureNames[lambda]
		case len(t.columns) > 1:
			return
		}
	}
	for i := range t.columns {
		c := &t.columns[i]
		p := profileOf(t.sample(*c))
		// The first column of "Run, Value" counts the rows, and an unnamed one may be the load.
		isLabel := c.said == nil && i == 0 && len(t.columns) > 1
		if c.isPlain() && p.count > 0 && !isLabel && (c.said != nil || !p.whole || p.most == 0 || !c.concepts.only(counter) || hasDigit(c.header)) {
			title := t.title
			if unit := unitIn(c.header, title.quantity); unit != "" {
				title.unit = unit
			}
			title.said = c.said
			c.name = title
		}
	}
}

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

// mayHoldResults reports whether a table has a column of unknown numbers, and does not
// look like the generator's check or a list of parts.
func (t *table) mayHoldResults() bool {
	const fewestRows = 3
	measured := 0
	for _, c := range t.columns {
		if c.quantity == unknown && !profileOf(t.sample(c)).whole {
			measured++
		}
	}
	isSpread := func(c column) bool { return c.concepts.has(reference) }
	switch {
	case measured == 0 || t.isGeneratorCheck() || t.rows[0].Prose && len(t.rows) < fewestRows:
		return false
	case t.has(quantity.isLoad):
		return slices.ContainsFunc(t.columns, func(c column) bool { return c.quantity == rho }) || !slices.ContainsFunc(t.columns, isSpread)
	case t.header == nil:
		return len(t.columns) > 1 || len(t.rows) >= fewestRows || t.said.hasLoad()
	}
	return slices.ContainsFunc(t.columns, func(c column) bool { return c.hintsAtResult() || c.said != nil }) ||
		measured > 1 && !slices.ContainsFunc(t.columns, isSpread)
}

// longestMeanGap bounds the mean in question 1, which in the lab is 0.01 s.
const longestMeanGap = 0.1

// isGeneratorCheck reports whether a table is question 1's means and variances. For an
// exponential law, the variance is the square of the mean beside it.
func (t *table) isGeneratorCheck() bool {
	const leeway = 0.3 // within which 1000 samples come
	for _, row := range t.rows {
		isCheck := sheet.IsAverage(row.Cells[0]) || sheet.IsTotal(row.Cells[0])
		for i := 1; i < len(row.Cells) && !isCheck; i++ {
			mean, variance := profileOf(row.Cells[i-1:i]).most, profileOf(row.Cells[i:i+1]).most
			isCheck = mean < longestMeanGap && math.Abs(variance/(mean*mean)-1) < leeway
		}
		if !isCheck {
			return false
		}
	}
	return true
}

// applyInOrder names the columns of each table that is wide enough. The last meaning
// goes on over columns such as K=10 and K=20.
func (flag Columns) applyInOrder(tables []*table) error {
	needed := len(flag.inOrder)
	for needed > 1 && !flag.inOrder[needed-1].isRead() {
		needed--
	}
	applied := false
	for _, t := range tables {
		if t.isLog || len(t.columns) < needed {
			continue
		}
		for i := range t.columns {
			c, last := &t.columns[i], flag.inOrder[len(flag.inOrder)-1]
			if i < len(flag.inOrder) {
				c.name = flag.inOrder[i].renaming(c.name, c.header)
			} else if c.isPlain() && c.header != "" && last.isResult() {
				c.name = last.renaming(c.name, c.header)
			}
		}
		t.applyTitle()
		applied = true
	}
	if !applied && tables != nil {
		return errors.New("has no table with as many columns as --columns names: shorten the list, or name them as in 'Delay=et'")
	}
	return nil
}

// dropDoubtful sets aside a likely name where a sure one, or a flag, gives the same.
func (t *table) dropDoubtful(loadIsFlagged bool) {
	var isSure [quantities]bool
	for _, c := range t.columns {
		isSure[c.quantity] = isSure[c.quantity] || c.sure
	}
	hasSureLoad := isSure[rho] || isSure[lambda] || loadIsFlagged
	for i := range t.columns {
		if c := &t.columns[i]; c.isRead() && !c.sure && (isSure[c.quantity] || c.isLoad() && hasSureLoad) {
			c.quantity = aside
		}
	}
}
