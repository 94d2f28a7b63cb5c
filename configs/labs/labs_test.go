package labs

import (
	"os"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"queuelab/configs/internal/testfile"
	"queuelab/configs/request"
	"queuelab/queues/study"
)

func readLab(text string) (request.Lab, error) { return Read("lab.toml", []byte(text), nil) }

func TestLabFilesReadTheSameHoweverSaved(t *testing.T) {
	text, _ := shipped.ReadFile("lab-standard.toml")
	want, err := readLab(string(text))
	if points := len(want.Job().Setups); err != nil || points != 1+16+(10+16)+1+44+1 {
		t.Fatalf("%d points, %v", points, err)
	}
	for i, saved := range []string{
		"\ufeff" + string(text),
		strings.ReplaceAll(string(text), "\n", "\r\n"),
		testfile.UTF16(string(text), unicode.UseBOM),
		testfile.UTF16(string(text), unicode.IgnoreBOM),
	} {
		if got, err := readLab(saved); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("form %d differs: %v", i, err)
		}
	}
}

func TestBadLabFilesNameTheLine(t *testing.T) {
	const start = "version = 1\n[[question]]\nrho = 0.5\n[[question]]\n"
	for text, want := range map[string]string{
		start + "rhoo = 1":                 `lab.toml, line 5: unknown key "rhoo": the nearest valid key is "rho"`,
		start + "rho = 1\nK = 0":           `line 6: K: "0"`,
		start + "rho = 1\nkind = 'swep'":   `line 6: .*nearest is sweep`,
		start + "rho = 1\nextra = {k = 1}": `line 6: .*nearest valid key is "K"`,
		start + "time = 5000s":             `line 5: .*quotes`,
		start + "K = 5":                    `line 4: the arrival rate`,
		"\nL = -1\n" + start:               `line 2: L: "-1" is negative`,
		"version = 2":                      `line 1: version 2 is newer`,
	} {
		_, err := readLab(text)
		testfile.Complains(t, text, err, want)
	}
}

func TestVersion1LabOpensWhole(t *testing.T) {
	text, _ := os.ReadFile("../testdata/v1/lab.toml")
	lab, err := readLab(string(text))
	if err != nil || len(lab.Questions) != 8 || len(lab.Appendix) != 1 {
		t.Fatalf("%+v, %v", lab, err)
	}
	if p := lab.Plan; p.Runs != 3 || p.Seed != 1 || p.Rule != study.Doubling || p.Doublings != 2 {
		t.Errorf("%+v", p)
	}
	q := lab.Questions
	if s := q[4].Setups[0]; s.Model.Name() != "D/M/2" || s.Ticks != 1e7 || q[0].Text == "" || q[2].Samples != 500 ||
		len(q[6].Setups) != 3 || len(q[6].Graphs) != 2 || q[6].Extra[0].Model.Rho() != 5 || q[7].Overlay.Number != 7 {
		t.Errorf("%+v", q)
	}
}

func TestALabLengthensItsRunsOnlyIfItCanJudgeThem(t *testing.T) {
	for keys, want := range map[string]bool{
		"runs = 2": true, "runs = 1": false, "runs = 1\nstability = 'doubling'": true,
	} {
		if lab, err := readLab(keys + "\n[[question]]\nrho = 0.5"); err != nil || lab.Plan.UntilStable != want {
			t.Errorf("%q: %+v, %v", keys, lab.Plan, err)
		}
	}
}
