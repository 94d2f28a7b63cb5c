package chart

import (
	"strings"
	"testing"
)

func TestAPNGWarnsOfTextThatItCannotShow(t *testing.T) {
	for label, want := range map[string]string{
		"Zoë, Ирина, ρ ≥ 1": "",
		"晴 晴 😀":             "such as 晴 😀.",
		"שלום":              "backwards",
	} {
		f := Figure{Panels: []Panel{{Series: []Series{{Label: label, Line: []Point{{}, {X: 1, Y: 1}}}}}}}
		if got := PNGWarning(f); !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("%s: %q", label, got)
		}
	}
}
