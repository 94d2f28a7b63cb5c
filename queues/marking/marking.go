// Package marking marks students' numbers by exact theory. It tells conventions
// and noise, which are no faults, from mistakes, which it names.
//
// Start with [Marker.Mark]. It gathers a file's claims into points (point.go), finds the
// conventions and mistakes that explain them best (explanation.go), judges each value under
// those conventions (value.go), and names the cause of each failure (causes.go).
package marking

import (
	"context"
	"slices"

	"queuelab/queues"
)

// Verdict is of a value or of a file.
type Verdict int

// The verdicts.
const (
	Pass Verdict = iota
	Fail
	NotGradable // of a file: nothing in it failed, but too little could be checked
	Unreadable
)

func (v Verdict) String() string { return [...]string{"pass", "fail", "not gradable", "unreadable"}[v] }

// File is a submission with its marks.
type File struct {
	Submission
	Verdict    Verdict
	Points     []*Point
	Convention Convention
	Values     []Value

	explanations []explanation // the best first; nil unless something failed
}

// Value is the verdict on one metric at one point.
type Value struct {
	Point    *Point
	Metric   queues.Metric
	Where    string
	Verdict  Verdict
	Reported float64 // in seconds or as a fraction
	Unit     float64 // the worth of 1 as the student wrote it
	Exact    float64
	Allowed  float64 // the distance on the side of the reported value
	Cause    string
	// CauseID names the mistake for programs. It is "" if none is known.
	CauseID CauseID
	// Apart is set for a row that was marked alone, because the point's rows disagree.
	Apart bool

	column *Column
	truth  *facts
	meant  queues.Metric // E[Nq] where that is what the student calls E[N]
	step   float64       // the worth of the last digit
	runs   runs
}

// Marker marks files one after the other. It remembers the exact values that it has
// worked out, since a class hands in the same few queues. It is for one goroutine.
type Marker struct {
	tolerance float64
	pins      Pins
	known     map[queueKey]*facts
}

// NewMarker lets a value be off by the tolerance, which is a share of the exact value.
func NewMarker(tolerance float64, pins Pins) *Marker {
	return &Marker{tolerance: tolerance, pins: pins, known: map[queueKey]*facts{}}
}

// Mark marks every submission with a new [Marker].
func Mark(submissions []Submission, tolerance float64, pins Pins) []File {
	marker, files := NewMarker(tolerance, pins), make([]File, len(submissions))
	for i, s := range submissions {
		files[i], _ = marker.Mark(context.Background(), s) // which is never cancelled
	}
	return files
}

// Mark marks one submission. Its only error is that of a cancelled context.
func (m *Marker) Mark(ctx context.Context, s Submission) (File, error) {
	f := File{Submission: s, Verdict: Unreadable}
	if s.Err == nil {
		m.graderOf(ctx, &f).grade(&f)
		f.explanations = nil // which would keep much memory for a class
	}
	if err := ctx.Err(); err != nil {
		return File{}, err
	}
	return f, nil
}

// MarkAsStated is Mark for a caller that tries many readings. It believes an assumed length,
// which spares it the search for a short run.
func (m *Marker) MarkAsStated(ctx context.Context, s Submission) (File, error) {
	s.Claims = slices.Clone(s.Claims)
	for i := range s.Claims {
		s.Claims[i].LengthAssumed = s.Claims[i].LengthAssumed && !s.Claims[i].Model.SteadyState()
	}
	return m.Mark(ctx, s)
}

func (m *Marker) graderOf(ctx context.Context, f *File) grader {
	f.Notes, f.Points = slices.Clone(f.Notes), gather(f.Claims)
	return grader{
		Marker: m, oracle: oracle{ctx: ctx, known: m.known}, otherQueues: queueMistakes,
		points: f.Points, columns: columnsOf(f.Points), tick: f.Tick, shorter: 1,
	}
}

// grader marks one file.
type grader struct {
	*Marker
	oracle      oracle
	otherQueues [][]*mistake
	points      []*Point
	columns     map[queues.Metric][]column
	tick        float64
	shorter     float64 // the runs are taken to be so many times shorter than the claims say
}

func (g grader) grade(f *File) {
	// A pass in the manual's own reading of N and K always stands.
	f.Convention = g.explain(g.conventions(g.points)[0], nil, false).Convention
	if f.Values = g.markAll(f.Convention); f.Count(Fail) > 0 {
		g.diagnose(f)
	}
	failIdenticalRepeats(f)
	if slices.ContainsFunc(f.Values, func(v Value) bool { return v.Apart }) {
		f.note("Rows for the same queue disagree far beyond noise, so each was marked alone and not averaged")
	}

	switch {
	case f.Count(Fail) > 0:
		f.Verdict = Fail
	case len(f.Unchecked) == 0 && f.enoughWasGraded():
		f.Verdict = Pass
	default:
		f.Verdict = NotGradable
	}
}

// markAll judges every value under a convention.
func (g grader) markAll(c Convention) (values []Value) {
	for _, p := range g.points {
		for _, m := range graded {
			values = append(values, g.markRepeats(p, m, c)...)
		}
	}
	g.markBias(values)
	g.markLittle(values)
	return values
}

// enoughWasGraded reports whether at least half of the values passed, and among them
// some value of every metric. Otherwise a wrong metric could hide in the noise.
func (f *File) enoughWasGraded() bool {
	passed := map[queues.Metric]bool{}
	for _, v := range f.Values {
		if v.Cause == leansOneWay {
			return false
		}
		passed[v.meant] = passed[v.meant] || v.Verdict == Pass
	}
	for m, some := range passed {
		if isExtra := m == queues.ENq && passed[queues.EN]; !some && !isExtra {
			return false
		}
	}
	return len(f.Values) > 0 && 2*f.Count(Pass) >= len(f.Values)
}

func (f *File) note(text string) {
	if !slices.Contains(f.Notes, text) {
		f.Notes = append(f.Notes, text)
	}
}

// Count is the number of values with a verdict.
func (f *File) Count(v Verdict) int { return count(f.Values, v) }

func count(values []Value, verdict Verdict) (n int) {
	for i := range values {
		if values[i].Verdict == verdict {
			n++
		}
	}
	return n
}
