package configs_test

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"queuelab/configs"
	"queuelab/queues"
)

// read runs a command line as a program written for version 1.0 does. What follows
// a < is its standard input, a word to a line.
func read[Request any](t *testing.T, reader func(*cli.Context) (Request, error), line string) (asked Request) {
	t.Helper()
	action := func(c *cli.Context) (err error) {
		asked, err = reader(c)
		return err
	}
	var commands []*cli.Command
	for _, name := range []string{"run", "sweep", "compare", "lab", "rng", "grade", "size", "scenarios"} {
		commands = append(commands, configs.Command(name, "", "", action))
	}
	line, typed, _ := strings.Cut(line, "< ")
	app := configs.App("1.0.0", action, commands)
	app.Reader, app.ErrWriter = strings.NewReader(strings.ReplaceAll(typed, " ", "\n")), io.Discard
	if err := configs.Execute(t.Context(), app, strings.Fields(line)); err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	return asked
}

func TestTheReleasedReadersOfSimulations(t *testing.T) {
	for _, r := range []configs.Request{
		read(t, configs.Run, "run 10s 100 2000 1e6 5"), read(t, configs.Ask, "< 10s 100 2000 1e6 5"),
	} {
		s := r.Setups[0]
		if s.Ticks != 1e7 || s.Model.Rho() != 0.2 || s.Model.Capacity != 5 || r.Format != configs.Table {
			t.Errorf("%+v", r)
		}
	}
	sweep := read(t, configs.Sweep, "sweep --rho 0.5,0.6 -K 5,10 --format csv")
	if !slices.Equal(sweep.Swept, []configs.Axis{configs.Rho, configs.K}) || sweep.Format != configs.CSV {
		t.Errorf("%+v", sweep)
	}
	r := read(t, configs.Compare, "compare --rho 0.5 --tick 1ms,1us")
	if !slices.Equal(r.Ticks, []float64{1e-6, 1e-3}) {
		t.Errorf("%+v", r)
	}
}

func TestTheReleasedReadersOfTheOtherCommands(t *testing.T) {
	var kinds []configs.Kind
	for _, q := range read(t, configs.ReadLab, "lab --question 1,2,3,4,6,7").Questions {
		kinds = append(kinds, q.Kind)
	}
	want := []configs.Kind{
		configs.Formulas, configs.Simulator, configs.Runs, configs.Curves, configs.Overload, configs.Buffer,
	}
	if !slices.Equal(kinds, want) {
		t.Error(kinds)
	}
	if r := read(t, configs.Generator, "rng --samples 50 --lambda 4"); r.Samples != 50 || r.Laws[0].Mean() != 0.25 {
		t.Errorf("%+v", r)
	}
	if r := read(t, configs.Size, "size --find K --rho 0.9 --max-loss 1%"); r.Targets[queues.PLoss] != 0.01 {
		t.Errorf("%+v", r)
	}
	r := read(t, configs.Grade, "grade --lambda 100 --en 0.225")
	if len(r.Submissions) != 1 || len(r.Submissions[0].Claims) != 1 {
		t.Errorf("%+v", r)
	}
}

func TestTheReleasedReadersOfShippedFiles(t *testing.T) {
	if text := read(t, configs.Edition, "lab --print --edition 2020"); !bytes.Contains(text, []byte("M/M/1")) {
		t.Errorf("%s", text)
	}
	first := configs.Scenarios()[0]
	if text := read(t, configs.ScenarioFile, "scenarios "+first.Name); !bytes.Contains(text, []byte(first.Title)) {
		t.Errorf("%+v is\n%s", first, text)
	}
}

// A program may have stored these numbers, so a new constant goes after them.
func TestTheReleasedConstantsKeepTheirValues(t *testing.T) {
	formats := []configs.Format{configs.Table, configs.CSV, configs.JSON, configs.Markdown}
	axes := []configs.Axis{configs.Rho, configs.Lambda, configs.K, configs.Servers, configs.Mu, configs.C, configs.L}
	if !slices.Equal(formats, []configs.Format{0, 1, 2, 3}) ||
		!slices.Equal(axes, []configs.Axis{0, 1, 2, 3, 4, 5, 6}) {
		t.Errorf("formats %d, axes %d", formats, axes)
	}
}
