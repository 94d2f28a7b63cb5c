package sheet

import (
	"regexp"
	"strings"
)

// This file turns LaTeX's source into the text that it would show.

var (
	diagonal = regexp.MustCompile(`\\(?:diagbox|backslashbox)(` + braces + `)`)
	// layout is the commands whose arguments are not shown.
	layout = regexp.MustCompile(`\\(?:label|ref|cite|cline|cmidrule|(?:row|cell|text)?color|[hv]space|begin|end|` +
		`usepackage|setlength|documentclass|includegraphics)\b(?:\(\w*\)|\[[^\]]*\])*` + braces + `(?:\[[^\]]*\])?`)
	command = regexp.MustCompile(`\\mu\b *|\\[A-Za-z]+|\\.`)
	symbols = map[string]string{
		`\rho`: "ρ", `\varrho`: "ρ", `\lambda`: "λ", `\mu`: "µ", `\infty`: "∞", `\times`: "×", `\cdot`: "×",
		`\pm`: "±", `\approx`: "≈", `\le`: "<", `\leq`: "<", `\ge`: "≥", `\geq`: "≥", `\%`: "%", `\_`: "_", `\#`: "#",
		`\bar`: "avg ", `\overline`: "avg ", `\,`: " ", `\;`: " ", `\quad`: " ", `\backslash`: "/",
		`\textmu`: "µ", `\micro`: "µ", `\milli`: "m", `\second`: "s", `\percent`: "%",
		`\kilo`: "k", `\mega`: "M", `\giga`: "G", `\bit`: "bit", `\byte`: "B", `\per`: "/",
	}
	grouping = strings.NewReplacer("{", "", "}", "", "$", "", "~", " ", "µ ", "µ")
)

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

// definition is that of a macro with no arguments.
var definition = regexp.MustCompile(`\\(?:newcommand\*?|def)\{?(\\[A-Za-z]+)\}?(` + braces + `)`)

// expandMacros writes out a report's own short names, such as \EN for E[N]. Each is expanded
// once and keeps to its line, so that a small file stays small.
func expandMacros(text string) string {
	const longest = 60 // bytes, which hold any name of a result
	bodies := map[string]string{}
	text = definition.ReplaceAllStringFunc(text, func(whole string) string {
		if parts := definition.FindStringSubmatch(whole); len(parts[2]) <= longest && !strings.Contains(whole, "\n") {
			bodies[parts[1]] = parts[2]
			return ""
		}
		return whole
	})
	room := len(text) // how much the text may grow
	return command.ReplaceAllStringFunc(text, func(name string) string {
		body, isMacro := bodies[name]
		if room -= len(body); !isMacro || room < 0 {
			return name
		}
		return body
	})
}
