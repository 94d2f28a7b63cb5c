package endtoend

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// With 20 runs, Student's t is beyond 6.5 three times in a million. A few
// hundred comparisons together then fail on one seed in a thousand.
const (
	twentyRuns = " --runs 20"
	tLimit     = 6.5
	t95        = 2.093
)

// agrees holds a mean to its own standard error. A test with a wide interval
// would show nothing, so that is held to 5%.
func agrees(t *testing.T, p point, key string, want float64) {
	t.Helper()
	m := p.Metrics[key]
	if m.Mean == nil {
		t.Fatalf("%s has no %s", p.Name, key)
	}
	if math.Abs(*m.Mean-want) > tLimit**m.HalfWidth/t95+1e-9*want || *m.HalfWidth > 0.05*want {
		t.Errorf("%s %s = %v ± %v, want %v", p.Name, key, *m.Mean, *m.HalfWidth, want)
	}
}

func TestFaultsOfPublicSolutions(t *testing.T) {
	for line, want := range map[string]map[string]float64{
		"-L 5000 --rho 0.5 -n 4.4e9 --engine skip":   {"et_seconds": 7500e-6},
		"--lambda 1e5 -L 2 -T 0.5 --engine tick":     {"en": 0.225, "et_seconds": 2.25e-6, "p_idle": 0.8},
		"-C 3e6 --rho 0.8 -T 50 --engine skip":       {"en": 2.4},
		"-C 1e10 --rho 0.5 -T 0.02 --engine tick":    {"en": 0.75},
		"--rho 5 -K 5 -T 10 --engine tick":           {"p_loss": 0.8},
		"--rho 1.5 -K 5 -T 50 --engine skip":         {"en": 3.92680308191, "et_seconds": 7914.33e-6},
		"--lambda 0.1 -L 249 -T 1000 --engine skip":  {"et_seconds": 249e-6},
		"--lambda 0.1 --service det:3s --tick 1ns":   {"p_idle": 0.7},
		"--rho 1.2 -T 200 --engine skip":             {"en": 10_000, "et_seconds": 100.0 / 6},
		"--rho 1.5 -K 5 -T 50 --engine event":        {"en": 3.92680308191},
		"--model M/M/1 --mu 1 --rho 0.5 -T 1e5 -K 1": {"p_loss": 1.0 / 3},
	} {
		t.Run(line, func(t *testing.T) {
			t.Parallel()
			p := points(t, "run "+line+twentyRuns)[0]
			for key, value := range want {
				agrees(t, p, key, value)
			}
			for _, c := range p.Counts {
				if c.Arrived != c.Departed+c.Lost+c.Remaining || strings.Contains(line, "-K 5") && c.Most != 5 {
					t.Errorf("counts %+v", c)
				}
			}
		})
	}
}

func TestFaultsOfOtherSimulators(t *testing.T) {
	for _, engine := range []string{"tick", "skip", "event"} {
		run := func(line string) point { return points(t, "run --details --tick 1ms --engine "+engine+" "+line)[0] }
		regular := run("--model D/D/1 --arrival det:0.3 --service det:0.1 -T 300").Metrics
		if *regular["wait_seconds"].Mean != 0 || *regular["enq"].Mean != 0 {
			t.Errorf("%s: D/D/1 waits", engine)
		}
		p := run("--arrival det:6 --service det:100 -T 10")
		if p.Counts[0].Remaining != 1 || p.Metrics["et_seconds"].Mean != nil {
			t.Errorf("%s: a service longer than the run gives %+v", engine, p)
		}
		m := run("--model M/M/20 --mu 1 --rho 2 -T 100").Metrics
		if busy := *m["en"].Mean - *m["enq"].Mean; busy > 20 || busy < 19 || *m["p_idle"].Mean < 0 {
			t.Errorf("%s: %v of 20 servers are busy", engine, busy)
		}
		p = run("--model M/M/14 --lambda 16 --mu 1 -T 100")
		if wait := p.Metrics["wait_seconds"]; p.SteadyState || wait.Theory != nil || *wait.Mean <= 0 {
			t.Errorf("%s: λ = 16 on 14 servers gives %+v", engine, p)
		}
	}
}

