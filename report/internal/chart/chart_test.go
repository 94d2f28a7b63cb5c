package chart

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot"
)

// layOut gives an axis's ticks as label@place, with the place in percent of its length.
func layOut(a Axis, fromZero bool, values ...float64) string {
	out := plot.New()
	a.configure(&out.Y, values, fromZero, 5)
	var ticks []string
	for _, tick := range out.Y.Tick.Marker.Ticks(0, 1) {
		ticks = append(ticks, fmt.Sprintf("%s@%.0f", tick.Label, math.Abs(100*tick.Value)))
	}
	return strings.Join(ticks, " ")
}

func TestAnAxisHasRoundTicksAtTheirTruePlaces(t *testing.T) {
	linear, log := Axis{}, Axis{Log: true}
	for i, c := range []struct{ got, want string }{
		{layOut(linear, true, 3.5, 7.2), "0@0 2@25 4@50 6@75 8@100"},
		{layOut(linear, true, -1.5, 2.5), "-2@0 -1@20 0@40 1@60 2@80 3@100"},
		{layOut(linear, false, 0.5, 1.5), "0.6@10 0.8@30 1@50 1.2@70 1.4@90"},
		{layOut(linear, false, 1, 2, 3), "1@0 2@50 3@100"},
		{layOut(linear, true, 0, math.NaN(), math.Inf(1)), "0@0 0.2@20 0.4@40 0.6@60 0.8@80 1@100"},
		{layOut(log, true, 0, 3e-6, 0.002), "0.01@100 0.001@75 0.0001@50 1e-5@25 1e-6@0"},
		{layOut(log, true, 0.1), "1@100 0.1@0"},
	} {
		if c.got != c.want {
			t.Errorf("case %d: %s, want %s", i, c.got, c.want)
		}
	}
}

func TestTheAxesHoldEveryInterval(t *testing.T) {
	_, ys := Panel{Series: []Series{{Points: []Point{{Y: 5, HalfWidth: 2}, {Y: -1, HalfWidth: 3}}}}}.extent()
	if slices.Min(ys) != -4 || slices.Max(ys) != 7 {
		t.Error(ys)
	}
}

func TestATinyExactValueDoesNotSquashTheMarkers(t *testing.T) {
	series := Series{Points: []Point{{Y: 0.01}}, Line: []Point{{Y: 1e-30}, {Y: 0.5}}}
	if _, ys := (Panel{Y: Axis{Log: true}, Series: []Series{series}}).extent(); slices.Min(ys) != 0.001 {
		t.Error(ys)
	}
}

func TestTwelveSeriesDifferWithoutTheirColours(t *testing.T) {
	seen := map[string]int{}
	for i := range 12 {
		line, marker := styles(i)
		look := fmt.Sprintf("%v %T", line.Dashes, marker.Shape)
		if other, taken := seen[look]; taken {
			t.Errorf("series %d looks like series %d", i, other)
		}
		seen[look] = i
	}
}

func TestALongLegendWrapsAndMakesRoomForItself(t *testing.T) {
	one := Figure{Panels: []Panel{{Series: []Series{{Label: "K = 1000"}}}}}
	many := Figure{Panels: []Panel{{Series: slices.Repeat(one.Panels[0].Series, 12)}}}
	entries, lines := many.legend()
	for _, e := range entries {
		if end := e.x + sampleWidth + lettering(9).Width("K = 1000"); end > width {
			t.Errorf("series %d ends at %v of %v", e.series, end, width)
		}
	}
	_, low := one.Size()
	if _, high := many.Size(); len(entries) != 12 || lines != 3 || high-low != 2*lineHeight {
		t.Errorf("%d entries on %d lines take %v more points", len(entries), lines, high-low)
	}
}

func TestFilesStaySoundWithValuesThatCannotBeDrawn(t *testing.T) {
	points := []Point{{X: 1, Y: 0}, {X: 2, Y: math.NaN()}, {X: 3, Y: 0.1, HalfWidth: 0.2}, {X: math.Inf(1), Y: 1}}
	series := []Series{{Label: "<b> & c", Points: points, Line: points}}
	f := Figure{Title: "Loss", Panels: []Panel{{Series: series}, {Y: Axis{Log: true}, Series: series}}}

	var file bytes.Buffer
	if err := f.WriteSVG(&file); err != nil {
		t.Fatal(err)
	}
	var svg struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(file.Bytes(), &svg); err != nil || !slices.Contains(svg.Texts, "<b> & c") {
		t.Errorf("the SVG has the texts %q: %v", svg.Texts, err)
	}
	if text := file.String(); strings.Contains(text, "NaN") || strings.Contains(text, "Inf") {
		t.Error("the SVG has a place that is not a number")
	}

	file.Reset()
	if err := f.WritePNG(&file); err != nil {
		t.Fatal(err)
	}
	if image, err := png.DecodeConfig(&file); err != nil || image.Width != 1000 { // 480 points at 150 dots an inch
		t.Errorf("%+v, %v", image, err)
	}
}
