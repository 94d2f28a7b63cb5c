package tomlfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
)

// Warnings lists the texts that have probably lost a backslash. Between double
// quotes, TOML reads "\times" as a tab and "imes".
func (f *file) Warnings() (warnings []string) {
	if !strings.Contains(f.text, `\`) {
		return nil
	}
	var visit func(node *unstable.Node)
	visit = func(node *unstable.Node) {
		if node.Kind == unstable.String {
			before, raw := f.text[:node.Raw.Offset], f.text[node.Raw.Offset:][:node.Raw.Length]
			if escapes := unmeantEscapes(raw); escapes != nil {
				warnings = append(warnings, fmt.Sprintf("%s, line %d: between double quotes, TOML turns %s into "+
					"control characters. To keep the backslashes, put the text in single quotes: '…'.",
					f.name, 1+strings.Count(before, "\n"), strings.Join(escapes, ", ")))
			}
		}
		for children := node.Children(); children.Next(); {
			visit(children.Node())
		}
	}
	var parser unstable.Parser
	for parser.Reset([]byte(f.text)); parser.NextExpression(); {
		visit(parser.Expression())
	}
	return warnings
}

var (
	// escape matches \\ too, so that its second backslash cannot start an escape.
	escape    = regexp.MustCompile(`\\\\|\\[befnrt][\pL\d]`)
	drivePath = regexp.MustCompile(`\b[A-Za-z]:\\`)
)

// unmeantEscapes lists the escapes that start a word, such as the \r of \rho, in a text with its quotes.
// People do mean \n as a new line, so it counts only in a formula or in a Windows path.
func unmeantEscapes(raw string) (escapes []string) {
	if !strings.HasPrefix(raw, `"`) {
		return nil
	}
	isPath := drivePath.MatchString(raw)
	for _, at := range escape.FindAllStringIndex(raw, -1) {
		found := raw[at[0]:][:2]
		inFormula := strings.Count(raw[:at[0]], "$")%2 == 1 && strings.Contains(raw[at[0]:], "$")
		isMeant := found == `\\` || found == `\n` && !inFormula && !isPath
		if !isMeant && !slices.Contains(escapes, found) {
			escapes = append(escapes, found)
		}
	}
	return escapes
}
