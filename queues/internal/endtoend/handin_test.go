package endtoend

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"queuelab/configs/command"
	"queuelab/queues/checking"
	"queuelab/report/check"
)

// buildHandIn builds a report's source folder with nothing but the module cache.
func buildHandIn(t *testing.T, report string) (program string) {
	t.Helper()
	program = filepath.Join(t.TempDir(), "handin.exe")
	build := exec.CommandContext(t.Context(), "go", "build", "-buildvcs=false", "-mod=readonly", "-o", program, ".")
	build.Dir, build.Env = filepath.Join(report, "source"), append(os.Environ(), "GOPROXY=off", "GOWORK=off")
	if text, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return program
}

// reportedPoint is a point of the report, with the inputs that repeat it.
type reportedPoint struct {
	point
	Ticks        int64
	Lambda, L, C float64
	K            *int // the places in the system, or nil for no limit
}

func makeReport(t *testing.T, flags string) (dir string, points []reportedPoint) {
	t.Helper()
	dir = t.TempDir()
	var report struct{ Points []reportedPoint }
	text := output(t, fmt.Sprintf("lab %s --out %s --format json --rare=false", flags, dir))
	if err := json.Unmarshal([]byte(text), &report); err != nil || len(report.Points) == 0 {
		t.Fatal("no points:", err)
	}
	return dir, report.Points
}

// agreesWith runs the hand-in, and holds its row of means to those of the report.
func agreesWith(t *testing.T, p reportedPoint, run *exec.Cmd) {
	t.Helper()
	printed, err := run.Output()
	_, means, found := strings.Cut(string(printed), "mean")
	if err != nil || !found {
		t.Fatalf("%v: %v\n%s", run.Args, err, printed)
	}
	means, _, _ = strings.Cut(means, "\n")
	var got, want []float64
	for _, cell := range strings.Fields(means) {
		x, _ := strconv.ParseFloat(cell, 64)
		got = append(got, x)
	}
	for _, key := range []string{"en", "enq", "et_seconds", "p_idle"} {
		want = append(want, *p.Metrics[key].Mean)
	}
	if p.K != nil {
		want = append(want, *p.Metrics["p_loss"].Mean)
	}
	want[2] *= 1e6 // ticks
	toATenthOfAPercent := func(a, b float64) bool { return math.Abs(a-b) <= 0.001*b }
	if !slices.EqualFunc(got, want, toATenthOfAPercent) {
		t.Errorf("%v: the report has %v, but its program prints\n%s", run.Args, want, printed)
	}
}

func TestTheHandInAgreesWithEveryPointOfEveryEdition(t *testing.T) {
	for _, edition := range []string{"standard", "2016", "2020"} {
		for inService, reading := range []string{"--k-excludes-service=false", "--k-excludes-service"} {
			t.Run(edition+reading, func(t *testing.T) {
				t.Parallel()
				dir, points := makeReport(t, "-T 1 --engine skip --edition "+edition+" "+reading)
				program := buildHandIn(t, dir)
				for _, p := range points {
					args := strings.Fields(fmt.Sprint(p.Ticks, p.Lambda, p.L, p.C))
					if p.K != nil {
						args = append(args, strconv.Itoa(*p.K-inService))
					}
					agreesWith(t, p, exec.CommandContext(t.Context(), program, args...))
				}
			})
		}
	}
}

func TestTheHandInsPromptsOfferTheReportsQueue(t *testing.T) {
	t.Parallel()
	const lab = "version = 1\nmodel = \"M/M/1\"\ntime = \"2s\"\nmax_doublings = 0\n" +
		"[[question]]\nkind = \"runs\"\nrho = 0.95\nL = 3000\nK = 4\n"
	file := filepath.Join(t.TempDir(), "lab.toml")
	if err := os.WriteFile(file, []byte(lab), 0o666); err != nil {
		t.Fatal(err)
	}
	dir, points := makeReport(t, file+" --seed 7 --runs 3 --k-excludes-service")
	program := buildHandIn(t, dir)
	for _, typed := range []string{"", "2e6\n316.66666666666663\n3000\n1Mbps\n4\n"} {
		run := exec.CommandContext(t.Context(), program)
		run.Stdin = strings.NewReader(typed)
		agreesWith(t, points[0], run)
	}
}

func TestTheHandInPassesCheck(t *testing.T) {
	t.Parallel()
	dir, _ := makeReport(t, "-T 1 --question 3")
	mustPass := func(c *cli.Context) error {
		asked, err := command.Check(c)
		if err != nil {
			return err
		}
		result, err := asked.Run(c.Context)
		if err == nil && result.Verdict != checking.Pass {
			t.Errorf("the verdict is %v", result.Verdict)
			return check.Program(t.Output(), asked, result)
		}
		return err
	}
	app := command.App("", nil, []*cli.Command{command.New("check", "", "", mustPass)})
	args := []string{
		"check", "--dir", filepath.Join(dir, "source"), "--build", "go build -buildvcs=false -o sim.exe .",
		"--", "./sim.exe", "{n}", "{lambda}", "{L}", "{C}", "{K}",
	}
	if err := command.Execute(t.Context(), app, args); err != nil {
		t.Error(err)
	}
}
