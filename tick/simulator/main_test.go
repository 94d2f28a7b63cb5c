package main

import (
	"io"
	"math"
	"strings"
	"testing"
)

func TestInputsAsPeopleTypeThem(t *testing.T) {
	want := inputs{n: 5e9, lambda: 100, l: 2000, c: 1e6, capacity: math.Inf(1)}
	for _, typed := range []string{
		"", "\n\n\n\n\n", "5e9\n100\n2000\n1e6\n", "\ufeff5000 s\r\n100/s\r\n2000 bits\r\n1 Mbps\r\n∞\r\n",
	} {
		var got inputs
		if err := got.ask(strings.NewReader(typed), io.Discard, false); got != want || err != nil {
			t.Errorf("%q gave %+v, %v", typed, got, err)
		}
	}
	var got inputs
	if err := got.fromArguments(strings.Fields("5000s 100 2k 1M")); got != want || err != nil {
		t.Errorf("the arguments gave %+v, %v", got, err)
	}
}

func TestOnlyAPersonGetsAnotherTry(t *testing.T) {
	for _, isPerson := range []bool{true, false} {
		var in inputs
		err := in.ask(strings.NewReader("soon\n7\n"), io.Discard, isPerson)
		if (err == nil && in.n == 7) != isPerson {
			t.Errorf("isPerson = %t gave %+v, %v", isPerson, in, err)
		}
	}
}

func TestBadInputsGetARemedy(t *testing.T) {
	for args, want := range map[string]string{
		"0 100 2000 1e6":      "n cannot be",
		"1.5 100 2000 1e6":    "n cannot be",
		"1s nan 2000 1e6":     "λ cannot be",
		"1s 1e14 2000 1e6":    "λ is too high",
		"1s 100 -1 1e6":       "L cannot be",
		"1s 100 2000 inf":     "C cannot be",
		"1s 100 2000 1e6 0":   "K cannot be",
		"1s 100 2000 1e6 5 6": "n λ L C",
	} {
		err := new(inputs).fromArguments(strings.Fields(args))
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "give ") {
			t.Errorf("%s: %v", args, err)
		}
	}
}

// The second queue has several arrivals and departures in most ticks.
func TestSkippingTicksChangesNothing(t *testing.T) {
	defer func() { *everyTick = false }()
	for _, in := range []inputs{
		{n: 1e6, lambda: 450, l: 2000, c: 1e6, capacity: 3},
		{n: 1e4, lambda: 2e6, l: 400, c: 1e9, capacity: 5},
	} {
		*everyTick = false
		skipped := simulate(in, 0)
		*everyTick = true
		if visited := simulate(in, 0); visited != skipped || visited[pLoss] == 0 {
			t.Errorf("%+v: %v with every tick, but %v without", in, visited, skipped)
		}
	}
}

func TestTheFivePercentRule(t *testing.T) {
	first := metrics{en: 1, et: 100, pIdle: 0.5, pLoss: 0.001}
	for second, want := range map[metrics]string{
		{en: 1.04, et: 96, pIdle: 0.52, pLoss: 0.0014}:    "Stable",
		{en: 1.06, et: 100, pIdle: 0.5, pLoss: 0.001}:     "Not stable: run 2",
		{en: 1, et: 100, pIdle: 0.5, pLoss: 0.0016}:       "Not stable: run 2",
		{en: 1, et: math.NaN(), pIdle: 0.5, pLoss: 0.001}: "Not stable: run 2",
	} {
		if got := stability([]metrics{first, second}); !strings.HasPrefix(got, want) {
			t.Errorf("%v: %s", second, got)
		}
	}
}
