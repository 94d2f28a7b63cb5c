package command

import (
	"strings"
	"testing"
)

func lineOf(t *testing.T, text string) line {
	t.Helper()
	l, err := sortWords(strings.Fields(text))
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return l
}

func TestARepeatedFlagIsDoubtedOnceAndByItsLastValue(t *testing.T) {
	const repeated = " is given more than once, and only the last, "
	for text, want := range map[string]string{
		"sweep -K 5 -K 10 -K 20": "-K" + repeated + "20, counts: for all of them, type -K 5,10,20.",
		"run -K 5 -K 10":         "-K" + repeated + "10, counts: for all of them, type queuelab sweep -K 5,10.",
		"run --seed 1 --seed 2":  "--seed" + repeated + "2, counts: give it once.",
		"run -K 5 -K 5":          "",
	} {
		if got := strings.Join(doubts(lineOf(t, text)), "\n"); got != want {
			t.Errorf("%s: %q, want %q", text, got, want)
		}
	}
}

func TestAListWithSpacesIsToldFromTheManualsArguments(t *testing.T) {
	for text, list := range map[string]string{
		"sweep -K 5 10":                  "-K 5,10",
		"sweep -K 5, 10, inf":            "-K 5,10,inf",
		"run -K 5 10 20 30":              "-K 5,10,20,30", // too few for n λ L C
		"run -K 5 1000 100 2000 1e6":     "",
		"run --rho 0.5 -K 5 10 20 30 40": "-K 5,10,20,30,40", // the load is given, so they are not n λ L C
		"run -K 5 10s":                   "",                 // another unit
	} {
		err := checkStrays(lineOf(t, text))
		if (err == nil) != (list == "") || err != nil && !strings.HasSuffix(err.Error(), list) {
			t.Errorf("%s: %v, want the list %q", text, err, list)
		}
	}
}
