package chart

import (
	"bytes"
	"encoding/xml"
	"testing"
)

func TestAnyTextMakesAWellFormedSVG(t *testing.T) {
	for _, text := range []string{"\uFFFE", "\uFFFF", "\x00\x08\x0b\x1b", "\xff", "\xed\xa0\x80", "<&]]>"} {
		series := Series{Label: "State " + text, Line: []Point{{X: 0, Y: 0}, {X: 1, Y: 1}}}
		var svg bytes.Buffer
		if err := (Figure{Title: "A" + text, Panels: []Panel{{Series: []Series{series}}}}).WriteSVG(&svg); err != nil {
			t.Fatal(err)
		}
		if err := xml.Unmarshal(svg.Bytes(), new(struct{})); err != nil {
			t.Errorf("%q: %v", text, err)
		}
	}
}
