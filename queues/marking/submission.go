package marking

import (
	"fmt"
	"strconv"

	"queuelab/queues"
)

// Pins are the conventions that flags have fixed. The others are nil or 0.
type Pins struct {
	ENExcludesService, KExcludesService, Percent *bool
	TimeUnit                                     float64 // seconds
}

// Submission is one student's numbers.
type Submission struct {
	Name string
	// Err says why the file could not be read.
	Err error
	// Reading says which column was read as what, and Notes what was left out.
	Reading, Notes []string
	// Unchecked tells of what looks like a result but is in no claim. Any of that
	// keeps the file from passing.
	Unchecked []string
	Claims    []Claim
	// Tick is the student's tick in seconds, if it is known. E[T] may be in ticks.
	Tick float64
	// Assignment says in a sentence what the student was asked to simulate.
	Assignment string
	// Suggestion is the flags under which the file can be read, or nil. It is never used
	// until a person gives those flags.
	Suggestion []string
}

// Claim is one row of results.
type Claim struct {
	Where   string
	Model   queues.Model // with K as it was written
	Seconds float64      // the length of the run
	Values  map[queues.Metric]Reported
	// Repeats holds further rows for the same queue, in a file that is too long to
	// have a Claim for each.
	Repeats map[queues.Metric][]Reported
	// ByRate is set where the load was given as λ, so that another L or C would move ρ.
	ByRate bool
	// LengthAssumed is set where nobody stated Seconds, and so it is the assignment's.
	LengthAssumed bool
	// Runs is the number of runs whose mean the values are, if that is known.
	Runs int
}

// Reported is a number as the student wrote it. It is NaN for a cell such as
// "NaN" or "#DIV/0!".
type Reported struct {
	Value float64
	Step  float64 // the worth of its last digit
	// Unit is the worth of 1 in seconds or as a fraction, where the cell or its
	// header says so. It is 0 where the convention must.
	Unit float64
	// Column is nil, and Line 0, for a number that is from no file.
	Column *Column
	Line   int
}

// Column is where numbers of one unit stand. It is known by its address.
type Column struct {
	Header   string
	Counting string // what comes before a line's number in a message, such as "line "
}

// where names the number's line, or else its claim's.
func (r Reported) where(p *Point) string {
	if r.Column == nil {
		return p.Where
	}
	return r.Column.Counting + strconv.Itoa(r.Line)
}

// Question is the error of a file that a flag would make readable.
type Question struct {
	Fault  error
	Remedy string
}

func (q Question) Error() string { return fmt.Sprintf("%v: %s", q.Fault, q.Remedy) }

func (q Question) Unwrap() error { return q.Fault }
