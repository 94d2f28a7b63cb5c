package extract

import (
	"iter"
	"slices"

	"queuelab/configs/internal/sheet"
)

// side is rows that can be read from top to bottom.
type side struct {
	rows     []sheet.Row
	isBeside bool
}

// runsOf cuts rows wherever one starts a new run.
func runsOf(rows []sheet.Row, starts func(above, row *sheet.Row) bool) iter.Seq[[]sheet.Row] {
	return func(yield func([]sheet.Row) bool) {
		start := 0
		for i := 1; i <= len(rows); i++ {
			if i < len(rows) && !starts(&rows[i-1], &rows[i]) {
				continue
			}
			if !yield(rows[start:i]) {
				return
			}
			start = i
		}
	}
}

// sidesOf puts the tables that stand side by side one below the other. An empty column parts
// them, on the whole page or else between two blank lines.
func sidesOf(page []sheet.Row) (sides []side) {
	if cut := cutAtEmptyColumns(page); cut != nil {
		return cut
	}
	start, end := 0, 0 // of the rows that need no cutting
	for band := range runsOf(page, func(_, row *sheet.Row) bool { return row.AfterGap }) {
		if cut := cutAtEmptyColumns(band); cut != nil {
			sides, start = append(append(sides, side{rows: page[start:end]}), cut...), end+len(band)
		}
		end += len(band)
	}
	return append(sides, side{rows: page[start:]})
}

// cutAtEmptyColumns returns nil if no column is empty.
func cutAtEmptyColumns(rows []sheet.Row) (sides []side) {
	var isUsed []bool
	for _, row := range rows {
		isUsed = append(isUsed, make([]bool, max(0, len(row.Cells)-len(isUsed)))...)
		for i, cell := range row.Cells {
			isUsed[i] = isUsed[i] || cell != ""
		}
	}
	if !slices.Contains(isUsed, false) {
		return nil
	}
	var notes []side // such as a list of parameters, which holds for the tables on both sides
	var to int
	for from := 0; from < len(isUsed); from = to + 1 {
		for to = from; to < len(isUsed) && isUsed[to]; {
			to++
		}
		switch part := columnsOf(rows, from, to); {
		case part == nil:
		case slices.ContainsFunc(part, func(row sheet.Row) bool { return isBare(row.Cells) }):
			sides = append(sides, side{rows: part, isBeside: sides != nil})
		default:
			notes = append(notes, side{rows: part})
		}
	}
	var all []side
	for _, cut := range append(notes, sides...) {
		inner := sidesOf(cut.rows)
		inner[0].isBeside = cut.isBeside
		all = append(all, inner...)
	}
	return all
}

func columnsOf(rows []sheet.Row, from, to int) (part []sheet.Row) {
	gap := false
	for _, row := range rows {
		cells := row.Cells[min(from, len(row.Cells)):min(to, len(row.Cells))]
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if gap = gap || row.AfterGap || len(cells) == 0; len(cells) == 0 {
			continue
		}
		if len(cells) < len(row.Cells) {
			row.Text = ""
		}
		row.Cells, row.AfterGap, gap = cells, gap, false
		part = append(part, row)
	}
	return part
}
