package cells

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/stat/distuv"

	"queuelab/queues/random"
)

// GaussMarkov is motion with a memory. A caller goes straight for a step, and then
// its speed and its direction each become
//
//	α × the old value + (1 − α) × the mean + √(1 − α²) × a Gaussian draw.
//
// So each keeps its mean and its deviation, and values k steps apart have the
// correlation αᵏ. The mean speed is the model's. Each caller has a uniform mean
// direction of its own. A negative speed goes backwards.
type GaussMarkov struct {
	Alpha       float64 // from 0, which forgets all at each step, to 1, which never turns
	SpeedSD     float64 // metres a second
	DirectionSD float64 // radians
	Step        float64 // seconds
}

// next is the formula above, for one of the two values.
func (g *GaussMarkov) next(old, mean, draw float64) float64 {
	return g.Alpha*old + (1-g.Alpha)*mean + math.Sqrt(1-g.Alpha*g.Alpha)*draw
}

func (m Model) checkMotion() error {
	switch g := m.GaussMarkov; {
	case !notNegative(m.Speed):
		return errors.New("the speed must be 0 or more")
	case g == nil:
	case !(0 <= g.Alpha && g.Alpha <= 1):
		return fmt.Errorf("α = %v is outside 0 to 1", g.Alpha)
	case !notNegative(g.SpeedSD) || !notNegative(g.DirectionSD):
		return errors.New("the deviations of the speed and the direction must be 0 or more")
	case !positive(g.Step):
		return errors.New("the step of Gauss-Markov motion must be above 0")
	}
	return nil
}

// step is the time from one turn to the next.
func (m Model) step() float64 {
	if m.GaussMarkov == nil {
		return math.Inf(1)
	}
	return m.GaussMarkov.Step
}

// meanSpeed is E|v|, which counts a negative speed as the ground it covers.
func (m Model) meanSpeed() float64 {
	if m.GaussMarkov == nil || m.GaussMarkov.SpeedSD == 0 {
		return m.Speed
	}
	// The mean of a folded normal distribution.
	z := m.Speed / m.GaussMarkov.SpeedSD
	return 2*m.GaussMarkov.SpeedSD*distuv.UnitNormal.Prob(z) + m.Speed*math.Erf(z/math.Sqrt2)
}

// caller is where someone is, and how they move.
type caller struct {
	cell         cell
	at, velocity r2.Vec  // at is from the centre of the cell, so a large grid costs no digits
	untilTurn    float64 // seconds

	// Angles are never reduced modulo 2π, which would pull them the wrong way round.
	speed, direction, meanDirection float64
}

// mover makes callers and moves them.
type mover struct {
	Model
	// Turns have a stream of their own, so that calls start at the same places
	// however many of them are blocked or dropped.
	starts, turns random.Stream
}

func newMover(m Model, seeds random.Seeds) *mover {
	return &mover{m, seeds.Stream(random.Routing, 0), seeds.Stream(random.Routing, 1)}
}

// start draws a caller from the stationary distribution of the motion.
func (m *mover) start() caller {
	c := caller{speed: m.Speed, untilTurn: m.step()}
	c.cell, c.at = m.Grid.place(m.starts)
	c.meanDirection = 2 * math.Pi * m.starts.Uniform()
	c.direction = c.meanDirection
	if g := m.GaussMarkov; g != nil {
		c.speed += g.SpeedSD * m.starts.Gaussian()
		c.direction += g.DirectionSD * m.starts.Gaussian()
	}
	c.aim()
	return c
}

func (c *caller) aim() {
	sin, cos := math.Sincos(c.direction)
	c.velocity = r2.Vec{X: c.speed * cos, Y: c.speed * sin}
}

// advance takes a caller straight on, into the next cell or to the next turn,
// whichever comes first. It returns how long that takes: for ever, at rest.
func (m *mover) advance(c *caller) (seconds float64, crosses bool) {
	seconds, by := m.Grid.exit(c.at, c.velocity)
	seconds, crosses = min(seconds, c.untilTurn), seconds < c.untilTurn
	if math.IsInf(seconds, 1) {
		return seconds, false
	}
	c.at = r2.Add(c.at, r2.Scale(seconds, c.velocity))
	c.untilTurn -= seconds
	if crosses {
		c.cell = m.Grid.neighbour(c.cell, by)
		c.at = r2.Sub(c.at, r2.Scale(2*m.Grid.apothem(), by.normal))
	} else {
		m.turn(c)
	}
	return seconds, crosses
}

func (m *mover) turn(c *caller) {
	g := m.GaussMarkov
	c.speed = g.next(c.speed, m.Speed, g.SpeedSD*m.turns.Gaussian())
	c.direction = g.next(c.direction, c.meanDirection, g.DirectionSD*m.turns.Gaussian())
	c.untilTurn = g.Step
	c.aim()
}
