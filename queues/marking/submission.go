package marking

import "queuelab/queues"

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
	Claims         []Claim
}

// Claim is one row of results.
type Claim struct {
	Where   string
	Model   queues.Model // with K as it was written
	Seconds float64      // the length of the run
	Values  map[queues.Metric]Reported
}

// Reported is a number as the student wrote it. It is NaN for a cell such as
// "NaN" or "#DIV/0!".
type Reported struct {
	Value float64
	Step  float64 // the worth of its last digit
	// Unit is the worth of 1 in seconds or as a fraction, where the cell or its
	// header says so. It is 0 where the convention must.
	Unit float64
}
