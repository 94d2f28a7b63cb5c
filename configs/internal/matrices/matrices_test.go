package matrices

import (
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"
	"gonum.org/v1/gonum/floats"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/testfile"
	"queuelab/queues/chain"
)

var (
	probabilities = Reader{}
	rates         = Reader{Time: chain.Continuous}
)

// read reads typed text, or a file if the text ends in a line break.
func read(t *testing.T, r Reader, text string) (chains []*chain.Chain, names []string, err error) {
	var matrices []Matrix
	if strings.HasSuffix(strings.TrimRight(text, "\x00"), "\n") {
		matrices, err = r.File(testfile.Save(t, text))
	} else {
		matrices, err = r.Typed("--matrix", text)
	}
	if err != nil {
		return nil, nil, err
	}
	return r.Chains(matrices)
}

// product is the matrix of one unit of time in each chain, row after row.
func product(t *testing.T, chains ...*chain.Chain) []float64 {
	job := chain.Job{Horizon: new(float64(len(chains)))}
	for _, c := range chains {
		job.Stages = append(job.Stages, chain.Stage{Chain: c, Span: 1})
	}
	results, err := job.Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return slices.Concat(results.Transition...)
}

// reads checks that each text gives the matrix, and the names it is listed with.
func reads(t *testing.T, r Reader, matrix [][]float64, namesByText map[string]string) {
	t.Helper()
	want, err := chain.FromMatrix(r.Time, matrix)
	if err != nil {
		t.Fatal(err)
	}
	for text, wantNames := range namesByText {
		chains, names, err := read(t, r, text)
		if err != nil {
			t.Errorf("%q: %v", text, err)
		} else if got := product(t, chains...); !floats.EqualApprox(got, product(t, want), 1e-12) {
			t.Errorf("%q gives %v", text, got)
		} else if strings.Join(names, " ") != wantNames {
			t.Errorf("%q has the names %q, want %s", text, names, wantNames)
		}
	}
}

func TestWaysToWriteAMatrix(t *testing.T) {
	reads(t, probabilities, [][]float64{{0.75, 0.25}, {0.5, 0.5}}, map[string]string{
		"3/4 1/4; 1/2 1/2": "", "[.75, .25; .5, .5;]": "", "[[3/4,1/4],[1/2,1/2]]": "", "0,75 0,25; 0,5 0,5": "",
		"75% 25%\n50% 50%": "", "¾ ¼; ½ ½": "", "3 / 4, 1 / 4; 5e-1 0.5": "",
		"* 1/4; 1/2 *": "", `3/4 & 1/4 \\ .5 & .5`: "",

		"0.75,0.25\n0.5,0.5\n": "", "3/4,1/4\n1/2,1/2\n": "", "0,75;0,25\n\n0,5;0,5\n": "", "3/4 1/4\n1/2 1/2\n": "",
		"Weather\n,,0.75,0.25\n,,0.5,0.5\nfrom the notes\n":                    "",
		"sun,rain\n0.75,0.25\n0.5,0.5\n":                                       "sun rain",
		"sun,0.75,0.25\nrain,0.5,0.5\n":                                        "sun rain",
		",sun,rain\nsun,3/4,1/4\nrain,1/2,1/2\n":                               "sun rain",
		"Year,2024\nfrom/to,rain,sun\nsun,0.25,0.75\nrain,0.5,0.5\n":           "sun rain",
		"\"sun\",\"rain\"\n\"sun\",0.75,0.25\n\"rain\",0.5,0.5\n":              "sun rain",
		"     sun rain\nsun  .75 .25\nrain .5  .5\n":                           "sun rain",
		",a,b,note\na,0.75,0.25,mild\nb,0.5,0.5\n":                             "a b",
		",to a,to b\na,0.75,0.25\nb,0.5,0.5\n":                                 "a b",
		",a,b,Sum\na,0.75,0.25,1\nb,0.5,0.5,1\nTotal,1.25,0.75,2\n":            "a b",
		",0,1\n0,0.75,0.25\n1,0.5,0.5\n":                                       "0 1",
		"state,10,20\n10,0.75,0.25\n20,0.5,0.5\n":                              "10 20",
		",0,many\n0,0.75,0.25\nmany,0.5,0.5\n":                                 "0 many",
		"  1 2\n1 .75 .25\n2 .5 .5\n":                                          "1 2",
		"0,1\n0.75,0.25\n0.5,0.5\n":                                            "0 1",
		"1,0.75,0.25\n2,0.5,0.5\n":                                             "1 2",
		testfile.UTF16("\tà\tb\nà\t0,75\t0,25\nb\t0,5\t0,5\n", unicode.UseBOM): "à b",

		"# Weather\n\nIt has 2 states.\n\n| | a | b |\n|---|---|---|\n| a | 3/4 | 1/4 |\n| b | 1/2 | 1/2 |\n": "a b",

		"from,to,value\na,a,3/4\na,b,1/4\nb,a,1/2\nb,b,1/2\n":                  "a b",
		"a,b,0.25\na,a,*\nb,a,0.5\nb,b,0.5\n":                                  "a b",
		"10,9,0.5\n10,10,0.5\n9.0,9.0,0.75\n9,10,0.25\n":                       "9 10",
		"Title\nP;To;From;note\n0,75;a;a\n0,25;b;a;x\n0,5;a;b\n0,5;b;b\nend\n": "a b",
	})
}

