package endtoend

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	advisedLength = regexp.MustCompile(`(?:length of|type|\(-T\) to) ([\d.]+s)`)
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
		"run --rho 1.5 -K 100 -T 2 --engine skip":                                   "too short",
		"run --rho 1.5 -K 1000 -T 60 --engine event":                                "too short",
		"run --rho 1.5 -K 1000 -T 5 --warmup auto --engine event":                   "too short",
		"run --rho 0.8 -T 1 --runs 1 --engine skip":                                 "too short",
		"run --lambda 100 -n 500 --engine skip":                                     "too short",
		"run --model M/M/inf --lambda 10 --mu 0.1 -T 50 --warmup 1 --engine skip":   "too short",
		"run --model M/M/25 --lambda 3/day --service exp:7d -T 365d":                "too short",
		"run --model M/M/25 --lambda 3/day --service exp:7d -T 365d --engine event": "too short",
		"run --rho 0.9 --servers 1e4 -T 0.01 --runs 2 --engine skip":                "too short",
		"run --model M/M/1 --lambda 1e-7 --mu 1e-6 -T 1e8":                          "too short",
		"run --model M/M/1 --lambda 1e-7 --mu 1e-6 -T 1e8 --engine event":           "too short",
		"run --model D/D/1 --rho 1 -T 10 --engine event":                            "too short",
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
