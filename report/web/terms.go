package web

import (
	"regexp"
	"strings"

	"queuelab/report/internal/doc"
)

// labels are what the page calls the fields, by their flags. A test holds them to the HTML.
var labels = map[string]string{
	"-n": "n", "--ticks": "n", "-T": "T", "--time": "T", "--lambda": "λ", "--rho": "ρ", "-L": "L", "-C": "C", "-K": "K",
	"--tick": "Tick", "--seed": "Seed", "--runs": "Runs", "--model": "Model", "--arrival": "Bursts",
	"--author": "Author", "--edition": "Edition", "--question": "Questions", "--tolerance": "Tolerance",
	"--columns": "Columns", "--decimal": "Decimal mark", "--et-unit": "Unit of E[T]",
	"--en-excludes-service": "E[N] counts", "--k-excludes-service": "K counts",
}

// mention matches a flag in a message, with what stands before it and the start of any value.
// It also matches a quotation, so that a user's own text is passed over.
var mention = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|(^| \(| )(--[a-z][a-z-]*|-[nTLCK])\b` +
	`(\)| (?:[\d']|inf\b|comma\b|point\b|\w+[,=][\w-]))?`)

// shellQuoted matches a value such as 'Load=rho'. A field takes it without those quotes.
var shellQuoted = regexp.MustCompile(` '([^'"=]+=[\w-]+)'`)

// inPageTerms words a message for the page. The readers name a parameter by its flag,
// and each field is a flag, so "give --rho, as in -K 10" becomes "give ρ, as in K = 10".
func inPageTerms(message string) string {
	message = mention.ReplaceAllStringFunc(message, func(text string) string {
		parts := mention.FindStringSubmatch(text)
		before, label, after := parts[1], labels[parts[2]], parts[3]
		if strings.Contains(label, " ") {
			label = "“" + label + "”"
		}
		switch {
		case label == "":
			return text
		case before == " (" && after == ")": // as in "λ (--lambda)"
			return ""
		case strings.HasPrefix(after, " "):
			return before + label + " =" + after
		}
		return before + label + after
	})
	return shellQuoted.ReplaceAllString(message, " “$1”")
}

// documentInPageTerms is inPageTerms for the facts and the cells of a document.
func documentInPageTerms(d doc.Document) doc.Document {
	for _, block := range d {
		switch b := block.(type) {
		case doc.Facts:
			for i := range b {
				b[i][1] = inPageTerms(b[i][1])
			}
		case doc.Table:
			for _, row := range b.Rows {
				for _, column := range b.Text {
					row[column] = inPageTerms(row[column])
				}
			}
		}
	}
	return d
}