func TestEmptyCellsAreZeros(t *testing.T) {
	reads(t, probabilities, [][]float64{{0, 1, 0}, {0, 1, 0}, {0, 0.5, 0.5}}, map[string]string{
		",1,\n,1,\n,0.5,0.5\n": "", "a,b,c\n,1,\n,1,\n,0.5,0.5\n": "a b c", "0,1,0\n0,1,0\n0,0.5,0.5\n": "",
	})
	reads(t, probabilities, [][]float64{{0, 1, 0}, {1, 0, 0}, {0, 1, 0}}, map[string]string{
		",a,b,c\na,,1,\nb,1,,\nc,,1,\n": "a b c", "0,1,0\n1,0,0\n0,1,0\n": "", ",0,1,2\n0,,1,\n1,1,,\n2,,1,\n": "0 1 2",
	})
	reads(t, probabilities, [][]float64{{0, 1}, {1, 0}}, map[string]string{
		",0,1\n0,0,1\n1,1,0\n": "0 1", "a,0,1\nb,1,0\n": "a b", "0,1,1\n1,0,1\n": "0 1", "0,1;1,0": "",
	})
}

func TestRates(t *testing.T) {
	reads(t, rates, [][]float64{{-2, 2}, {3, -3}}, map[string]string{
		"-2 2; 3 -3": "", "* 120/min; 3/s −3": "", ",up,down\nup,,2\ndown,3,\n": "up down",
		"from,to,rate\nup,down,2\ndown,up,3\n": "up down", "0 1 2\n1 0 3\n": "0 1",
	})
}

func TestRemedies(t *testing.T) {
	reads(t, Reader{Transpose: true}, [][]float64{{0.75, 0.25}, {0.5, 0.5}}, map[string]string{".75 .5; .25 *": ""})
	reads(t, Reader{Normalise: true}, [][]float64{{0.75, 0.25}, {0.5, 0.5}}, map[string]string{"30 10; 7 7": ""})
	noDiagonal := Reader{Normalise: true, Time: chain.Continuous}
	reads(t, noDiagonal, [][]float64{{-2, 2}, {3, -3}}, map[string]string{"0 2; 3 0": ""})
}

func TestSeveralMatrices(t *testing.T) {
	inOrder := [][]float64{{0.4, 0.6}, {0.2, 0.8}}
	reads(t, probabilities, inOrder, map[string]string{
		"3/4 1/4; 1/4 3/4 | 1/2 1/2; 1/10 9/10":                                                  "",
		".75,.25\n.25,.75\n\n.5,.5\n.1,.9\n":                                                     "",
		"Day\n,a,b\na,.75,.25\nb,.25,.75\nNight\n,b,a\nb,.9,.1\na,.5,.5\n":                       "a b",
		"from,to,p\na,a,*\na,b,.25\nb,a,.25\nb,b,*\nfrom,to,p\nb,b,.9\nb,a,.1\na,a,.5\na,b,.5\n": "a b",
	})

	book, path := excelize.NewFile(), filepath.Join(t.TempDir(), "book.xlsx")
	_, err := book.NewSheet("Night")
	pages := map[string][][]any{"Sheet1": {{0.75, "1/4"}, {0.25, 0.75}}, "Night": {{0.5, 0.5}, {0.1, 0.9}}}
	for page, rows := range pages {
		for i, cell := range []string{"C3", "C4"} {
			if err == nil {
				err = book.SetSheetRow(page, cell, &rows[i])
			}
		}
	}
	if _, old := book.NewSheet("Old"); old != nil || book.SetCellInt("Old", "A1", 1) != nil {
		t.Fatal("the sheet to hide could not be made")
	}
	if err != nil || book.SetSheetVisible("Old", false) != nil || book.SaveAs(path) != nil {
		t.Fatal("the workbook could not be made", err)
	}
	var r Reader
	matrices, err := r.File(path)
	if err != nil {
		t.Fatal(err)
	}
	chains, _, err := r.Chains(matrices)
	if err != nil || !floats.EqualApprox(product(t, chains...), slices.Concat(inOrder...), 1e-12) {
		t.Errorf("the sheets are not read in order (%v)", err)
	}
	if len(r.Notes) != 1 || !strings.Contains(r.Notes[0], "Old") {
		t.Errorf("the notes %q do not name the hidden sheet", r.Notes)
	}
}

