package doc

import (
	"slices"
	"testing"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
)

// lines are strips of 10 points, with the given bond between them.
func lines(n int, between bond) []strip {
	strips := slices.Repeat([]strip{{height: 10, bond: between, draw: func(_, _ float64) {}}}, n)
	strips[n-1].bond = free
	return strips
}

func TestAHeadingAndItsOpeningWordsStayWithTheirTable(t *testing.T) {
	p := pdf{fpdf.New("P", "pt", "Letter", "")}
	p.AddUTF8FontFromBytes("sans", "", liberationsansregular.TTF)
	p.AddUTF8FontFromBytes("bold", "", liberationsansbold.TTF)
	table := Table{Header: []string{"a"}, Rows: [][]string{{"1"}, {"2"}}}
	section := p.strips(Document{Heading{2, "Question 7"}, Paragraph("One line."), table})
	for above := 50; above < 66; above++ {
		if first := paginate(slices.Concat(lines(above, free), section))[0]; len(first) > above {
			if left := len(section) - (len(first) - above); left > 2 { // only blanks may be left over
				t.Errorf("under %d lines, the section is cut %d strips from its end", above, left)
			}
		}
	}
}

func TestPagesAreFilledButNeverOverfilled(t *testing.T) {
	table := lines(50, loose)
	for i := range table {
		table[i].head = lines(2, firm)
	}
	figure := lines(1, free)
	figure[0].height, figure[0].give = 240, 50
	for name, c := range map[string]struct {
		strips []strip
		want   []float64 // the pages' heights
	}{
		"a small blank keeps a table whole": {slices.Concat(lines(60, free), lines(20, loose)), []float64{600, 200}},
		"a large one cuts it":               {slices.Concat(lines(30, free), table), []float64{660, 20 + 140}},
		"a figure gives":                    {slices.Concat(lines(45, free), figure), []float64{textHeight}},
		"but only so far":                   {slices.Concat(lines(50, free), figure), []float64{500, 240}},
		"what no page holds is cut":         {lines(70, firm), []float64{660, 40}},
	} {
		var got []float64
		for _, page := range paginate(c.strips) {
			got = append(got, heightOf(page))
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
