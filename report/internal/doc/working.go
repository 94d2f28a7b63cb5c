package doc

import (
	"bytes"
	"fmt"
	"html"
	"strings"

	"github.com/olekukonko/tablewriter/pkg/twwidth"
)

// Working is some equations, under the words that say what they do. It has no form in PDF.
type Working struct {
	Words     string
	Equations []Equation
}

// Equation is a chain of expressions that are equal, in both of its forms.
// LaTeX is written as it is, so it must hold no text of a user's.
type Equation struct{ Text, LaTeX []string }

func (Working) block() {}

// lines has an equation on one line if it fits, and else a line for each equals sign.
func (e Equation) lines(width int) (lines []string) {
	if whole := strings.Join(e.Text, " = "); twwidth.Width(whole) <= width {
		return []string{whole}
	}
	const longestLeft = 20 // a longer left side would leave too little room beside it
	prefix := e.Text[0]
	if twwidth.Width(prefix) > longestLeft {
		lines, prefix = wrapColumns(prefix, width), " "
	}
	indent := strings.Repeat(" ", twwidth.Width(prefix))
	for _, side := range e.Text[1:] {
		prefix += " = "
		for _, line := range wrapColumns(keptTogether(side), width-twwidth.Width(prefix)) {
			lines, prefix = append(lines, prefix+line), indent+"   "
		}
		prefix = indent
	}
	return lines
}

// keptTogether lets a formula break only before a plus or a division, and never inside short brackets.
func keptTogether(formula string) string {
	const short, noBreak = 36, '\u00a0'
	text := []rune(strings.NewReplacer(" + ", " +\u00a0", " / (", " /\u00a0(", " ", "\u00a0").Replace(formula))
	var opened []int
	for i, r := range text {
		if r == '(' {
			opened = append(opened, i)
		} else if r == ')' && len(opened) > 0 {
			from := opened[len(opened)-1]
			opened = opened[:len(opened)-1]
			for j := from; j < i && i-from < short; j++ {
				if text[j] == ' ' {
					text[j] = noBreak
				}
			}
		}
	}
	return string(text)
}

func (w Working) writeText(out *bytes.Buffer) {
	const indent = "  "
	hang(out, "", w.Words, "")
	for _, e := range w.Equations {
		for _, line := range e.lines(columns - len(indent)) {
			out.WriteString(indent + line + "\n")
		}
	}
}

func (w Working) writeMarkdown(out *bytes.Buffer) {
	var rows []string
	for _, e := range w.Equations {
		equals := " = "
		if len(e.lines(columns)) > 1 {
			equals = ` \\` + "\n&= "
		}
		rows = append(rows, e.LaTeX[0]+" &= "+strings.Join(e.LaTeX[1:], equals))
	}
	fmt.Fprintf(out, "%s\n\n$$\n\\begin{aligned}\n%s\n\\end{aligned}\n$$\n",
		escapeLine(w.Words), strings.Join(rows, ` \\`+"\n"))
}

func (w Working) writeHTML(out *bytes.Buffer) {
	var lines []string
	for _, e := range w.Equations {
		lines = append(lines, e.lines(columns)...)
	}
	fmt.Fprintf(out, "<p>%s</p>\n<pre class=\"working\">%s</pre>\n",
		asHTML(w.Words), html.EscapeString(strings.Join(lines, "\n")))
}
