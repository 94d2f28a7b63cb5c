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

func TestTheHandInGivesTheReportsDigits(t *testing.T) {
	const queue = "time = \"2s\"\nmax_doublings = 0\n[[question]]\nkind = \"runs\"\nrho = 0.95\nL = 3000\nK = 4\n"
	for name, c := range map[string]struct{ flags, keys, typed string }{
		"typed":    {"--seed 7 --engine tick", "", "2e6\n316.66666666666663\n3000\n1Mbps\n4\n"},
		"defaults": {"--runs 3 --engine event --k-excludes-service", "model = \"M/M/1\"\ntick = \"1us\"\n", ""},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			file := filepath.Join(dir, "lab.toml")
			if err := os.WriteFile(file, []byte("version = 1\n"+c.keys+queue), 0o666); err != nil {
				t.Fatal(err)
			}
			var report struct{ Points []point }
			text := output(t, fmt.Sprintf("lab %s --out %s --format json --rare=false %s", file, dir, c.flags))
			if err := json.Unmarshal([]byte(text), &report); err != nil {
				t.Fatal(err)
			}

			run := exec.CommandContext(t.Context(), buildHandIn(t, dir))
			run.Stdin = strings.NewReader(c.typed)
			printed, err := run.Output()
			_, means, found := strings.Cut(string(printed), "mean")
			if err != nil || !found {
				t.Fatalf("%v\n%s", err, printed)
			}
			var got, want []float64
			for _, cell := range strings.Fields(means) {
				x, _ := strconv.ParseFloat(cell, 64)
				got = append(got, x)
			}
			for _, key := range []string{"en", "enq", "et_seconds", "p_idle", "p_loss"} {
				want = append(want, *report.Points[0].Metrics[key].Mean)
			}
			want[2] *= 1e6 // ticks
			toFiveDigits := func(a, b float64) bool { return math.Abs(a-b) <= 5e-5*b }
			if !slices.EqualFunc(got, want, toFiveDigits) {
				t.Errorf("the report has %v, but its program prints\n%s", want, printed)
			}
		})
	}
}
