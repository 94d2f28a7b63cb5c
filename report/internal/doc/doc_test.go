package doc

import (
	"bytes"
	"strings"
	"testing"
)

func TestTextStaysText(t *testing.T) {
	const hostile = "\x1b[31m=1|*a* <b> [c](d) _e_ `f` 😀 漢\n# g"
	d := Document{Heading{1, hostile}, Paragraph("1. " + hostile), Facts{{"Name", hostile}},
		Table{Header: []string{"E[N]", "P_IDLE"}, Rows: [][]string{{strings.Repeat(hostile, 5), "1"}}, Text: []int{0}}}
	var text, markdown, first, second bytes.Buffer
	for _, err := range []error{
		d.WriteText(&text), d.WriteMarkdown(&markdown), d.WritePDF(&first, hostile), d.WritePDF(&second, hostile),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	if strings.Contains(text.String()+markdown.String(), "\x1b") {
		t.Error("an escape code got through")
	}
	for line := range strings.Lines(text.String()) {
		if len([]rune(line)) > columns+1 {
			t.Errorf("too wide: %s", line)
		}
	}
	const escaped = "=1\\|\\*a\\* \\<b\\> \\[c\\]\\(d) \\_e\\_ \\`f\\` 😀 漢 \\# g"
	for _, want := range []string{escaped, "\n1\\. ", "| E[N] ", " P_IDLE |"} {
		if !strings.Contains(markdown.String(), want) {
			t.Errorf("no %s in\n%s", want, &markdown)
		}
	}
	if !bytes.HasPrefix(first.Bytes(), []byte("%PDF")) || !bytes.Equal(first.Bytes(), second.Bytes()) {
		t.Error("the same document gave two PDFs")
	}
}

func TestAWideTableRepeatsItsKeys(t *testing.T) {
	wide := strings.Repeat("9", 18)
	row := []string{"k", wide, wide, wide, wide, wide, wide}
	table := Table{Header: strings.Fields("key a b c d e f"), Rows: [][]string{row}, Keys: 1, Group: 2}
	var text bytes.Buffer
	err := Document{table}.WriteText(&text)
	if err != nil || strings.Count(text.String(), "key") != 3 || strings.Count(text.String(), wide) != 6 {
		t.Errorf("%v\n%s", err, &text)
	}
}