// meetsTheory compares every metric that has an exact value, and wants at least one.
func meetsTheory(t *testing.T, p point, needed string) {
	t.Helper()
	if p.Metrics[needed].Theory == nil {
		t.Errorf("%s has no exact %s", p.Name, needed)
	}
	for key, m := range p.Metrics {
		// A percentile is interpolated within a bin, which is a bias and not noise.
		if m.Theory != nil && !(strings.HasPrefix(key, "t_p") && math.Abs(*m.Mean / *m.Theory - 1) < 0.004) {
			agrees(t, p, key, *m.Theory)
		}
	}
}

func TestEveryFamilyMeetsItsExactValues(t *testing.T) {
	for i, model := range []string{
		"--model M/D/1", "--model M/M/1", "--model M/M/1/4", "--model M/M/3",
		"--model M/M/3/5", "--model M/M/3/3", "--model M/D/3",
		"--model M/E3/1/4", "--model E2/M/1", "--model D/M/1/3", "--model M/G/2/2 --service lognormal:2ms,3ms",
		"--service uniform:1ms,3ms", "--service normal:1ms,2ms -K 3", "--service hyperexp:1ms=9,6ms=1 -K 4",
		"--service pareto:2ms,1.8 -K 3", "--service table:64B=7,1500B=3 -K 6", "--model G/M/1 --arrival uniform:0,1",
	} {
		t.Run(model, func(t *testing.T) {
			t.Parallel()
			engine := []string{"skip --tick 1ns", "event"}[i%2]
			line := "run --details --rho 0.7 -T 100 --warmup 1 --engine " + engine + " " + model
			meetsTheory(t, points(t, line+twentyRuns)[0], "en")
		})
	}
	const unlimited = "run --model m/g/INF --lambda 900 --service uniform:0,20ms -T 20 --warmup 1 --engine event"
	meetsTheory(t, points(t, unlimited+twentyRuns)[0], "en")
}

func TestShippedScenarios(t *testing.T) {
	for name, want := range map[string]map[string]float64{
		"priority": {"urgent": 2, "bulk": 6}, "preemptive": {"urgent": 1.25, "bulk": 6.25}, "sharing": {"whole": 5},
		"polling": {"north": 3.166667}, "round-robin": {"whole": 3.843980},
		"tandem": {"whole": 1.5}, "restaurant": {"whole": 900},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for _, p := range points(t, "run -T 1e5 --warmup 1e4 --file "+name+twentyRuns) {
				meetsTheory(t, p, "et_seconds")
				if sojourn, listed := want[p.Name]; listed && math.Abs(*p.Metrics["et_seconds"].Theory-sojourn) > 1e-6 {
					t.Errorf("%s: exact E[T] = %v, want %v", p.Name, *p.Metrics["et_seconds"].Theory, sojourn)
				}
				delete(want, p.Name)
			}
			if len(want) > 0 {
				t.Errorf("no points for %v", want)
			}
		})
	}
	for i, p := range points(t, "run -T 30 --warmup 2 --file fair-queueing"+twentyRuns)[1:4] {
		agrees(t, p, "throughput", []float64{400, 585, 195}[i])
	}
}

