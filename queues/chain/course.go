package chain

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"
)

const (
	coursePoints = 200  // enough for a smooth curve
	mostCurves   = 8    // that the eye can tell apart
	mostChanges  = 1000 // of the matrix, within a course
)

// Course is the distribution against time.
type Course struct {
	States []int       // all of them, or the likeliest at the start and those at the end
	Times  []float64   // from 0
	Laws   [][]float64 // for each time, the probability of each of States
}

func (c *Course) record(time float64, dist []float64) {
	shown := make([]float64, len(c.States))
	for i, state := range c.States {
		shown[i] = dist[state]
	}
	c.Times, c.Laws = append(c.Times, time), append(c.Laws, shown)
}

// course follows the distribution up to the horizon, or with none until it has settled.
func (j Job) course(ctx context.Context, r Results) (*Course, error) {
	horizon, last := r.Horizon, r.Law
	if r.Law == nil {
		var err error
		if horizon, last, err = j.Stages[0].settle(ctx, r); err != nil {
			return nil, err
		}
	}
	if j.changes() && horizon/j.round()*float64(len(j.Stages)) > mostChanges {
		return nil, fmt.Errorf("a plot holds at most %d changes of the matrix: ask for an earlier time", mostChanges)
	}

	rank := slices.Clone(last)
	rank[Likeliest(r.Start, 1)[0]] = math.Inf(1)
	course, dist := &Course{States: Likeliest(rank, mostCurves)}, r.Start
	course.record(0, dist)
	for now, turn := 0.0, 0; now < horizon; turn++ {
		stage, span := j.Stages[turn%len(j.Stages)], horizon
		if j.changes() {
			span = min(stage.Span, horizon-now)
		}
		stride := span / math.Ceil(coursePoints*span/horizon)
		if stage.time == Discrete {
			stride = coprimeStride(stride, r.LongRun)
		}
		var err error
		if dist, err = stage.follow(ctx, course, dist, span, stride); err != nil {
			return nil, err
		}
		now += span
	}
	return course, nil
}

// follow adds a span to a course, with a point at every stride and one at the end.
func (c *Chain) follow(ctx context.Context, course *Course, dist []float64, span, stride float64) ([]float64, error) {
	begin := course.Times[len(course.Times)-1]
	const rounding = 1e-9
	strides := max(0, math.Ceil(span/stride-rounding)-1)
	move, err := c.mover(ctx, stride, int(strides))
	for i := 1.0; i <= strides && err == nil; i++ {
		if dist, err = move(dist); err == nil {
			course.record(begin+i*stride, dist)
		}
	}
	if err != nil {
		return nil, err
	}
	if dist, err = c.distributionAfter(ctx, dist, span-strides*stride); err == nil {
		course.record(begin+span, dist)
	}
	return dist, err
}

// coprimeStride rounds a stride up to a number of steps that has no factor in common
// with a period. Seen at every second step, a chain of period 2 would seem to settle.
func coprimeStride(stride float64, l *LongRun) float64 {
	steps := int(math.Ceil(stride))
	hidesPeriod := func(c Class) bool { return c.Period > 1 && gcd(c.Period, steps) > 1 }
	for l != nil && slices.ContainsFunc(l.Classes, hidesPeriod) {
		steps++
	}
	return float64(steps)
}

// settle doubles the time until the distribution is as near its long run as a plot can show.
func (c *Chain) settle(ctx context.Context, r Results) (horizon float64, dist []float64, err error) {
	const (
		firstSteps    = 4
		mostDoublings = 48 // which keeps within MaxSteps
	)
	if c.States() > MaxMatrix {
		return 0, nil, errors.New("the plot of a chain this large needs an end: give --steps or --at")
	}
	horizon = firstSteps
	if c.time == Continuous && c.uniformRate() > 0 {
		horizon = 1 / c.uniformRate()
	}
	dist, err = c.distributionAfter(ctx, r.Start, horizon)
	for doublings := 1; err == nil && doublings < mostDoublings && !r.hasSettled(dist, horizon); doublings++ {
		dist, err = c.distributionAfter(ctx, dist, horizon)
		horizon *= 2
	}
	return horizon, dist, err
}

// hasSettled reports whether there is no more to see. The states of a periodic
// class never settle, so they are only watched for a few periods.
func (r Results) hasSettled(dist []float64, time float64) bool {
	const unseen, periods = 0.005, 4
	distance := 0.0
	for state, p := range dist {
		class := r.LongRun.Classes[r.LongRun.ClassOf[state]]
		if periodic := class.Closed && class.Period > 1; !periodic {
			distance += math.Abs(p - r.Shares[state])
		} else if time < float64(periods*class.Period) {
			return false
		}
	}
	return distance < unseen
}

// Likeliest returns at most so many states of a distribution, those with the highest
// probabilities, in rising order. Of two that are as likely it prefers the first,
// and NaN is the least likely.
func Likeliest(dist []float64, most int) []int {
	if most < 1 {
		return nil
	}
	var best []int // the likeliest first
	for state, p := range dist {
		if len(best) == most && !cmp.Less(dist[best[most-1]], p) {
			continue
		}
		at := sort.Search(len(best), func(i int) bool { return cmp.Less(dist[best[i]], p) })
		best = slices.Insert(best[:min(len(best), most-1)], at, state)
	}
	slices.Sort(best)
	return best
}
