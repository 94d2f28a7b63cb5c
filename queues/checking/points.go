package checking

import (
	"math"

	"queuelab/queues"
)

// design is the points that follow question 3's queue. Each is there to tell some mistakes apart.
// None is at ρ = 0.5, where the time busy equals the time idle.
var design = []struct {
	rho      float64
	k        queues.Count
	byL, byC int64 // L and C are multiplied by these
}{
	// A light load shows what E[N] and E[T] count. A heavy one shows how variable the times are.
	{0.3, queues.Unlimited, 1, 1},
	{0.8, queues.Unlimited, 1, 1},
	// In a small buffer one place matters. Above ρ = 1 so many are lost that each divisor differs.
	{0.7, 3, 1, 1},
	{1.5, 4, 1, 1},
	// With two different factors, a program that ignores L differs from one that ignores C.
	{0.4, queues.Unlimited, 3, 2},
}

// mostTicks keeps n within 32 bits, as several students do.
const mostTicks = math.MaxInt32

// multiple rounds to the nearest multiple of a step that is above 0.
func multiple(x float64, step int64) int64 {
	step = max(step, 1)
	return max(1, int64(math.Round(x/float64(step)))) * step
}

// link gives a service of about so many ticks, by changing only what the program takes.
func (e *experiment) link(serviceTicks float64) (bits, speed int64) {
	usual := e.Usual.Model.Link
	bits, speed = multiple(usual.L, e.takes.L), multiple(usual.C, e.takes.C)
	switch seconds := serviceTicks * e.Usual.Tick; {
	case e.takes.L > 0:
		bits = multiple(seconds*float64(speed), e.takes.L)
	case e.takes.C > 0:
		speed = multiple(float64(bits)/seconds, e.takes.C)
	}
	return bits, speed
}

// at makes the parameters of a point, but for its length.
func (e *experiment) at(rho float64, k queues.Count, bits, speed int64) Parameters {
	lambda := rho * e.Usual.Model.Servers.Float() * float64(speed) / float64(bits)
	return Parameters{Lambda: multiple(lambda, e.takes.Lambda), L: bits, C: speed, K: k, Tick: e.Usual.Tick}
}

// pointsAt lists the points that the program can be given, at a length of service.
func (e *experiment) pointsAt(serviceTicks float64) (points []Parameters) {
	for _, d := range design {
		bits, speed := e.link(serviceTicks)
		if e.takes.L > 0 {
			bits *= d.byL
		}
		if e.takes.C > 0 && speed*d.byC <= math.MaxInt32 {
			speed *= d.byC
		}
		if d.k == queues.Unlimited || e.takes.K {
			points = append(points, e.at(d.rho, d.k, bits, speed))
		}
	}
	return points
}

// lasting gives a point a length that the program can take.
func (e *experiment) lasting(p Parameters, ticks float64) Parameters {
	step := max(e.takes.Ticks, 1)
	p.Ticks = min(multiple(min(ticks, mostTicks), step), max(1, mostTicks/step)*step)
	return p
}

func (p Parameters) serviceTicks() float64 { return float64(p.L) / float64(p.C) / p.Tick }

// modelOf is the assignment's queue at some parameters.
func (j Job) modelOf(p Parameters) queues.Model {
	m := j.Usual.Model
	m.Link, m.Capacity = queues.Link{L: float64(p.L), C: float64(p.C)}, p.K
	m.Gaps = m.Gaps.Scaled(1 / (float64(p.Lambda) * m.Gaps.Mean()))
	m.Service = m.Service.Scaled(m.Link.L / m.Link.C / m.Service.Mean())
	return m
}
