package endtoend

import (
	"context"
	"encoding/json"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"queuelab/configs/command"
	"queuelab/configs/request"
	"queuelab/queues/sim"
	"queuelab/queues/study"
	"queuelab/queues/theory"
	"queuelab/report"
	"queuelab/report/lab"
)

// module is the project's root.
var module = os.DirFS("../../..")

// action reads, computes and shows, as those of main.go do. A test cannot import that
// file, and "go test" would not notice a change in a program that a test had built.
func action[Request, Result any](
	read func(*cli.Context) (Request, error),
	compute func(context.Context, Request) (Result, error),
	show func(io.Writer, Request, Result) error,
) cli.ActionFunc {
	return func(c *cli.Context) error {
		asked, err := read(c)
		if err != nil {
			return err
		}
		result, err := compute(c.Context, asked)
		if err != nil {
			return err
		}
		return show(c.App.Writer, asked, result)
	}
}

func simulate(ctx context.Context, r request.Simulation) (study.Results, error) {
	return sim.Runner().Run(ctx, r.Job)
}

func solve(ctx context.Context, r request.Simulation) (study.Results, error) {
	return study.Exact(ctx, r.Job)
}

func compare(ctx context.Context, r request.Simulation) (study.Comparison, error) {
	return sim.Runner().Compare(ctx, r.Job, r.Ticks)
}

func size(_ context.Context, r request.Size) (theory.Answer, error) { return r.Solve() }

func answer(ctx context.Context, r request.Lab) (*lab.Report, error) {
	return lab.Answer(ctx, r, sim.Runner(), lab.Program{Source: module})
}

// execute runs a command line, and returns its standard output.
func execute(ctx context.Context, line string) (string, error) {
	showSize := func(w io.Writer, r request.Size, a theory.Answer) error { return report.Size(ctx, w, r, a) }
	save := func(w io.Writer, _ request.Lab, r *lab.Report) error { return r.Save(ctx, w) }
	app := command.App("", nil, []*cli.Command{
		command.New("run", "", "", action(command.Run, simulate, report.Run)),
		command.New("sweep", "", "", action(command.Sweep, simulate, report.Sweep)),
		command.New("theory", "", "", action(command.Sweep, solve, report.Sweep)),
		command.New("compare", "", "", action(command.Compare, compare, report.Compare)),
		command.New("size", "", "", action(command.Size, size, showSize)),
		command.New("lab", "", "", action(command.Lab, answer, save)),
	})
	var out strings.Builder
	app.Writer, app.ErrWriter = &out, io.Discard
	err := command.Execute(ctx, app, strings.Fields(line))
	return out.String(), err
}

func output(t *testing.T, line string) string {
	t.Helper()
	stdout, err := execute(t.Context(), line)
	if err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	return stdout
}

// refusal is the error of a command line that must have one, with its line break.
func refusal(t *testing.T, line string) string {
	t.Helper()
	_, err := execute(t.Context(), line)
	if err == nil {
		t.Fatalf("%s is accepted", line)
	}
	return err.Error() + "\n"
}

type metric struct {
	Mean, Theory *float64
	HalfWidth    *float64 `json:"half_width"`
	Runs         []*float64
}

type point struct {
	Name, Kind  string
	SteadyState bool `json:"steady_state"`
	Metrics     map[string]metric
	Counts      []struct {
		Arrived, Departed, Lost, Remaining int64
		Most                               int64 `json:"max_in_system"`
	}
}

func points(t *testing.T, line string) []point {
	t.Helper()
	var results struct{ Points []point }
	if err := json.Unmarshal([]byte(output(t, line+" --format json")), &results); err != nil {
		t.Fatal(err)
	}
	return results.Points
}
