package sheet

import (
	"regexp"
	"slices"
	"strings"
)

var (
	// The line under a table's header, as in |---|:--:|.
	markdownRule = regexp.MustCompile(`^[ |]*:?-+:? *(\| *:?-+:? *)+\|? *$`)
	emphasis     = strings.NewReplacer("**", "", "__", "", "`", "", "<sub>", "_", "</sub>", "", "<sup>", "^",
		"</sup>", "", "<br>", " ", "<br/>", " ", "&rho;", "ρ", "&lambda;", "λ", "&mu;", "µ", "&infin;", "∞",
		"&nbsp;", " ", `\[`, "[", `\]`, "]")
)

// isMarkdown reports whether a text has a Markdown table or a fenced block.
func isMarkdown(text string) bool {
	for line := range strings.SplitSeq(text, "\n") {
		if isFence(line) || isRule(line) && markdownRule.MatchString(line) {
			return true
		}
	}
	return false
}

func isFence(line string) bool { return strings.HasPrefix(line, "```") }

// readMarkdown reads the tables of a report, and the lines around them. A program
// that prints such a table writes no headings, and its lines are not prose.
func readMarkdown(text string) []Row {
	isReport := strings.HasPrefix(text, "# ") || strings.Contains(text, "\n## ") || strings.Contains(text, "```")
	var list rowList
	number, fenced := 0, false
	for line := range strings.SplitSeq(text, "\n") {
		number++
		switch {
		case isFence(line):
			fenced, list.gap = !fenced, true
		case isRule(line):
		case strings.Contains(line, "|"):
			cells := strings.Split(strings.TrimPrefix(strings.TrimSpace(line), "|"), "|")
			for i, cell := range cells {
				cells[i] = strings.Trim(plainMarkdown(cell), "*_ ")
			}
			list.add(Row{Line: number, Cells: cells})
		case fenced:
			list.add(pastedRow(number, line))
		default:
			row := pastedRow(number, strings.TrimLeft(plainMarkdown(line), "#> "))
			row.Prose = isReport
			list.add(row)
		}
	}
	refitHeaders(list.rows)
	return liftCaptions(list.rows)
}

func plainMarkdown(text string) string {
	if text = emphasis.Replace(text); strings.ContainsAny(text, `$\`) {
		return plainLaTeX(text)
	}
	return text
}

var pastedCSV = regexp.MustCompile(`^[^ ,=:]*( \(\S+\))?(, ?[^ ,=:]+( \(\S+\))?)+$`)

// pastedRow cuts a line of a report, which may be part of a pasted CSV file.
func pastedRow(number int, line string) Row {
	row := looseRow(number, line)
	if row.Prose = true; pastedCSV.MatchString(row.Text) {
		row.Cells, row.Loose = strings.Split(row.Text, ","), false
	}
	return row
}

var caption = regexp.MustCompile(`^[*_]*(?i:table) ?([\dIVX:]|[A-Z][-.]?\d)`)

// liftCaptions puts each caption above its table, in a report that has them below.
// A caption such as "Table 2: K = 10" would otherwise be taken for the next table's.
func liftCaptions(rows []Row) []Row {
	isCaption := func(r Row) bool { return caption.MatchString(r.Text) }
	inTable := func(i int) bool { return i >= 0 && i < len(rows) && rows[i].Text == "" }
	below := 0 // how many more captions touch only the table above than only the one below
	for i, row := range rows {
		if isCaption(row) && inTable(i-1) && !inTable(i+1) {
			below++
		} else if isCaption(row) && inTable(i+1) && !inTable(i-1) {
			below--
		}
	}
	start := 0
	for i := 0; i < len(rows) && below > 0; i++ {
		switch row := rows[i]; {
		case inTable(i) && (row.AfterGap || !inTable(i-1)):
			start = i
		case isCaption(row) && inTable(i-1):
			slices.Reverse(rows[start:i])
			slices.Reverse(rows[start : i+1])
			start = i + 1
		}
	}
	return rows
}
