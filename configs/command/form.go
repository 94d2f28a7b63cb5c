package command

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
)

// form is one of the page's forms: a command, cut down to a few of its flags.
type form struct {
	// fields are the only flags that a browser can set. None of them can name a file,
	// as --file, --out, --plot and the trace: of --service can. See also pageTakes.
	fields []*param.Param
	// required is read even when it is empty, so that its own parser says what to give.
	required *param.Param
	// fixed are flags that the form always has.
	fixed map[*param.Param]string
}

var (
	queueFields = []*param.Param{
		param.Ticks, param.Lambda, param.L, param.C, param.K, param.Tick, param.Seed, param.Model, param.Arrival,
	}

	// The skip engine gives the tick engine's digits without the wait.
	watchForm = form{
		fields: queueFields, required: param.Lambda,
		fixed: map[*param.Param]string{param.Engine: "skip", param.Runs: "1"},
	}
	runForm = form{
		fields: append(slices.Clone(queueFields), param.Runs), required: param.Lambda,
		fixed: map[*param.Param]string{param.Engine: "skip"},
	}
	labForm = form{
		fields: []*param.Param{
			authorFlag, editionFlag, questionFlag, param.Time, param.Tick, param.Seed, param.KExcludesService,
		},
	}
	gradeForm = form{
		fields: []*param.Param{
			editionFlag, param.Time, param.Lambda, param.L, param.C, param.K, param.Tick, toleranceFlag, columnsFlag,
			param.Rho, param.Model, decimalFlag, etUnitFlag, enExcludesFlag, param.KExcludesService,
			labFlag, // only a label: the lab file comes with the form
		},
	}
)

// The page takes less than the command line. docs/page.md lists its limits.
const (
	mostRunsInForm  = 100 // each is a row of the table
	mostTicksInForm = 10  // each is a sentence, and four rows
	usualBursts     = "mmpp:2000=10ms,0=40ms"
)

// pageTakes refuses what a flag would take, but its field does not.
func pageTakes(field *param.Param, text string) error {
	fault := ""
	switch field {
	case param.Runs:
		if _, err := typed.Whole(text, 1, mostRunsInForm); err != nil {
			fault = fmt.Sprintf("is not a whole number from 1 to the page's limit of %d", mostRunsInForm)
		}
	case param.Model:
		if !slices.Contains([]string{"M/D/1", "M/M/1", "G/D/1", "G/M/1"}, text) {
			fault = "is not a model of the page: choose one from the menu, or use the command line"
		}
	case param.Arrival: // other kinds can name a file
		if !strings.HasPrefix(text, "mmpp:") {
			fault = "is not a pattern of bursts. Give mmpp: and each rate with its mean stay, as in " + usualBursts
		}
	}
	if fault == "" {
		return nil
	}
	return fmt.Errorf("%s: %q %s", field.Label(), text, fault)
}

// Forms returns the readers of the page's forms. Each hands the fields to its
// command's own reader as flags, so a field takes whatever its flag takes.
func Forms() request.FormReaders {
	return request.FormReaders{
		Watch:   func(sent request.Form) (request.Simulation, error) { return readForm(watchForm, sent, Run) },
		Run:     func(sent request.Form) (request.Simulation, error) { return readForm(runForm, sent, atFinestTick) },
		Compare: func(sent request.Form) (request.Simulation, error) { return readForm(runForm, sent, atEachTick) },
		Explore: readExploreForm,
		Lab:     func(sent request.Form) (request.Lab, error) { return readForm(labForm, sent, Lab) },
		Grade:   func(sent request.Form) (request.Grading, error) { return readGradeForm(context.Background(), sent) },

		GradeContext: readGradeForm,
	}
}

// atFinestTick reads the run command from a form whose Tick may be a list, as for compare.
func atFinestTick(c *cli.Context) (request.Simulation, error) {
	p := fromFlags(c)
	ticks := param.Get(p, param.Tick, func(text string) ([]float64, error) {
		ticks, err := typed.List(text, study.MaxPoints, typed.Seconds, typed.Seconds.Positive)
		if len(ticks) > mostTicksInForm {
			err = typed.WithRemedy(fmt.Errorf("is %d ticks, above the page's limit of %d: give fewer",
				len(ticks), mostTicksInForm))
		}
		return ticks, err
	})
	if p.Err() != nil {
		return request.Simulation{}, p.Err()
	}
	p.Put(param.Tick, strconv.FormatFloat(slices.Min(ticks), 'g', -1, 64))
	r, err := readRequest(p)
	r.Ticks, r.Typed.InForm = ticks, true
	return r, err
}

