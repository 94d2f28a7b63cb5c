package sheet

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// chart is a chart of Word or Excel, which keeps a copy of its points (ECMA-376, part 1, §21.2).
type chart struct {
	title  string
	series []series
	number int    // among the charts of the file
	page   string // the sheet that it is drawn on
	at     int    // how many rows of the file come before it
	err    error  // why it could not be read
}

// series is one line of a chart, or one set of bars. Its values go by their place in it.
type series struct {
	xTitle, yTitle, name string
	x, y                 map[int]string
}

// readChart reads a chart's part. The workbook is nil for a chart in Word.
func (a *archive) readChart(name string, book *workbook) chart {
	part, err := a.tree(name)
	area := part.child("chart", "plotArea")
	if err != nil || area == nil {
		return chart{err: err}
	}
	a.charts++
	c := chart{title: titleOf(part.child("chart", "title", "tx"), book), number: a.charts}
	axisTitles := map[string]string{}
	for _, axis := range area.all("catAx", "valAx", "dateAx") {
		axisTitles[axis.child("axId").value()] = titleOf(axis.child("title", "tx"), book)
	}
	xTitle := "" // a second pair of axes seldom repeats it
	for _, plot := range area.children {
		yTitle := ""
		if axes := plot.all("axId"); len(axes) > 1 {
			xTitle, yTitle = cmp.Or(axisTitles[axes[0].value()], xTitle), axisTitles[axes[1].value()]
		}
		for _, e := range plot.all("ser") {
			x, y := cmp.Or(e.child("xVal"), e.child("cat")), cmp.Or(e.child("yVal"), e.child("val"))
			if p, _ := book.find(y); p != nil && !p.hidden { // its cells are read where they stand
				continue
			}
			const mostSeries = 500 // each is looked for among all the numbers of the file
			if a.series++; a.series > mostSeries {
				return chart{err: fmt.Errorf("the file has more than %d series", mostSeries)}
			}
			c.series = append(c.series, series{
				xTitle: xTitle, yTitle: cmp.Or(yTitle, c.title), name: titleOf(e.child("tx"), book),
				x: valuesOf(x, book), y: valuesOf(y, book),
			})
		}
	}
	return c
}

// defaultName is what a program calls a title or a series until its user names it.
var defaultName = regexp.MustCompile(
	`^(?:(?:Series|S[eé]rie|Datenreihen|系列) ?\d+|Column (?:\d+|[A-Z])|(?:Chart|Axis) Title|Y-Values)$`)

// titleOf reads a title or a series' name, which is typed in or taken from a cell.
func titleOf(tx *element, book *workbook) string {
	var line lineWriter
	line.write(cmp.Or(tx.child("v").content(), strings.Join(inOrder(valuesOf(tx, book)), " ")), false)
	for _, p := range tx.all("p") {
		for _, run := range p.all("r", "fld", "br") {
			height, _ := strconv.Atoi(run.child("rPr").attribute("baseline"))
			font := run.child("rPr", "latin").attribute("typeface")
			line.write(inFont(cmp.Or(run.child("t").content(), " "), font), height > 0)
		}
		line.write(" ", false)
	}
	if title := shortened(tidy(line.finish())); !defaultName.MatchString(title) {
		return title
	}
	return ""
}

// shortened cuts a text to Excel's own limit for a title.
func shortened(text string) string { return fmt.Sprintf("%.255s", text) }

// valuesOf reads the chart's copy of some cells, or else the cells themselves.
func valuesOf(source *element, book *workbook) map[int]string {
	if levels := source.all("lvl"); levels != nil { // of labels, the nearest to the axis first
		source = levels[0]
	}
	var format numberFormat
	for _, code := range source.all("formatCode") {
		format = parseFormat(code.content())
	}
	values := map[int]string{}
	for _, point := range source.all("pt") {
		values[wholeAttribute(point.tag, "idx")] = format.show(point.child("v").content())
	}
	if p, cells := book.find(source); p != nil && len(values) == 0 {
		values = p.valuesIn(cells)
	}
	isNotDrawn := func(_ int, value string) bool { return value == "" || value == "#N/A" }
	maps.DeleteFunc(values, isNotDrawn)
	return values
}

func inOrder(values map[int]string) (ordered []string) {
	for _, place := range slices.Sorted(maps.Keys(values)) {
		ordered = append(ordered, values[place])
	}
	return ordered
}

// header names a series as a header of two rows would: "E[N] | K = 5".
func (s series) header() string {
	if s.yTitle == "" || s.name == "" || s.yTitle == s.name {
		return cmp.Or(s.name, s.yTitle, "y")
	}
	return s.yTitle + " | " + s.name
}

// rows gives the chart's title, and a table for each set of neighbouring series that share their x.
func (c chart) rows() []Row {
	list := rowList{gap: true}
	part := new(fmt.Sprintf("chart %d, row ", c.number))
	add := func(row Row) {
		row.Page, row.part, row.Line = c.page, part, len(list.rows)+1
		list.add(row)
	}
	for left := c.series; len(left) > 0; list.gap = true {
		first, width := left[0], 1
		for width < len(left) && left[width].xTitle == first.xTitle && maps.Equal(left[width].x, first.x) &&
			len(first.x) > 0 {
			width++
		}
		add(pastedRow(0, c.title))
		list.gap = true
		var header []string
		var columns []map[int]string
		if len(first.x) > 0 { // without them, a chart only numbers its points
			header, columns = append(header, cmp.Or(first.xTitle, "x")), append(columns, first.x)
		}
		places := map[int]string{}
		for _, s := range left[:width] {
			header, columns = append(header, s.header()), append(columns, s.y)
			maps.Copy(places, s.y)
		}
		add(Row{Cells: header})
		for _, place := range slices.Sorted(maps.Keys(places)) {
			if len(first.x) > 0 && first.x[place] == "" { // such a point has no place on the axis
				continue
			}
			cells := make([]string, len(columns))
			for i, column := range columns {
				cells[i] = column[place]
			}
			add(Row{Cells: cells})
		}
		left = left[width:]
	}
	return list.rows
}
