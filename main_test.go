package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/rogpeppe/go-internal/testscript"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/sim"
	"queuelab/queues/study"
	"queuelab/report"
)

func TestMain(m *testing.M) {
	_ = os.Setenv("COLUMNS", "10000") // each message is then one line, for patterns to match
	testscript.Main(m, map[string]func(){"queuelab": main})
}

func TestScripts(t *testing.T) {
	commands := map[string]func(*testscript.TestScript, bool, []string){"status": exitsWith}
	testscript.Run(t, testscript.Params{Dir: "testdata/script", Cmds: commands})
}

// exitsWith is "status N COMMAND…" in a script: the command must exit with N.
func exitsWith(ts *testscript.TestScript, _ bool, args []string) {
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || strconv.Itoa(exit.ExitCode()) != args[0] {
		ts.Fatalf("got %v, want exit status %s", err, args[0])
	}
}

// shellWords cuts a command line at the spaces that are outside double quotes.
func shellWords(line string) (args []string) {
	for _, word := range regexp.MustCompile(`"[^"]*"|\S+`).FindAllString(line, -1) {
		args = append(args, strings.Trim(word, `"`))
	}
	return args
}

func execute(ctx context.Context, line string, stdin io.Reader) (status int, stdout, stderr string) {
	var out, errs bytes.Buffer
	status = queuelab(ctx, shellWords(line), stdin, &out, &errs)
	return status, out.String(), errs.String()
}

func output(t *testing.T, line string) string {
	t.Helper()
	status, stdout, stderr := execute(t.Context(), line, nil)
	if status != 0 {
		t.Fatalf("%s: status %d: %s", line, status, stderr)
	}
	return stdout
}

