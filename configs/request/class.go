package request

import (
	"context"

	"queuelab/queues"
)

// Class is the check command, for a class file.
type Class struct {
	Students []Student
	Points   Points
	Out      string // the folder for the marks
	Format   Format
}

// Points says what each metric is worth, in the order of the columns.
type Points []Worth

// Worth is the points for one metric.
type Worth struct {
	Metric queues.Metric
	Points float64
}

// UsualPoints gives one point for each metric of the lab.
func UsualPoints() Points {
	return Points{{queues.EN, 1}, {queues.ET, 1}, {queues.PIdle, 1}, {queues.PLoss, 1}}
}

// Student is one entry of a class file.
type Student struct {
	Name string
	// Program is nil if the entry has no command, or if Err says why it cannot be run.
	Program *Check
	Err     error
	// Files has a reader for each file of results, with that file's flags.
	Files []func(context.Context) (Grading, error)
	// Fingerprint changes with the student's work, with the way to check it, and with our version.
	Fingerprint func() string
}
