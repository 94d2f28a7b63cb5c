package sheet

import (
	"regexp"
	"strings"
)

var (
	// The line under a table's header, as in |---|:--:|.
	markdownRule    = regexp.MustCompile(`^[ |]*:?-+:? *(\| *:?-+:? *)+\|? *$`)
	programFence    = regexp.MustCompile(`^...\s*(?i:python3?|py|c|cpp|c\+\+|java|go|julia|matlab|rust|js)\s*$`)
	markdownHeading = regexp.MustCompile(`\A# |\n## |\A\pL.*\n===+\n\n`)
	emphasis        = strings.NewReplacer("**", "", "__", "", "`", "", "<sub>", "_", "</sub>", "", "<sup>", "^",
		"</sup>", "", "<br>", " ", "<br/>", " ", "&rho;", "ρ", "&lambda;", "λ", "&mu;", "µ", "&infin;", "∞",
		"&nbsp;", " ", `\[`, "[", `\]`, "]")
)

// isMarkdown reports whether a text has a Markdown table or a fenced block.
func isMarkdown(text string) bool {
	for line := range strings.SplitSeq(text, "\n") {
		if isFence(line) || htmlTableStart.MatchString(line) || isRule(line) && markdownRule.MatchString(line) {
			return true
		}
	}
	return false
}

// isFence reports whether a line opens or closes a listing. More tildes than three only draw a line.
func isFence(line string) bool {
	return strings.HasPrefix(line, "```") || strings.HasPrefix(line, "~~~") && !strings.ContainsAny(line[3:], "~ ")
}

// readMarkdown reads the tables of a report, and the lines around them. A program
// that prints such a table writes no headings, and its lines are not prose.
func readMarkdown(text string) []Row {
	isReport := markdownHeading.MatchString(text) || strings.Contains(text, "```")
	var list rowList
	number, fenced, isListing := 0, false, false
	var html []string // the lines of a table that has not reached its end
	for line := range strings.SplitSeq(text, "\n") {
		number++
		switch {
		case isFence(line):
			fenced, list.gap, isListing = !fenced, true, !fenced && programFence.MatchString(line)
		case isListing:
			list.add(Row{Line: number, Cells: []string{line}, Listing: true})
		case html != nil || !fenced && htmlTableStart.MatchString(line):
			if html = append(html, line); strings.Contains(strings.ToLower(line), "</table") {
				list.addHTMLTable(number+1-len(html), strings.Join(html, "\n"))
				html = nil
			}
		case isRule(line):
		case strings.Contains(line, "|"):
			cells := strings.Split(strings.TrimPrefix(strings.TrimSpace(line), "|"), "|")
			for i, cell := range cells {
				cells[i] = strings.Trim(plainMarkdown(cell), "*_ ")
			}
			list.add(Row{Line: number, Cells: cells})
		case fenced:
			row := pastedRow(number, line)
			row.Prose = false
			list.add(row)
		default:
			row := pastedRow(number, strings.TrimLeft(plainMarkdown(line), "#> "))
			row.Prose = isReport
			list.add(row)
		}
	}
	list.addHTMLTable(number+1-len(html), strings.Join(html, "\n"))
	refitHeaders(list.rows)
	return liftCaptions(list.rows)
}

func plainMarkdown(text string) string {
	if text = emphasis.Replace(text); strings.ContainsAny(text, `$\`) {
		return plainLaTeX(text)
	}
	return text
}
