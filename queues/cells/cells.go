// Package cells simulates calls that move between the cells of a mobile network.
//
// The cells tile a [Grid] whose opposite borders are joined, so that all cells are
// alike. New calls come as a Poisson process, each at a uniform point, and take a
// channel of their cell or are blocked. At a border a call frees its channel and
// takes one in the next cell, which is a handover. If none is free it is dropped.
//
// Fill in a [Model]. [Model.Run] simulates it once, and [Model.Solve] gives its exact
// values. For repeats and intervals, hand [Engine] to package study.
//
// To read the code, start with simulation.go, which has the calls and the channels.
// motion.go moves the callers, and grid.go finds the borders that they cross.
package cells

import (
	"errors"
	"fmt"
	"math"

	"queuelab/queues"
	"queuelab/queues/random"
)

// Model is a grid of cells and its calls. Lengths are in metres and times in seconds.
type Model struct {
	Grid     Grid
	Channels queues.Count // in each cell, or queues.Unlimited
	// Guard is the channels that are kept for handovers: a new call is admitted
	// only while fewer than Channels − Guard are busy.
	Guard  queues.Count
	Lambda float64             // new calls a second in each cell
	Length random.Distribution // of a call that is not dropped

	// Callers keep to Speed in a straight line, unless GaussMarkov is set.
	Speed       float64
	GaussMarkov *GaussMarkov
}

// The limits of a model.
const (
	MaxCells    = 1_000_000
	MaxChannels = 10_000
	maxHeld     = 2_000_000 // calls in progress, which take about 250 MB
	// maxSpan is the most that a run may last, in the shortest of the model's mean
	// times. The clock has 16 digits, so 4 are left for that time at the end of the run.
	maxSpan = 1e12
)

// Erlangs is A, the load offered to one cell: λ × the mean length of a call.
func (m Model) Erlangs() float64 { return queues.Tidy(m.Lambda * m.meanLength()) }

// meanLength is NaN without a valid distribution.
func (m Model) meanLength() float64 {
	if random.Validate(m.Length) != nil {
		return math.NaN()
	}
	return m.Length.Mean()
}

// Moves reports whether there are any handovers.
func (m Model) Moves() bool { return m.meanSpeed() > 0 }

func (m Model) unlimited() bool { return m.Channels == queues.Unlimited }

// Traffic implements queues.Cells.
func (m Model) Traffic() queues.Traffic {
	cells := float64(m.Grid.cells())
	calls, held := cells*m.Lambda, cells*min(m.Erlangs(), m.Channels.Float())
	return queues.Traffic{
		Length: m.Length, Load: m.Erlangs() / m.Channels.Float(),
		Calls: calls, Held: held, Events: calls + held*m.eventRate(),
	}
}

// eventRate is how often a call in progress ends, crosses a border or turns.
func (m Model) eventRate() float64 { return 1/m.meanLength() + m.crossingRate() + 1/m.step() }

// Warmup is a time after which the cells have forgotten that they started empty.
// What is missing dies away as the first calls end: to e⁻¹⁰ for exponential calls.
func (m Model) Warmup() float64 {
	const mostVariable = 100 // stands in for an infinite variance
	// Calls in progress have (1 + variability)/2 mean lengths left, on average.
	left := (1 + min(random.Variability(m.Length), mostVariable)) / 2
	return queues.Tidy(10 * m.meanLength() * max(1, left))
}

// Check refuses a model that makes no sense, or that cannot be run for so many seconds.
func (m Model) Check(seconds float64) error {
	if err := m.checkParts(); err != nil {
		return err
	}
	ownNeighbour := min(m.Grid.Columns, m.Grid.Rows) == 1
	switch held, longest := m.Traffic().Held, maxSpan/m.eventRate(); {
	case ownNeighbour && m.Moves() && !m.unlimited():
		return fmt.Errorf("in a grid of %v a cell is its own neighbour, and a call would hand over to itself: "+
			"take at least 2x2", m.Grid)
	case held > maxHeld:
		return fmt.Errorf("the grid would hold %.3g calls at once, above the limit of 2,000,000: "+
			"check the unit of λ, or take fewer cells or channels", held)
	case !(seconds > 0):
		return errors.New("the length of a run must be above 0")
	case seconds > longest:
		gap, run := queues.Duration(1/m.eventRate()), queues.Duration(seconds)
		return fmt.Errorf("a call ends, turns or crosses a border every %s, which the clock cannot time "+
			"in a run of %s: check the units, or shorten the run to %.2g s", gap, run, longest/2)
	}
	return nil
}

func (m Model) checkParts() error {
	return errors.Join(m.Grid.check(), m.checkCalls(), m.checkMotion())
}

func (m Model) checkCalls() error {
	switch {
	case m.Channels < 1 || m.Channels > MaxChannels && !m.unlimited():
		return fmt.Errorf("a cell has from 1 to 10,000 channels or unlimited ones, not %v", m.Channels)
	case m.Guard < 0:
		return errors.New("the number of guard channels is negative")
	case m.Guard >= m.Channels:
		return fmt.Errorf("a guard of %v leaves a new call none of the channels (%v): keep it below their number",
			m.Guard, m.Channels)
	case !positive(m.Lambda):
		return errors.New("the rate of new calls, λ, must be above 0")
	case !positive(m.meanLength()):
		return errors.New("the length of a call needs a distribution with valid parameters and a mean above 0")
	}
	return nil
}

// positive and notNegative are false for NaN and for infinity.
func positive(x float64) bool    { return x > 0 && !math.IsInf(x, 1) }
func notNegative(x float64) bool { return x == 0 || positive(x) }