// atEachTick reads the compare command, but for a single queue.
func atEachTick(c *cli.Context) (request.Simulation, error) {
	r, err := atFinestTick(c)
	if err != nil {
		return r, err
	}
	if longest := slices.Max(r.Ticks); longest > r.Setups[0].Seconds() {
		p := param.NewSet()
		p.Fail(param.Tick, "--tick: %s is longer than the run: shorten it, or lengthen n", queues.Duration(longest))
		return r, p.Err()
	}
	return Compare(c)
}

func readGradeForm(ctx context.Context, sent request.Form) (request.Grading, error) {
	if _, hasLab := sent.Fields[labFlag.Name]; len(sent.Files) == 0 || hasLab && len(sent.Files) == 1 {
		return request.Grading{}, errors.New("there is nothing to grade: paste a program's output, or choose files")
	}
	read := func(c *cli.Context) (request.Grading, error) { return gradeFiles(ctx, c, sent.Files) }
	return readForm(gradeForm, sent, read)
}

// readForm finds every wrong field. A command's reader stops at the first, so that
// field is put right, and the form is read again.
func readForm[Request any](f form, sent request.Form, read func(*cli.Context) (Request, error)) (Request, error) {
	var asked Request
	texts, err := f.texts(sent)
	if err != nil {
		return asked, err
	}
	faults := map[*param.Param]error{}
	blame := func(field *param.Param, err error) {
		faults[field] = request.FieldError{Field: fieldName(field), Err: err}
		f.putRight(texts, field)
	}
	for _, field := range f.fields {
		if err := pageTakes(field, texts[field]); err != nil && texts[field] != "" {
			blame(field, err)
		}
	}
	for {
		asked, err = read(asFlags(texts))
		culprit := param.Culprit(err)
		if !slices.Contains(f.fields, culprit) || faults[culprit] != nil {
			break
		}
		blame(culprit, err)
	}
	var inOrder []error
	for _, field := range f.fields {
		inOrder = append(inOrder, faults[field])
	}
	return asked, cmp.Or(errors.Join(inOrder...), err)
}

// putRight leaves a field out, or gives it a good value if the form cannot do without it.
func (f form) putRight(texts map[*param.Param]string, field *param.Param) {
	switch {
	case field == f.required:
		texts[field] = "1"
	case field == param.Arrival && strings.HasPrefix(texts[param.Model], "G"):
		texts[field] = usualBursts
	default:
		delete(texts, field)
	}
}

// texts matches the fields that were sent with their flags. An empty field is a
// flag that was left out.
func (f form) texts(sent request.Form) (map[*param.Param]string, error) {
	texts := map[*param.Param]string{}
	maps.Copy(texts, f.fixed)
	if f.required != nil {
		texts[f.required] = ""
	}
	for _, name := range slices.Sorted(maps.Keys(sent.Fields)) {
		at := slices.IndexFunc(f.fields, func(field *param.Param) bool { return fieldName(field) == name })
		if at < 0 {
			return nil, fmt.Errorf("%q is not a field of this form: leave it out, or use the command line", name)
		}
		if text := strings.TrimSpace(sent.Fields[name]); text != "" {
			texts[f.fields[at]] = text
		}
	}
	return texts, nil
}

// fieldName is the shortest name of a field's flag, such as n for --ticks.
func fieldName(field *param.Param) string { return cmp.Or(field.Alias, field.Name) }

// asFlags makes a command line that has these flags and no arguments. No text is
// split or searched for dashes, so none can become a flag of its own.
func asFlags(texts map[*param.Param]string) *cli.Context {
	flags := flag.NewFlagSet("form", flag.ContinueOnError)
	for name, text := range texts {
		flags.String(name.Name, "", "")
		_ = flags.Set(name.Name, text) // a flag of text takes any
	}
	return cli.NewContext(&cli.App{ErrWriter: io.Discard}, flags, nil)
}
