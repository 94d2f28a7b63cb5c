package sheet

import (
	"regexp"
	"slices"
	"strings"
)

// A program's output is often pasted into a report or a spreadsheet, which does not cut it.

var pastedCSV = regexp.MustCompile(`^[^ ,=:]*( \(\S+\))?(, ?[^ ,=:]+( \(\S+\))?)+$`)

// pastedRow cuts a line of a report, which may be part of a pasted CSV file.
func pastedRow(number int, line string) Row {
	row := looseRow(number, line)
	if row.Prose = true; pastedCSV.MatchString(row.Text) {
		row.Cells, row.Loose = strings.Split(row.Text, ","), false
	}
	return row
}

// Unpack cuts the rows of numbers that stand whole in one cell, and the header above them.
func Unpack(rows []Row) {
	belowIsPacked := false
	for i, row := range slices.Backward(rows) {
		cells := row.Filled()
		if row.Loose || len(cells) != 1 || IsNumber(cells[0]) || row.Page == "" && row.Text == cells[0] {
			belowIsPacked = false
			continue
		}
		cut := pastedRow(row.Line, cells[0])
		isWord := func(cell string) bool { return !IsNumber(tidy(cell)) }
		isPacked := len(cut.Cells) > 1 && !slices.ContainsFunc(cut.Cells, isWord)
		if isPacked || belowIsPacked {
			for j, cell := range cut.Cells {
				cut.Cells[j] = tidy(cell)
			}
			rows[i].Cells, rows[i].Text, rows[i].Loose = cut.Cells, cut.Text, cut.Loose
		}
		belowIsPacked = isPacked
	}
}
