package endtoend

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	advisedLength = regexp.MustCompile(`(?:length of|\(-T\) to) ([\d.]+s)`)
	advisedFlag   = regexp.MustCompile(`--warmup [\d.]+s|--engine event|--rare\b|--until-stable`)
	givenLength   = regexp.MustCompile(`-[Tn] \S+`)
)

// follow returns the command line with the advice in a message typed into it.
func follow(line, message string) string {
	message = strings.Join(strings.Fields(message), " ")
	if length := advisedLength.FindStringSubmatch(message); length != nil {
		line = givenLength.ReplaceAllString(line, "") + " -T " + length[1]
	}
	return strings.Join(append([]string{line}, advisedFlag.FindAllString(message, -1)...), " ")
}

func TestAdviceIsAcceptedAndCures(t *testing.T) {
	trace := filepath.Join(t.TempDir(), "trace.txt")
	if err := os.WriteFile(trace, []byte(strings.Repeat("0.1\n0.2\n0.4\n", 1111)), 0o600); err != nil {
		t.Fatal(err)
	}
	slow := saveScenario(t, "time = '1e10s'\n"+oneStation(1e-8, "service = 'exp:1s'"))
	for line, complaint := range map[string]string{
		"run --rho 1.5 -K 100 -T 2 --engine skip":                                    "too short",
		"run --rho 1.5 -K 1000 -T 60 --engine event":                                 "too short",
		"run --rho 1.5 -K 1000 -T 5 --warmup auto --engine event":                    "too short",
		"run --rho 0.8 -T 1 --runs 1 --engine skip":                                  "too short",
		"run --lambda 100 -n 500 --engine skip":                                      "too short",
		"run --model M/M/inf --lambda 10 --mu 0.1 -T 50 --warmup 1 --engine skip":    "too short",
		"run --model M/M/25 --lambda 3/day --service exp:7d -T 365d":                 "too short",
		"run --model M/M/25 --lambda 3/day --service exp:7d -T 365d --engine event":  "too short",
		"run --rho 0.9 --servers 1e4 -T 0.01 --runs 2 --engine skip":                 "too short",
		"run --model M/M/1 --lambda 1e-7 --mu 1e-6 -T 1e8":                           "too short",
		"run --model M/M/1 --lambda 1e-7 --mu 1e-6 -T 1e8 --engine event":            "too short",
		"run --model D/D/1 --rho 1 -T 10 --engine event":                             "too short",
		"run --model D/D/1/1 --lambda 1 --mu 1 -T 5000 --engine skip":                "would not help",
		"run --model M/M/2 --population 10 --lambda 1/30d --service exp:2d -T 1000d": "too short",
		"run --file " + slow:                                                  "too short",
		"sweep --rho 0.5,1.2 -T 1 --engine skip":                              "too short",
		"compare --rho 0.5 -T 0.5 --engine skip":                              "too short",
		"run --rho 0.95 -K 5 -T 100 --tick 1ms":                               "coarse",
		"run --rho 0.5 -K 20 -T 100 --engine skip --rare=false":               "None of",
		"run --rho 1.5 -K 50 -T 500 --engine skip --rare=false":               "exact value",
		"run --rho 0.9 -T 20 --engine skip":                                   "Not stable",
		"run --lambda 1.7 --service trace:" + trace + " -T 1e4 --engine skip": "ran out",
	} {
		_, advice, complains := strings.Cut(words(t, line), complaint)
		advice, _, _ = strings.Cut(advice, "Warning")
		advised := follow(line, advice)
		if !complains || strings.Contains(words(t, advised), complaint) {
			t.Errorf("%s: %q is missing, or is not cured by %s", line, complaint, advised)
		}
	}
}

// advice is as JSON gives it.
type advice struct {
	Seconds, Packets float64
	Warmup           float64 `json:"warmup_seconds"`
	EventEngine      bool    `json:"event_engine"`
	Rare             bool    `json:"sampling"`
}

// flags come after the others on a command line, and so take their place.
func (a advice) flags() (flags string) {
	for flag, applies := range map[string]bool{
		fmt.Sprintf(" -T %gs", a.Seconds): a.Seconds > 0, fmt.Sprintf(" --warmup %gs", a.Warmup): a.Warmup > 0,
		fmt.Sprintf(" --packets %.0f", a.Packets): a.Packets > 0, " --engine event": a.EventEngine, " --rare": a.Rare,
	} {
		if applies {
			flags += flag
		}
	}
	return flags
}

// shortJob is a queue of any kind and on any scale of time, with its λ. Most are too short.
func shortJob(r *rand.Rand) (line string, lambda float64) {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	mean, servers := []float64{1e-3, 1, 1e6}[r.IntN(3)], 1+r.IntN(2)
	lambda = []float64{0.25, 0.5, 1, 1.25}[r.IntN(4)] * float64(servers) / mean
	packets := math.Round(math.Pow(10, 1+2.5*r.Float64()))
	length := pick(fmt.Sprintf("-T %gs", min(packets/lambda, 1e8)), fmt.Sprintf("-T %gs", min(packets/lambda, 1e8)),
		fmt.Sprint("--packets ", packets))
	kind := pick("--engine skip", "--engine skip", "--engine event", "--engine skip --rare=false",
		fmt.Sprintf("--patience exp:%gs", 3*mean), fmt.Sprintf("--within %gs", mean), "--population 4")
	if mean > 1 && strings.HasPrefix(length, "--packets") {
		kind = "--engine event" // such a run would have too many ticks
	}
	return fmt.Sprintf("run --model %s/%s/%d/%d --lambda %g --mu %g %s %s --seed %d", pick("M", "M", "D"),
		pick("M", "D", "E2"), servers, servers+2*r.IntN(4), lambda, 1/mean, length, kind, r.IntN(1e6)), lambda
}

