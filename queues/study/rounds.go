package study

import (
	"fmt"
	"math"

	"queuelab/queues"
	"queuelab/queues/random"
)

// This file checks runs whose arrival rate goes through phases. One round is every phase once.

// ratePatterns lists the point's sources of bursts, and those with a schedule.
func (p *Point) ratePatterns() (patterns []random.Process) {
	for _, in := range p.inputs() {
		process := random.ProcessOf(in.Distribution)
		if batches, ok := process.(random.Batches); ok {
			process = random.ProcessOf(batches.Gaps)
		}
		switch process.(type) {
		case random.Modulated, random.Schedule:
			patterns = append(patterns, process)
		}
	}
	return patterns
}

// fewRounds finds a source whose phases do not get their long-run shares of these runs.
func (p *Point) fewRounds() flaw {
	for _, pattern := range p.ratePatterns() {
		period := pattern.Period()
		rounds := queues.Tidy(p.countedSeconds() / period)
		if _, isSchedule := pattern.(random.Schedule); isSchedule {
			// A part of a round moves a mean by about its share of the run.
			if math.Abs(rounds-math.Round(rounds)) > tolerance/2*rounds {
				const format = "A run counts %.3g rounds of the schedule, so its phases do not get their true shares. " +
					"A whole number of rounds of %s would give them those"
				return flaw{fmt.Sprintf(format, rounds, queues.Duration(period)), period / targetError, true}
			}
			continue
		}
		// The stays are exponential, so n rounds give a phase's share a standard error of about 1/√n of itself.
		runs := float64(len(p.Counts))
		if rounds*runs < 1/(tolerance*tolerance) {
			const format = "The source goes through its phases only about %s times in a run"
			return flaw{fmt.Sprintf(format, approximately(rounds)), period / (targetError * targetError) / runs, true}
		}
	}
	return flaw{}
}

// halvesDiffer reports whether the two halves of a run get different parts of a schedule.
// N then differs between them, however well the queue has settled.
func (p *Point) halvesDiffer() bool {
	for _, pattern := range p.ratePatterns() {
		_, isSchedule := pattern.(random.Schedule)
		half := queues.Tidy(p.countedSeconds() / pattern.Period() / 2)
		if isSchedule && math.Abs(half-math.Round(half)) > tolerance/2*half {
			return true
		}
	}
	return false
}