func TestRefusals(t *testing.T) {
	refuses := func(r Reader, faults map[string]string) {
		for text, want := range faults {
			_, _, err := read(t, r, text)
			testfile.Complains(t, text, err, want)
		}
	}
	refuses(probabilities, map[string]string{
		"1 0; 1.5 -0.5":                       `row 2 \(state 1\) has a negative entry, -0.5`,
		"-2 2; 3 -3":                          `row 1 .* add --rates`,
		"1 0; .5 .49":                         `row 2 \(state 1\) sums to 0.99, not 1. Correct it`,
		".9 .5; .1 .5":                        `row 1 .* looks transposed.* --transpose`,
		".33 .33 .33; 0 1 0; 0 0 1":           `If 0.33 was meant as 1/3, type 1/3`,
		".33 .33 .33;.33 .33 .33;.33 .33 .33": `type 1/3`,
		"1/2 .333 .166; 0 1 0; 0 0 1":         `type 1/3 and 1/6`,
		"0 0; 0 1":                            `never leaves has 1`,
		"45293 .5; 0 1":                       `into a date`,
		"1 0 0; 0 1":                          `row 1 has 3 entries, .* 2 rows`,
		" ; ":                                 `no entries`,
		"1 0; x 1":                            `row 2, column 1: "x" is not a number`,
		"1 0; NaN 1":                          `"NaN" is not a number`,
		"1 *; 0 1":                            `"\*" is not a number`,
		"1 1e-400; 0 1":                       `outside the limits`,
		"1/0 0; 0 1":                          `not a fraction`,
		"1 5/min; 0 1":                        `add --rates`,
		"1 0; 0 1 | 1":                        `matrix 2 has 1 states`,
		"1 0; 0 1 | 1 0; 1 1":                 `matrix 2: row 2`,
		",a,b\na,1,0\nb,.5,.6\n":              `row 2 \(state b, line 3\) sums to 1.1`,
		",a,b\na,1,0\nb,2-Jan,.5\n":           `line 3, column 2: "2-Jan" is a date`,
		",a,b\na,1,0\nB,0,1\n":                `column "b", and no row`,
		",a,a\na,1,0\nb,0,1\n":                `two states named "a"`,
		",a,b,c\na,1,0,0\nb,0,1,0\n":          `2 rows and 3 columns`,
		"1 0 0\n1 0\n0 0 1\n":                 `line 2 has 2 entries`,
		"0,1,1\n1,2,1\n2,0,1\n":               `add the header from,to,value`,
		"only,words\n":                        `no matrix`,
		"from,to,p\na,b,1\n":                  `state b sums to 0, .* add the row b,b,1`,
		"from,to,p\na,a,.5\na,a,.5\n":         `line 3 repeats .* line 2`,
		"from,to,p\na,a,1\na,b\n":             `line 3 is missing`,
		"a,a,1\na,b,half\n":                   `line 2: "half" is not a number`,
		"from,to,x,y\na,a,1,1\n":              `which column has the values`,
		"a,b\n1,0\n0,1\na,c\n1,0\n0,1\n":      `matrix 2: state "c" is not in`,
	})
	refuses(rates, map[string]string{
		"-2 2; 3 -4":         `row 2 .* sums to -1, not 0. .* write -3 or \*`,
		"2 -2; 3 -3":         `row 1 .* negative entry`,
		"-2 3; 2 -3":         `columns sum to 0, so the matrix looks transposed`,
		".5 .5; .1 .9":       `leave out --rates`,
		"-1/3 .33; 1 -1":     `type 1/3`,
		"a;b;1,500\nb;a;2\n": `decimals or thousands`,
		",1,2\n1,,3\n2,3,\n": `names of the states, or`,
	})
	refuses(Reader{Normalise: true}, map[string]string{"3 -1; 1 1": `negative entry, -1`, "0 0; 1 1": `sums to 0`})
}

// Whatever a file holds, the reader gives a chain or a message, and never panics.
func TestJumbledFiles(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	words := []string{"", "", "0", "0", "1", "1", "2", "0.5", "*", "a", "b", "from", "to", "sum"}
	accepted := 0
	for range 30_000 {
		var rows []sheet.Row
		loose := rng.IntN(4) == 0
		for line := range 1 + rng.IntN(4) {
			row := sheet.Row{Line: line + 1, Loose: loose}
			for range rng.IntN(4) {
				row.Cells = append(row.Cells, words[rng.IntN(len(words))])
			}
			row.Cells = append(row.Cells, words[2+rng.IntN(len(words)-2)]) // a row ends in a cell that is not empty
			rows = append(rows, row)
		}
		r := Reader{Time: chain.Time(rng.IntN(2)), Normalise: rng.IntN(2) == 0}
		if matrices, _, err := r.pages(rows); err == nil {
			if _, _, err := r.Chains(matrices); err == nil {
				accepted++
			}
		}
	}
	if accepted == 0 {
		t.Error("no file got past the reader, so little of it was tried")
	}
}

func TestValues(t *testing.T) {
	for text, want := range map[string][]float64{
		"0,5": {0, 5}, "0,5;1": {0.5, 1}, "1/2, 30/min 2": {0.5, 0.5, 2},
		"1:3:1,3": {1, 2, 3, 3}, "[1,0,0,2]": {1, 0, 0, 2},
	} {
		if got, err := rates.Values(text); err != nil || !floats.EqualApprox(got, want, 1e-15) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	faults := map[string]string{"1,-2": `"-2", which is negative`, "1,,2": "not a number", "": "not a number"}
	for text, want := range faults {
		_, err := rates.Values(text)
		testfile.Complains(t, text, err, want)
	}
}
