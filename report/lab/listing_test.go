package lab

import (
	"os"
	"strings"
	"testing"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationmonoregular"
	"golang.org/x/image/font/sfnt"

	"queuelab/tick"
)

func TestAProgramWithOnlyTheTickPackageListsThat(t *testing.T) {
	program := Program{Source: tick.Source()}
	listings, err := program.listings()
	if err != nil || !strings.Contains(listings[loop.title].code.Text, "q.Arrival(t)") {
		t.Fatal(listings, err)
	}
	if files, err := (&Report{program: program}).sourceFiles(); len(files) > 0 || err != nil {
		t.Error("a source folder that cannot be built:", len(files), err)
	}
}

func TestTheListingsHaveOnlySignsThatThePDFCanPrint(t *testing.T) {
	listings, err := Program{Source: os.DirFS("../..")}.listings()
	if err != nil || len(listings) != len(listed) {
		t.Fatal(len(listings), err)
	}
	font, err := sfnt.Parse(liberationmonoregular.TTF)
	if err != nil {
		t.Fatal(err)
	}
	for title, l := range listings {
		for _, r := range l.code.Text {
			if glyph, _ := font.GlyphIndex(nil, r); glyph == 0 && !unicode.IsSpace(r) {
				t.Errorf("%s has %q", title, r)
			}
		}
	}
}
