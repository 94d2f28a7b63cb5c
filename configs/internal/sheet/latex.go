package sheet

import (
	"regexp"
	"strconv"
	"strings"
)

// braces is an argument that may hold two more levels of braces.
const braces = `\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`

// arguments is any number of plain ones, which may be optional.
const arguments = `(?:\[[^\]]*\]|\{[^{}]*\})*`

var (
	tableStart   = regexp.MustCompile(`\\begin\{(?:tabular[x*y]?|longtable|array)\}(?:\[\w*\]|` + braces + `)*`)
	tableEnd     = regexp.MustCompile(`\\end\{(?:tabular[x*y]?|longtable|array)\}`)
	rowEnd       = regexp.MustCompile(`\\\\(?: ?\[-?[\d.]+ ?\w+\])?|\\tabularnewline`)
	latexComment = regexp.MustCompile(`(^|[^\\])%.*`)
	multicolumn  = regexp.MustCompile(`\\multicolumn\{(\d\d?)\}` + braces)
	multirow     = regexp.MustCompile(`\\multirow(?:\[\w\])?\{(\d\d?)\}(?:\*|` + braces + `)`)
	floatEdge    = regexp.MustCompile(`\\(begin|end)\{(?:(?:sub)?table\*?|minipage|subfigure)\}` + arguments)
	listingEdge  = regexp.MustCompile(`\\(?:begin|end)\{(?:[vV]erbatim|lstlisting|minted|alltt)\}`)
	listingTitle = regexp.MustCompile(`(?:caption|title) ?= ?(` + braces + `|[^,\]]*)`)

	alignmentMarks = strings.NewReplacer(`\&`, "and", "&", "")
)

func isLaTeX(text string) bool {
	if !strings.Contains(text, `\begin{`) { // which spares a large file the search
		return false
	}
	return strings.Contains(text, `\begin{document}`) || tableStart.MatchString(text)
}

// latexReader reads a LaTeX report line by line.
type latexReader struct {
	rowList
	floats  []int // for each open table, subtable or minipage, the index of its first row
	inTable bool
	open    strings.Builder // a row that has not reached its \\
	opened  int             // the line on which it began
	spans   spans
}

func readLaTeX(text string) []Row {
	var r latexReader
	number, verbatim := 0, false
	for line := range strings.SplitSeq(expandMacros(text), "\n") {
		number++
		switch {
		case listingEdge.MatchString(line):
			verbatim, r.gap = strings.Contains(line, `\begin`), true
			if title := listingTitle.FindStringSubmatch(line); title != nil {
				r.add(pastedRow(number, plainLaTeX(title[1])))
			}
		case verbatim:
			r.add(pastedRow(number, line))
		default:
			r.readLine(number, latexComment.ReplaceAllString(line, "$1"))
		}
	}
	r.endRow()
	refitHeaders(r.rows)
	return r.rows
}

var bareTableRow = regexp.MustCompile(`(?m)&[^&\n]*\d[^&\n]*\\\\(?: *\\hline)? *$`)

// hasBareTableRows reports whether a program printed rows for pasting into a tabular.
func hasBareTableRows(text string) bool {
	return strings.Contains(text, `\\`) && bareTableRow.MatchString(text)
}

func readBareTableRows(text string) []Row {
	r := latexReader{spans: spans{}}
	for i, line := range strings.Split(text, "\n") {
		if r.inTable = strings.Contains(line, "&"); r.inTable {
			r.readPiece(i+1, line)
			r.endRow()
		} else if !strings.HasPrefix(line, `\hline`) {
			r.add(looseRow(i+1, plainLaTeX(strings.TrimLeft(line, "% "))))
		}
	}
	return r.rows
}

// readLine takes a line, in which tables may start and end.
func (r *latexReader) readLine(number int, line string) {
	for {
		boundary := tableStart
		if r.inTable {
			boundary = tableEnd
		}
		at := boundary.FindStringIndex(line)
		if at == nil {
			r.readPiece(number, line)
			return
		}
		r.readPiece(number, line[:at[0]])
		r.endRow()
		line, r.inTable, r.gap, r.spans = line[at[1]:], !r.inTable, true, spans{}
	}
}

func (r *latexReader) readPiece(number int, piece string) {
	if !r.inTable {
		r.readProse(number, piece)
		return
	}
	for i, part := range rowEnd.Split(piece, -1) {
		if i > 0 {
			r.endRow()
		}
		if r.opened == 0 && strings.TrimSpace(plainLaTeX(part)) != "" {
			r.opened = number
		}
		r.open.WriteString(part + " ")
	}
}

// readProse puts a caption at the start of its float, wherever the source has it.
func (r *latexReader) readProse(number int, text string) {
	start := 0
	for _, at := range floatEdge.FindAllStringSubmatchIndex(text, -1) {
		r.addProse(number, text[start:at[0]])
		if start = at[1]; text[at[2]:at[3]] == "begin" {
			r.floats = append(r.floats, len(r.rows))
		} else {
			r.floats = r.floats[:max(len(r.floats)-1, 0)]
		}
	}
	r.addProse(number, text[start:])
}

func (r *latexReader) addProse(number int, text string) {
	before := len(r.rows)
	r.add(pastedRow(number, plainLaTeX(alignmentMarks.Replace(text))))
	if len(r.rows) > before && len(r.floats) > 0 && strings.Contains(text, `caption`) {
		first := &r.floats[len(r.floats)-1]
		moveToFront(r.rows[*first:])
		*first = len(r.rows) // where a second table of the same float starts
	}
}

func (r *latexReader) endRow() {
	text, line := strings.ReplaceAll(r.open.String(), `\&`, "and"), r.opened
	r.open.Reset()
	if r.opened = 0; line == 0 {
		return
	}
	var cells []string
	for cell := range strings.SplitSeq(text, "&") {
		cell, columns := cutSpan(multicolumn, cell)
		cell, rows := cutSpan(multirow, cell)
		cell = strings.TrimSpace(plainLaTeX(cell))
		if above := r.spans[len(cells)]; cell == "" && above.rows > 0 {
			cell, rows = above.text, above.rows
		}
		cells = r.spans.add(cells, spanningCell{cell, columns, rows})
	}
	r.add(Row{Line: line, Cells: cells})
}

// cutSpan takes \multicolumn or \multirow off a cell, and says how far it reaches.
func cutSpan(span *regexp.Regexp, cell string) (rest string, reach int) {
	match := span.FindStringSubmatch(cell)
	if match == nil {
		return cell, 1
	}
	reach, _ = strconv.Atoi(match[1])
	return strings.Replace(cell, match[0], "", 1), max(reach, 1)
}
