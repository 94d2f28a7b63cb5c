package checking

import (
	"time"

	"queuelab/queues"
	"queuelab/queues/marking"
)

// Verdict is of a program.
type Verdict int

// The verdicts.
const (
	Pass Verdict = iota
	Fail
	NotGradable
	DidNotRun
)

func (v Verdict) String() string {
	return [...]string{"pass", "fail", "not gradable", "did not run"}[v]
}

// Result is all that was found out about a program.
type Result struct {
	Verdict    Verdict
	Convention marking.Convention
	// Mistakes has each mistake once. Values that fail for no known cause are one mistake, with no ID.
	Mistakes []Mistake
	// Remarks are small faults that fail nothing.
	Remarks []Remark
	// Trials are in the order in which they ran. For DidNotRun, the last one says what went wrong.
	Trials []Trial
	// Passed lists the metrics that were checked, and that no mistake touches.
	Passed []queues.Metric
	// Missing lists the metrics that the program never printed.
	Missing []queues.Metric
	// NotAsked lists those that have no verdict, and that the assignment does not ask for.
	NotAsked []queues.Metric
	// Doubts lists what keeps a program with no mistake from passing, besides the budget.
	Doubts []string
	// BudgetNeeded is set where a longer budget would give a verdict.
	BudgetNeeded time.Duration
}

// Trial is one run, with its marks.
type Trial struct {
	Parameters
	Run
	Marks []marking.Value
}

// Mistake is one fault of a program.
type Mistake struct {
	ID marking.CauseID // "" if the cause is unknown
	// Metrics lists those that it makes wrong.
	Metrics []queues.Metric
	// Trial and Value show it most clearly.
	Trial *Trial
	Value marking.Value
}

// Remark is a fault that stays within 5% at the lab's parameters.
type Remark int

// The remarks.
const (
	ServiceOneTickLong Remark = iota
	OneArrivalPerTick
	SameSeed
)
