package sheet

import (
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/net/html"
)

// Markdown has no merged cells, so a report that needs them has its table in HTML.

var htmlTableStart = regexp.MustCompile(`^ *<(?i:table)[ >]`)

// htmlReader follows the tags of one table. A cell or a row ends where the next one starts,
// since HTML lets their closing tags be left out.
type htmlReader struct {
	*rowList
	spans spans
	line  int
	row   Row
	cell  *spanningCell
}

// addHTMLTable reads a table that starts on the given line.
func (l *rowList) addHTMLTable(line int, text string) {
	r := htmlReader{rowList: l, spans: spans{}, line: line}
	l.gap = true
	for tokens := html.NewTokenizer(strings.NewReader(text)); tokens.Next() != html.ErrorToken; {
		lineBreaks := strings.Count(string(tokens.Raw()), "\n")
		r.take(tokens.Token())
		r.line += lineBreaks
	}
	r.endRow()
	l.gap = true
}

func (r *htmlReader) take(token html.Token) {
	switch tag := token.Data; {
	case token.Type == html.TextToken && r.cell != nil:
		r.cell.text += token.Data
	case token.Type != html.StartTagToken && token.Type != html.SelfClosingTagToken:
	case tag == "tr":
		r.endRow()
	case tag == "td" || tag == "th" || tag == "caption":
		if r.endCell(); r.row.Cells == nil {
			r.row.Line, r.row.Prose = r.line, tag == "caption"
		}
		r.row.Cells = r.spans.skipCovered(r.row.Cells)
		r.cell = &spanningCell{columns: reach(token, "colspan"), rows: reach(token, "rowspan")}
	case r.cell != nil:
		r.cell.text += map[string]string{"br": " ", "sub": "_", "sup": "^"}[tag]
	}
}

// reach is how many rows or columns a cell covers.
func reach(tag html.Token, attribute string) int {
	const furthest = 99 // as in LaTeX's tables here, which bounds the memory
	for _, a := range tag.Attr {
		if n, err := strconv.Atoi(a.Val); err == nil && a.Key == attribute {
			return min(max(n, 1), furthest)
		}
	}
	return 1
}

func (r *htmlReader) endCell() {
	if r.cell != nil {
		r.cell.text = plainMarkdown(r.cell.text)
		r.row.Cells, r.cell = r.spans.add(r.row.Cells, *r.cell), nil
	}
}

func (r *htmlReader) endRow() {
	if r.endCell(); r.row.Prose {
		r.add(pastedRow(r.row.Line, tidy(strings.Join(r.row.Cells, " "))))
	} else if r.row.Cells != nil {
		r.row.Cells = r.spans.skipCovered(r.row.Cells)
		r.add(r.row)
	}
	r.row = Row{}
}
