package sheet

// spanningCell is a cell of a report's table, with the columns and the rows that it covers.
type spanningCell struct {
	text          string
	columns, rows int
}

// spans holds, for each column, the cell above and the rows that it has still to cover.
type spans map[int]spanningCell

// add appends a cell to its row. Across columns it stays in the first, like a title in CSV.
func (s spans) add(row []string, cell spanningCell) []string {
	cell.rows--
	s[len(row)] = cell
	return append(append(row, cell.text), make([]string, cell.columns-1)...)
}

// skipCovered repeats the cells that reach down into the next places of a row.
func (s spans) skipCovered(row []string) []string {
	for s[len(row)].rows > 0 {
		row = s.add(row, s[len(row)])
	}
	return row
}
