package distribution

import (
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
)

var (
	// A list in brackets, perhaps with its name: JSON's, Python's, numpy's, MATLAB's or R's c(…).
	listStart = regexp.MustCompile(`^\{?\s*(?:"?([\pL_][^"=:<\n]*?)"? *(?:=|:|<-)\s*)?(?:(?:np\.)?array\(\[|\[|c\()`)
	listEnd   = regexp.MustCompile(`^[\])\s};]*(?:, dtype=\w+\))?$`)
	// R prints the place of a line's first value before it, as in [1] 0.5 1.5.
	placeInR = regexp.MustCompile(`(?m)^ *\[\d+\] `)
)

// asTable puts each value of a printed list on a line, and takes a table out of the fence that
// it was pasted in. Any other file stays as it is.
func asTable(data []byte) []byte {
	text, err := sheet.Decode(data)
	if text = strings.TrimSpace(text); err != nil {
		return data
	}
	if strings.HasPrefix(text, "```") && strings.Count(text, "```") == 2 && strings.HasSuffix(text, "```") {
		_, inside, _ := strings.Cut(strings.TrimSuffix(text, "```"), "\n")
		return asTable([]byte("\n" + inside)) // whose lines keep their numbers
	}
	name, values := "", ""
	if strings.HasPrefix(text, "[1] ") {
		values = placeInR.ReplaceAllString(text, "")
	} else if start := listStart.FindStringSubmatch(text); start != nil {
		rest := text[len(start[0]):]
		if end := strings.IndexAny(rest, "])"); end >= 0 && listEnd.MatchString(rest[end:]) {
			name, values = start[1], rest[:end]
		}
	}
	items := strings.FieldsFunc(values, func(r rune) bool { return strings.ContainsRune(",; \t\n", r) })
	if hasUnits := slices.ContainsFunc(items, isUnit); len(items) == 0 || hasUnits {
		return data
	}
	return []byte(strings.TrimSpace(name + "\n" + strings.Join(items, "\n")))
}

// turnRow makes a column of values that stand in one row, perhaps after their name.
func (t *table) turnRow() {
	row := t.rows[0]
	cells := row.Filled()
	if len(t.rows) > 1 || t.needsColumns || t.column != "" || len(t.header.Cells) > 1 || len(cells) < 2 {
		return
	}
	if slices.ContainsFunc(cells[1:], func(cell string) bool { return !isValue(cell) }) {
		return
	}
	if !isValue(cells[0]) && !isMissing(cells[0]) {
		t.header.Cells, cells = cells[:1], cells[1:]
	}
	t.rows = nil
	for _, cell := range cells {
		row.Cells = []string{cell}
		t.rows = append(t.rows, row)
	}
}
