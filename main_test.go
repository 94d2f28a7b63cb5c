package main

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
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
