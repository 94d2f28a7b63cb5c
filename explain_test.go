package main

import (
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"
)

// explained has a command for each family, with words that its working must have.
var explained = map[string]string{
	"--lambda 100": "Pollaczek-Khinchine",
	"--rho 0.9999999 --service uniform:1ms,3ms": "Pollaczek-Khinchine",
	"--lambda 1e-3":                                              "Pollaczek-Khinchine",
	"--rho 1.2":                                                  "needs ρ < 1",
	"--rho 0.1:1.5:0.2 -K 1,2,5,10,50":                           "embedded Markov chain",
	"--rho 3 -K 2000":                                            "likelier state",
	"--rho 0.9 -K 8 --service uniform:1ms,3ms":                   "averaged over its length",
	"--model M/M/1 --lambda 5/min --mu 5.2/min":                  "M/M/1",
	"--model M/M/1 --lambda 100/30min --mu 130/30min":            "M/M/1",
	"--model M/M/2 --lambda 0.5,2,7 --mu 1 -K 3,12":              "M/M/c/K",
	"--model M/D/10/10 --lambda 7 --mu 1":                        "Erlang B",
	"--model M/M/3 --lambda 2 --mu 1 --within 1s":                "Erlang C",
	"--model M/M/1000 --lambda 950 --mu 1":                       "Erlang C",
	"--model M/M/2 --lambda 3/min --mu 2/min --patience exp:20s": "Erlang A",
	"--model M/M/2/4 --lambda 3 --mu 1 --patience exp:2s":        "Erlang A",
	"--model M/M/2 --lambda 3 --mu 2 --patience det:2s":          "needs exponential patience",
	"--model M/M/2 --lambda 0.3 --mu 1 --population 8":           "finite population",
	"--model M/D/3 --rho 0.3,0.95":                               "Crommelin",
	"--model D/M/1 --rho 0.8 -K 4,inf":                           "Bisection",
	"--model D/D/1 --rho 0.8 -K 3,inf":                           "D/D/c",
	"--model M/D/inf --lambda 100":                               "unlimited servers",
	"--model E2/D/2 --rho 0.5":                                   "is M/D/c. It needs Poisson arrivals",
	"--rho 0.5 --batch 1=1,2=2,3=1":                              "own batch",
	"--arrival mmpp:2000=10ms,0=40ms --service exp:1ms -K 5":     "s(j−1)",
	"--rho 0.5 --batch 2 --service exp:1ms -K 5":                 "b(k)",
	"--arrival schedule:0.2=10s,1.2=10s --service exp:1s":        "through the schedule",
	"--file priority":                                            "Cobham",
	"--file preemptive":                                          "preemptive priority",
	"--file polling":                                             "Takagi",
	"--file tandem":                                              "Jackson's traffic equations",
	"--file restaurant":                                          "Little's law",
	"--file slotted":                                             "vacations",
	"--file sharing":                                             "processor sharing",
	"--file push-out":                                            "Pushing out",
	"--file round-robin":                                         "G/M/1",
	"--file unequal-servers":                                     "unequal speed",
	"--file terminals":                                           "product form",
	"--file fair-queueing":                                       "There is no",
	"--file testdata/explain/network.toml":                       "exhaustive visits",
}

var power = regexp.MustCompile(`(\([^()]*\)|[\d.]+)\^(\d+)`)

// calculate reads arithmetic with Go's own parser, which shares nothing with the code that wrote it.
func calculate(t *testing.T, arithmetic string) float64 {
	t.Helper()
	arithmetic = strings.NewReplacer("×", "*", "−", "-", "²", "^2").Replace(arithmetic)
	tree, err := parser.ParseExpr(power.ReplaceAllString(arithmetic, "pow($1, $2)"))
	if err != nil {
		t.Fatalf("%s: %v", arithmetic, err)
	}
	return evaluate(tree)
}

func evaluate(e ast.Expr) float64 {
	switch e := e.(type) {
	case *ast.BasicLit:
		x, _ := strconv.ParseFloat(e.Value, 64)
		return x
	case *ast.ParenExpr:
		return evaluate(e.X)
	case *ast.UnaryExpr:
		return -evaluate(e.X)
	case *ast.CallExpr:
		if len(e.Args) == 2 {
			return math.Pow(evaluate(e.Args[0]), evaluate(e.Args[1]))
		}
		return math.Exp(evaluate(e.Args[0]))
	case *ast.BinaryExpr:
		x, y := evaluate(e.X), evaluate(e.Y)
		return map[token.Token]float64{token.ADD: x + y, token.SUB: x - y, token.MUL: x * y, token.QUO: x / y}[e.Op]
	}
	return math.NaN()
}

// agree allows for the rounding of two values to six digits.
func agree(x, y float64) bool { return math.Abs(x-y) <= 1e-5*math.Abs(y) }

func TestEachStepInJSONGivesItsValue(t *testing.T) {
	metricOf := map[string]string{
		"E[N]": "en", "E[Nq]": "enq", "E[T]": "et_seconds", "P_IDLE": "p_idle", "P_LOSS": "p_loss",
	}
	for flags := range explained {
		var results struct {
			Points []struct {
				Metrics     map[string]struct{ Theory *float64 }
				Explanation []struct {
					Formula     string
					WithNumbers string `json:"with_numbers"`
					Value       float64
				}
			}
		}
		if err := json.Unmarshal([]byte(output(t, "theory --explain --format json "+flags)), &results); err != nil {
			t.Fatal(err)
		}
		for _, p := range results.Points {
			for _, step := range p.Explanation {
				if got := calculate(t, step.WithNumbers); !agree(got, step.Value) {
					t.Errorf("%s: %+v gives %v", flags, step, got)
				}
				symbol, formula, _ := strings.Cut(step.Formula, " = ")
				if strings.ContainsAny(formula, " ·") && !strings.Contains(step.WithNumbers, " ") {
					t.Errorf("%s: %s does not give the computed %v", flags, step.Formula, step.Value)
				}
				if exact := p.Metrics[metricOf[symbol]].Theory; exact != nil && !agree(step.Value, *exact) {
					t.Errorf("%s: the working has %s = %v, and the result %v", flags, symbol, step.Value, *exact)
				}
			}
		}
	}
}

func TestEachPrintedLineGivesItsValue(t *testing.T) {
	continued := regexp.MustCompile(`\n {3,}`)
	numbersAndValue := regexp.MustCompile(`(?m) = ((?:[\d.e()+−×/^² -]|exp)+) = (-?[\d.]+(?:e-?\d+)?)[^=\n]*$`)
	lines := 0
	for flags, words := range explained {
		_, working, _ := strings.Cut(output(t, "theory --explain "+flags), "The working")
		if !strings.Contains(strings.Join(strings.Fields(working), " "), words) {
			t.Errorf("%s: the working lacks %q:\n%s", flags, words, working)
		}
		for line := range strings.SplitSeq(working, "\n") {
			if utf8.RuneCountInString(line) > 80 {
				t.Errorf("%s: this line is too long: %s", flags, line)
			}
		}
		for _, line := range numbersAndValue.FindAllStringSubmatch(continued.ReplaceAllString(working, " "), -1) {
			if got := calculate(t, line[1]); !agree(got, calculate(t, line[2])) {
				t.Errorf("%s: %s gives %v", flags, line[0], got)
			}
			lines++
		}
	}
	if lines < 1000 {
		t.Errorf("only %d lines were found", lines)
	}
}
