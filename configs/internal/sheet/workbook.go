package sheet

import (
	"encoding/xml"
	"fmt"
	"strconv"
	"strings"
)

// workbook is an xlsx file (ECMA-376, part 1, §18). Its sheets are streamed, because
// excelize shows a cell's format, formula and merges only after loading the whole
// sheet, at a cost in memory that a small file can choose.
type workbook struct {
	pages     []*page
	texts     []string       // the shared strings
	formats   []numberFormat // by the number of a cell's style
	cellCount int

	part  string
	links relationships
	// asksToCalculate is set by a program that cannot work formulas out, and stores 0 for each.
	asksToCalculate bool
}

func readWorkbook(parts *archive, part string) (Document, error) {
	book := workbook{part: part}
	for _, read := range []func(*archive) error{book.listPages, book.readTexts, book.readFormats} {
		if err := read(parts); err != nil {
			return Document{}, err
		}
	}
	for _, p := range book.pages {
		if err := p.read(parts, &book); err != nil {
			return Document{}, err
		}
	}
	book.workOutFormulas()

	var list rowList
	var notes []string
	var charts []chart
	for _, p := range book.pages {
		if p.hidden {
			notes = append(notes, fmt.Sprintf("The hidden sheet %q was left out", p.name))
			continue
		}
		if err := p.fillMerged(&book); err != nil {
			return Document{}, err
		}
		if p.hasHiddenCells {
			notes = append(notes, fmt.Sprintf("Sheet %q has hidden rows or columns, which were read too", p.name))
		}
		for i, row := range p.rows {
			list.gap = list.gap || i == 0 || row.Line > p.rows[i-1].Line+1
			list.add(row)
		}
		charts = append(charts, p.readCharts(parts, &book, len(list.rows))...)
	}
	return Document{Rows: liftCaptions(list.rows), Notes: notes, charts: charts}, nil
}

func (b *workbook) listPages(parts *archive) error {
	var err error
	if b.links, err = parts.related(b.part); err != nil {
		return err
	}
	const mostPages = 1000
	err = parts.walk(b.part, visitor{open: func(tag xml.StartElement) {
		b.asksToCalculate = b.asksToCalculate || isTrue(attribute(tag, "fullCalcOnLoad"))
		if tag.Name.Local == "sheet" && len(b.pages) <= mostPages {
			p := &page{name: attribute(tag, "name"), part: b.links.byID[attribute(tag, "id")]}
			p.hidden = strings.HasSuffix(strings.ToLower(attribute(tag, "state")), "hidden") // or veryHidden
			b.pages = append(b.pages, p)
		}
	}})
	if len(b.pages) > mostPages {
		return fmt.Errorf("it has more than %d sheets", mostPages)
	}
	return err
}

func (b *workbook) readTexts(parts *archive) error {
	var text strings.Builder
	phonetic := false // a reading aid, which is not shown in the cell
	return parts.walk(b.links.part("sharedStrings", "xl/sharedStrings.xml"), visitor{
		open: func(tag xml.StartElement) { phonetic = phonetic || tag.Name.Local == "rPh" },
		text: func(within, piece string) {
			if within == "t" && !phonetic {
				text.WriteString(piece)
			}
		},
		close: func(name string) error {
			if name != "si" {
				return nil
			}
			b.texts, phonetic = append(b.texts, strings.ReplaceAll(text.String(), "_x000D_", " ")), false
			text.Reset()
			return b.count(1)
		},
	})
}

func (b *workbook) readFormats(parts *archive) error {
	const mostStyles = 65_490 // Excel's own limit
	custom, inCellStyles := map[int]numberFormat{}, false
	return parts.walk(b.links.part("styles", "xl/styles.xml"), visitor{
		open: func(tag xml.StartElement) {
			switch id := wholeAttribute(tag, "numFmtId"); {
			case tag.Name.Local == "numFmt":
				custom[id] = parseFormat(attribute(tag, "formatCode"))
			case tag.Name.Local == "cellXfs":
				inCellStyles = true
			case tag.Name.Local == "xf" && inCellStyles && len(b.formats) < mostStyles:
				format, isCustom := custom[id]
				if !isCustom {
					format = parseFormat(builtInFormats[id])
				}
				b.formats = append(b.formats, format)
			}
		},
		close: func(name string) error {
			inCellStyles = inCellStyles && name != "cellXfs"
			return nil
		},
	})
}

// count keeps the workbook within its limit of cells.
func (b *workbook) count(cells int) error {
	if b.cellCount += cells; b.cellCount > maxCells {
		return errTooManyCells
	}
	return nil
}

// show returns a cell's text, from its type, its style and what is stored for it.
func (b *workbook) show(kind string, style int, stored string) string {
	switch kind {
	case "s":
		if i, err := strconv.Atoi(stored); err == nil && i >= 0 && i < len(b.texts) {
			return b.texts[i]
		}
		return "#REF!"
	case "b":
		return strconv.FormatBool(stored == "1")
	case "", "n":
		var format numberFormat
		if style >= 0 && style < len(b.formats) {
			format = b.formats[style]
		}
		return format.show(stored)
	}
	return stored
}
