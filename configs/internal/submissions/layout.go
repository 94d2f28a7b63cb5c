package submissions

import (
	"fmt"
	"slices"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
)

// Columns is --columns: meanings in order, or by the name of the header.
type Columns struct {
	inOrder []*meaning          // nil entries are left out
	byName  map[string]*meaning // likewise
}

// ParseColumns reads --columns.
func ParseColumns(text string) (Columns, error) {
	flag := Columns{byName: map[string]*meaning{}}
	for item := range strings.SplitSeq(typed.Clean(text), ",") {
		header, key, named := strings.Cut(item, "=")
		if !named {
			key = item
		}
		c, known := recognise(strings.TrimSpace(key))
		if skip := slices.Contains([]string{"", "-", "_", "skip"}, strings.TrimSpace(key)); !known && !skip {
			var keys []string
			for _, m := range meanings() {
				keys = append(keys, m.key)
			}
			return flag, fmt.Errorf("holds %q: give %s, or - for a column to leave out", key, strings.Join(keys, ", "))
		}
		if named {
			flag.byName[strings.ToLower(strings.TrimSpace(header))] = c.meaning
		} else {
			flag.inOrder = append(flag.inOrder, c.meaning)
		}
	}
	return flag, nil
}

// layout is the columns that matter, and how many there are in all.
type layout struct {
	columns []column
	width   int
	headers sheet.Row
	// fault is an ambiguity, which matters only if numbers follow the header.
	fault error
	used  bool
	// own marks this program's CSV, in which an empty K means no limit and the
	// length of a run is known.
	own         bool
	ticks, tick int
}

// readHeader returns the layout that a row names. It has no columns if the row
// names no result.
func (f Columns) readHeader(row sheet.Row) layout {
	find := func(name string) int {
		return slices.IndexFunc(row.Cells, func(cell string) bool {
			return strings.EqualFold(strings.Join(wordsOf.FindAllString(cell, -1), ""), name)
		})
	}
	l := layout{headers: row, width: max(len(row.Cells), len(f.inOrder)), ticks: find("ticks"), tick: find("tickseconds")}
	l.own = l.ticks >= 0 && l.tick >= 0
	var found []column
	for i := range l.width {
		c, _ := recognise(row.Cell(i))
		if m, named := f.byName[strings.ToLower(row.Cell(i))]; named {
			c.meaning, c.sure = m, true
		} else if i < len(f.inOrder) {
			c.meaning, c.sure = f.inOrder[i], true
		} else if f.inOrder != nil {
			continue
		}
		if _, word := sheet.CutUnit(row.Cell(i)); c.unit == "" && sheet.IsUnitWord(strings.ToLower(word)) && c.sure {
			c.unit = word
		}
		if c.index, c.header = i, row.Cell(i); c.meaning != nil {
			found = append(found, c)
		}
	}
	if !slices.ContainsFunc(found, func(c column) bool { return c.param == nil }) {
		return layout{}
	}

	for _, c := range found {
		if !c.sure && slices.ContainsFunc(found, func(o column) bool { return o.meaning == c.meaning && o.sure }) {
			continue
		}
		twin := slices.IndexFunc(l.columns, func(o column) bool { return o.meaning == c.meaning })
		if twin < 0 {
			l.columns = append(l.columns, c)
		} else if first := l.columns[twin]; first.unit == "" || c.unit == "" || first.unit == c.unit { // else the same in another unit
			l.fault = fmt.Errorf("%s: columns %d (%q) and %d (%q) both look like %v: put tables one below the other, or choose with --columns",
				row.Where(), first.index+1, first.header, c.index+1, c.header, c.meaning)
		}
	}
	return l
}

func (c column) isLoad() bool { return c.param == param.Rho || c.param == param.Lambda }

// results counts the numbers that a row has in the columns of results.
func (l layout) results(row sheet.Row) (count int) {
	for _, c := range l.columns {
		if c.param == nil && sheet.IsNumber(row.Cell(c.index)) {
			count++
		}
	}
	return count
}

func (l layout) hasLoad(row sheet.Row) bool {
	return slices.ContainsFunc(l.columns, func(c column) bool { return c.isLoad() && sheet.IsNumber(row.Cell(c.index)) })
}

// describe says which column is read as what, and which others hold numbers in a row.
func (l layout) describe(row sheet.Row) (reading []string) {
	for _, c := range l.columns {
		text := fmt.Sprintf("column %d as %v", c.index+1, c.meaning)
		if c.header != "" {
			text = fmt.Sprintf("%q as %v", c.header, c.meaning)
		}
		if c.unit != "" {
			text += " in " + c.unit
		}
		reading = append(reading, text)
	}
	var unread []string
	for i, header := range l.headers.Cells {
		if !l.own && sheet.IsNumber(row.Cell(i)) && !slices.ContainsFunc(l.columns, func(c column) bool { return c.index == i }) {
			unread = append(unread, fmt.Sprintf("%q", header))
		}
	}
	if unread != nil {
		reading = append(reading, "but not "+strings.Join(unread, ", "))
	}
	return reading
}
