package markov

import (
	"fmt"
	"math"

	"queuelab/queues/chain"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

func (s Solved) simulationTable() []doc.Block {
	if s.Simulated == nil {
		return nil
	}
	paths := s.Asked.Paths
	length := show.Many(paths.Moves, s.either("step", "jump"))
	if paths.Duration > 0 {
		length = s.span(paths.Duration)
	}
	t := doc.Table{
		Caption: fmt.Sprintf("Shares of the time in %s of %s from %s, seed %d",
			show.Many(paths.Runs, "path"), length, s.start(), paths.Seed),
		Header: []string{"State", "Simulated", "95% ±", "Exact", "Difference"}, Text: []int{0}, Keys: 1,
	}
	for _, state := range chain.Likeliest(s.Shares, mostRows) {
		e := s.Simulated[state]
		mean, halfWidth, difference := number(e.Mean), show.Digits(e.HalfWidth, 2), show.Signed(e.Error())
		if e.Mean == 0 && e.Exact > 0 {
			mean, halfWidth, difference = "not seen", show.None, show.None
		}
		t.Rows = append(t.Rows, []string{s.name(state), mean, halfWidth, number(e.Exact), difference})
	}
	blocks := withNote(t, "likeliest", s.states())
	if s.LongRun.Absorption != nil {
		blocks = append(blocks, doc.Note("Exact shares are of an endless path, where a transient state has none."))
	}
	return blocks
}

// warnings says what of the files was not read, and where the simulated shares cannot be trusted.
func (s Solved) warnings() []string {
	warnings := append([]string{}, s.Asked.Notes...)
	if s.Simulated == nil {
		return warnings
	}
	// An interval three times as wide misses once in a thousand with five runs. The
	// share is the lab's own 5%, below which a miss is no cause for alarm.
	const widths, share = 3, 0.05
	var far []int
	reached := map[int]bool{}
	for state, e := range s.Simulated {
		if e.Exact == 0 {
			continue
		}
		reached[s.LongRun.ClassOf[state]] = true
		if miss := math.Abs(e.Mean - e.Exact); miss > share*e.Exact && !(miss <= widths*e.HalfWidth) {
			far = append(far, state)
		}
	}
	const enoughEndings = 100 // for a chance of one half to within a fifth of itself
	remedy := "lengthen the paths"
	if len(reached) > 1 {
		remedy += ", or raise --runs"
	}
	if len(reached) > 1 && s.Asked.Paths.Runs < enoughEndings {
		warnings = append(warnings, "Each path ends in just one closed class, "+
			"so these shares need many paths: raise --runs to 100 or more.")
	} else if far != nil {
		warnings = append(warnings, fmt.Sprintf("Too few visits to measure the share of %s: %s.", s.which(far), remedy))
	}
	return warnings
}

func (s Solved) which(states []int) string {
	if len(states) == 1 {
		return "state " + s.name(states[0])
	}
	return "states " + s.names(states)
}
