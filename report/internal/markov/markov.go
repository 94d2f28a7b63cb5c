// Package markov lays out a solved Markov chain: as text and tables (start with
// [Solved.Document]), as JSON and CSV (data.go), and as a plot (figure.go).
package markov

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/chain"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// What a person can still read in a table. JSON and CSV hold everything.
const (
	mostRows    = 60
	mostColumns = 20
	mostLetters = 24 // of a name
	digits      = 6
)

// Solved is a chain with its results.
type Solved struct {
	Asked request.Chain
	chain.Results
}

func (s Solved) states() int { return s.Asked.Stages[0].States() }

func (s Solved) inSteps() bool { return s.Asked.Stages[0].Time() == chain.Discrete }

// either picks the word for the chain's kind of time.
func (s Solved) either(discrete, continuous string) string {
	if s.inSteps() {
		return discrete
	}
	return continuous
}

// span writes a length of time.
func (s Solved) span(time float64) string {
	return s.either(show.Many(int64(time), "step"), queues.Duration(time))
}

// name is a state's name, with the middle left out if it would break a table.
func (s Solved) name(state int) string {
	name := []rune(doc.Plain(s.Asked.Name(state)))
	if len(name) > mostLetters {
		return string(name[:mostLetters/2]) + "…" + string(name[len(name)-mostLetters/2+1:])
	}
	return string(name)
}

// names lists states, and of many only the ends.
func (s Solved) names(states []int) string {
	const most = 12
	if n := len(states); n > most {
		return fmt.Sprintf("%s, …, %s (%s)", s.names(states[:3]), s.name(states[n-1]), show.Many(n, "state"))
	}
	var names []string
	for _, state := range states {
		names = append(names, s.name(state))
	}
	return strings.Join(names, ", ")
}

func number(x float64) string { return show.Digits(x, digits) }

// positive writes a value that is known to be above 0 and finite, whatever a float64 makes of it.
func positive(x float64) string {
	switch {
	case x == 0:
		return "<1e-307"
	case math.IsInf(x, 1):
		return ">1e308"
	}
	return number(x)
}

// Document is the results for a person.
func (s Solved) Document() doc.Document {
	d := doc.Document{s.facts()}
	if s.LongRun != nil {
		d.Add(s.classTable()...)
		d.Add(s.stateTable()...)
		d.Add(s.absorptionTable()...)
	}
	d.Add(s.passageTable()...)
	d.Add(s.transitionTable()...)
	d.Add(s.distributionTable()...)
	d.Add(s.simulationTable()...)
	for _, warning := range s.warnings() {
		d.Add(doc.Note("Warning: " + warning))
	}
	if leftOut := s.Asked.LeftOut; leftOut != nil {
		const most = 5
		if len(leftOut) > most {
			leftOut = append(slices.Clone(leftOut[:most]), fmt.Sprintf("and %d more", len(leftOut)-most))
		}
		d.Add(doc.Note("Left out as text: " + strings.Join(leftOut, "; ") + "."))
	}
	return d
}

func (s Solved) facts() doc.Facts {
	size := show.Many(s.states(), "state")
	facts := doc.Facts{{"Chain", fmt.Sprintf("%s, in %v time", size, s.Asked.Stages[0].Time())}}
	if s.LongRun != nil {
		return append(facts, [2]string{"Kind", s.kind()}, [2]string{"Limit", s.limit()})
	}
	var spans []string
	for _, stage := range s.Asked.Stages {
		spans = append(spans, s.span(stage.Span))
	}
	turns := show.List(spans)
	if len(slices.Compact(spans)) == 1 {
		turns = spans[0] + " each"
	}
	kind := fmt.Sprintf("Changes with time: %d matrices hold in turn, for %s, and then again. "+
		"Classes and stationary distributions belong to a chain with one matrix.", len(s.Asked.Stages), turns)
	return append(facts, [2]string{"Kind", kind})
}

func (s Solved) kind() string {
	l := s.LongRun
	switch {
	case !l.Irreducible():
		return fmt.Sprintf("Not irreducible, and so %s: it has %s classes, %s of them closed.",
			s.either("neither ergodic nor regular", "not ergodic"), show.Count(int64(len(l.Classes))),
			show.Count(int64(len(l.Closed()))))
	case !l.Ergodic():
		return fmt.Sprintf("Irreducible with period %d, and so neither ergodic nor regular.", l.Classes[0].Period)
	case !s.inSteps():
		return "Irreducible and ergodic."
	case l.LeastPositivePower > 0:
		return fmt.Sprintf("Irreducible, ergodic and regular: P^%d is the first power with no zero.",
			l.LeastPositivePower)
	}
	return "Irreducible, ergodic and regular."
}

func (s Solved) limit() string {
	l, matrix := s.LongRun, s.either("Pⁿ", "P(t)")
	periodic := slices.IndexFunc(l.Classes, func(c chain.Class) bool { return c.Closed && c.Period > 1 })
	switch {
	case periodic >= 0:
		return fmt.Sprintf("Pⁿ has no limit, because closed class %d has period %d. "+
			"Its stationary distribution is still the long-run share of the time.",
			periodic+1, l.Classes[periodic].Period)
	case len(l.Closed()) > 1:
		return matrix + " has a limit, which depends on the start."
	}
	return "Every row of " + matrix + " tends to the stationary distribution."
}
