// Queuelab simulates the queues of the ECE 358 lab, and prints every simulated
// number beside its exact value.
package main

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"

	"queuelab/configs/command"
	"queuelab/configs/request"
	"queuelab/configs/scenarios"
	"queuelab/queues"
	"queuelab/queues/cells"
	"queuelab/queues/checking"
	"queuelab/queues/sim"
	"queuelab/queues/sizing"
	"queuelab/queues/study"
	"queuelab/queues/theory"
	"queuelab/report"
	"queuelab/report/check"
	"queuelab/report/grade"
	"queuelab/report/lab"
	"queuelab/report/web"
)

const release = "1.2.0"

// version is what --version and the report say, such as "1.2.0 (commit 424d1b7)".
var version = versionOf(debug.ReadBuildInfo())

// versionOf adds the commit to the release, if Go noted one. It does for a build in a clone.
func versionOf(build *debug.BuildInfo, known bool) string {
	if !known {
		return release
	}
	settings := map[string]string{}
	for _, s := range build.Settings {
		settings[s.Key] = s.Value
	}
	switch commit := settings["vcs.revision"]; {
	case commit == "":
		return release
	case settings["vcs.modified"] == "true":
		return fmt.Sprintf("%s (commit %.7s, modified)", release, commit)
	default:
		return fmt.Sprintf("%s (commit %.7s)", release, commit)
	}
}

// module is the code from which a lab report takes its listing and its source folder.
//
//go:embed go.mod go.sum tick/simulator/main.go tick/simulator/input.go
var module embed.FS

