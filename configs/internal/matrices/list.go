package matrices

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/queues/chain"
)

// What a list's header may call its columns.
var (
	fromWords  = []string{"from", "from state", "source", "src", "origin"}
	toWords    = []string{"to", "to state", "target", "destination", "dest", "dst"}
	valueWords = []string{"value", "probability", "prob", "p", "rate", "q", "weight", "count"}
)

func columnOf(header sheet.Row, words []string) int {
	return slices.IndexFunc(header.Cells, func(cell string) bool {
		return slices.Contains(words, strings.ReplaceAll(strings.ToLower(cell), "_", " "))
	})
}

func isListHeader(row sheet.Row) bool {
	return !hasEntries(row) && columnOf(row, fromWords) >= 0 && columnOf(row, toWords) >= 0
}

// looksLikeList knows a list without its header: each row is two names and an
// entry. Three rows of three numbers are taken for a matrix.
func looksLikeList(page []sheet.Row) bool {
	var records int
	var namedFrom, namedTo bool
	for i, row := range page {
		if records == 0 && hasEntries(row) && namesColumns(page[i:]) {
			return false
		}
		cells := filled(row)
		if !hasEntries(row) || i == 0 && len(cells) < 3 { // a title may hold a number
			continue
		}
		if len(cells) != 3 || !isName(cells[0]) || !isName(cells[1]) {
			return false
		}
		records, namedFrom, namedTo = records+1, namedFrom || isText(cells[0]), namedTo || isText(cells[1])
	}
	couldBeSquare := records == 3 // three rows of three numbers are a matrix
	onlyNumbers := !namedFrom && records > 0
	return namedTo || onlyNumbers && !couldBeSquare
}

// columns is where a list has its three cells.
type columns struct {
	from, to, value int
}

func columnsOf(header sheet.Row) (columns, error) {
	c := columns{columnOf(header, fromWords), columnOf(header, toWords), columnOf(header, valueWords)}
	var others []int
	for i, cell := range header.Cells {
		if cell != "" && i != c.from && i != c.to {
			others = append(others, i)
		}
	}
	if c.value < 0 && len(others) != 1 {
		return c, fmt.Errorf("%s does not say which column has the values: name that column value", header.Where())
	} else if c.value < 0 {
		c.value = others[0]
	}
	return c, nil
}

// lists reads a page of lists. Each header starts a matrix.
func (r *Reader) lists(page []sheet.Row) (matrices []Matrix, leftOut []sheet.Row, err error) {
	var c columns
	first := slices.IndexFunc(page, isListHeader)
	if first < 0 {
		first = slices.IndexFunc(page, func(row sheet.Row) bool { return hasEntries(row) && len(filled(row)) == 3 })
		from := indent(page[first])
		c = columns{from, from + 1, from + 2}
	}
	leftOut = slices.Clone(page[:first])

	lists := [][]record{nil}
	for _, row := range page[first:] {
		switch {
		case isListHeader(row):
			if c, err = columnsOf(row); err != nil {
				return nil, nil, err
			}
			lists = append(lists, nil)
		case isRemark(row):
			leftOut = append(leftOut, row)
		default:
			move := record{&row, stateName(row.Cell(c.from)), stateName(row.Cell(c.to)), row.Cell(c.value)}
			lists[len(lists)-1] = append(lists[len(lists)-1], move)
		}
	}
	for _, records := range slices.DeleteFunc(lists, func(records []record) bool { return records == nil }) {
		m, err := r.list(records)
		if err != nil {
			return nil, nil, err
		}
		matrices = append(matrices, m)
	}
	return matrices, leftOut, nil
}

// isRemark tells a line of text from a record, even one that lacks its value.
func isRemark(row sheet.Row) bool {
	words := len(filled(row))
	return !hasEntries(row) && (words == 1 || row.Loose && words > 3)
}

type record struct {
	row             *sheet.Row
	from, to, value string
}

// stateName writes a state's number in one way, so that 1 and 1.0 are the same state.
func stateName(cell string) string {
	if n, isWhole := wholeNumber(cell); isWhole && strings.Contains(cell, ".") {
		return strconv.Itoa(n)
	}
	return cell
}

func (r *Reader) list(records []record) (Matrix, error) {
	m := Matrix{names: namesIn(records), isList: true}
	if m.states = len(m.names); m.states > chain.MaxStates {
		return m, fmt.Errorf("%d states are above the limit of 2,000,000: merge some of them", m.states)
	}
	places, seen := placesOf(m.names), make(map[[2]int]*sheet.Row, len(records))
	for _, move := range records {
		if move.from == "" || move.to == "" || move.value == "" {
			return m, fmt.Errorf("%s is missing a state or a value: give each row from,to,value", move.row.Where())
		}
		pair := [2]int{places[move.from], places[move.to]}
		if before, twice := seen[pair]; twice {
			return m, fmt.Errorf("%s repeats the move from %.40q to %.40q of %s: give it once, "+
				"or start another matrix with a row from,to,value",
				move.row.Where(), move.from, move.to, before.Where())
		}
		seen[pair] = move.row
		if err := r.put(&m, pair[0], pair[1], move.value); err != nil {
			return m, fmt.Errorf("%s: %w", move.row.Where(), err)
		}
	}
	return m, nil
}

// namesIn lists the states as they first appear, or if all are numbered by their numbers.
func namesIn(records []record) (names []string) {
	seen, numbered := map[string]bool{}, true
	for _, move := range records {
		for _, name := range [...]string{move.from, move.to} {
			if !seen[name] {
				_, isWhole := wholeNumber(name)
				names, seen[name], numbered = append(names, name), true, numbered && isWhole
			}
		}
	}
	if numbered {
		slices.SortStableFunc(names, func(a, b string) int {
			x, _ := wholeNumber(a)
			y, _ := wholeNumber(b)
			return cmp.Compare(x, y)
		})
	}
	return names
}
