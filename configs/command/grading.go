package command

import (
	"context"
	"errors"
	"slices"

	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/submissions"
	"queuelab/configs/internal/suggest"
	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/marking"
)

// The flags of the grade command.
var (
	enFlag = &param.Param{
		Name: "en", Symbol: "E[N]", Value: "NUMBER",
		Usage:   "the student's E[N]",
		Example: "a number such as 0.225",
	}
	etFlag = &param.Param{
		Name: "et", Symbol: "E[T]", Value: "NUMBER",
		Usage:   "the student's E[T], with or without a unit",
		Example: "a number such as 2250 or 2.25ms",
	}
	idleFlag = &param.Param{
		Name: "p-idle", Symbol: "P_IDLE", Value: "NUMBER",
		Usage:   "the student's P_IDLE, such as 0.8 or 80%",
		Example: "a number such as 0.8 or 80%",
	}
	lossFlag = &param.Param{
		Name: "p-loss", Symbol: "P_LOSS", Value: "NUMBER",
		Usage:   "the student's P_LOSS",
		Example: "a number such as 0.17 or 17%",
	}
	toleranceFlag = &param.Param{
		Name: "tolerance", Value: "SHARE", Default: "5%",
		Usage:   "how far a value may be from the exact one",
		Example: "a share such as 5% or 0.05",
	}
	columnsFlag = &param.Param{
		Name: "columns", Value: "LIST",
		Usage: "what each column is: in order, with - to skip one (rho,-,en,et), or by its heading (Load=rho)",
	}
	decimalFlag = &param.Param{
		Name: "decimal", Value: "MARK", Default: "auto",
		Usage: "the files' decimal mark: point, comma or auto",
	}
	enExcludesFlag = &param.Param{
		Name: "en-excludes-service", Switch: true,
		Usage: "E[N] counts only the packets that wait",
	}
	etUnitFlag = &param.Param{
		Name: "et-unit", Value: "UNIT",
		Usage:   "unit of E[T]: s, ms, us or ticks",
		Example: "s, ms, us or ticks",
	}
	percentFlag = &param.Param{Name: "percent", Switch: true, Usage: "probabilities are percentages"}
)

// typedIn pairs the flags of typed-in numbers with their metrics.
var typedIn = []struct {
	name   *param.Param
	metric queues.Metric
}{{enFlag, queues.EN}, {etFlag, queues.ET}, {idleFlag, queues.PIdle}, {lossFlag, queues.PLoss}}

// Grade reads the grade command and its files. A file that cannot be read has
// its own error, and does not stop the rest.
func Grade(c *cli.Context) (request.Grading, error) {
	p, paths := fromFlags(c), c.Args().Slice()
	if first := slices.Index(paths, standardInput); first >= 0 && slices.Contains(paths[first+1:], standardInput) {
		p.Fail(enFlag, "standard input can be read only once: give - once")
	}
	return readSubmissions(p, len(paths), func(r submissions.Reader, i int) []submissions.File {
		if paths[i] == standardInput {
			return []submissions.File{r.ReadStream(c.Context, "standard input", c.App.Reader)}
		}
		return r.ReadAll(c.Context, paths[i])
	})
}

const standardInput = "-"

// gradeFiles is Grade for files that are in memory. It leaves the command's
// arguments alone, and opens no file. With --lab, the last file is the lab's.
func gradeFiles(ctx context.Context, c *cli.Context, files []request.File) (request.Grading, error) {
	p := fromFlags(c)
	if last := len(files) - 1; p.Has(labFlag) {
		p.UploadedLab, files = &files[last], files[:last]
	}
	return readSubmissions(p, len(files), func(r submissions.Reader, i int) []submissions.File {
		return []submissions.File{r.Parse(ctx, files[i].Name, files[i].Data)}
	})
}

// source reads the submissions that argument i stands for.
type source func(r submissions.Reader, i int) []submissions.File

// readSubmissions reads the flags, and then typed-in numbers or so many arguments.
func readSubmissions(p *param.Set, arguments int, read source) (request.Grading, error) {
	r := readReader(p)
	g := request.Grading{
		Tolerance: param.Get(p, toleranceFlag, param.ParseFraction), Pins: r.Pins,
		Format: param.Get(p, formatFlag, parseFormat),
	}
	values := readTypedIn(p, r)
	switch {
	case p.Err() != nil:
	case len(values) > 0 && arguments > 0:
		p.Fail(enFlag, "both files and typed-in numbers are given: grade them one after the other, in two commands")
	case len(values) > 0:
		s, err := r.TypedIn(values)
		g.Submissions = []marking.Submission{s}
		return g, err
	case arguments == 0:
		p.Fail(enFlag, "there is nothing to grade: give files, - for standard input, "+
			"or numbers with --en, --et, --p-idle and --p-loss")
	default:
		param.CheckQueue(p)
		var files []submissions.File
		for i := 0; i < arguments && p.Err() == nil; i++ {
			files = append(files, read(r, i)...)
		}
		addFiles(&g, r, files)
	}
	return g, p.Err()
}

// addFiles adds the files to a request, with the step that suggests flags for them.
func addFiles(g *request.Grading, r submissions.Reader, files []submissions.File) {
	assignment := r.Sentence()
	for _, f := range files {
		f.Assignment = assignment
		g.Submissions = append(g.Submissions, f.Submission)
	}
	adviser := suggest.Adviser{
		Reader: r, Editions: shippedEditions(),
		AssignmentIsStated: slices.ContainsFunc([]*param.Param{editionFlag, labFlag, param.Model}, r.Flags.Has),
	}
	g.Review = func(ctx context.Context, marker *marking.Marker, i int, marks marking.File) marking.File {
		return adviser.Review(ctx, marker, files[i], marks)
	}
}

// readReader reads the flags that say how to take every file.
func readReader(p *param.Set) submissions.Reader {
	r := submissions.Reader{
		Flags:      p,
		Assignment: readAssignment(p),
		Tick:       param.Get(p, param.Tick, typed.Seconds.Positive),
		Seconds:    param.ReadLength(p).Seconds(),
		Columns:    param.Get(p, columnsFlag, submissions.ParseColumns),
		Decimal:    param.Get(p, decimalFlag, param.OneOf(sheet.Unsaid, sheet.Point, sheet.Comma)),
	}
	r.Pins = readPins(p, r.Tick)
	p.Delete(param.KExcludesService) // a convention here: K stays as it was written
	submissions.AllowNoLimit(p)
	return r
}

func readPins(p *param.Set, tick float64) marking.Pins {
	pin := func(name *param.Param) *bool {
		if !p.Has(name) {
			return nil
		}
		return new(p.On(name))
	}
	timeUnit := func(unit string) (float64, error) {
		worth, known := submissions.UnitOf(queues.ET, typed.Clean(unit), tick)
		if !known || worth == 0 {
			return 0, errors.New("is not a unit of time")
		}
		return worth, nil
	}
	return marking.Pins{
		ENExcludesService: pin(enExcludesFlag), KExcludesService: pin(param.KExcludesService),
		Percent: pin(percentFlag), TimeUnit: param.Get(p, etUnitFlag, timeUnit),
	}
}

func readTypedIn(p *param.Set, r submissions.Reader) map[queues.Metric]marking.Reported {
	values := map[queues.Metric]marking.Reported{}
	for _, t := range typedIn {
		if p.Has(t.name) {
			values[t.metric] = param.Get(p, t.name, func(text string) (marking.Reported, error) {
				return submissions.ReadValue(t.metric, text, "", sheet.Point, r.Tick)
			})
		}
	}
	return values
}
