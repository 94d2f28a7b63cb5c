package lab

import (
	"os"
	"strings"
	"testing"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationmonoregular"
	"golang.org/x/image/font/sfnt"

	"queuelab/configs/request"
	"queuelab/queues/labwork"
	"queuelab/queues/study"
	"queuelab/tick"
)

func listedBy(t *testing.T, program Program) *Report {
	t.Helper()
	r, err := Of(request.Lab{Plan: study.Plan{Seed: 4357, Runs: 5}}, labwork.Results{}, program)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestAProgramWithOnlyTheTickPackageListsThat(t *testing.T) {
	r := listedBy(t, Program{Source: tick.Source()})
	says(t, textOf(t, r), "q.Arrival(t)")
	if files, err := r.sourceFiles(); len(files) > 0 || err != nil {
		t.Error("a source folder that cannot be built:", len(files), err)
	}
}

func TestTheListingIsTheWholeProgramAndIsShort(t *testing.T) {
	r, lines := listedBy(t, Program{Source: os.DirFS("../..")}), 0
	text := textOf(t, r)
	for _, name := range []string{"main.go", "input.go", "settings.go"} {
		file, err := r.program.read(simulatorFolder + "/" + name)
		if err != nil || !strings.Contains(text, file.text) {
			t.Errorf("the report does not list %s as it is in the repository: %v", name, err)
		}
		lines += strings.Count(file.text, "\n")
	}
	if lines > 400 {
		t.Errorf("the program has %d lines, which is too many to read with a report", lines)
	}
}

func TestTheListingHasOnlySignsThatThePDFCanPrint(t *testing.T) {
	font, err := sfnt.Parse(liberationmonoregular.TTF)
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range listedBy(t, Program{Source: os.DirFS("../..")}).listed {
		for _, r := range file.text {
			if glyph, _ := font.GlyphIndex(nil, r); glyph == 0 && !unicode.IsSpace(r) {
				t.Errorf("%s has %q", file.name, r)
			}
		}
	}
}
