package matrices

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
	"queuelab/queues/chain"
)

var (
	rowEnd      = regexp.MustCompile(`[\])}]\s*,?\s*[\[({]|[;\n\r]|\\\\`)
	brackets    = strings.NewReplacer("[", " ", "]", " ", "(", " ", ")", " ", "{", " ", "}", " ", "&", " ")
	spacedSlash = regexp.MustCompile(` ?/ ?`)
)

// Typed reads matrices such as "3/4 1/4; 1/4 3/4" or "[[0.5, 0.5], [0.1, 0.9]]",
// with a | between two of them. source names the text in messages.
func (r *Reader) Typed(source, text string) (matrices []Matrix, err error) {
	pieces := strings.Split(text, "|")
	for i, piece := range pieces {
		m, err := r.typedMatrix(piece)
		if err != nil && len(pieces) > 1 {
			return nil, fmt.Errorf("%s, matrix %d: %w", source, i+1, err)
		} else if err != nil {
			return nil, fmt.Errorf("%s: %w", source, err)
		}
		m.source = source
		matrices = append(matrices, m)
	}
	return matrices, nil
}

func (r *Reader) typedMatrix(text string) (Matrix, error) {
	const example = `as in "3/4 1/4; 1/4 3/4", with the quotes`
	var lines []string
	for _, line := range rowEnd.Split(text, -1) {
		if line = strings.Trim(typed.Clean(brackets.Replace(line)), ", "); line != "" {
			lines = append(lines, line)
		}
	}
	if len(lines) == 0 {
		return Matrix{}, errors.New("there are no entries: type the rows " + example)
	}
	rows := make([]sheet.Row, len(lines))
	for i, line := range lines {
		if rows[i].Cells = cellsOf(line, len(lines)); len(rows[i].Cells) != len(lines) {
			return Matrix{}, fmt.Errorf("row %d has %s, but a matrix is square and this has %s: "+
				"put a ; between rows, %s",
				i+1, count(len(rows[i].Cells), "entry", "entries"), count(len(lines), "row", "rows"), example)
		}
	}

	m := Matrix{states: len(rows)}
	r.decimal = sheet.DecimalOf(rows)
	for from, row := range rows {
		for to, cell := range row.Cells {
			if err := r.put(&m, from, to, cell); err != nil {
				return m, fmt.Errorf("row %d, column %d: %w", from+1, to+1, err)
			}
		}
	}
	return m, nil
}

// cellsOf cuts a row at spaces and commas. Where spaces alone give as many cells
// as are wanted, a comma inside a cell is its decimal mark.
func cellsOf(line string, wanted int) []string {
	line = spacedSlash.ReplaceAllString(line, "/")
	if cells := strings.Fields(strings.ReplaceAll(line, ", ", " ")); len(cells) == wanted && wanted > 1 {
		return cells
	}
	return strings.Fields(strings.ReplaceAll(line, ",", " "))
}

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// Items cuts a list at its semicolons if it has any, and otherwise at commas and
// spaces. So 0,5 is two items, as the rates 0 and 5 must be.
func Items(text string) []string {
	text = spacedSlash.ReplaceAllString(typed.Clean(brackets.Replace(text)), "/")
	if !strings.Contains(text, ";") {
		text = separator.ReplaceAllString(text, ";")
	}
	items := strings.Split(strings.TrimSuffix(text, ";"), ";")
	for i := range items {
		items[i] = strings.TrimSpace(items[i])
	}
	return items
}

var separator = regexp.MustCompile(` ?, ?| `)

// Values reads a list of entries that are not negative, and of ranges FROM:TO:STEP.
func (r *Reader) Values(text string) (values []float64, err error) {
	items := Items(text)
	r.decimal = sheet.DecimalOf([]sheet.Row{{Cells: items}})
	read := func(item string) (float64, error) {
		x, err := r.entry(item)
		if x < 0 {
			err = errors.New("is negative: give 0 or more")
		}
		return x, err
	}
	for _, item := range items {
		more := make([]float64, 1)
		if strings.Contains(item, ":") {
			more, err = typed.List(item+";", mostInRange, typed.Rate, read)
		} else if more[0], err = read(item); err != nil && len(items) > 1 {
			err = fmt.Errorf("contains %q, which %w", item, err)
		}
		if err != nil {
			return nil, typed.WithRemedy(err)
		}
		if values = append(values, more...); len(values) >= chain.MaxStates {
			return nil, typed.WithRemedy(errors.New("makes more than the limit of 2,000,000 states: give fewer values"))
		}
	}
	return values, nil
}

const mostInRange = 100_000 // as in a sweep