func TestNetworksMeetTheirExactValues(t *testing.T) {
	const (
		one  = `source = [{name = "in", lambda = 1.6, to = "a"}]` + "\n"
		two  = `source = [{name = "x", lambda = 0.2, to = "a"}, {name = "y", lambda = 0.3, to = "a"}]` + "\n"
		pair = `station = [{name = "a", service = "exp:1"}, {name = "b", service = "exp:1"}]` + "\n"
	)
	polling, err := fs.ReadFile(module, "configs/scenarios/polling.toml")
	if err != nil {
		t.Fatal(err)
	}
	four := strings.Replace(string(polling), `time = "2e6s"`, "", 1)
	for name, c := range map[string]struct {
		text    string
		sojourn float64 // of the whole, where it was worked out by other means
	}{
		"gated":           {strings.Replace(four, `visit = "one"`, `visit = "gated"`, 1), 2.625},
		"exhaustive":      {strings.Replace(four, `visit = "one"`, `visit = "exhaustive"`, 1), 2.375},
		"zero switchover": {strings.Replace(four, `"0.25s"`, `0`, 1), 1.5},
		"tiny switchover": {strings.Replace(four, `"0.25s"`, `"1ns"`, 1), 1.5},
		"shared queue":    {one + `station = [{name = "a", service = "exp:1", servers = 2}]`, 2.777778},
		"random split": {`source = [{name = "in", lambda = 1.6}]` + "\n" + pair +
			`route = [{from = "in", to = "a", probability = 0.5}, {from = "in", to = "b", probability = 0.5}]`, 5},
		"merge and feedback": {two + pair + `route = [{from = "a", to = "b", processing = 0.5, propagation = 0.25},
			{from = "b", to = "a", probability = 0.2}]`, 1.25 * (2/0.375 + 0.75)},
		"by class": {two + pair + `route = [{from = "a", to = "b", class = "y"}]`, 2 + 0.6/0.7},
		"lifo":     {two + `station = [{name = "a", service = "det:1", discipline = "lifo"}]`, 1.5},
		"quantum": {two +
			`station = [{name = "a", service = "exp:1", discipline = "round-robin", quantum = 0.4}]`, 2},
		"unlike classes": {two + `station = [
			{name = "a", service = "det:1", service_by_class = {x = "exp:2"}, discipline = "preemptive"}]`, 0},
		"bounded dealer": {one + `dispatcher = [{name = "a", to = ["b", "c"]}]
			station = [{name = "b", service = "exp:1", K = 3}, {name = "c", service = "exp:2", K = 2}]`, 0},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			path := filepath.Join(t.TempDir(), "s.toml")
			if err := os.WriteFile(path, []byte(c.text), 0o666); err != nil {
				t.Fatal(err)
			}
			all := points(t, "run -T 5e4 --file "+path+twentyRuns)
			for _, p := range all {
				meetsTheory(t, p, "et_seconds")
			}
			exact := all[len(all)-1].Metrics["et_seconds"].Theory
			if c.sojourn > 0 && math.Abs(*exact-c.sojourn) > 1e-6 {
				t.Errorf("exact E[T] = %v, want %v", *exact, c.sojourn)
			}
		})
	}
}

func TestLoadsBehindAnOverloadAreMeasured(t *testing.T) {
	// The first station passes all of class x, and next to none of class y.
	const text = `source = [{name = "x", lambda = 0.9, to = "a"}, {name = "y", lambda = 4, to = "a"}]
		station = [{name = "a", service = "det:1", discipline = "priority", to = "b"},
			{name = "b", service_by_class = {x = "det:%v", y = "det:%v"}}]`
	path := filepath.Join(t.TempDir(), "s.toml")
	for services, steady := range map[[2]float64]bool{{1.4, 0.1}: false, {0.5, 2}: true} {
		if err := os.WriteFile(path, fmt.Appendf(nil, text, services[0], services[1]), 0o666); err != nil {
			t.Fatal(err)
		}
		if b := points(t, "run --file "+path)[1]; b.SteadyState != steady || b.Metrics["en"].Theory != nil {
			t.Errorf("services %v: %+v", services, b)
		}
		if !strings.Contains(output(t, "theory --format json --file "+path), `"steady_state": null`) {
			t.Errorf("services %v: theory claims to know", services)
		}
	}
}

func TestEveryRunOfEverySeedDiffers(t *testing.T) {
	seen := map[float64]bool{}
	for seed := range 2 {
		for _, run := range points(t, fmt.Sprint("run --rho 0.5 -T 2 --seed ", seed))[0].Metrics["en"].Runs {
			seen[*run] = true
		}
	}
	if len(seen) != 10 {
		t.Errorf("two seeds gave %d different runs of 10", len(seen))
	}
}
