package matrices

import (
	"fmt"
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/queues/chain"
)

// block is rows of entries that follow one another, with the row above them.
type block struct {
	above *sheet.Row // a header, a title or nil
	rows  []sheet.Row
}

// tables reads a page of matrices that stand one below the other.
func (r *Reader) tables(page []sheet.Row) (matrices []Matrix, leftOut []sheet.Row, err error) {
	blocks, leftOut := blocksOf(page)
	hasTable := slices.ContainsFunc(blocks, func(b block) bool { return len(b.rows) > 1 })
	for _, b := range blocks {
		if hasTable && len(b.rows) == 1 && isText(filled(b.rows[0])[0]) { // a title with a number in it
			leftOut = append(leftOut, b.rows[0])
			if b.above != nil {
				leftOut = append(leftOut, *b.above)
			}
			continue
		}
		t, err := layOut(b)
		if err != nil {
			return nil, nil, err
		}
		leftOut = append(leftOut, t.leftOut...)
		for rows := range slices.Chunk(t.rows, t.states) {
			m, err := r.square(t, rows)
			if err != nil {
				return nil, nil, err
			}
			if m.dropSums() {
				leftOut = append(leftOut, rows[len(rows)-1])
			}
			matrices = append(matrices, m)
		}
	}
	slices.SortFunc(leftOut, func(a, b sheet.Row) int { return a.Line - b.Line })
	return matrices, leftOut, nil
}

// blocksOf cuts a page at its headers and its lines of text.
func blocksOf(page []sheet.Row) (blocks []block, text []sheet.Row) {
	var b block
	end := func() {
		if b.rows != nil {
			blocks = append(blocks, b)
		} else if b.above != nil {
			text = append(text, *b.above)
		}
	}
	for i, row := range page {
		if hasEntries(row) && !namesColumns(page[i:]) {
			b.rows = append(b.rows, row)
			continue
		}
		end()
		b = block{above: &row}
	}
	end()
	return blocks, text
}

// namesColumns reports whether the first row is a header of numbered states, such
// as ",0,1,2". It is if the rows below it start with the same names, one each.
func namesColumns(rows []sheet.Row) bool {
	if len(rows) < 3 {
		return false
	}
	labelColumn := indent(rows[1])
	names := rows[0].Cells[min(labelColumn, len(rows[0].Cells)):]
	if hasCorner := len(names) > 0 && !isEntry(names[0]); hasCorner {
		names = names[1:]
	} else if len(filled(rows[1])) != len(names)+1 {
		return false
	}
	if len(names) < 2 || len(names) >= len(rows) {
		return false
	}
	var labels []string
	hasDiagonal := false
	for i, row := range rows[1 : 1+len(names)] {
		if labels = append(labels, row.Cell(labelColumn)); !isName(labels[i]) {
			return false
		}
		hasDiagonal = hasDiagonal || row.Cell(labelColumn+1+i) != ""
	}
	if hasDiagonal { // so this is no matrix of rates without its diagonal, and the order may differ
		labels, names = slices.Sorted(slices.Values(labels)), slices.Sorted(slices.Values(names))
	}
	return slices.Equal(names, labels) && CheckNames(names) == nil
}

// table is where a block has its names and its entries.
type table struct {
	rows    []sheet.Row
	first   int      // the column of the first entries
	states  int      // and so the number of columns of entries
	labels  bool     // the column before the entries names each row's state
	header  []string // the name of each column's state, or nil
	leftOut []sheet.Row
}

func layOut(b block) (table, error) {
	t := table{rows: b.rows}
	t.dropMargins(b.above)
	t.first = indent(slices.MinFunc(t.rows, func(a, b sheet.Row) int { return indent(a) - indent(b) }))
	width := len(slices.MaxFunc(t.rows, func(a, b sheet.Row) int { return len(a.Cells) - len(b.Cells) }).Cells)

	var labels []string
	for _, row := range t.rows {
		labels = append(labels, row.Cell(t.first))
	}
	oneColumnOver := width-t.first == len(t.rows)+1
	switch {
	case mostly(labels, isText):
		t.labels = true
	case b.above != nil && namesColumns(append([]sheet.Row{*b.above}, t.rows...)):
		if t.labels = true; t.first == 0 && t.hasEmptyDiagonal(*b.above) {
			return t, fmt.Errorf("%s could be the names of the states, or the first row of the matrix: "+
				"if it is a row, write * on the diagonal",
				b.above.Where())
		}
	case oneColumnOver && isCounting(labels):
		t.labels = true
	case b.above == nil && width-t.first == len(t.rows)-1 && isCounting(filled(t.rows[0])):
		b.above, t.rows = &t.rows[0], t.rows[1:]
	case width == len(t.rows):
		t.first = 0 // an empty first column is a column of zeros
	}
	if t.labels {
		t.first++
	}
	t.states = width - t.first
	if b.above != nil {
		t.takeHeader(*b.above)
	}
	return t, t.checkShape()
}

// hasEmptyDiagonal reports whether a numbered header and its rows could as well be
// a matrix of rates, one state larger, with nothing on its diagonal.
func (t table) hasEmptyDiagonal(header sheet.Row) bool {
	for i, row := range t.rows {
		if row.Cell(i+1) != "" {
			return false
		}
	}
	return header.Cell(0) == "" && !slices.Contains(header.Cells, "0") && !slices.ContainsFunc(header.Cells, isText)
}