func TestTheVersionNamesTheCommitWhereTheBuildKnowsIt(t *testing.T) {
	commit := debug.BuildSetting{Key: "vcs.revision", Value: "0123456789abcdef"}
	for want, settings := range map[string][]debug.BuildSetting{
		"1.2.0":                            nil,
		"1.2.0 (commit 0123456)":           {commit, {Key: "vcs.modified", Value: "false"}},
		"1.2.0 (commit 0123456, modified)": {commit, {Key: "vcs.modified", Value: "true"}},
	} {
		if got := versionOf(&debug.BuildInfo{Settings: settings}, true); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestDigitsDependOnTheSeedAlone(t *testing.T) {
	const sweep = "sweep --rho 0.5:1.5:0.1 -K 5,inf -T 2 --format csv --engine "
	for _, engine := range []string{"tick", "skip", "event"} {
		all := output(t, sweep+engine+" --workers 1")
		if output(t, sweep+engine+" --workers 8") != all {
			t.Errorf("%s: 1 and 8 workers differ", engine)
		}
		_, row, _ := strings.Cut(output(t, "run --rho 0.7 -K 5 -T 2 --format csv --engine "+engine), "\n")
		if !strings.Contains(all, row) {
			t.Errorf("%s: run's row is not in the sweep: %s", engine, row)
		}
	}
	if strings.ReplaceAll(output(t, sweep+"tick"), ",tick,", ",skip,") != output(t, sweep+"skip") {
		t.Error("skip differs from tick")
	}
}

func TestBadInputIsRefusedWithItsRemedy(t *testing.T) {
	for line, want := range map[string]string{
		"run 0 100 2000 1e6":                        `n \(--ticks\).*Give`,
		"run 5s -100 2000 1e6":                      `λ.*negative.*Give`,
		"run 5s 100 NaN 1e6":                        `L: .*Give`,
		"run 5s 100 2000 Inf":                       `C: .*Give`,
		"run 5s 100 2000 1e6 0":                     `K: .*Give`,
		"run --rho 1 -K 2.5":                        `K: .*whole`,
		"run --lambda 1 --rho 1":                    `λ.*ρ.*only one`,
		"run 5s 100":                                `L is missing after`,
		"run":                                       `--lambda or --rho`,
		"run --rho 1 -n 5 -T 5":                     `only one`,
		"run --rho 0.5:1:0.1":                       `sweep`,
		"run --rho":                                 `needs a value`,
		"run --lamda 1":                             `nearest is --lambda`,
		"swep":                                      `nearest is "sweep"`,
		"run --rho 1 --format xml":                  `table, csv, json, markdown`,
		"run --rho 0.5 -n 1e19":                     `limit`,
		"run --lambda 1e12":                         `packets, above the limit`,
		"run --rho 100":                             `backlog.*limit`,
		"run --lambda 1e9 -C 1e15 --tick 1s -n 2":   `backlog.*tick`,
		"run --rho 0.5 --runs 1e6":                  `limit`,
		"run --rho 0.5 --seed -1":                   `--seed`,
		"run --rho 0.5 -T 1 --warmup 2":             `--warmup`,
		"sweep --rho 1:0.5:0.1":                     `reversed`,
		"sweep --rho 0.5:1:0":                       `step`,
		"sweep --rho 0.1:1:1e-7":                    `100,000`,
		"sweep --rho 0.1:1:0.001 -K 1:200:1":        `100,000`,
		"sweep --rho 1 -L 1,500":                    `one number or two`,
		"sweep --rho 0.5 --plot a.gif":              `\.svg or \.png`,
		"sweep --rho 0.5 --plot no/such/a.svg":      `cannot be written`,
		"run --rho 1 --model M/M/0":                 `servers`,
		"run --rho 1 --model M/M/3/2":               `K = 2 is below the 3 servers`,
		"run --rho 1 --model M/X/1":                 `"X".*M, D, G`,
		"run --rho 1 --model M/G/1":                 `add --service`,
		"run --rho 1 --model M/D/1/K":               `add -K`,
		"run --rho 1 --model M/M/1 --service det:1": `write G`,
		"run --rho 1 --service pareto:1,1":          `infinite`,
		"run --rho 1 --service uniform:3,1":         `minimum that is below its maximum`,
		"run --rho 1 --service trace:missing":       `cannot be read`,
		"run --file tandem --rho 1":                 `only one`,
		"run --file tandm":                          `nearest is "tandem"`,
		"size --find K --rho 1":                     `--max-loss`,
		"rng --samples 1":                           `--samples`,
		"grade":                                     `nothing to grade`,
		"compare --rho 1 --engine event":            `tick or skip`,
	} {
		status, stdout, stderr := execute(t.Context(), line, nil)
		oneLine := stdout == "" && strings.Count(stderr, "\n") == 1
		if status != 2 || !oneLine || !regexp.MustCompile(want).MatchString(stderr) {
			t.Errorf("%s: status %d, %q", line, status, stdout+stderr)
		}
	}
}

func TestPromptsReadAPipeFromWindows(t *testing.T) {
	want := output(t, "run 1s 100 2000 1e6 5")
	const lines = "1 s\r\n100\r\n250B\r\n1Mbit/s\r\n5\r\n"
	utf16 := "\xff\xfe" + strings.Join(strings.Split(lines, ""), "\x00") + "\x00"
	for _, text := range []string{"\ufeff" + lines, utf16} {
		if _, got, stderr := execute(t.Context(), "", strings.NewReader(text)); got != want {
			t.Errorf("%q gives %s%s", text, got, stderr)
		}
	}
}

func interrupted() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	return ctx
}

func TestInterruption(t *testing.T) {
	silent, _ := io.Pipe()
	dir := t.TempDir()
	output(t, "lab --question 1 --out "+dir)
	before, _ := os.ReadFile(filepath.Join(dir, "report.md"))
	for _, line := range []string{"", "run --lambda 1 -n 1e13 --engine tick", "sweep --rho 0.9 -T 1e7",
		"lab --out " + dir, "lab --out " + filepath.Join(dir, "new", "report"), "rng --samples 1e10"} {
		if status, stdout, _ := execute(interrupted(), line, silent); status != 130 || stdout != "" {
			t.Errorf("%q: status %d, %q", line, status, stdout)
		}
	}
	if after, _ := os.ReadFile(filepath.Join(dir, "report.md")); len(before) == 0 || !bytes.Equal(before, after) {
		t.Error("the earlier report has changed")
	}
	if _, err := os.Stat(filepath.Join(dir, "new")); err == nil {
		t.Error("an interrupted lab left its folder behind")
	}
}

// The examples are read in full and then interrupted, since some take a while.
func TestExamplesInTheDocsAreAccepted(t *testing.T) {
	pages, _ := filepath.Glob("docs/*.md")
	text := output(t, "--help")
	for _, command := range commands() {
		text += output(t, command.Name+" --help")
	}
	for _, page := range append(pages, "README.md") {
		content, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		text += string(content)
	}
	t.Chdir(t.TempDir())
	commandLine := regexp.MustCompile(`(?m)^(?:  |\$ )?(?:queuelab|go run \.) ([a-z]+(?: [^\s#>|]+)*)(?:$|  | [#>|])`)
	examples := commandLine.FindAllStringSubmatch(text, -1)
	ownFile := regexp.MustCompile(`\.(toml|csv|xlsx|txt|pcapng)|^\w+:|^simulates`)
	if len(examples) < 40 {
		t.Fatalf("only %d examples were found", len(examples))
	}
	for _, example := range examples {
		if ownFile.MatchString(example[1]) {
			continue
		}
		if status, _, stderr := execute(interrupted(), example[1], nil); status == 2 {
			t.Errorf("%s: %s", example[1], stderr)
		}
	}
}

func TestTheReadmeShowsWhatTheProgramPrints(t *testing.T) {
	readme, _ := os.ReadFile("README.md")
	_, table, _ := strings.Cut(output(t, "run 5000s 100 2000 1e6 --engine skip"), "\n\n")
	if !strings.Contains(strings.ReplaceAll(string(readme), "\r", ""), table) {
		t.Errorf("the README lacks question 3's table:\n%s", table)
	}
}

func TestTutorialsWorkAsWritten(t *testing.T) {
	for _, page := range []string{"write-a-simulator", "mark-a-class"} {
		t.Run(page, func(t *testing.T) { follow(t, page) })
	}
}

func TestPagesShowWhatTheProgramPrints(t *testing.T) {
	for _, page := range []string{
		"callers", "cells", "chains", "closed", "command-line", "compare",
		"data", "explain",
		"glossary", "log", "model", "queues", "scenarios",
	} {
		t.Run(page, func(t *testing.T) { follow(t, page) })
	}
}

var (
	// codeBlock finds the paragraph before a block, the block's language, and its text.
	codeBlock = regexp.MustCompile("((?:.+\n)+)\n```(\\w+)\n((?s:.*?))```")
	// fileStep finds the end of a paragraph such as "Save this as `sim.go`:".
	fileStep = regexp.MustCompile("(Save|Add|Change)\\sthis[^`]*`([^`]+)`:\n$")
)

// follow does what a page tells its reader to do, in an empty folder.
func follow(t *testing.T, page string) {
	text := readFile(t, "docs/"+page+".md")
	t.Chdir(t.TempDir())
	t.Setenv("COLUMNS", "80")
	commands := 0
	for _, block := range codeBlock.FindAllStringSubmatch(text, -1) {
		paragraph, language, content := block[1], block[2], block[3]
		if step := fileStep.FindStringSubmatch(paragraph); step != nil {
			editFile(t, step[1], step[2], content)
		}
		if language != "console" {
			continue
		}
		for _, example := range strings.Split("\n"+content, "\n$ ")[1:] {
			line, shown, _ := strings.Cut(example, "\n")
			if printed := typeCommand(t, line); !patternOf(line, shown).MatchString(printed) {
				t.Fatalf("%s\nThe page shows:\n%s\nThe command prints:\n%s", line, shown, printed)
			}
			commands++
		}
	}
	if commands == 0 {
		t.Error("the page shows no command")
	}
}

func readFile(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(content), "\r\n", "\n")
}

