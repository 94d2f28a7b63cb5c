package command

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"queuelab/queues"
)

// requestOf gives a command line to a reader.
func requestOf[Request any](t *testing.T, reader func(*cli.Context) (Request, error), line string) (asked Request) {
	t.Helper()
	args := strings.Fields(line)
	app := App("", nil, []*cli.Command{New(args[0], "", "", func(c *cli.Context) (err error) {
		asked, err = reader(c)
		return err
	})})
	app.ErrWriter = io.Discard
	if err := Execute(t.Context(), app, args); err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	return asked
}

func TestFlagsAndArgumentsComeInAnyOrder(t *testing.T) {
	want := requestOf(t, Run, "run -T 10 --lambda 100 -L 4000 -C 2e6 -K 5 --seed 7")
	for _, line := range []string{
		"run --seed 7 10s 100 4000 2e6 5",
		"run 1e7 100 --seed=7 500B 2 Mbps -K5",
		"run -seed 7 -K 5 -- 10s 100 4000 2e6",
	} {
		if got := requestOf(t, Run, line); got.Setups[0] != want.Setups[0] || got.Seed != 7 {
			t.Errorf("%s: %+v", line, got)
		}
	}
}

func TestTheDefaultEngineSuitsTheJob(t *testing.T) {
	for flags, want := range map[string]queues.EngineName{
		"--rho 0.5":                                queues.Tick, // 5 runs of 5e9 ticks
		"--rho 0.5 --runs 6":                       queues.Tick,
		"--rho 0.5 --runs 7":                       queues.Skip,
		"--rho 0.5,0.6":                            queues.Skip,
		"--rho 0.5 --warmup auto":                  queues.Skip, // each run is made twice
		"--rho 0.5 -T 10 --until-stable":           queues.Skip, // up to 2047 times as long
		"--rho 0.5 --patience exp:1s":              queues.Event,
		"--lambda 1e-4 -C 1e12 -T 1e9":             queues.Event, // too fine for the tick engines' clock
		"--lambda 1e-4 -C 1e12 -T 1 --engine skip": queues.Skip,
	} {
		if got := requestOf(t, Sweep, "sweep "+flags).Engine; got != want {
			t.Errorf("%s runs on %v, want %v", flags, got, want)
		}
	}
	// 2.5e10 ticks of 1 µs, and half as many again of 2 µs.
	r := requestOf(t, Compare, "compare --rho 0.5 --tick 2us,1us,2us")
	if r.Engine != queues.Skip || len(r.Ticks) != 2 {
		t.Errorf("ticks of %v on %v", r.Ticks, r.Engine)
	}
}

func TestSamplingIsOnUpTo500Points(t *testing.T) {
	for flags, want := range map[string]bool{
		"-K 1:500:1": true, "-K 1:501:1": false, "-K 1:501:1 --rare": true, "-K 5 --rare=false": false,
	} {
		if got := requestOf(t, Sweep, "sweep --rho 0.5 "+flags).Rare; got != want {
			t.Errorf("%s: sampling is %v", flags, got)
		}
	}
}

func TestEachTargetOfSizeLimitsItsOwnMetric(t *testing.T) {
	r := requestOf(t, Size, "size --find K --rho 0.9 --max-loss 2% --max-delay 5ms --max-wait 3ms")
	if !maps.Equal(r.Targets, queues.Values{queues.PLoss: 0.02, queues.ET: 0.005, queues.Wait: 0.003}) {
		t.Error(r.Targets)
	}
	if m := requestOf(t, Size, "size --find servers --lambda 100 --max-loss 1%").Model; m.Capacity != m.Servers {
		t.Errorf("a target for the loss asks Erlang's question, but the queue is %s", m.Name())
	}
}

func TestTheGeneratorChecksTimes(t *testing.T) {
	for flags, want := range map[string]string{
		"": "[0.01]", "--lambda 4 --arrival det:3s": "[0.25 3]", "--service det:250B -C 1kbps": "[2]",
	} {
		var means []float64
		for _, d := range requestOf(t, Generator, "rng "+flags).Laws {
			means = append(means, d.Mean())
		}
		if fmt.Sprint(means) != want {
			t.Errorf("%s: the means are %v, want %s", flags, means, want)
		}
	}
}

func TestALabsOwnCommandAsksForTheSameLab(t *testing.T) {
	first := requestOf(t, Lab, "lab --edition 2016 --question 4 -T 3 --tick 2us --runs 4 "+
		"--seed 9 --engine event --rare=false")
	again := requestOf(t, Lab, strings.Join(first.Command[1:], " "))
	if first.Plan != again.Plan || !slices.Equal(first.Job().Setups, again.Job().Setups) || first.Plan.Seed != 9 {
		t.Errorf("%q gives %+v, not %+v", first.Command, again.Plan, first.Plan)
	}
}

func TestAGraphOfADetailHasItMeasured(t *testing.T) {
	for graphs, want := range map[string]bool{"en,p_loss": false, "en,t_p99": true} {
		if got := requestOf(t, Sweep, "sweep --rho 0.5,0.6 --graphs "+graphs).Detail; got != want {
			t.Errorf("--graphs %s: details are %v", graphs, got)
		}
	}
}

func TestGradeAllowsTheManualsFivePercentUnlessToldOtherwise(t *testing.T) {
	for flags, want := range map[string]float64{"": 0.05, "--tolerance 2%": 0.02} {
		if got := requestOf(t, Grade, "grade --lambda 100 --en 0.225 "+flags).Tolerance; got != want {
			t.Errorf("%q: the tolerance is %v", flags, got)
		}
	}
}
