package command

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/param"
	"queuelab/configs/request"
)

// form is one of the page's forms: a command, cut down to a few of its flags.
type form struct {
	// fields are the only flags that a browser can set. None of them can name a file,
	// as --file, --out, --plot and the trace: of --service can.
	fields []*param.Param
	// required is read even when it is empty, so that its own parser says what to give.
	required *param.Param
	// fixed are flags that the form always has.
	fixed map[*param.Param]string
}

var (
	queueFields = []*param.Param{param.Ticks, param.Lambda, param.L, param.C, param.K, param.Tick, param.Seed}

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
		fields: []*param.Param{authorFlag, editionFlag, questionFlag, param.Time, param.Seed, param.KExcludesService},
	}
	gradeForm = form{
		fields: []*param.Param{
			editionFlag, param.Time, param.Lambda, param.L, param.C, param.K, param.Tick, toleranceFlag, columnsFlag,
		},
	}
)

// Forms returns the readers of the page's forms. Each hands the fields to its
// command's own reader as flags, so a field takes whatever its flag takes.
func Forms() request.FormReaders {
	return request.FormReaders{
		Watch:   func(sent request.Form) (request.Simulation, error) { return readForm(watchForm, sent, Run) },
		Run:     func(sent request.Form) (request.Simulation, error) { return readForm(runForm, sent, Run) },
		Compare: func(sent request.Form) (request.Simulation, error) { return readForm(runForm, sent, Compare) },
		Explore: readExploreForm,
		Lab:     func(sent request.Form) (request.Lab, error) { return readForm(labForm, sent, Lab) },
		Grade:   readGradeForm,
	}
}

func readGradeForm(sent request.Form) (request.Grading, error) {
	if len(sent.Files) == 0 {
		return request.Grading{}, errors.New("there is nothing to grade: paste a program's output, or choose files")
	}
	read := func(c *cli.Context) (request.Grading, error) { return gradeFiles(c, sent.Files) }
	return readForm(gradeForm, sent, read)
}

func readForm[Request any](f form, sent request.Form, read func(*cli.Context) (Request, error)) (Request, error) {
	var asked Request
	texts, err := f.texts(sent)
	if err != nil {
		return asked, err
	}
	asked, err = read(asFlags(texts))
	if culprit := param.Culprit(err); slices.Contains(f.fields, culprit) {
		err = request.FieldError{Field: fieldName(culprit), Err: err}
	}
	return asked, err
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
	return cli.NewContext(new(cli.App), flags, nil)
}
