package lab

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/queues/theory"
	"queuelab/report/internal/show"
)

// enoughPackets is the fewest in a run whose curves are worth explaining.
const enoughPackets = 1000

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

// explainable reports whether a point is of the lab's kind of queue, and well measured.
func explainable(p study.Point) bool {
	labsKind := p.Servers == 1 && p.SteadyState && queues.LetterOf(p.Model.Gaps) == queues.M
	return labsKind && p.Of(queues.EN).Mean > 0 && p.Lambda*p.Seconds() >= enoughPackets
}

// insight explains the shape of a curve over the load.
func (c commentary) insight() string {
	overLoad := c.X() == request.Rho || c.X() == request.Lambda
	hasShape := len(c.curves[0].Points) >= 3
	switch {
	case !overLoad || !hasShape || !all(c.Points, explainable):
		return ""
	case all(c.Points, func(p study.Point) bool { return !p.CanLose }) && len(c.curves) == 1:
		return c.infiniteBuffer()
	case all(c.Points, func(p study.Point) bool { return p.CanLose }) && differOnlyInK(c.Axes[1:]):
		return c.finiteBuffers()
	}
	return ""
}

func (c commentary) infiniteBuffer() string {
	points := c.curves[0].Points
	first, last := ends(c.curves[0])
	switch c.Metric {
	case queues.EN:
		early, late := c.value(points[1])-c.value(first), c.value(last)-c.value(points[len(points)-2])
		if early <= 0 || late <= early {
			return ""
		}
		steps := fmt.Sprintf("The curve gets steeper: the first step adds %s packets and the last adds %s.",
			show.Digits(early, 2), show.Digits(late, 2))
		return sentences(steps, "Packets come in random bursts, and only the spare capacity 1 − ρ can clear a burst.",
			"So the queue grows like 1/(1 − ρ), and has no limit as ρ gets close to 1.")
	case queues.ET:
		waiting := func(p *study.Point) string { return show.Percent(p.Of(queues.ENq).Mean / p.Of(queues.EN).Mean) }
		rise := fmt.Sprintf("The service takes %s at every load, so the rise comes from waiting. "+
			"Waiting is %s of the sojourn time at %s and %s at %s.",
			queues.Duration(first.Model.Service.Mean()), waiting(first), c.place(first), waiting(last), c.place(last))
		return sentences(rise, "The shape follows that of E[N], since E[T] = E[N]/λ by Little's law.")
	case queues.PIdle:
		worst := 0.0
		for _, p := range points {
			worst = max(worst, math.Abs(c.value(p)-p.Of(queues.PIdle).Exact))
		}
		return sentences("No point is further than "+show.Digits(worst, 2)+" from the straight line 1 − ρ.",
			"No packet is lost, so the server does all the work that arrives, and is busy for a share ρ of the time.")
	}
	return ""
}

func lossAt(p *study.Point) float64 { return p.Of(queues.PLoss).Shown().Mean }

// fullness is the share of the places that are taken, on average.
func fullness(p *study.Point) float64 { return p.Of(queues.EN).Mean / float64(p.Capacity) }

// startsLight reports whether the curves start together, at a load that seldom fills a buffer.
func (c commentary) startsLight() bool {
	const seldom, together = 0.02, 0.1 // a loss, and a gap in E[N], that the eye misses on a graph
	first := lowest(c.curves[0])
	return first.Rho < 1 && all(c.curves, func(curve show.Curve) bool {
		gap := lowest(curve).Of(queues.EN).Mean/first.Of(queues.EN).Mean - 1
		return lossAt(lowest(curve)) < seldom && math.Abs(gap) < together
	})
}

// endsFull reports whether the curves end in an overload that takes most of the places.
func (c commentary) endsFull() bool {
	const most = 0.6 // clearly more than the half that is taken at ρ = 1
	return highest(c.curves[0]).Rho > 1 &&
		all(c.curves, func(curve show.Curve) bool { return fullness(highest(curve)) > most })
}

// shares is the least and the greatest of a share over the curves, at the point that pick chooses.
func (c commentary) shares(pick func(show.Curve) *study.Point, share func(*study.Point) float64) string {
	var xs []float64
	for _, curve := range c.curves {
		xs = append(xs, share(pick(curve)))
	}
	return strings.Join(slices.Compact([]string{show.Percent(slices.Min(xs)), show.Percent(slices.Max(xs))}), " to ")
}

func (c commentary) finiteBuffers() string {
	first, last := ends(c.curves[0])
	one := slices.IndexFunc(c.curves[0].Points, func(p *study.Point) bool { return p.Rho == 1 })
	atOne := func(curve show.Curve) *study.Point { return curve.Points[one] }
	loses := all(c.curves, func(curve show.Curve) bool { return lossAt(highest(curve)) > 0 })
	var said []string
	say := func(when bool, format string, args ...any) {
		if when {
			said = append(said, fmt.Sprintf(format, args...))
		}
	}

	switch c.Metric {
	case queues.EN:
		say(c.startsLight() && len(c.curves) > 1,
			"Under a light load the buffer is seldom full, so its size hardly matters.")
		if one >= 0 {
			say(true, "At ρ = 1 packets come as fast as they can leave, and on average the buffer is %s full.",
				c.shares(atOne, fullness))
		}
		say(c.endsFull(), "Above ρ = 1, packets come faster than they leave, so the buffer fills. "+
			"E[N] levels off below %s: at %s it is %s full.", c.places, c.place(last), c.shares(highest, fullness))
	case queues.ET:
		ofLongest := func(p *study.Point) float64 { return c.value(p) / p.Model.Service.Mean() / float64(p.Capacity) }
		say(c.endsFull(), "Above ρ = 1, a packet that gets in finds most places taken. "+
			"So E[T] gets close to %s service times: at %s it is %s of that.",
			c.places, c.place(last), c.shares(highest, ofLongest))
		say(loses, "The buffer limits the delay, because dropped packets do not wait and are not counted. "+
			"A larger K gives fewer losses, but a longer delay.")
	case queues.PLoss:
		say(first.Rho < 1 && loses,
			"Below ρ = 1 only a burst can fill the buffer. "+
				"Each extra place divides the loss by about the same factor.")
		if one >= 0 {
			say(true, "At ρ = 1 the loss is %s.", c.across(atOne, c.words))
		}
		say(last.Rho > 1, "Above ρ = 1 the link can carry at most 1/ρ of the packets, whatever the buffer. "+
			"So the loss tends to 1 − 1/ρ, which is %s at %s.", show.Digits(theory.LeastLoss(last.Rho), 3), c.place(last))
	case queues.PIdle:
		say(true, "The server works only on the packets that get in, so P_IDLE = 1 − ρ(1 − P_LOSS).")
		say(c.startsLight(), "While few are lost this is the line 1 − ρ.")
		if one >= 0 {
			say(loses, "At ρ = 1 the server is still idle for %s of the time. "+
				"Packets that were dropped in a burst are not there to send in the quiet time after it.",
				c.shares(atOne, c.value))
		}
		startOnly := func(p study.Point) bool { return p.NoneSeen(queues.PIdle) && p.Of(queues.PIdle).Mean > 0 }
		say(slices.ContainsFunc(c.Points, startOnly),
			"Every run starts empty, so it always counts a little idle time, even where the exact value is almost 0.")
	}
	return sentences(said...)
}
