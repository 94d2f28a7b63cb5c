// Package marking marks students' numbers by exact theory. It tells conventions
// and noise, which are no faults, from mistakes, which it names.
//
// Start with Mark. It gathers a file's claims into points (point.go), finds the
// conventions and units that fit the file (convention.go), judges each value
// (value.go), and names the cause of each failure (causes.go) from the known
// mistakes (mistakes.go).
package marking

import (
	"slices"

	"queuelab/queues"
)

// Verdict is of a value or of a file.
type Verdict int

// The verdicts.
const (
	Pass Verdict = iota
	Fail
	NotGradable // of a file: nothing in it failed, but nothing could be checked or a result was not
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
	// Apart is set for a row that was marked alone, because the point's rows disagree.
	Apart bool

	column *Column
	truth  *facts
	meant  queues.Metric // E[Nq] where that is what the student calls E[N]
	step   float64       // the worth of the last digit
	slack  float64       // what noise and rounding excuse
	misfit float64       // how badly the convention explains the value
}

// Mark grades every submission. A value may be off by the tolerance, which is a
// share of the exact value.
func Mark(submissions []Submission, tolerance float64, pins Pins) []File {
	g := grader{tolerance: tolerance, pins: pins, oracle: oracle{}}
	files := make([]File, len(submissions))
	for i, s := range submissions {
		files[i] = File{Submission: s, Verdict: Unreadable}
		if s.Err == nil {
			g.grade(&files[i])
		}
	}
	return files
}

type grader struct {
	tolerance float64
	pins      Pins
	oracle    oracle
}

func (g grader) grade(f *File) {
	notes := f.Notes
	f.Notes = slices.Clone(notes)
	f.Points = gather(f.Claims)
	readings := g.fit(f)
	g.explain(f)
	g.preferShortRun(f, readings, notes)
	failIdenticalRepeats(f)
	if slices.ContainsFunc(f.Values, func(v Value) bool { return v.Apart }) {
		f.note("Rows for the same queue disagree far beyond noise, so each was marked alone and not averaged")
	}

	switch {
	case f.Count(Fail) > 0:
		f.Verdict = Fail
	case f.Count(Pass) > 0 && len(f.Unchecked) == 0 && !f.isTooNoisy():
		f.Verdict = Pass
	default:
		f.Verdict = NotGradable
	}
}

func (f *File) note(text string) {
	if !slices.Contains(f.Notes, text) {
		f.Notes = append(f.Notes, text)
	}
}

// Count is the number of values with a verdict.
func (f *File) Count(v Verdict) (n int) {
	for i := range f.Values {
		if f.Values[i].Verdict == v {
			n++
		}
	}
	return n
}
