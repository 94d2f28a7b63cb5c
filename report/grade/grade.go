// Package grade marks students' numbers by exact theory. It tells conventions
// and noise, which are no faults, from mistakes, which it names.
package grade

import (
	"fmt"
	"math"
	"slices"

	"queuelab/configs"
	"queuelab/queues"
	"queuelab/report/internal/show"
)

// verdict is of a value or of a file.
type verdict int

const (
	pass verdict = iota
	fail
	notGradable // of a file: nothing in it could be checked
	unreadable
)

func (v verdict) String() string { return [...]string{"pass", "fail", "not gradable", "unreadable"}[v] }

// Marks are the marks of all the submissions.
type Marks struct {
	request configs.Grading
	files   []file
}

type file struct {
	configs.Submission
	verdict    verdict
	convention convention
	marks      []mark
}

// mark is the verdict on one metric at one point.
type mark struct {
	point    *point
	metric   queues.Metric
	verdict  verdict
	reported float64 // in seconds or as a fraction
	exact    float64
	allowed  float64   // the distance on the side of the reported value
	suspects []suspect // the mistakes that would give the reported value
	cause    string
	misfit   float64 // how badly the convention explains the value
}

// Mark grades every submission.
func Mark(request configs.Grading) Marks {
	marks := Marks{request: request}
	g := grader{Grading: request, oracle: oracle{}}
	for _, s := range request.Submissions {
		f := file{Submission: s, verdict: unreadable}
		if s.Err == nil {
			g.grade(&f)
		}
		marks.files = append(marks.files, f)
	}
	return marks
}

// Passed reports whether every submission passed.
func (m Marks) Passed() bool {
	return !slices.ContainsFunc(m.files, func(f file) bool { return f.verdict != pass })
}

// Err names the first file that could not be read, if there is one.
func (m Marks) Err() error {
	bad := slices.DeleteFunc(slices.Clone(m.files), func(f file) bool { return f.verdict != unreadable })
	switch len(bad) {
	case 0:
		return nil
	case 1:
		return fmt.Errorf("%s: %w", bad[0].Name, bad[0].Err)
	}
	return fmt.Errorf("%d files could not be read. The first is %s: %w", len(bad), bad[0].Name, bad[0].Err)
}

type grader struct {
	configs.Grading
	oracle oracle
}

func (g grader) grade(f *file) {
	points := gather(f.Claims)
	var passing *convention
	f.convention, f.marks, passing = g.fit(points)
	if passing != nil {
		f.Notes = append(f.Notes, "The values would be within the tolerance if "+passing.describe(points)+
			", but the mistake fits them better. Pin the convention with its flag if the student states it")
	}
	g.explain(f.marks, f.convention)
	g.failIdenticalRepeats(f, points)

	switch {
	case f.count(fail) > 0:
		f.verdict = fail
	case f.count(pass) > 0:
		f.verdict = pass
	default:
		f.verdict = notGradable
	}
}

func (f *file) count(v verdict) (n int) {
	for _, m := range f.marks {
		if m.verdict == v {
			n++
		}
	}
	return n
}

// point is the rows of a file that describe the same queue.
type point struct {
	configs.Claim // the first of them
	rows          []map[queues.Metric]configs.Reported
}

func gather(claims []configs.Claim) (points []*point) {
	known := map[modelKey]*point{}
	for _, claim := range claims {
		key := keyOf(claim.Model)
		if known[key] == nil {
			known[key] = &point{Claim: claim}
			points = append(points, known[key])
		}
		known[key].rows = append(known[key].rows, claim.Values)
		known[key].Seconds = min(known[key].Seconds, claim.Seconds)
	}
	return points
}

func (p *point) String() string {
	if p.Model.Finite() {
		return fmt.Sprintf("ρ = %s, K = %v", show.Short(p.Model.Rho()), p.Model.Capacity)
	}
	return "ρ = " + show.Short(p.Model.Rho())
}

var graded = []queues.Metric{queues.EN, queues.ENq, queues.ET, queues.PIdle, queues.PLoss}

// mean averages the repeats. step is the worth of the finest last digit.
func (p *point) mean(m queues.Metric, c convention) (mean, step float64, reported bool) {
	n, step := 0.0, math.Inf(1)
	for _, row := range p.rows {
		if r, ok := row[m]; ok {
			unit := c.unit(m, r)
			n, mean, step = n+1, mean+r.Value*unit, min(step, r.Step*unit)
		}
	}
	return mean / n, step, n > 0
}

// markAll marks every value of the points under one convention.
func (g grader) markAll(points []*point, c convention) (marks []mark) {
	for _, p := range points {
		truth := g.oracle.of(c.model(p.Model))
		for _, metric := range graded {
			if value, step, ok := p.mean(metric, c); ok {
				marks = append(marks, g.markOne(mark{point: p, metric: metric, reported: value}, step, truth, c))
			}
		}
	}
	return marks
}

// The misfits of a value, from a close match down to one that nothing explains.
const (
	nearTruth = iota
	nearMistake
	withinTolerance
	roughlyMistake
	unexplained
)

func (g grader) markOne(m mark, step float64, truth *facts, c convention) mark {
	const closely, finestRounding = 0.01, 1e-3
	metric := c.metric(m.metric)
	switch m.exact = truth.Get(metric); {
	case !truth.model.SteadyState():
		m.verdict, m.cause = notGradable, "an infinite buffer at ρ ≥ 1 has no steady-state value"
		return m
	case math.IsNaN(m.exact) || math.IsInf(m.exact, 0):
		m.verdict, m.cause = notGradable, "this queue has no finite exact value"
		return m
	}

	noise := truth.noise(metric, m.point.Seconds, m.reported > m.exact)
	if metric.IsProbability() && step <= finestRounding*1.001 {
		noise += step / 2 // 0.002 is an honest way to print 0.00218
	}
	within := func(value, share float64) bool { return math.Abs(m.reported-value) <= max(share*value, noise)*(1+1e-9) }
	m.allowed = max(g.Tolerance*m.exact, noise)
	if within(m.exact, min(closely, g.Tolerance)) {
		return m
	}

	m.misfit = unexplained + math.Min(math.Abs(math.Log((math.Abs(m.reported)+1e-12)/(m.exact+1e-12))), 20)/40
	if math.IsNaN(m.misfit) {
		m.misfit = unexplained
	}
	if within(m.exact, g.Tolerance) {
		m.misfit = withinTolerance
		return m
	}
	m.verdict = fail
	for _, s := range g.oracle.spoilt(truth, metric) {
		if !within(s.value, max(g.Tolerance, 0.05)) {
			continue
		}
		m.suspects = append(m.suspects, suspect{s.mistake, math.Abs(m.reported - s.value)})
		if m.misfit = min(m.misfit, roughlyMistake); within(s.value, closely) {
			m.misfit = nearMistake
		}
	}
	return m
}
