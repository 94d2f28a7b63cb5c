package main

import (
	"io"
	"strings"
	"testing"

	"queuelab/queues"
)

func TestInputsAsPeopleTypeThem(t *testing.T) {
	want := inputs{ticks: 5e9, lambda: 100, l: 2000, c: 1e6, k: queues.Unlimited}
	for _, typed := range []string{
		"", "\n\n\n\n\n", "5e9\n100\n2000\n1e6\n", "\ufeff5000 s\r\n100/s\r\n2000 bits\r\n1 Mbps\r\n∞\r\n",
	} {
		if got, err := reportSettings().read(nil, strings.NewReader(typed), io.Discard); got != want || err != nil {
			t.Errorf("%q gave %+v, %v", typed, got, err)
		}
	}
	if got, err := reportSettings().read(strings.Fields("5000s 100 2k 1M"), nil, nil); got != want || err != nil {
		t.Errorf("the arguments gave %+v, %v", got, err)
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
		err := reportSettings().run(strings.Fields(args), nil, io.Discard, io.Discard)
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "give ") {
			t.Errorf("%s: %v", args, err)
		}
	}
}
