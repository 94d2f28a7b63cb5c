// Package marking marks students' numbers by exact theory. It tells conventions
// and noise, which are no faults, from mistakes, which it names.
//
// Start with Mark. It gathers a file's claims into points (point.go), finds the
// conventions that fit the whole file (convention.go), marks each value
// (value.go), and names the cause of each failure (mistakes.go).
package marking

import (
	"queuelab/queues"
)

// Verdict is of a value or of a file.
type Verdict int

// The verdicts.
const (
	Pass Verdict = iota
	Fail
	NotGradable // of a file: nothing in it could be checked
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
	Verdict  Verdict
	Reported float64 // in seconds or as a fraction
	Exact    float64
	Allowed  float64   // the distance on the side of the reported value
	suspects []suspect // the mistakes that would give the reported value
	Cause    string
	misfit   float64 // how badly the convention explains the value
}

// Mark grades every submission. A value may be off by the tolerance, which is a
// share of the exact value.
func Mark(submissions []Submission, tolerance float64, pins Pins) []File {
	g := grader{Tolerance: tolerance, Pins: pins, oracle: oracle{}}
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
	Tolerance float64
	Pins      Pins
	oracle    oracle
}

func (g grader) grade(f *File) {
	f.Points = gather(f.Claims)
	var passing *Convention
	f.Convention, f.Values, passing = g.fit(f.Points)
	if passing != nil {
		f.Notes = append(f.Notes, "The values would be within the tolerance if "+passing.Describe(f.Points)+
			", but the mistake fits them better. Pin the convention with its flag if the student states it")
	}
	g.explain(f.Values, f.Convention)
	g.failIdenticalRepeats(f)

	switch {
	case f.Count(Fail) > 0:
		f.Verdict = Fail
	case f.Count(Pass) > 0:
		f.Verdict = Pass
	default:
		f.Verdict = NotGradable
	}
}

// Count is the number of values with a verdict.
func (f *File) Count(v Verdict) (n int) {
	for _, m := range f.Values {
		if m.Verdict == v {
			n++
		}
	}
	return n
}
