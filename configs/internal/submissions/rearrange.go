package submissions

import (
	"math"
	"slices"

	"queuelab/configs/internal/sheet"
)

// Two layouts are easiest to read once they are rearranged into the usual one.

// stackTitled puts tables that stand side by side below each other, if each has headings of
// its own. Those are then read as any others, whatever they say and however many they are.
func stackTitled(rows []sheet.Row, known names) []sheet.Row {
	var stacked []sheet.Row
	done := 0 // the rows that are in stacked
	for i := 1; i < len(rows); i++ {
		starts := sideStarts(&rows[i], known)
		if starts == nil {
			continue
		}
		from, to := i, i+1
		for from > done && headsEachSide(&rows[from-1], starts) && rows[from-1].Page == rows[i].Page {
			from--
		}
		if from == i {
			continue
		}
		for to < len(rows) && !rows[to].AfterGap && rows[to].Page == rows[i].Page && !rows[to].Prose {
			to++
		}
		stacked = append(stacked, rows[done:from]...)
		for side := range starts {
			stacked = appendSide(stacked, rows[from:to], starts, side)
		}
		done, i = to, to
	}
	if done == 0 {
		return rows
	}
	return append(stacked, rows[done:]...)
}

// sideStarts is the first column of each table, if a row is a header in which the name of the load comes again.
func sideStarts(row *sheet.Row, known names) (starts []int) {
	if row.Loose || len(row.Cells) > maxColumns || isNumber(row.Filled()[0]) {
		return nil
	}
	first := slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" })
	corner := row.Cells[first]
	if !slices.Contains(row.Cells[first+1:], corner) || !known.of(cornerParts(corner)[0]).isParameter() {
		return nil
	}
	for i, cell := range row.Cells {
		if cell == corner {
			starts = append(starts, i)
		}
	}
	return starts
}

func cellsOfSide(row *sheet.Row, starts []int, side int) []string {
	from, to := starts[side], len(row.Cells)
	if side+1 < len(starts) {
		to = min(to, starts[side+1])
	}
	for to > from && row.Cells[to-1] == "" {
		to--
	}
	return row.Cells[min(from, to):to:to]
}

func headsEachSide(row *sheet.Row, starts []int) bool {
	for side := range starts {
		if cells := (sheet.Row{Cells: cellsOfSide(row, starts, side)}).Filled(); len(cells) == 0 || isNumber(cells[0]) {
			return false
		}
	}
	return !row.Loose
}

func appendSide(stacked, rows []sheet.Row, starts []int, side int) []sheet.Row {
	afterGap := true
	for _, row := range rows {
		if side == 0 { // which keeps what stands in the left margin
			row.Cells = cellsOfSide(&row, []int{0, starts[1]}, side)
		} else {
			row.Cells = cellsOfSide(&row, starts, side)
		}
		if row.Text, row.AfterGap = "", afterGap; len(row.Cells) > 0 {
			stacked = append(stacked, row)
		}
		afterGap = len(row.Cells) == 0
	}
	return stacked
}

// upright turns a table with no header whose first row is a sweep, as numpy saves a list of lists.
func (t *table) upright() *table {
	if t.header != nil || t.isLog || len(t.rows) > maxColumns || len(t.rows) < 2 || !isSweep(t.rows[0].Cells) {
		return t
	}
	turned := &table{said: t.said, title: t.title}
	for i, row := range t.rows {
		lines := slices.Repeat([]int32{int32(row.Line)}, len(t.columns))
		turned.columns = append(turned.columns, column{index: i, header: row.Where(), lines: lines})
	}
	for i := range t.columns {
		row := *t.rows[0]
		row.Cells, row.AfterGap = nil, i == 0
		for _, across := range t.rows {
			row.Cells = append(row.Cells, across.Cell(i))
		}
		turned.rows = append(turned.rows, &row)
	}
	return turned
}

// isSweep reports whether some cells rise in equal steps, as no row of results does.
func isSweep(cells []string) bool {
	const fewest, rounding = 4, 1e-6
	at := func(i int) float64 { return profileOf(cells[i : i+1]).most }
	for i := 2; i < len(cells); i++ {
		if step := at(1) - at(0); !(step > 0 && math.Abs(at(i)-at(i-1)-step) < rounding) {
			return false
		}
	}
	return len(cells) >= fewest
}
