package doc

import (
	"strings"
	"testing"
)

func TestHTMLKeepsEveryTextAsText(t *testing.T) {
	const text = `<i a="b">&`
	d := Document{
		Heading{1, text}, Byline(text), Paragraph(text), Note(text), Code{Text: text}, Facts{{text, text}},
		Table{Caption: text, Header: []string{text}, Rows: [][]string{{text}, {text}}, Summary: 1},
	}
	var html strings.Builder
	if err := d.WriteHTML(&html); err != nil {
		t.Fatal(err)
	}
	if got := strings.Count(html.String(), "&lt;i a=&#34;b&#34;&gt;&amp;"); got != 11 {
		t.Errorf("%d of the 11 texts are escaped in\n%s", got, &html)
	}
}
