package distribution

import (
	"math"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"queuelab/configs/internal/testfile"
)

func TestTracesInLogsAndWorkbooks(t *testing.T) {
	for spec, mean := range map[string]float64{
		"first-gap-empty.csv,column=gap": 0.005, "first-gap-empty.csv,column=2": 0.005, "first-gap-empty.csv": 0.005,
		"minutes-and-seconds.xlsx": 75, "unit-in-format.xlsx": 0.0075,
		"two-sheets.xlsx,sheet=Arrivals": 2, "two-sheets.xlsx,sheet=2": 150,
		testfile.Save(t, "n,gap\n0,NaN\n1,2\n2,4\n") + ",column=gap": 3,
		testfile.Save(t, "host;gap (ms)\na;-\nb;2\nc;4\n"):           0.003,
	} {
		if l, err := Parse("trace:"+spec, "testdata"); err != nil || math.Abs(l.Mean()/mean-1) > 1e-9 {
			t.Errorf("%s gives %v, %v; want a mean of %g", spec, l.Distribution, err, mean)
		}
	}
	for spec, want := range map[string]string{
		"two-sheets.xlsx": `which sheet.*,sheet=arrivals`, "two-sheets.xlsx,sheet=3": `no sheet "3"`,
		"first-gap-empty.csv,sheet=1":                             `leave out ,sheet=`,
		testfile.Save(t, "n,gap\n1,2\n2,\n3,4\n") + ",column=gap": `line 3`,
	} {
		_, err := Parse("trace:"+spec, "testdata")
		testfile.Complains(t, spec, err, want)
	}
}

func TestTracesReadTheSameHoweverSaved(t *testing.T) {
	for text, options := range map[string]string{
		"0.25\n0.5\n1.5": "",
		"\ufeffgap\r\n\"0.25\"\r\n\r\n0.5\r\n1.5\r\n":               "",
		"0,25\n0,5\n1,5\n":                                          "",
		"# by hand\n250\n500\n1500\n":                               ",unit=ms",
		"Monday\nhost;gap (ms)\na;250\nb;500\nc;1500":               "",
		"n,gap\n1,0.25\n2,0.5\n3,1.5\nTotal,2.25":                   ",column=gap",
		testfile.UTF16("1\t0,25\n2\t0,5\n3\t1,5\n", unicode.UseBOM): ",column=2",
	} {
		l, err := Parse("trace:"+testfile.Save(t, text)+options, "")
		if err != nil || len(l.Atoms()) != 3 || l.Atoms()[0].Value != 0.25 || l.Mean() != 0.75 {
			t.Errorf("%q gives %v, %v", text, l, err)
		}
	}
	for text, want := range map[string]string{
		"gap\n1\nNaN\n1\n": `"NaN" on line 3`, "1\n-2\n": `line 2.*negative`,
		"1,5\n2,7\n": `one number or two`, "a,b\n1,2.5\n": `column=`, "": `no numbers`,
	} {
		_, err := Parse("trace:"+testfile.Save(t, text), "")
		testfile.Complains(t, text, err, want)
	}
}