func main() {
	stoppers := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		stoppers = append(stoppers, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), stoppers...)
	status := queuelab(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

func commands() []*cli.Command {
	forTheLab := command.Under("The lab",
		command.New("lab", "[FILE]", "answer the lab's questions 1 to 8, with a PDF report", answerLab,
			"--out lab-report", "--question 3,8 -T 1000 --seed 7", "--print > mine.toml"),
		command.New("run", "[n λ L C [K]]", "simulate one queue, or a scenario", run,
			"5000s 100 2000 1e6", "--rho 1.2 -K 10 --engine skip",
			"--model M/M/2/5 --lambda 1.5 --mu 1 -T 1e5", "--file tandem"),
		command.New("sweep", "", "simulate over lists (5,10) and ranges (FROM:TO:STEP)", sweep,
			"--rho 0.5:1.5:0.1 -K 5,10,20,50 --plot q8.svg"),
		command.New("compare", "", "show the tick engine, the event engine and theory side by side", compare,
			"--rho 1.2 -K 5 -T 500 --tick 1us,10us,100us,1ms"),
		command.New("check", "[-- COMMAND…]", "run a student's simulator, and find its mistakes", checkWork,
			"-- ./sim {n} {lambda} {L} {C} {K}", `--build "javac *.java" -- java Main`,
			"--log my-events.csv -K 5", "--class submissions --print > class.toml", "--class class.toml --out marks"),
		command.New("grade", "[FILE…]", "mark students' numbers, and name their mistakes", mark,
			"--lambda 100 --en 0.726 --et 2250 --p-idle 80%", "-T 600 submissions/*.csv"),
		command.New("rng", "", "check the random numbers' mean and variance", checkGenerator,
			"--samples 1000 --lambda 100", "--service pareto:2ms,5"),
		command.New("serve", "", "watch the queue run, and do the lab, in a browser", serve, "--port 0"),
	)
	beyond := command.Under("Beyond the lab",
		command.New("theory", "", "give exact values without simulating", exact,
			"--rho 0.5:1.5:0.1 -K 10", "--model M/M/2 --lambda 0.5/min --service exp:2min --details"),
		command.New("size", "", "find the smallest K, servers, C or μ that meets a target", size,
			"--find K --rho 0.9 --max-loss 1e-6", "--find C --lambda 100 --max-delay 5ms"),
		command.New("scenarios", "[NAME]", "list the built-in networks, or print one", listScenarios,
			"polling > mine.toml"),
		command.New("cells", "", "simulate calls that move between cells, with handovers", simulateCells,
			"--channels 10 --guard 1 --lambda 3.5/min --speed 50km/h",
			"--lambda 2/min:5/min:0.5/min --guard 0,1,2 --plot guard.svg", "--alpha 0.5 --plot paths.png"),
		command.New("chain", "[FILE…]", "solve a Markov chain", solveChain,
			`--matrix "3/4 1/4; 1/4 3/4" --steps 4`, "--births 1,1 --deaths 2,2 --simulate 1e6",
			"weather.csv --start rain --plot weather.svg"),
	)
	return append(forTheLab, beyond...)
}

func run(c *cli.Context) error {
	asked, err := command.Run(c)
	if err != nil {
		return err
	}
	return simulate(c, asked, func(w io.Writer, asked request.Simulation, results study.Results) error {
		if asked.Log == request.StandardOutput {
			w = c.App.ErrWriter
		}
		return errors.Join(replay(c, asked, results), report.Run(w, asked, results))
	})
}

// replay makes the runs again for a log or a plot, if one was asked for.
func replay(c *cli.Context, asked request.Simulation, results study.Results) error {
	runner := sim.Runner()
	if asked.Log != "" {
		if err := report.Log(c.App.Writer, asked, runner.Log(c.Context, asked.Job, results)); err != nil {
			return err
		}
	}
	if asked.Plot == "" || asked.Every > 0 { // which has a plot of its own
		return nil
	}
	path, err := runner.Follow(c.Context, asked.Job, results)
	if err != nil {
		return err
	}
	return report.Path(asked, results, path)
}

func ask(c *cli.Context) error {
	asked, err := command.Ask(c)
	if err != nil {
		return err
	}
	return simulate(c, asked, report.Run)
}

func sweep(c *cli.Context) error {
	asked, err := command.Sweep(c)
	if err != nil {
		return err
	}
	return sweepWith(c, asked, func(take func(study.Results) error) error {
		runner, stop := newRunner(c, asked.Job)
		defer stop()
		return runner.RunInParts(c.Context, asked.Job, take)
	})
}

// sweepWith prints the results that run makes. An interruption waits for the finished points to be written.
func sweepWith(c *cli.Context, asked request.Simulation, run func(take func(study.Results) error) error) error {
	if hasPoints, ok := c.Context.Value(hasPointsToKeep{}).(*atomic.Bool); ok && len(asked.Setups) > 1 {
		hasPoints.Store(asked.Format == request.CSV || asked.Format == request.JSON)
	}
	return report.SweepAsItRuns(c.Context, c.App.Writer, asked, run)
}

// hasPointsToKeep is the key of a flag in the context, by which a sweep asks for that time.
type hasPointsToKeep struct{}

// printer shows the results of a simulation.
type printer func(io.Writer, request.Simulation, study.Results) error

func simulate(c *cli.Context, asked request.Simulation, write printer) error {
	runner, stop := newRunner(c, asked.Job)
	results, err := runner.Run(c.Context, asked.Job)
	if stop(); err != nil {
		return err
	}
	return write(c.App.Writer, asked, results)
}

func compare(c *cli.Context) error {
	asked, err := command.Compare(c)
	if err != nil {
		return err
	}
	runner, stop := newRunner(c, asked.Job)
	comparison, err := runner.Compare(c.Context, asked.Job, asked.Ticks)
	if stop(); err != nil {
		return err
	}
	return report.Compare(c.App.Writer, asked, comparison)
}

func answerLab(c *cli.Context) error {
	if c.Bool("print") {
		return printFile(c, command.Edition)
	}
	asked, err := command.Lab(c)
	if err != nil {
		return err
	}
	program := lab.Program{Version: version, Source: module}
	if err := lab.Prepare(asked, program); err != nil {
		return err
	}
	runner, stop := newRunner(c, asked.Job())
	results, err := asked.Work().Run(c.Context, runner)
	if stop(); err != nil {
		return err
	}
	answers, err := lab.Of(asked, results, program)
	if err != nil {
		return err
	}
	return answers.Save(c.Context, c.App.Writer)
}

func simulateCells(c *cli.Context) error {
	asked, err := command.Cells(c)
	if err != nil {
		return err
	}
	runner, stop := newRunner(c, asked.Job)
	runner.Engines = []queues.Engine{cells.Engine()}
	results, err := runner.Run(c.Context, asked.Job)
	if stop(); err != nil {
		return err
	}
	return report.Cells(c.App.Writer, asked, results, asked.Sketch())
}

func exact(c *cli.Context) error {
	asked, err := command.Sweep(c)
	if err != nil {
		return err
	}
	return sweepWith(c, asked, func(take func(study.Results) error) error {
		_, stop := report.Watch(c.App.ErrWriter, study.Job{})
		defer stop()
		return study.ExactInParts(c.Context, asked.Job, take)
	})
}

func size(c *cli.Context) error {
	asked, err := command.Size(c)
	if err != nil {
		return err
	}
	search := sizing.Search{Sizing: asked.Sizing, Seed: asked.Seed, Detail: asked.Detail}
	if exact, err := search.Solve(); err == nil {
		return report.Size(c.Context, c.App.Writer, asked, exact)
	} else if !errors.Is(err, theory.ErrNoExactAnswer) {
		return err
	}
	runner, stop := newRunner(c, study.Job{})
	answer, err := search.Run(c.Context, runner)
	if stop(); err != nil {
		return err
	}
	return report.SimulatedSize(c.Context, c.App.Writer, asked, answer)
}

func solveChain(c *cli.Context) error {
	asked, err := command.Chain(c)
	if err != nil {
		return err
	}
	progress, stop := report.Watch(c.App.ErrWriter, study.Job{})
	if asked.Paths != nil {
		asked.Paths.Progress = progress
	}
	results, err := asked.Solve(c.Context)
	if stop(); err != nil {
		return err
	}
	return report.Chain(c.App.Writer, asked, results)
}

func checkGenerator(c *cli.Context) error {
	asked, err := command.Generator(c)
	if err != nil {
		return err
	}
	runner, stop := newRunner(c, study.Job{})
	checks, err := runner.CheckGenerator(c.Context, asked.Seed, asked.Samples, asked.Laws...)
	if stop(); err != nil {
		return err
	}
	return verdict(checks.OK(), report.Generator(c.App.Writer, asked, checks))
}

func mark(c *cli.Context) error {
	// The collector would let a file of 10 MB take twice the memory that it needs.
	const softLimit = 300e6
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(softLimit))
	asked, err := command.Grade(c)
	if err != nil {
		return err
	}
	files, err := asked.Mark(c.Context)
	if err != nil {
		return err
	}
	marks := grade.Of(asked, files)
	return verdict(marks.Passed(), marks.Report(c.App.Writer))
}

