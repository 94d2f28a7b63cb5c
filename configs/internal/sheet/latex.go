package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// braces is an argument that may hold two more levels of braces.
const braces = `\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`

var (
	tableStart   = regexp.MustCompile(`\\begin\{(?:tabular[x*y]?|longtable|array)\}(?:\[\w*\]|` + braces + `)*`)
	tableEnd     = regexp.MustCompile(`\\end\{(?:tabular[x*y]?|longtable|array)\}`)
	rowEnd       = regexp.MustCompile(`\\\\(?:\[[^\]]*\])?|\\tabularnewline`)
	latexComment = regexp.MustCompile(`(^|[^\\])%.*`)
	multicolumn  = regexp.MustCompile(`\\multicolumn\{(\d\d?)\}` + braces)
	multirow     = regexp.MustCompile(`\\multirow(?:\[\w\])?\{(\d\d?)\}(?:\*|` + braces + `)`)
	diagonal     = regexp.MustCompile(`\\(?:diagbox|backslashbox)(` + braces + `)`)
	// layout is the commands whose arguments are not shown.
	layout = regexp.MustCompile(`\\(?:label|ref|cite|cline|cmidrule|(?:row|cell|text)?color|[hv]space|begin|end|` +
		`usepackage|documentclass|includegraphics)\b(?:\(\w*\)|\[[^\]]*\])*` + braces + `(?:\[[^\]]*\])?`)
	command = regexp.MustCompile(`\\mu\b *|\\[A-Za-z]+|\\.`)
	symbols = map[string]string{
		`\rho`: "ρ", `\varrho`: "ρ", `\lambda`: "λ", `\mu`: "µ", `\infty`: "∞", `\times`: "×", `\cdot`: "×",
		`\pm`: "±", `\approx`: "=", `\le`: "<", `\leq`: "<", `\ge`: "≥", `\geq`: "≥", `\%`: "%", `\_`: "_", `\#`: "#",
		`\bar`: "avg ", `\overline`: "avg ", `\,`: " ", `\;`: " ", `\quad`: " ", `\backslash`: "/",
		`\textmu`: "µ", `\micro`: "µ", `\milli`: "m", `\second`: "s", `\percent`: "%",
	}
	grouping = strings.NewReplacer("{", "", "}", "", "$", "", "~", " ", "µ ", "µ")
)

func isLaTeX(text string) bool {
	return strings.Contains(text, `\begin{`) && tableStart.MatchString(text)
}

// plainLaTeX returns the text that LaTeX would show.
func plainLaTeX(text string) string {
	text = layout.ReplaceAllString(diagonal.ReplaceAllString(text, "$1/"), "")
	text = command.ReplaceAllStringFunc(text, func(name string) string {
		if name == `\ ` {
			return " "
		}
		return symbols[strings.TrimSpace(name)]
	})
	return grouping.Replace(text)
}

// latexReader reads a LaTeX report line by line.
type latexReader struct {
	rowList
	float   int // the index of the first row in the table environment, or -1 outside one
	inTable bool
	open    strings.Builder // a row that has not reached its \\
	opened  int             // the line on which it began
	spans   map[int]rowSpan // by column
}

// rowSpan is a \multirow that has rows still to cover.
type rowSpan struct {
	text string
	rows int
}

func readLaTeX(text string) []Row {
	r := latexReader{float: -1}
	number, verbatim := 0, false
	for line := range strings.SplitSeq(text, "\n") {
		number++
		switch {
		case strings.Contains(line, "{verbatim}") || strings.Contains(line, "{lstlisting}"):
			verbatim = strings.Contains(line, `\begin`)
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
		line, r.inTable, r.gap, r.spans = line[at[1]:], !r.inTable, true, map[int]rowSpan{}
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

// readProse puts a caption above its table, wherever the source has it.
func (r *latexReader) readProse(number int, text string) {
	if strings.Contains(text, `\begin{table`) {
		r.float = len(r.rows)
	}
	before := len(r.rows)
	r.add(pastedRow(number, plainLaTeX(text)))
	if len(r.rows) > before && r.float >= 0 && strings.Contains(text, `\caption`) {
		slices.Reverse(r.rows[r.float:before])
		slices.Reverse(r.rows[r.float:])
		r.float = -1
	}
	if strings.Contains(text, `\end{table`) {
		r.float = -1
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
		r.spans[len(cells)] = rowSpan{cell, rows - 1}
		cells = append(append(cells, cell), make([]string, columns-1)...)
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