// All advice must be accepted. Followed a few times, it must come to an end.
func TestAdviceThatIsFedBackIsAcceptedAndHelps(t *testing.T) {
	const jobs, mostSteps = 100, 3
	const most = 2e5 // packets in a run that the test can afford
	interrupted, interrupt := context.WithCancel(t.Context())
	interrupt()
	r := rand.New(rand.NewPCG(358, 2))
	ended := make([]int, mostSteps+1) // by the steps that it took
	for range jobs {
		line, lambda := shortJob(r)
		for step := 0; ; step++ {
			advised := warnedPoints(t, line)[0].Advice
			if advised == nil {
				ended[step]++
				break
			}
			if step == mostSteps {
				t.Errorf("%s: the advice has not helped, and is now %+v", line, advised)
				break
			}
			for _, a := range advised {
				line += a.flags()
				if _, err := execute(interrupted, line); !errors.Is(err, context.Canceled) {
					t.Fatalf("%s: %v", line, err)
				}
			}
			if slices.ContainsFunc(advised, func(a advice) bool { return cmp.Or(a.Packets, a.Seconds*lambda) > most }) {
				break
			}
		}
	}
	if t.Log("jobs by their steps of advice: ", ended); ended[1] < jobs/4 {
		t.Error("one step should be enough for many of the jobs")
	}
}

// The advised runs are near the limits, so they are only read and checked.
func TestARefusalAdvisesALengthWithinTheLimits(t *testing.T) {
	for _, line := range []string{
		"run --rho 3 -T 1e6", "run --rho 3 -K 3e7 -T 1e7", "sweep --rho 2,5 -T 1e6", "run --rho 0.5 -T 9e8",
		"sweep --rho 0.01:0.9:0.01 -T 1e8 --runs 100", "run --file tandem -T 1e13",
	} {
		said := refusal(t, line)
		advised := follow(line, said)
		if advised == line {
			t.Fatalf("%s: no advice in %s", line, said)
		}
		interrupted, interrupt := context.WithCancel(t.Context())
		interrupt()
		if _, err := execute(interrupted, advised); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", advised, err)
		}
	}
}

func TestTheRemedyInARefusalIsAccepted(t *testing.T) {
	for _, c := range []struct{ line, says, remedy string }{
		{"run -T 1", "--lambda 100", "--lambda 100"},
		{"run -T 1", "--rho 0.8", "--rho 0.8"},
		{"size --find servers --max-delay 1s", "as in --lambda 100\n", "--lambda 100"},
		{"size --find K --lambda 100", "--max-loss 0.01", "--max-loss 0.01"},
		{"size --lambda 100 --max-delay 1s", "--find C", "--find C"},
		{"size --find C --lambda 100 --max-loss 0.01", "give -K", "-K 5"},
		{"run --rho 0.5 -T 1 --servers 3 -K 2", "--k-excludes-service", "--k-excludes-service"},
		{"run --rho 0.5 -T 1 --servers 3 -K 2", "at least 3", "-K 3"},
		{"run --rho 0.5 -T 1 --model M/M/c", "--servers", "--servers 2"},
		{"run --rho 0.5 -T 1 --model M/D/1/K", "add -K", "-K 10"},
		{"run --rho 0.5 -T 1 --runs 1 --until-stable", "at least 2", "--runs 2"},
		{"run --rho 0.5 -T 1 --warmup 2", "raise -T", "-T 3"},
		{"run --lambda 1e-9 -T 1e10", "lengthen --tick", "--tick 10us"},
		{"run --lambda 100 -T 0.1us", "shorten --tick", "--tick 0.1us"},
		{"run --file tandem -T 10 --engine skip", "--engine event", "--engine event"},
		{"compare --rho 0.5 -T 1 --engine event", "tick or skip", "--engine skip"},
		{"compare --rho 0.5 -T 1 --tick 1ms,2s", "a longer -T", "-T 2"},
	} {
		if said := refusal(t, c.line); !strings.Contains(said, c.says) {
			t.Errorf("%s: no %q in %s", c.line, c.says, said)
		}
		output(t, c.line+" "+c.remedy)
	}
}

func TestNoAdviceNamesAFlagThatTheCommandLacks(t *testing.T) {
	for line, lacks := range map[string]string{
		"run --rho 0.9 -T 1 --runs 1":                           "--until-stable",
		"compare --rho 1.2 -K 5 -T 50 --tick 1ms --engine skip": "--engine event",
		"compare --rho 0.5 -K 20 -T 50 --engine skip":           "--rare",
	} {
		if said := words(t, line); !strings.Contains(said, "Warning") || strings.Contains(said, lacks) {
			t.Errorf("%s must warn, and not advise %s: %s", line, lacks, said)
		}
	}
}

func TestTheEventEngineHasNoTicksToLimit(t *testing.T) {
	for _, line := range []string{"--lambda 1e-9 -T 1e12", "--lambda 1e9 -C 1e13 -T 0.1us"} {
		output(t, "run --engine event "+line)
	}
	const line = "run --engine event --model M/M/1 --lambda 1e-7 --mu 1e-6 -T 1e9 --precision 1%"
	if said := words(t, line); strings.Contains(said, "its cap") || !strings.Contains(said, "doubling") {
		t.Error(said)
	}
}

// words is a command's output without its line breaks.
func words(t *testing.T, line string) string {
	t.Helper()
	return strings.Join(strings.Fields(output(t, line)), " ")
}
