package theory

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/floats"

	"queuelab/queues"
	"queuelab/queues/internal/algebra"
)

// Explanation is the working of a result.
type Explanation struct {
	Name        string // of the result, such as "M/G/1, by Pollaczek-Khinchine"; "" if there is none
	Assumptions []string
	Steps       []Step
}

// Step is one line of a working. A remark has only a Name, and a general equation has no Symbol.
type Step struct {
	Name        string // what the step does, in words
	Text, LaTeX Line
	Value       float64
	// TimePower is 1 for a time, −1 for a rate and 0 for a pure number.
	TimePower int
}

// Line reads "Symbol = Formula = WithNumbers = Value". A value that is given has no Formula.
type Line struct{ Symbol, Formula, WithNumbers, Value string }

// working records the steps of a solver. A nil one records nothing, and so costs nothing.
//
// The solver hands over each value that it has computed, with the formula for it. The formula
// is evaluated, and its numbers are shown only if they give that very value.
type working struct {
	Explanation
	unit    float64            // of time, in seconds
	numbers map[string]float64 // of each symbol, in that unit
}

// The powers of time in a quantity.
const (
	aRate        = -1
	aNumber      = 0
	aTime        = 1
	aSquaredTime = 2
)

const (
	shownDigits = 6
	fewTerms    = 6 // of a sum or a recursion: all the states of the lab's smallest buffer
)

func newWorking(unit queues.Unit) *working {
	return &working{unit: unit.OrSecond().Seconds, numbers: map[string]float64{}}
}

// uses names the result, and its assumptions.
func (w *working) uses(name string, assumptions ...string) {
	if w != nil {
		w.Name, w.Assumptions = name, append([]string(nil), assumptions...)
	}
}

func (w *working) remark(words string) {
	if w != nil {
		w.Steps = append(w.Steps, Step{Name: words})
	}
}

// equation records one that holds in general, and so has no numbers.
func (w *working) equation(name, equation string) {
	if w != nil {
		f := algebra.Parse(equation)
		w.Steps = append(w.Steps, Step{Name: name, Text: Line{Formula: f.Text()}, LaTeX: Line{Formula: f.LaTeX()}})
	}
}

// let gives a symbol its number without a step, and returns the symbol.
func (w *working) let(symbol string, value float64, timePower int) string {
	w.numbers[symbol] = value / math.Pow(w.unit, float64(timePower))
	return symbol
}

func (w *working) knows(symbol string) bool {
	_, known := w.numbers[symbol]
	return known
}

// step records a value. line is "symbol = formula", or the symbol alone for a value that is given.
func (w *working) step(name, line string, value float64, timePower int) {
	if w == nil || math.IsNaN(value) {
		return
	}
	symbol, formula, hasFormula := strings.Cut(line, " = ")
	value = w.numbers[w.let(symbol, value, timePower)]
	left, shown := algebra.Parse(symbol), algebra.Number(value, shownDigits)
	s := Step{
		Name: name, Value: value, TimePower: timePower,
		Text: Line{Symbol: left.Text(), Value: shown.Text()}, LaTeX: Line{Symbol: left.LaTeX(), Value: shown.LaTeX()},
	}
	if hasFormula {
		f := algebra.Parse(formula)
		s.Text.Formula, s.LaTeX.Formula = f.Text(), f.LaTeX()
		if numbers, ok := w.putNumbersIn(f, shown.Value()); ok {
			s.Text.WithNumbers, s.LaTeX.WithNumbers = numbers.Text(), numbers.LaTeX()
		}
	}
	w.Steps = append(w.Steps, s)
}

// putNumbersIn uses the fewest digits with which a calculator would get the value as it is shown.
// 1 − ρ needs many if ρ is near 1. It fails if not even all of a float64's are enough.
func (w *working) putNumbersIn(f algebra.Formula, shown float64) (algebra.Formula, bool) {
	const allDigits, justOverHalf = 17, 0.500001
	lastDigit := math.Pow(10, math.Floor(math.Log10(math.Abs(shown)))+1-shownDigits)
	for digits := shownDigits; digits <= allDigits; digits++ {
		numbers := f.With(w.numbers, digits)
		if x := numbers.Value(); x == shown || math.Abs(x-shown) <= justOverHalf*lastDigit {
			return numbers, true
		}
	}
	return f, false
}

// metric records a step whose symbol and value are those of a metric, if that is known.
func (w *working) metric(name string, v queues.Values, m queues.Metric, formula string) {
	if w == nil {
		return
	}
	line, timePower := m.String(), aNumber
	if m.IsTime() {
		timePower = aTime
	}
	switch m { // these have words in a table, and need a symbol
	case queues.Throughput:
		line, timePower = "X", aRate
	case queues.ServiceLevel:
		line = "P_TIMELY"
	case queues.T99:
		line = "T_99"
	}
	if formula != "" {
		line += " = " + formula
	}
	w.step(name, line, v.Get(m), timePower)
}

// sum writes out the first few terms of a sum, given the values of all of them.
// The others are added up in the symbol "rest".
func (w *working) sum(values []float64, timePower int, term func(i int) string) string {
	var terms []string
	for i := range min(len(values), fewTerms) {
		if i == fewTerms-1 && len(values) > fewTerms {
			terms = append(terms, w.let("rest", floats.Sum(values[i:]), timePower))
		} else {
			terms = append(terms, term(i))
		}
	}
	return cmp.Or(strings.Join(terms, " + "), "0")
}

// at writes a symbol with an argument, such as w(3).
func at[N int | int64](symbol string, n N) string {
	return fmt.Sprintf("%s(%d)", symbol, n)
}
