package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"
)

// Parse reads a file that is in memory, and never touches the disk. It tells the
// format from the bytes, since a file's name often lies. It leaves charts out.
func Parse(data []byte) (Document, error) { return parse(data, maxLines) }

// maxLines keeps a file of very short lines from taking gigabytes.
const maxLines = 20_000_000

// ParseAtMost is Parse for a report. It has a lower limit on the lines of a text, and
// reads the charts of Word and Excel too.
func ParseAtMost(data []byte, lines int) (Document, error) {
	document, err := parse(data, lines)
	for _, c := range document.charts {
		if c.err != nil {
			note := fmt.Sprintf("Charts that could not be read were left out (%v)", c.err)
			document.Notes = append(document.Notes, note)
			break
		}
	}
	document.Rows = withCharts(document.Rows, document.charts)
	return document, err
}

func parse(data []byte, lines int) (Document, error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return readArchive(data)
	}
	for _, format := range otherFormats {
		if bytes.HasPrefix(data, []byte(format.magic)) {
			return Document{}, errors.New(format.complaint)
		}
	}
	text, err := Decode(data)
	if err != nil {
		return Document{}, err
	}
	if countLines(text) > lines || isNotebook(text) && strings.Count(text, `\n`) > lines {
		millions := float64(lines) / 1e6
		return Document{}, fmt.Errorf("has more than %g million lines: keep only the part that is needed", millions)
	}
	if isNotebook(text) {
		rows, err := readNotebook(text)
		return Document{Rows: rows}, err
	}
	rows, err := readText(withoutDecoration(text))
	return Document{Rows: rows}, err
}

const picture = "is a picture: type its numbers into a text file, or ask for the file that they came from"

// otherFormats are those that people hand in and that are not read, by their first bytes.
var otherFormats = []struct{ magic, complaint string }{
	{"%PDF-", "is a PDF, and queuelab cannot read tables from a PDF: copy the table, and paste it into a text file " +
		"or into the box on the web page. Or use the Word, LaTeX or CSV file that it came from"},
	{"\xd0\xcf\x11\xe0", "is an old Excel or Word file (.xls, .doc), or has a password: " +
		"save it as xlsx, docx or CSV, with no password"},
	{`{\rtf`, "is rich text (.rtf): save it as docx or as plain text"},
	{"MATLAB 5.0 MAT", "is a MATLAB file (.mat): save the results as CSV, with writetable"},
	{gzipStart, "is packed with gzip: unpack it first"},
	{"\x89PNG", picture},
	{"\xff\xd8\xff", picture},
}

func readText(text string) ([]Row, error) {
	switch {
	case isOwnJSON(text):
		return readOwnJSON(text)
	case isLaTeX(text):
		return readLaTeX(text), nil
	case isMarkdown(text):
		return readMarkdown(text), nil
	case hasBareTableRows(text):
		return readBareTableRows(text), nil
	}
	rows, err := split(text)
	markDiscussion(rows)
	return rows, err
}

var (
	terminalCode = regexp.MustCompile("\x1b\\[[0-9;?]*[A-Za-z]")
	// The types that numpy and Rust print, as in np.float64(0.75), array([0.75]) and Some(5).
	typeName   = regexp.MustCompile(`\b(?:np\.(?:float|int)\d+|Some)\(([^()\n]*)\)|\barray\((\[)`)
	dotLeaders = regexp.MustCompile(`([\pL)\]]) ?\.{4,} ?`)
	// Python shows a variable on the line below its name.
	shownVariable = regexp.MustCompile(`(?m)^(?:In \[\d+\]:|>>>) (?:(\w+)|print\((\w+)\))\n(?:Out\[\d+\]: )?([\[\d])`)
	// Octave's save writes a variable's name, type and size in comments above its numbers.
	octaveHead  = regexp.MustCompile(`(?m)^# name: (\w+)$|^# (?:type|rows|columns): .*`)
	digitGroups = regexp.MustCompile(`\b\d{1,3}(?:_\d{3})+\b`)
	boxSides    = strings.NewReplacer("│", "|", "┃", "|", "║", "|")
)

// withoutDecoration takes off what programs print around their numbers.
func withoutDecoration(text string) string {
	if strings.Contains(text, "\x1b") {
		text = terminalCode.ReplaceAllString(text, "")
	}
	if strings.Contains(text, "np.") || strings.Contains(text, "array(") || strings.Contains(text, "Some(") {
		text = typeName.ReplaceAllString(text, "$1$2")
	}
	if strings.Contains(text, "\nOut[") || strings.Contains(text, ">>> ") {
		text = shownVariable.ReplaceAllString(text, "\n$1$2 = $3")
	}
	if strings.Contains(text, "....") {
		text = dotLeaders.ReplaceAllString(text, "$1: ")
	}
	if strings.Contains(text, "_000") { // as in Python's 1_000_000
		text = digitGroups.ReplaceAllStringFunc(text, strings.NewReplacer("_", "").Replace)
	}
	if strings.HasPrefix(text, "# Created by Octave") {
		text = strings.ReplaceAll(octaveHead.ReplaceAllString(text, "$1 ="), "\n =", "\n")
	}
	if strings.HasPrefix(text, "% ") && !strings.Contains(text, `\begin{`) { // MATLAB's comments
		text = strings.ReplaceAll("#"+text[1:], "\n% ", "\n# ")
	}
	if strings.ContainsAny(text, "│┃║") {
		text = boxSides.Replace(text)
	}
	return text
}

// countLines counts those that are not empty.
func countLines(text string) (lines int) {
	for line := range strings.Lines(text) {
		if line != "\n" {
			lines++
		}
	}
	return lines
}
