package labs

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/tomlfile"
	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/labwork"
	"queuelab/queues/study"
)

const (
	labVersion = 1

	// Far beyond the lab, which has 8 questions and at most 44 points in one.
	maxQuestions = 50
	maxNumber    = 999
	maxLabPoints = 500 // in one question
)

// labFile reads a lab's tables. A flag overrides a question's key, which
// overrides the key at the top of the file.
type labFile struct {
	root  tomlfile.Table
	flags *param.Set
	dir   string

	kExcludes bool
}

// kExcludesKey is --k-excludes-service as a file spells it. The flag's spelling is read too.
const kExcludesKey = "k_excludes_service"

// allow checks the keys of a table, which may have those of a queue and the named ones.
func (f labFile) allow(t tomlfile.Table, names ...string) {
	for _, name := range param.QueueKeys {
		names = append(names, name.Name)
	}
	t.Allow(append(names, "time")...)
	for _, name := range param.QueueKeys {
		if doubt := typed.Doubt(t.Text(name.Name)); doubt != "" {
			f.flags.Warn(t.Where(name.Name) + ": " + name.Name + " " + doubt)
		}
	}
}

// defaultDoublings lets a point that is not stable run up to 64 times as long.
const defaultDoublings = 6

var (
	parseDoublings = param.Advised(param.Whole(0, study.MaxDoublings), "a whole number from 0 to 10")
	parseNumber    = param.Advised(param.Whole(1, maxNumber), "a whole number from 1")
	parseSamples   = param.Advised(param.Whole(param.LeastSamples, 1e8), "a whole number such as 1000")
	parseKind      = param.OneOf(labwork.Formulas, labwork.Simulator, labwork.Buffer, labwork.Draws,
		labwork.Runs, labwork.Curves, labwork.Overload)
)

func (f labFile) read() (l request.Lab) {
	root := f.root
	if root.Has("station") && !root.Has("question") {
		root.Fail("station", "this is a scenario, not a lab: give it to queuelab run --file")
	}
	f.allow(root, "version", "title", "author", kExcludesKey, param.KExcludesService.Name,
		"tick", "runs", "seed", "stability", "max_doublings", "question", "appendix")
	f.kExcludes = f.flags.OnOr(param.KExcludesService, readKExcludes(root))
	l.KExcludesService, l.Author = f.kExcludes, strings.Join(root.Texts("author"), ", ")
	l.Title = root.Text("title")
	if l.Title == "" {
		l.Title = "Queue simulation lab"
	}

	p := f.params()
	l.Plan = param.ReadPlan(p)
	p.Blame(root)
	l.Plan.Rule = tomlfile.Get(root, "stability", study.RunToRun, param.OneOf(study.RunToRun, study.Doubling))
	l.Plan.Doublings = int(tomlfile.Get(root, "max_doublings", defaultDoublings, parseDoublings))
	l.Plan.UntilStable = l.Plan.Runs > 1 || l.Plan.Rule == study.Doubling

	tables := root.Tables("question", maxQuestions)
	if len(tables) == 0 {
		root.Fail("", `a lab needs a [[question]]: "queuelab lab --print" shows a file to start from`)
	}
	for i, t := range tables {
		q := f.question(t, i+1)
		if slices.ContainsFunc(l.Questions, func(other request.Question) bool { return other.Number == q.Number }) {
			t.Fail("number", "there are two questions numbered %d: renumber one", q.Number)
		}
		l.Questions = append(l.Questions, q)
		l.Plan.Detail = l.Plan.Detail || slices.ContainsFunc(q.Graphs, param.NeedsDetail)
	}
	for i, t := range tables {
		if t.Has("compare_with") {
			overlay(l, t, &l.Questions[i])
		}
	}
	if root.Has("appendix") {
		t := root.Table("appendix")
		f.allow(t)
		l.Appendix = f.setups(t)
	}
	return l
}

func readKExcludes(root tomlfile.Table) bool {
	key := kExcludesKey
	if root.Has(param.KExcludesService.Name) {
		if key = param.KExcludesService.Name; root.Has(kExcludesKey) {
			root.Fail(key, "%s and %s are the same key: give only one", key, kExcludesKey)
		}
	}
	return tomlfile.Get(root, key, false, func(text string) (bool, error) {
		on, err := strconv.ParseBool(text)
		if err != nil {
			err = errors.New("should be true or false: write one of the two")
		}
		return on, err
	})
}

