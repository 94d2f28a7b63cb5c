package matrices

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/queues/chain"
)

// This file reads the forms in which programs save a matrix.

// jsonRows reads a JSON list of rows. It is nil for any other text.
func jsonRows(text string) (rows []sheet.Row) {
	var lists [][]json.Number
	if !strings.HasPrefix(strings.TrimSpace(text), "[") || json.Unmarshal([]byte(text), &lists) != nil {
		return nil
	}
	for i, list := range slices.DeleteFunc(lists, func(list []json.Number) bool { return len(list) == 0 }) {
		row := sheet.Row{Line: i + 1, Loose: true}
		for _, number := range list {
			row.Cells = append(row.Cells, number.String())
		}
		rows = append(rows, row)
	}
	return rows
}

const marketStart = "%%MatrixMarket"

// market reads a Matrix Market file, whose states count from 1.
// See https://math.nist.gov/MatrixMarket/formats.html.
func (r *Reader) market(text string) (Matrix, error) {
	m := Matrix{isList: true}
	banner, _, _ := strings.Cut(strings.ToLower(text), "\n")
	isSparse, isSymmetric := strings.Contains(banner, " coordinate"), strings.Contains(banner, " symmetric")
	if !strings.Contains(banner, " general") && (!isSymmetric || !isSparse) || strings.Contains(banner, " complex") {
		return m, errors.New("this kind of Matrix Market file is not read: save it as real and general")
	}
	entries, promised := 0, 0
	for i, line := range strings.Split(text, "\n") {
		cells := strings.Fields(line)
		if len(cells) == 0 || line[0] == '%' {
			continue
		}
		numbers := make([]int, 3)
		for k, cell := range cells[:min(len(cells), len(numbers))] {
			numbers[k], _ = strconv.Atoi(cell)
		}
		if m.states == 0 {
			m.states, promised = numbers[0], numbers[2]
			if m.states != numbers[1] || m.states < 2 || m.states > chain.MaxStates {
				return m, fmt.Errorf("line %d does not give the size of a square matrix, of 2 to 2,000,000 states", i+1)
			}
			if !isSparse {
				promised = m.states * m.states
			}
			continue
		}
		from, to, value := entries%m.states, entries/m.states, cells[0] // a full matrix goes column by column
		if isSparse {
			from, to, value = numbers[0]-1, numbers[1]-1, append(cells, "1", "1")[2] // a pattern has no values
		}
		if min(from, to) < 0 || max(from, to) >= m.states {
			return m, fmt.Errorf("line %d is outside the matrix: number its states from 1 to %d", i+1, m.states)
		}
		err := r.put(&m, from, to, value)
		if entries++; err == nil && isSymmetric && from != to {
			err = r.put(&m, to, from, value)
		}
		if err != nil {
			return m, fmt.Errorf("line %d: %w", i+1, err)
		}
	}
	if entries != promised || entries == 0 {
		return m, fmt.Errorf("it has %d entries, but its size line says %d: save it again", entries, promised)
	}
	for state := range m.states {
		m.names = append(m.names, strconv.Itoa(state+1))
	}
	return m, nil
}

// withoutRowNumbers takes off the first column of a list that R or pandas has saved with its index.
func withoutRowNumbers(page []sheet.Row) []sheet.Row {
	const width = 4 // the index, from, to and the value
	if len(page) < 3 || len(page[0].Cells) != width || page[0].Cells[0] != "" || hasEntries(page[0]) {
		return page
	}
	var index []string
	list := slices.Clone(page)
	for i, row := range page {
		index, list[i].Cells = append(index, row.Cells[0]), row.Cells[1:]
	}
	if !isCounting(index[1:]) || !looksLikeList(list) {
		return page
	}
	return list
}

// dropSums takes out a last state whose row and column only hold the sums of the others, as in a
// pivot table. It reports whether there was one.
func (m *Matrix) dropSums() bool {
	last := m.states - 1
	rows, columns := make([]float64, m.states), make([]float64, m.states) // the others, less the last
	corner := 0.0
	for _, move := range m.moves {
		inRow, inColumn := move.Value, move.Value
		if move.To == last {
			inRow = -inRow
		}
		if move.From == last {
			inColumn = -inColumn
		}
		if move.From == last && move.To == last {
			corner = move.Value
		}
		rows[move.From] += inRow
		columns[move.To] += inColumn
	}
	slack := chain.Tolerance * corner
	if last < 2 || corner <= 0 || !allNear(rows, 0, slack) || !allNear(columns, 0, slack) {
		return false
	}
	m.moves = slices.DeleteFunc(m.moves, func(move chain.Move) bool { return move.From == last || move.To == last })
	m.states, m.lines, m.names = last, m.lines[:last], m.names[:min(len(m.names), last)]
	return true
}

// dropRounding takes out an entry such as -1e-17, which a program leaves where it meant 0.
func (m *Matrix) dropRounding() {
	const rounding = 1e-14 // of the row's largest entry, in a sum of a hundred terms
	largest := make([]float64, m.states)
	for _, move := range m.moves {
		largest[move.From] = max(largest[move.From], move.Value)
	}
	m.moves = slices.DeleteFunc(m.moves, func(move chain.Move) bool {
		return move.Value < 0 && -move.Value <= rounding*largest[move.From]
	})
}