func checkWork(c *cli.Context) error {
	switch {
	case c.IsSet("log"):
		return checkLog(c)
	case c.IsSet("class") && c.Bool("print"):
		return printFile(c, command.DraftClass)
	case c.IsSet("class"):
		return checkClass(c)
	}
	asked, err := command.Check(c)
	if err != nil {
		return err
	}
	result, err := asked.Run(c.Context)
	if err != nil {
		return err
	}
	return verdict(result.Verdict == checking.Pass, check.Program(c.App.Writer, asked, result))
}

func checkLog(c *cli.Context) error {
	asked, err := command.CheckLog(c)
	if err != nil {
		return err
	}
	result, err := asked.Compare(c.Context)
	if err != nil {
		return err
	}
	return verdict(result.Passed(), check.Log(c.App.Writer, asked, result))
}

func checkClass(c *cli.Context) error {
	asked, err := command.Class(c)
	if err != nil {
		return err
	}
	return verdict(check.Class(c.Context, c.App.Writer, c.App.ErrWriter, asked))
}

func serve(c *cli.Context) error {
	asked, err := command.Serve(c)
	if err != nil {
		return err
	}
	program := lab.Program{Version: version, Source: module}
	site := web.Site{Read: command.Forms(), Engines: sim.Runner().Engines, Program: program}
	return site.Serve(c.Context, c.App.Writer, asked)
}

func listScenarios(c *cli.Context) error {
	if c.NArg() > 0 {
		return printFile(c, command.ScenarioFile)
	}
	return report.Scenarios(c.App.Writer, scenarios.List())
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
	runner = sim.Runner()
	runner.Progress, stop = report.Watch(c.App.ErrWriter, job)
	return runner, stop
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
	app := command.App(version, ask, commands())
	app.Reader, app.Writer, app.ErrWriter = stdin, stdout, stderr
	command.TellBy(app, report.Tell)
	var hasPoints atomic.Bool
	ctx = context.WithValue(ctx, hasPointsToKeep{}, &hasPoints)
	done := make(chan error, 1)
	go func() { done <- command.Execute(ctx, app, args) }()

	var err error
	select {
	case err = <-done:
	case <-ctx.Done():
		// A simulation stops by itself, and files that are being moved in get the
		// time to finish. So do a sweep's finished points. Nothing else is worth waiting for.
		patience := 500 * time.Millisecond
		if hasPoints.Load() {
			patience = 10 * time.Second
		}
		select {
		case err = <-done:
		case <-time.After(patience):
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
