// Package grade marks students' numbers by exact theory. It tells conventions
// and noise, which are no faults, from mistakes, which it names.
package grade

import (
	"fmt"
	"slices"

	"queuelab/configs"
	"queuelab/queues"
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
	points     []*point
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
	f.points = gather(f.Claims)
	var passing *convention
	f.convention, f.marks, passing = g.fit(f.points)
	if passing != nil {
		f.Notes = append(f.Notes, "The values would be within the tolerance if "+passing.describe(f.points)+
			", but the mistake fits them better. Pin the convention with its flag if the student states it")
	}
	g.explain(f.marks, f.convention)
	g.failIdenticalRepeats(f)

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