// dropMargins takes out a last row of totals, and last columns of totals or remarks.
func (t *table) dropMargins(header *sheet.Row) {
	if last := len(t.rows) - 1; last > 0 && isTotal(filled(t.rows[last])[0]) {
		t.rows, t.leftOut = t.rows[:last], append(t.leftOut, t.rows[last])
	}
	for header != nil && !header.Loose && len(filled(*header)) > 2 {
		last := len(header.Cells) - 1
		if !isTotal(header.Cells[last]) && !t.holdsRemarks(last, *header) {
			return
		}
		header.Cells = header.Cells[:last]
		for i, row := range t.rows {
			t.rows[i].Cells = row.Cells[:min(len(row.Cells), max(last, indent(row)+1))]
		}
	}
}

func isTotal(cell string) bool {
	return slices.Contains([]string{"sum", "total", "row sum", "row total", "σ"}, strings.ToLower(cell))
}

// holdsRemarks reports whether a column has some text, and no entry or name of a state.
func (t table) holdsRemarks(column int, header sheet.Row) (hasText bool) {
	for _, row := range t.rows {
		cell := row.Cell(column)
		if isEntry(cell) || cell != "" && slices.Contains(header.Cells, cell) {
			return false
		}
		hasText = hasText || cell != ""
	}
	return hasText
}

// takeHeader takes the row above the entries as their header if it has a cell for
// each column. Empty cells at the ends of the rows leave a header wider than they are.
func (t *table) takeHeader(above sheet.Row) {
	names := filled(above)
	switch named := len(above.Cells) - t.first; {
	case !above.Loose && named >= max(t.states, 1) && indent(above) <= t.first && len(t.rows)%named == 0:
		t.header, t.states = above.Cells[t.first:], named
	case len(names) == t.states, t.labels && len(names) == t.states+1: // R writes no corner cell
		t.header = names[len(names)-t.states:]
	case !above.Loose && len(names) > 1 && len(names) >= t.states:
		t.header, t.states = names, len(names) // for checkShape to refuse, or over empty first columns
		if t.labels && indent(above) < t.first {
			t.header, t.states = names[1:], len(names)-1
		} else if !t.labels {
			t.first = indent(above)
		}
	default:
		t.leftOut = append(t.leftOut, above)
	}
}

func (t table) checkShape() error {
	for _, row := range t.rows {
		if entries := len(row.Cells) - t.first; row.Loose && entries != t.states {
			return fmt.Errorf("%s has %s, where another row has %d: write every entry, and 0 for none",
				row.Where(), count(entries, "entry", "entries"), t.states)
		}
	}
	if t.states < 2 || len(t.rows)%t.states != 0 {
		return fmt.Errorf("the table from %s has %s and %s of entries, but a matrix is square, 2 by 2 or more: "+
			"give each state a row and a column, or write a list with the header from,to,value",
			t.rows[0].Where(), count(len(t.rows), "row", "rows"), count(t.states, "column", "columns"))
	}
	return nil
}

// square reads one matrix of a table.
func (r *Reader) square(t table, rows []sheet.Row) (Matrix, error) {
	cells := 0
	for _, row := range rows {
		cells += len(row.Cells)
	}
	m := Matrix{states: t.states, names: t.header, moves: make([]chain.Move, 0, cells)}
	stateOf, err := t.name(&m, rows)
	if err != nil {
		return m, fmt.Errorf("the table from %s %w", rows[0].Where(), err)
	}
	for from, row := range rows {
		m.lines = append(m.lines, row.Where())
		for column, to := range stateOf {
			if err := r.put(&m, from, to, row.Cell(t.first+column)); err != nil {
				return m, fmt.Errorf("%s, column %d: %w", row.Where(), t.first+column+1, err)
			}
		}
	}
	return m, nil
}

// name names the states, in the order of the rows, and returns the state of each
// column. A header that shares no name with the rows, as "to A" does, says nothing.
func (t table) name(m *Matrix, rows []sheet.Row) (stateOf []int, err error) {
	if t.labels {
		m.names = nil
		for _, row := range rows {
			m.names = append(m.names, row.Cell(t.first-1))
		}
	}
	if err := CheckNames(m.names); err != nil {
		return nil, err
	}
	places := placesOf(m.names)
	byName := slices.ContainsFunc(t.header, func(name string) bool { _, shared := places[name]; return shared })
	if t.labels && !byName && t.namesNumberedRows(m.names) {
		m.names = t.header
	}
	for column := range t.states {
		state := column
		if byName {
			var known bool
			if state, known = places[t.header[column]]; !known {
				return nil, fmt.Errorf("has a column %.40q, and no row of that name: "+
					"use the same name for a state's row and its column",
					t.header[column])
			}
		}
		stateOf = append(stateOf, state)
	}
	if byName {
		err = CheckNames(t.header)
	}
	return stateOf, err
}

// namesNumberedRows reports whether the header has the states' names, and the rows only an index,
// as pandas writes them. A header such as "to 0" has no better name than the row's number.
func (t table) namesNumberedRows(labels []string) bool {
	return t.header != nil && isCounting(labels) && CheckNames(t.header) == nil &&
		!strings.HasSuffix(t.header[0], labels[0])
}

// mostly reports whether more than half of the cells pass a test.
func mostly(cells []string, test func(string) bool) bool {
	passed := 0
	for _, cell := range cells {
		if test(cell) {
			passed++
		}
	}
	return 2*passed > len(cells)
}

// isCounting reports whether the cells are 0, 1, 2, … or 1, 2, 3, …
func isCounting(cells []string) bool {
	first, _ := wholeNumber(cells[0])
	for i, cell := range cells {
		if n, isWhole := wholeNumber(cell); !isWhole || n != first+i {
			return false
		}
	}
	return len(cells) > 1 && (first == 0 || first == 1)
}
