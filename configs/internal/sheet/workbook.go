package sheet

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

const (
	maxUnpacked = 50e6 // bytes
	maxCells    = 5_000_000
)

// readWorkbook reads the visible sheets one after the other.
func readWorkbook(data []byte) ([]Row, error) {
	damaged := func(err error) error {
		return fmt.Errorf("is not a readable xlsx workbook (%w): save it again as xlsx or CSV", err)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	unpacked := 0.0
	for _, file := range archive.File {
		unpacked += float64(file.UncompressedSize64)
	}
	if unpacked > maxUnpacked {
		return nil, fmt.Errorf("unpacks to %.0f MB, over the limit of %.0f MB: save the table alone as CSV", unpacked/1e6, maxUnpacked/1e6)
	}
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
	if err != nil {
		return nil, damaged(err)
	}
	defer func() { _ = book.Close() }()

	var rows []Row
	for _, page := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(page); visible {
			if rows, err = appendPage(rows, book, page); err != nil {
				return nil, damaged(err)
			}
		}
	}
	return rows, nil
}

// appendPage takes each number in full, not as the cell's format rounds it. The
// format tells only whether the number is shown as a percentage.
func appendPage(rows []Row, book *excelize.File, page string) ([]Row, error) {
	raw, err := book.Rows(page)
	if err != nil {
		return nil, err
	}
	formatted, err := book.Rows(page)
	if err != nil {
		return nil, err
	}
	for line, total := 1, 0; raw.Next() && formatted.Next(); line++ {
		cells, err := raw.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, err
		}
		if total += 1 + len(cells); total > maxCells {
			return nil, fmt.Errorf("it spans more than %d cells", maxCells)
		}
		shown, _ := formatted.Columns()
		for i, cell := range cells {
			x, err := strconv.ParseFloat(cell, 64)
			switch {
			case err != nil:
			case i < len(shown) && strings.HasSuffix(shown[i], "%"):
				cells[i] = strconv.FormatFloat(100*x, 'g', 15, 64) + "%"
			case pointOrThousands.MatchString(cell):
				cells[i] += "0" // 1.234 is a decimal here, whatever the text cells say
			}
		}
		rows = appendRow(rows, Row{Page: page, Line: line, Cells: cells})
	}
	return rows, raw.Error()
}
