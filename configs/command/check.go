package command

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/program"
	"queuelab/configs/internal/submissions"
	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
	"queuelab/queues/checking"
)

// The flags of the check command.
var (
	inputFlag = &param.Param{
		Name: "input", Value: "WORDS",
		Usage: `what to type at the program's prompts, a line for each word, such as "{n} {lambda} {L} {C} {K}"`,
	}
	dirFlag    = &param.Param{Name: "dir", Value: "FOLDER", Default: ".", Usage: "the program's folder, which is copied"}
	buildFlag  = &param.Param{Name: "build", Value: "COMMAND", Usage: `what builds it, such as "javac *.java"`}
	budgetFlag = &param.Param{
		Name: "budget", Value: "DURATION", Default: "60s",
		Usage: "the time for all the runs of one program", Example: "a time such as 60s or 5min",
	}
	wrapperFlag = &param.Param{
		Name: "wrapper", Value: "COMMAND",
		Usage: "a sandbox to put in front of the build and of each run",
	}
	checkFormatFlag = &param.Param{
		Name: formatFlag.Name, Value: formatFlag.Value, Default: formatFlag.Default,
		Usage:   "table, csv, json, markdown or gradescope",
		Choices: []string{"table", "csv", "json", "markdown", "gradescope"},
	}

	checkGroups = []group{
		under("The program", inputFlag, dirFlag, buildFlag, budgetFlag, wrapperFlag),
		under(assignmentGroup.heading, editionFlag, labFlag, param.Tick, toleranceFlag),
		under("The output", columnsFlag, checkFormatFlag),
		pinsGroup, classGroup, checkLogGroup,
	}
)

var parseCheckFormat = param.OneOf(request.Table, request.CSV, request.JSON, request.Markdown, request.Gradescope)

// Check reads the check command, for one program.
func Check(c *cli.Context) (request.Check, error) {
	p := fromFlags(c)
	if c.NArg() == 0 {
		p.Fail(nil, "there is no program to check: give its command after --, as in: "+
			"queuelab check -- ./sim {n} {lambda} {L} {C} {K}")
	}
	for _, chosen := range []*param.Param{param.K, param.Lambda, param.Rho} {
		if p.Has(chosen) {
			p.Fail(chosen, "check chooses %s itself: leave %s out, or put it after -- if it is the program's own flag",
				chosen.Label(), dashed(chosen.Name))
		}
	}
	for _, other := range slices.Concat(classGroup.names, checkLogGroup.names) {
		if other = lookUp(knownFlags(), other.Name); p.Has(other) && other != param.L && other != param.C {
			p.Fail(other, "%s goes with --class or --log: leave it out to check one program", dashed(other.Name))
		}
	}
	return readCheck(p, c.Args().Slice())
}

// readCheck reads how to check one program. A class file's entries come here too, as flags.
func readCheck(p *param.Set, command []string) (request.Check, error) {
	r := readReader(p)
	asked := request.Check{Format: param.Get(p, formatFlag, parseCheckFormat)}
	asked.Job = checking.Job{
		Budget: param.Get(p, budgetFlag, parseBudget), Pins: r.Pins, Asked: r.Assignment.Asked,
		Tolerance: param.Get(p, toleranceFlag, param.ParseFraction),
	}
	if p.Err() != nil {
		return asked, p.Err()
	}
	var err error
	if asked.Usual, err = r.UsualSetup(); err != nil {
		return asked, err
	}
	if asked.Usual.Model.Link.L == 0 {
		return asked, errors.New("the assignment gives no L and C, which check needs: give them with -L and -C")
	}
	asked.Assignment = r.Queue()
	asked.Program, err = program.New(program.Spec{
		Command: command, Input: p.Text(inputFlag), Dir: cmp.Or(p.Text(dirFlag), "."),
		Build: p.Text(buildFlag), Wrapper: p.Text(wrapperFlag), Tick: asked.Usual.Tick,
		Read: func(ctx context.Context, output []byte) checking.Results { return resultsIn(ctx, r, output) },
	})
	return asked, err
}

func resultsIn(ctx context.Context, r submissions.Reader, output []byte) checking.Results {
	return checking.Results(r.ReadOutput(ctx, output))
}

func parseBudget(text string) (time.Duration, error) {
	const longest = 24 * time.Hour
	seconds, err := typed.Seconds.Positive(text)
	if err == nil && seconds > longest.Seconds() {
		err = errors.New("is longer than a day")
	}
	return time.Duration(seconds * float64(time.Second)), err
}
