// Queuelab simulates the queues of the ECE 358 lab, and prints every simulated
// number beside its exact value.
package main

import (
	"context"
	"embed"
	"errors"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"

	"queuelab/configs"
	"queuelab/queues"
	"queuelab/queues/event"
	"queuelab/queues/random"
	"queuelab/queues/study"
	"queuelab/report"
	"queuelab/report/grade"
	"queuelab/report/lab"
	"queuelab/tick"
)

const version = "1.0.0"

// module is the code from which a lab report takes its listing and its source folder.
//
//go:embed go.mod go.sum tick queues
var module embed.FS

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	status := queuelab(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

func commands() []*cli.Command {
	return []*cli.Command{
		configs.Command("lab", "[FILE]", "answer the lab's questions 1 to 8, with a PDF report", answerLab,
			"--out lab-report", "--question 3,8 -T 1000 --seed 7", "--print > mine.toml"),
		configs.Command("run", "[n λ L C [K]]", "simulate one queue, or a scenario", run,
			"5000s 100 2000 1e6", "--rho 1.2 -K 10 --engine skip", "--model M/M/2/5 --lambda 1.5 --mu 1 -T 1e5", "--file tandem"),
		configs.Command("sweep", "", "simulate over lists (5,10) and ranges (FROM:TO:STEP)", sweep,
			"--rho 0.5:1.5:0.1 -K 5,10,20,50 --plot q8.svg"),
		configs.Command("compare", "", "show ticks, events and theory side by side", compare,
			"--rho 1.2 -K 5 -T 500 --tick 1us,10us,100us,1ms"),
		configs.Command("grade", "[FILE…]", "mark students' numbers, and name their mistakes", mark,
			"--lambda 100 --en 0.726 --et 2250 --p-idle 80%", "-T 600 submissions/*.csv"),
		configs.Command("rng", "", "check the random numbers' mean and variance", checkGenerator,
			"--samples 1000 --lambda 100", "--service pareto:2ms,5"),
		configs.Command("theory", "", "give exact values without simulating", exact,
			"--rho 0.5:1.5:0.1 -K 10", "--model M/M/2 --lambda 0.5/min --service exp:2min --details"),
		configs.Command("size", "", "find the least K, servers or C that meets a target", size,
			"--find K --rho 0.9 --max-loss 1e-6", "--find C --lambda 100 --max-delay 5ms"),
		configs.Command("scenarios", "[NAME]", "list the shipped networks, or print one", scenarios, "polling > mine.toml"),
	}
}

func run(c *cli.Context) error { return simulate(c, configs.Run, report.Run) }

func ask(c *cli.Context) error { return simulate(c, configs.Ask, report.Run) }

func sweep(c *cli.Context) error { return simulate(c, configs.Sweep, report.Sweep) }

func simulate(c *cli.Context, read func(*cli.Context) (configs.Request, error), write func(io.Writer, configs.Request, study.Results) error) error {
	request, err := read(c)
	if err != nil {
		return err
	}
	runner, stop := newRunner(c, request.Job)
	results, err := runner.Run(c.Context, request.Job)
	if stop(); err != nil {
		return err
	}
	return write(c.App.Writer, request, results)
}

func compare(c *cli.Context) error {
	request, err := configs.Compare(c)
	if err != nil {
		return err
	}
	runner, stop := newRunner(c, request.Job)
	comparison, err := runner.Compare(c.Context, request.Job, request.Ticks)
	if stop(); err != nil {
		return err
	}
	return report.Compare(c.App.Writer, request, comparison)
}

func answerLab(c *cli.Context) error {
	if c.Bool("print") {
		return printFile(c, configs.Edition)
	}
	request, err := configs.ReadLab(c)
	if err != nil {
		return err
	}
	runner, stop := newRunner(c, request.Job())
	answers, err := lab.Answer(c.Context, request, runner, lab.Program{Version: version, Source: module})
	if stop(); err != nil {
		return err
	}
	return answers.Save(c.Context, c.App.Writer)
}

func exact(c *cli.Context) error {
	request, err := configs.Sweep(c)
	if err != nil {
		return err
	}
	results, err := study.Exact(c.Context, request.Job)
	if err != nil {
		return err
	}
	return report.Sweep(c.App.Writer, request, results)
}

func size(c *cli.Context) error {
	request, err := configs.Size(c)
	if err != nil {
		return err
	}
	answer, err := request.Solve()
	if err != nil {
		return err
	}
	return report.Size(c.Context, c.App.Writer, request, answer)
}

func checkGenerator(c *cli.Context) error {
	request, err := configs.Generator(c)
	if err != nil {
		return err
	}
	checks := random.CheckGenerator(request.Seed, request.Samples, request.Laws...)
	return verdict(checks.OK(), report.Generator(c.App.Writer, request, checks))
}

func mark(c *cli.Context) error {
	request, err := configs.Grade(c)
	if err != nil {
		return err
	}
	marks := grade.Mark(request)
	return verdict(marks.Passed(), errors.Join(marks.Print(c.App.Writer), marks.Err()))
}

func scenarios(c *cli.Context) error {
	if c.NArg() > 0 {
		return printFile(c, configs.ScenarioFile)
	}
	return report.Scenarios(c.App.Writer, configs.Scenarios())
}

func printFile(c *cli.Context, find func(*cli.Context) ([]byte, error)) error {
	text, err := find(c)
	if err == nil {
		_, err = c.App.Writer.Write(text)
	}
	return err
}

// newRunner has all three engines. Call stop when the job ends.
func newRunner(c *cli.Context, job study.Job) (runner study.Runner, stop func()) {
	progress, stop := report.Watch(c.App.ErrWriter, job)
	return study.Runner{Engines: []queues.Engine{tick.Engine(), tick.SkipEngine(), event.Engine()}, Progress: progress}, stop
}

// errSaidNo is a check that failed, and has already printed why.
var errSaidNo = errors.New("a check said no")

func verdict(passed bool, err error) error {
	if err == nil && !passed {
		return errSaidNo
	}
	return err
}

// queuelab runs a command line and returns the exit status.
func queuelab(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	app := configs.App(version, ask, commands())
	app.Reader, app.Writer, app.ErrWriter = stdin, stdout, stderr
	done := make(chan error, 1)
	go func() { done <- configs.Execute(ctx, app, args) }()

	var err error
	select {
	case err = <-done:
	case <-ctx.Done():
		// A simulation stops by itself, and files that are being moved in get the
		// time to finish. Nothing else is worth waiting for.
		select {
		case err = <-done:
		case <-time.After(500 * time.Millisecond):
			err = ctx.Err()
		}
	}
	switch {
	case err == nil:
		return 0
	case errors.Is(err, errSaidNo):
		return 1
	case errors.Is(err, context.Canceled):
		_, _ = io.WriteString(stderr, "\nqueuelab: interrupted\n")
		return 130
	case errors.Is(err, study.ErrGenerator):
		report.Error(stderr, err)
		return 1
	}
	report.Error(stderr, err)
	return 2
}
