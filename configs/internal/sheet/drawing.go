package sheet

import (
	"regexp"
	"slices"
	"strings"
)

// readCharts reads the charts that are drawn on a sheet. They follow the given number of rows.
func (p *page) readCharts(parts *archive, book *workbook, at int) (charts []chart) {
	links, err := parts.related(p.part)
	if err != nil {
		return []chart{{err: err}}
	}
	name := links.part("drawing", "")
	drawing, err := parts.tree(name)
	if err != nil {
		return []chart{{err: err}}
	}
	if links, err = parts.related(name); err != nil {
		return []chart{{err: err}}
	}
	for _, frame := range drawing.all("chart") {
		c := parts.readChart(links.byID[frame.attribute("id")], book)
		c.page, c.at = p.name, at
		charts = append(charts, c)
	}
	return charts
}

// A chart names its cells as in 'Run 1'!$B$2:$B$9, or has a list of such ranges in brackets.
var chartRange = regexp.MustCompile(`^\(?(?:'((?:[^']|'')+)'|([^'!]+))!(\$?[A-Z]+\$?\d*(?::\$?[A-Z]+\$?\d*)?)(?:$|,)`)

// find returns the sheet and the first range that a chart takes some values from.
// The sheet is nil if the workbook does not have it.
func (b *workbook) find(source *element) (p *page, cells string) {
	formulas := source.all("f")
	if b == nil || formulas == nil {
		return nil, ""
	}
	parts := chartRange.FindStringSubmatch(strings.TrimPrefix(formulas[0].content(), "="))
	if parts == nil {
		return nil, ""
	}
	name := strings.ReplaceAll(parts[1], "''", "'") + parts[2]
	if i := slices.IndexFunc(b.pages, func(p *page) bool { return strings.EqualFold(p.name, name) }); i >= 0 {
		p = b.pages[i]
	}
	return p, strings.ReplaceAll(parts[3], "$", "")
}

// valuesIn returns the cells of a range such as B2:B9, by their place in it.
func (p *page) valuesIn(cells string) map[int]string {
	const mostValues = 4000 // which is far more than a table of results has
	corners := strings.Split(cells, ":")
	left, top, errFrom := coordinatesOf(corners[0])
	right, bottom, errTo := coordinatesOf(corners[len(corners)-1])
	values := map[int]string{}
	if errFrom != nil || errTo != nil || right < left {
		return values
	}
	first, _ := slices.BinarySearchFunc(p.rows, top, func(r Row, line int) int { return r.Line - line })
	for _, row := range p.rows[first:min(len(p.rows), first+mostValues)] {
		if row.Line > bottom || len(values) >= mostValues {
			break
		}
		for column := left; column <= min(right, len(row.Cells)); column++ {
			values[(row.Line-top)*(right-left+1)+column-left] = shortened(row.Cells[column-1])
		}
	}
	return values
}