func editFile(t *testing.T, verb, name, content string) {
	t.Helper()
	switch verb {
	case "Add":
		content = readFile(t, name) + content
	case "Change":
		before, after, found := strings.Cut(readFile(t, name), diffWithout('+', content))
		if !found {
			t.Fatalf("%s lacks the lines to change:\n%s", name, content)
		}
		content = before + diffWithout('-', content) + after
	}
	if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
}

// diffWithout gives one side of a diff, by leaving out the lines that start with a sign.
func diffWithout(sign byte, diff string) string {
	var side strings.Builder
	for line := range strings.Lines(diff) {
		if line[0] != sign {
			side.WriteString(line[1:])
		}
	}
	return side.String()
}

// typeCommand does the work of a shell, so that the tests need none. It returns the standard output.
func typeCommand(t *testing.T, line string) string {
	t.Helper()
	if command, file, isRedirected := strings.Cut(line, " > "); isRedirected {
		editFile(t, "Save", file, typeCommand(t, command))
		return ""
	}
	switch program, arguments, _ := strings.Cut(line, " "); program {
	case "queuelab":
		status, stdout, stderr := execute(t.Context(), arguments, nil)
		if status > 1 { // 1 is a verdict
			t.Fatalf("%s: status %d: %s", line, status, stderr)
		}
		return stdout
	case "go":
		printed, err := exec.CommandContext(t.Context(), "go", shellWords(arguments)...).CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v: %s", line, err, printed)
		}
		return string(printed)
	case "cat":
		return readFile(t, arguments)
	case "cd":
		t.Chdir(arguments)
	case "mkdir":
		for _, folder := range shellWords(arguments) {
			if err := os.Mkdir(folder, 0o777); err != nil {
				t.Fatal(err)
			}
		}
	default:
		t.Fatalf("this test cannot run %q", line)
	}
	return ""
}

// patternOf matches the output that a page shows. A line "…" stands for any lines.
func patternOf(line, shown string) *regexp.Regexp {
	pattern := strings.Join(strings.Fields(regexp.QuoteMeta(shown)), `\s+`)
	pattern = strings.ReplaceAll(pattern, "…", ".*")
	pattern = strings.ReplaceAll(pattern, "/", `[/\\]`) // for paths on Windows
	if strings.Contains(line, "{n}") {
		// check chooses n by the computer's speed, and the measured values change with n.
		pattern = regexp.MustCompile(`\d+(\\\.\d+)?`).ReplaceAllLiteralString(pattern, `[\d.]+`)
	}
	return regexp.MustCompile(`(?s)^\s*` + pattern + `\s*$`)
}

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
