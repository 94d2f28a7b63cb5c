package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/sim"
	"queuelab/queues/study"
	"queuelab/report"
)

// sweepOf is M/D/1/K at ρ = 0.5 and 1.5, for K from 1 up, with runs of so many services.
func sweepOf(points int, services int64, format request.Format) request.Simulation {
	asked := request.Simulation{Format: format, Swept: []request.Axis{request.Rho, request.K}}
	asked.Plan = study.Plan{Runs: 5, Workers: 1, Engine: queues.Event}
	for i := range points {
		gaps := random.Exponential(1 / (0.5 + float64(i%2)))
		asked.Setups = append(asked.Setups, queues.Setup{
			Model:  queues.Model{Gaps: gaps, Service: random.Deterministic(1), Capacity: queues.Count(1 + i/2)},
			Length: queues.Length{Ticks: services, Tick: 1},
		})
	}
	return asked
}

// printSweep is the sweep command, once it has read its flags.
func printSweep(ctx context.Context, w io.Writer, asked request.Simulation, runner study.Runner) error {
	return report.SweepAsItRuns(ctx, w, asked, func(take func(study.Results) error) error {
		return runner.RunInParts(ctx, asked.Job, take)
	})
}

func TestALargeSweepPrintsWhatItWouldIfHeldWhole(t *testing.T) {
	asked := sweepOf(1100, 30, request.Table)
	results, err := sim.Runner().Run(t.Context(), asked.Job)
	if err != nil {
		t.Fatal(err)
	}
	for _, asked.Format = range []request.Format{request.Table, request.CSV, request.JSON} {
		var whole, inParts strings.Builder
		err := errors.Join(report.Sweep(&whole, asked, results), printSweep(t.Context(), &inParts, asked, sim.Runner()))
		if err != nil || whole.String() != inParts.String() {
			t.Errorf("%v: error %v, and %d bytes in place of %d", asked.Format, err, inParts.Len(), whole.Len())
		}
	}
}

// In each of these, some columns are needed only by the last points. A plot makes a sweep wait for them all.
func TestALargeSweepKnowsItsColumnsFromTheStart(t *testing.T) {
	for _, line := range []string{
		"theory --arrival uniform:1ms,3ms --service uniform:0ms,2ms -K 1:1100:1,inf",
		"sweep --rho 0.1:0.69:0.01 -T 0.01 --runs 50 --vary population=inf;5",
	} {
		line += " --format csv"
		if output(t, line) != output(t, line+" --plot "+filepath.Join(t.TempDir(), "plot.svg")) {
			t.Errorf("%s: the rows differ from those of a sweep that is held whole", line)
		}
	}
}

// interrupter cancels a job once a share of its work is done. It is for one worker.
type interrupter struct {
	share, left float64
	cancel      func()
}

func (i *interrupter) Expect(work float64) { i.left += i.share * work }

func (i *interrupter) Done(work float64) {
	if i.left -= work; i.left < 0 {
		i.cancel()
	}
}

// wholeAndHalf prints a sweep to its end, and again with an interruption half way.
func wholeAndHalf(t *testing.T, asked request.Simulation) (whole, half []byte) {
	t.Helper()
	var first, second bytes.Buffer
	runner := sim.Runner()
	if err := printSweep(t.Context(), &first, asked, runner); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	runner.Progress = &interrupter{share: 0.5, cancel: cancel}
	if err := printSweep(ctx, &second, asked, runner); !errors.Is(err, context.Canceled) {
		t.Fatalf("the interrupted sweep ends with %v", err)
	}
	return first.Bytes(), second.Bytes()
}

// checkKept wants some of a whole sweep's points, unchanged and in their order. The longest
// runs go first, and those at ρ = 1.5 are three quarters of the work. So half of it is a third of the points.
func checkKept(t *testing.T, whole, kept []string) {
	t.Helper()
	want := slices.DeleteFunc(slices.Clone(whole), func(p string) bool { return !slices.Contains(kept, p) })
	if !slices.Equal(kept, want) || len(kept) < len(whole)/3 || len(kept) >= len(whole) {
		t.Errorf("%d of %d points were kept, and %d of those are right", len(kept), len(whole), len(want))
	}
}