// params merges the flags, the given tables and the top of the file.
func (f labFile) params(tables ...tomlfile.Table) *param.Set {
	p := param.NewSet()
	p.Lists, p.Dir = true, f.dir
	p.Put(param.KExcludesService, strconv.FormatBool(f.kExcludes))
	p.Inherit(f.flags)
	for _, t := range append(tables, f.root) {
		layer := param.NewSet()
		layer.TakeKeys(t, append([]*param.Param{param.Time, param.Tick, param.Runs, param.Seed}, param.QueueKeys...)...)
		p.Inherit(layer)
	}
	return p
}

func (f labFile) setups(tables ...tomlfile.Table) []queues.Setup {
	setups, _ := f.setupsFrom(f.params(tables...), tables...)
	return setups
}

func (f labFile) setupsFrom(p *param.Set, tables ...tomlfile.Table) (setups []queues.Setup, swept []request.Axis) {
	models, swept := param.ReadGrid(p)
	length := param.ReadLength(p)
	p.Blame(append(tables, f.root)...)
	if len(models) > maxLabPoints {
		tables[0].Fail("rho", "%d points are above the limit of %d in a question: take larger steps",
			len(models), maxLabPoints)
	}
	if f.root.Err() != nil {
		return nil, nil
	}
	for _, m := range models {
		setups = append(setups, queues.Setup{Model: m, Length: length})
	}
	if err := (study.Job{Setups: setups, Plan: study.Plan{Runs: 1}}).Check(); err != nil {
		tables[0].Fail("", "%w", err)
	}
	return setups, swept
}

func (f labFile) question(t tomlfile.Table, position int) request.Question {
	f.allow(t, "number", "kind", "title", "text", "graphs", "samples", "compare_with", "extra")
	q := request.Question{
		Number:  int(tomlfile.Get(t, "number", int64(position), parseNumber)),
		Title:   t.Text("title"),
		Text:    t.Text("text"),
		Kind:    tomlfile.Get(t, "kind", labwork.Curves, parseKind),
		Graphs:  tomlfile.Get(t, "graphs", nil, param.ParseMetrics),
		Samples: tomlfile.Get(t, "samples", 1000, parseSamples),
	}
	for _, key := range []string{"graphs", "compare_with", "extra"} {
		if t.Has(key) && q.Kind != labwork.Curves {
			t.Fail(key, `%s belongs to kind = "sweep": set that, or take the key out`, key)
		}
	}
	p := f.params(t)
	if !q.Kind.Simulates() && !param.HasLoad(p) {
		p.Put(param.Lambda, "100") // only an example there
	}
	q.Setups, q.Swept = f.setupsFrom(p, t)
	if t.Has("extra") {
		f.allow(t.Table("extra"))
		q.Extra = f.setups(t.Table("extra"), t)
	}

	if q.Kind == labwork.Overload && (len(q.Setups) != 1 || q.Setups[0].Model.SteadyState()) {
		t.Fail("rho", `kind = "overload" needs one queue without a steady state: give one rho of 1 or more, and no K`)
	}
	if curves := param.CountCurves(q.Setups, q.Swept); q.Kind == labwork.Curves && curves > param.MaxCurves {
		t.Fail("K", "%d curves are too many for one graph: list at most %d", curves, param.MaxCurves)
	}
	if i := slices.Index(q.Swept, request.K); i >= 0 && f.kExcludes {
		q.Swept[i] = request.Room
	}
	return q
}

// overlay finds the question that compare_with names.
func overlay(l request.Lab, t tomlfile.Table, q *request.Question) {
	number := int(tomlfile.Get(t, "compare_with", 0, param.Advised(param.Whole(1, maxNumber), "a question's number")))
	i := slices.IndexFunc(l.Questions, func(other request.Question) bool { return other.Number == number })
	isAnotherSweep := i >= 0 && number != q.Number && l.Questions[i].Kind == labwork.Curves
	if !isAnotherSweep || len(q.Swept) != 1 || !slices.Equal(l.Questions[i].Swept, q.Swept) {
		t.Fail("compare_with", "compare_with: give the number of another sweep. "+
			"Both must vary just one parameter, the same one")
		return
	}
	q.Overlay = &l.Questions[i]
}
