package request

import (
	"slices"

	"queuelab/queues"
	"queuelab/queues/labwork"
	"queuelab/queues/study"
)

// Lab is a set of questions to answer.
type Lab struct {
	Title     string
	Author    string // or empty
	Questions []Question
	Chosen    bool // the questions were picked with --question
	// Appendix lists the queues on which to compare the tick model with events.
	Appendix []queues.Setup
	Plan     study.Plan
	Out      string // the folder
	Format   Format
	Command  []string // the arguments that make the same report again
	// KExcludesService says that K, as given and as the report shows it, counts
	// only the packets that wait. A Model's Capacity counts those in service too.
	KExcludesService bool
}

// Question is one question of a lab.
type Question struct {
	Number      int
	Title, Text string
	Kind        labwork.Kind
	Setups      []queues.Setup
	Swept       []Axis
	Graphs      []queues.Metric
	Samples     int64          // for the generator's check
	Overlay     *Question      // whose curves to compare with, or nil
	Extra       []queues.Setup // points beside the graphs
}

// Job is the size of the lab: every setup that its questions run.
func (l Lab) Job() study.Job {
	var setups []queues.Setup
	for _, q := range l.Questions {
		if q.Kind.Simulates() {
			setups = slices.Concat(setups, q.Setups, q.Extra)
		}
		if q.Overlay != nil {
			setups = append(setups, q.Overlay.Setups...)
		}
	}
	return study.Job{Setups: setups, Plan: l.Plan}
}

// Work is what has to be simulated to answer the lab.
func (l Lab) Work() labwork.Work {
	work := labwork.Work{Appendix: l.Appendix, Plan: l.Plan}
	add := func(q Question) {
		if !slices.ContainsFunc(work.Tasks, func(t labwork.Task) bool { return t.Number == q.Number }) {
			task := labwork.Task{Number: q.Number, Kind: q.Kind, Setups: q.Setups, Extra: q.Extra, Samples: q.Samples}
			work.Tasks = append(work.Tasks, task)
		}
	}
	for _, q := range l.Questions {
		add(q)
	}
	for _, q := range l.Questions {
		if q.Overlay != nil {
			add(*q.Overlay)
		}
	}
	return work
}
