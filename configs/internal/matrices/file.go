package matrices

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
)

// maxMegabytes holds a full matrix of 2000 states with all its digits.
const maxMegabytes = 100

// File reads the matrices of a CSV, text or xlsx file, in their order.
func (r *Reader) File(path string) ([]Matrix, error) {
	var document sheet.Document
	content, err := sheet.ReadFile(path, maxMegabytes)
	if err == nil {
		document, err = sheet.Parse(content)
	}
	if err != nil {
		return nil, fmt.Errorf("%s %w", path, err)
	}
	for _, note := range document.Notes {
		r.Notes = append(r.Notes, path+": "+note)
	}
	text, _ := sheet.Decode(content) // which is empty for a workbook
	matrices, leftOut, err := r.matricesIn(text, document.Rows)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	for i := range matrices {
		matrices[i].source = path
	}
	for _, row := range leftOut {
		r.LeftOut = append(r.LeftOut, path+", "+row.Where())
	}
	return matrices, nil
}

// matricesIn reads a file by its text if a program wrote it in a form of its own, or else by its rows.
func (r *Reader) matricesIn(text string, rows []sheet.Row) (matrices []Matrix, leftOut []sheet.Row, err error) {
	if strings.HasPrefix(text, marketStart) {
		r.decimal = sheet.Point
		m, err := r.market(text)
		return []Matrix{m}, nil, err
	}
	if listed := jsonRows(text); listed != nil {
		rows = listed
	}
	return r.pages(rows)
}

// pages reads each sheet of a workbook by itself. Any other file is one page.
func (r *Reader) pages(rows []sheet.Row) (matrices []Matrix, leftOut []sheet.Row, err error) {
	rows = slices.DeleteFunc(rows, func(row sheet.Row) bool { return row.Comment && !isListHeader(row) })
	r.decimal = sheet.DecimalOf(rows)
	for len(rows) > 0 {
		end := slices.IndexFunc(rows, func(row sheet.Row) bool { return row.Page != rows[0].Page })
		if end < 0 {
			end = len(rows)
		}
		page, read := withoutRowNumbers(rows[:end]), r.tables
		if slices.ContainsFunc(page, isListHeader) || looksLikeList(page) {
			read = r.lists
		}
		found, text, err := read(page)
		if err != nil {
			return nil, nil, err
		}
		matrices, leftOut, rows = append(matrices, found...), append(leftOut, text...), rows[end:]
	}
	if matrices == nil {
		return nil, nil, errors.New("there is no matrix in it: give a row for each state, or rows of from,to,value")
	}
	return matrices, leftOut, nil
}

// hasEntries reports whether a row holds data. A sentence in a report may hold a number too.
func hasEntries(row sheet.Row) bool {
	if row.Prose {
		return mostly(row.Cells, isEntry)
	}
	return slices.ContainsFunc(row.Cells, isEntry)
}

// indent counts the empty cells at the start of a row.
func indent(row sheet.Row) int {
	return max(0, slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" }))
}

// filled is a row's cells from the first that is not empty.
func filled(row sheet.Row) []string { return row.Cells[indent(row):] }
