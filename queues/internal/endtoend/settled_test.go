package endtoend

import (
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

var randomJobs = flag.Int("jobs", 120, "random jobs in TestNoMeanIsFarOffWithoutAWarning")

// warned is a point with its warnings.
type warned struct {
	Name        string
	Lambda      float64
	SteadyState *bool `json:"steady_state"`
	Metrics     map[string]metric
	Warnings    []string
	Advice      []advice
}

func (p warned) says(words string) bool {
	return strings.Contains(strings.Join(p.Warnings, " "), words)
}

func warnedPoints(t *testing.T, line string) []warned {
	t.Helper()
	var results struct{ Points []warned }
	if err := json.Unmarshal([]byte(output(t, line+" --format json")), &results); err != nil {
		t.Fatal(err)
	}
	return results.Points
}

func saveScenario(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "scenario.toml")
	if err := os.WriteFile(path, []byte("version = 1\n"+text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func oneStation(lambda float64, station string) string {
	return fmt.Sprintf("[[source]]\nname = 'in'\nlambda = %g\nto = 's'\n[[station]]\nname = 's'\n%s\n", lambda, station)
}

// randomJob is a queue or a network with a service of 1 s, and its λ. Its runs
// are so short that many have not settled.
func randomJob(t *testing.T, r *rand.Rand) (line string, lambda float64) {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	servers := []int{1, 1, 2, 10, 200}[r.IntN(5)]
	lambda = math.Round(float64(servers)*(10+170*r.Float64())) / 100
	capacity := strconv.Itoa(servers + []int{0, 3, 30, 1000}[r.IntN(4)])
	if lambda < float64(servers) && r.IntN(2) == 0 {
		capacity = "inf"
	}
	service := pick("exp:1s", "exp:1s", "det:1s", "uniform:0s,2s")
	station := fmt.Sprintf("service = %q\nservers = %d\nK = %q", service, servers, capacity)
	switch r.IntN(4) {
	case 0:
		line = "run --engine event --file " + saveScenario(t, oneStation(lambda, station))
	case 1:
		onward := "\n[[station]]\nname = 'far'\nservice = 'exp:5s'\nservers = 'inf'\n" +
			"[[route]]\nfrom = 's'\nto = 'far'\nprobability = 0.5"
		line = "run --file " + saveScenario(t, oneStation(lambda, station+onward))
	default:
		line = fmt.Sprintf("run --lambda %g --service %s --servers %d -K %s --engine %s",
			lambda, service, servers, capacity, pick("event", "skip"))
	}
	seconds := math.Ceil(math.Pow(10, 2.5+2*r.Float64()) / lambda)
	warmup := pick("0", "0", "auto", fmt.Sprint(seconds/10))
	return fmt.Sprintf("%s -T %gs --warmup %s --runs %s --seed %d --rare=false %s",
		line, seconds, warmup, pick("1", "2", "5", "5", "5", "12"), r.IntN(1e6), pick("", "--details")), lambda
}

// farOff reports whether a mean is 5% and three half-widths from its exact value.
func farOff(m metric) bool {
	if m.Mean == nil || m.Theory == nil {
		return false
	}
	gap := math.Abs(*m.Mean - *m.Theory)
	return gap > 0.05**m.Theory && (m.HalfWidth == nil || gap > 3**m.HalfWidth)
}

func TestNoMeanIsFarOffWithoutAWarning(t *testing.T) {
	r := rand.New(rand.NewPCG(358, 1))
	off, quiet := 0, 0
	for range *randomJobs {
		line, _ := randomJob(t, r)
		for _, p := range warnedPoints(t, line) {
			if len(p.Warnings) == 0 {
				quiet++
			}
			for key, m := range p.Metrics {
				if !farOff(m) {
					continue
				}
				off++
				explained := p.says("too short") || p.says("exact value") || key == "p_loss" && p.says("None of")
				if !explained {
					t.Errorf("%s: %s of %s is %v for %v, with %q", line, key, p.Name, *m.Mean, *m.Theory, p.Warnings)
				}
			}
		}
	}
	t.Logf("%d means were far off, and %d points had no warning", off, quiet)
	if off == 0 || quiet == 0 {
		t.Error("the jobs must hold both sound results and wrong ones")
	}
}

func TestAWarningNamesTheCause(t *testing.T) {
	manyServers := saveScenario(t, oneStation(10, "service = 'exp:60s'\nservers = 'inf'"))
	nearlyFull := saveScenario(t, oneStation(0.99, "service = 'exp:1s'"))
	const noFormula = "--arrival uniform:0,1 --service uniform:1,3 --servers 3 -K 2000 -T 20000"
	for line, want := range map[string]string{
		"--rho 1.5 -K 1000 -T 10":                                          "the buffer needs about 4 s to fill",
		"--rho 1.1 -K 3000 -T 50":                                          "ended before the buffer filled",
		"--rho 1.5 -K 50 -T 500":                                           "idle time of the empty start",
		"--rho 0.5 -K 20 -T 100":                                           "--rare measures it",
		"--rho 0.95 -K 5 -T 100 --tick 1ms":                                "The coarse tick is the likely cause",
		"--model M/M/inf --lambda 10 --mu 0.02 -T 200 --warmup 1":          "they start empty",
		"--model M/M/50 --lambda 5 --mu 1 -T 1e4":                          "None was seen",
		"--file " + manyServers + " -T 200":                                "they start empty",
		"--file " + nearlyFull + " -T 5000":                                "too short",
		noFormula:                                                          "in the first half of a run",
		noFormula + " --runs 1":                                            "in the first half of a run",
		noFormula + " --warmup 500":                                        "in the first half of a run",
		"5000 100 2000 1e6":                                                "Try a length of 5000s",
		"--model M/M/1000 --lambda 900 --mu 1 -T 0.01 --runs 2 --tick 1us": "Try a length",
	} {
		p := warnedPoints(t, "run --engine skip --rare=false "+line)[0]
		if !p.says(want) || p.says("bare n") != strings.HasPrefix(line, "5000") {
			t.Errorf("%s: want %q in %q", line, want, p.Warnings)
		}
	}
}

func TestSoundResultsGetNoWarning(t *testing.T) {
	for seed := range 3 {
		for _, line := range []string{
			"sweep --rho 0.2:0.9:0.35 -T 500 --engine skip",
			"sweep --rho 0.5:1.5:0.5 -K 5,50 -T 1000 --engine skip",
			"run --file tandem -T 5e4",
			"run --arrival uniform:0,1 --service uniform:1,3 --servers 4 -K 10 -T 2e4 --engine event",
		} {
			for _, p := range warnedPoints(t, fmt.Sprint(line, " --seed ", seed)) {
				if len(p.Warnings) > 0 {
					t.Errorf("%s, seed %d: %q", line, seed, p.Warnings)
				}
			}
		}
	}
}