func TestAnInterruptedSweepKeepsWholeRows(t *testing.T) {
	for _, points := range []int{10, 1100} {
		whole, half := wholeAndHalf(t, sweepOf(points, 100, request.CSV))
		all, kept := slices.Collect(strings.Lines(string(whole))), slices.Collect(strings.Lines(string(half)))
		if len(kept) == 0 || kept[0] != all[0] {
			t.Fatalf("%d points: there is no header", points)
		}
		checkKept(t, all[1:], kept[1:])
	}
}

func pointsIn(t *testing.T, text []byte) (points []string, isIncomplete bool) {
	t.Helper()
	var object struct {
		Points     []json.RawMessage `json:"points"`
		Incomplete bool              `json:"incomplete"`
	}
	if err := json.Unmarshal(text, &object); err != nil {
		t.Fatal(err)
	}
	for _, p := range object.Points {
		points = append(points, string(p))
	}
	return points, object.Incomplete
}

func TestAnInterruptedSweepSaysSoInValidJSON(t *testing.T) {
	for _, points := range []int{10, 1100} {
		whole, half := wholeAndHalf(t, sweepOf(points, 100, request.JSON))
		all, wholeSaysSo := pointsIn(t, whole)
		kept, halfSaysSo := pointsIn(t, half)
		if wholeSaysSo || !halfSaysSo {
			t.Errorf("%d points: incomplete is %v for the whole, and %v for half", points, wholeSaysSo, halfSaysSo)
		}
		checkKept(t, all, kept)
	}
	for _, command := range []string{"sweep", "theory"} {
		status, stdout, _ := execute(interrupted(), command+" --rho 0.5,0.6 --format json", nil)
		if kept, saysSo := pointsIn(t, []byte(stdout)); status != 130 || !saysSo || kept != nil {
			t.Errorf("%s, interrupted at once: status %d, %s", command, status, stdout)
		}
	}
}

func liveBytes() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

// heldForEachPoint is the memory that a sweep still holds, once it has taken its last part.
func heldForEachPoint(t *testing.T, asked request.Simulation, run func(func(study.Results) error) error) (held int) {
	t.Helper()
	before := liveBytes()
	err := report.SweepAsItRuns(t.Context(), io.Discard, asked, func(take func(study.Results) error) error {
		defer func() { held = (liveBytes() - before) / len(asked.Setups) }()
		return run(take)
	})
	if err != nil {
		t.Fatal(err)
	}
	return held
}

// A whole point takes over 3000 bytes.
func TestASweepHoldsLittleOfEachPoint(t *testing.T) {
	for format, most := range map[request.Format]int{request.CSV: 300, request.JSON: 300, request.Table: 1700} {
		asked := sweepOf(1100, 30, format)
		held := heldForEachPoint(t, asked, func(take func(study.Results) error) error {
			return sim.Runner().RunInParts(t.Context(), asked.Job, take)
		})
		if held > most {
			t.Errorf("%v: %d bytes are held for each point", format, held)
		}
	}
}

// At ρ = 1 each of the 5001 values of P(N = n) matters, and they take 280 kB.
func TestTheoryHoldsNoDistributionThatItDoesNotShow(t *testing.T) {
	for _, format := range []request.Format{request.CSV, request.Table} {
		asked := sweepOf(20, 1, format)
		asked.Detail = true
		for i := range asked.Setups {
			asked.Setups[i].Model.Gaps, asked.Setups[i].Model.Capacity = random.Exponential(1), 5000
		}
		held := heldForEachPoint(t, asked, func(take func(study.Results) error) error {
			return study.ExactInParts(t.Context(), asked.Job, take)
		})
		if held > 30_000 {
			t.Errorf("%v: %d bytes are held for each point", format, held)
		}
	}
}
