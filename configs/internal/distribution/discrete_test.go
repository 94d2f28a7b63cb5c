package distribution

import (
	"strings"
	"testing"
)

func TestDiscreteDistributionsReadAsTyped(t *testing.T) {
	for text, want := range map[string]string{
		"poisson:3":           "poisson:3,1s",
		"Poisson: 2,5; 1 ms":  "poisson:2.5,0.001s",
		"geometric:25%,2ms":   "geometric:0.25,0.002s",
		"binomial:10,0.3":     "binomial:10,0.3,1s",
		"binomial:10,0.3,64B": "binomial:10,0.3,512s",
		"bernoulli:0.3,1min":  "bernoulli:0.3,60s",
	} {
		got, err := Parse(text, "")
		if err != nil || got.String() != want || got.Bits != strings.HasSuffix(text, "B") {
			t.Fatalf("%s reads as %+v, %v; want %s", text, got, err, want)
		}
		if again, err := Parse(want, ""); err != nil || again.Distribution != got.Distribution {
			t.Errorf("%s reads back as %v, %v", want, again, err)
		}
	}
}

func TestBadDiscreteDistributionsAreRefusedWithTheirForm(t *testing.T) {
	for text, want := range map[string]string{
		"poisson:":         "needs its parameters",
		"poisson:3ms":      "with no unit",
		"poisson:2,5":      "needs a unit",
		"poisson:3,0s":     "step of zero",
		"poisson:2e6":      "at most 1e6",
		"geometric:4":      "at most 1,",
		"geometric:0.0001": "longer step",
		"binomial:10":      "wrong number of parameters",
		"binomial:0.3,10":  "whole number",
		"bernoulli:0":      "above 0",
	} {
		name, _, _ := strings.Cut(text, ":")
		_, err := Parse(text, "")
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "Write "+name+":") {
			t.Errorf("%s: %v, want %q", text, err, want)
		}
	}
}
