package study

import (
	"cmp"
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/theory"
)

// Kind says what a point describes.
type Kind int

// A single queue, one of the three parts of a scenario, or a grid of cells.
const (
	Queue Kind = iota
	Station
	Class
	Whole
	Cells
)

func (k Kind) String() string { return [...]string{"queue", "station", "class", "whole", "cells"}[k] }

// Point is the summary of a setup's runs, beside its exact values.
type Point struct {
	Name string
	Kind Kind
	queues.Setup
	Lambda, Rho       float64      // Rho is NaN for a class and for the whole
	Servers, Capacity queues.Count // 0 for a class; Capacity is 0 for the whole too
	CanLose           bool
	canAbandon        bool
	SteadyState       bool
	// Undecided is set where only a simulation can tell whether there is a steady state.
	Undecided bool
	// Population is the packets that go round a closed network: in a class or the whole, or by
	// way of a station. Bottleneck names the busiest of their stations, or several that tie.
	Population queues.Count
	Bottleneck []string

	Variant   *Variant // nil unless the job has variants
	Engine    queues.EngineName
	Seed      uint64
	Warmup    int64 // ticks
	Doublings int   // of the length that was asked for

	// Metrics lists what was measured, and Estimates holds it in the same order.
	Metrics   []queues.Metric
	Estimates []Estimate
	// Approximation is Allen-Cunneen's or for cells the fixed point, where no exact value exists.
	Approximation queues.Values
	Occupancy     []Estimate        // P(N = n), with Plan.Detail
	Counts        []queues.Counters // of each run; none if nothing was simulated
	Courses       [][]float64       // Outcome.Course of each run, with Plan.Windows
	Intervals     []Interval        // with Plan.Every

	// Poisson is the same point with Poisson arrivals in the place of recorded ones. See Plan.BesidePoisson.
	Poisson *Point

	Explanation *theory.Explanation // with Plan.Explain
	Per         queues.Unit         // Plan.Per. Lambda and the estimates are in seconds all the same.

	Verdict  Verdict
	Warnings []Warning

	drift   drift
	station *queues.Station // of a point that is one
	// startShare is the share of a probability that comes from the start of the runs, where that matters.
	startShare map[queues.Metric]float64
}

// Of returns the estimate of a metric. It is all NaN if that was not measured.
func (p *Point) Of(m queues.Metric) Estimate {
	if m == queues.Lost {
		return p.lost()
	}
	if i := slices.Index(p.Metrics, m); i >= 0 {
		return p.Estimates[i]
	}
	return estimate(slices.Repeat([]float64{math.NaN()}, len(p.Counts)), math.NaN())
}

// Total adds up the packets of all runs, and takes the greatest MaxInSystem.
func (p *Point) Total() (total queues.Counters) {
	for _, c := range p.Counts {
		total.Arrived += c.Arrived
		total.Carried += c.Carried
		total.Departed += c.Departed
		total.Lost += c.Lost
		total.Evicted += c.Evicted
		total.Abandoned += c.Abandoned
		total.Remaining += c.Remaining
		total.MaxInSystem = max(total.MaxInSystem, c.MaxInSystem)
	}
	return total
}

// summarise makes the subject's points from its runs, of which there may be none.
func (sub *subject) summarise(plan Plan, runs []queues.Outcome) []Point {
	points, parts := sub.describe(plan, runs)
	sub.explain(plan, points)
	for i := range points {
		p, part := &points[i], parts[i]
		p.Setup, p.Engine, p.Seed, p.Warmup, p.Doublings = sub.Setup, plan.Engine, plan.Seed, sub.warmup, sub.doublings
		p.Lambda, p.Rho, p.SteadyState, p.Approximation = part.Lambda, part.Rho, part.Steady, part.Approximation
		p.Undecided, p.Population, p.Bottleneck = part.Undecided, part.Population, part.Bottleneck
		p.Variant = sub.variant
		p.Per = plan.Per
		p.Counts = slices.Grow(p.Counts, len(runs))
		var trends [][]float64
		for _, run := range runs {
			// A tick engine gives a scenario of one queue as one part, which is all three.
			p.Counts = append(p.Counts, run.Parts[min(i, len(run.Parts)-1)])
			if run.Course != nil {
				p.Courses = append(p.Courses, run.Course)
			}
			if run.Trends != nil {
				trends = append(trends, run.Trends[min(i, len(run.Trends)-1)])
			}
		}
		// Where theory cannot prove a steady state, growth in the runs speaks against one.
		if p.drift = driftOf(trends); p.Undecided && p.drift.grows() {
			p.SteadyState = false
		}
		p.listMetrics(plan)
		p.measure(plan, part.Result)
		if plan.Every > 0 {
			p.measureIntervals(plan, runs, i)
		}

		var half *Point
		if sub.points != nil {
			half = &sub.points[i]
		}
		p.Verdict = p.judge(plan.Rule, half)
		p.addWarnings(plan, part)
		p.warnOfPopulations(part)
	}
	return points
}

// describe names the subject's points and finds what theory knows of each.
func (sub *subject) describe(plan Plan, runs []queues.Outcome) ([]Point, []theory.Part) {
	if sub.Cells != nil {
		return describeCells(sub.Cells, plan.Detail)
	}
	s := sub.Scenario
	if s == nil {
		m := sub.Model
		point := Point{Name: m.Name(), Servers: m.Servers, Capacity: m.Capacity, CanLose: m.CanLose()}
		exact := theory.Part{
			Result: sub.solve(plan.Detail),
			Lambda: m.Lambda(), Rho: m.Rho(), Steady: m.SteadyState(), Growth: m.Growth(),
		}
		return []Point{point}, []theory.Part{exact}
	}

	var points []Point
	var measured [][]float64
	whole := Point{Name: "whole", Kind: Whole, Servers: cmp.Or(s.Servers(), queues.Unlimited)}
	for i, station := range s.Stations {
		p := Point{
			Name: station.Name, Kind: Station, station: &s.Stations[i],
			Servers: station.Servers, Capacity: station.Capacity, CanLose: station.Finite(),
		}
		if station.Discipline == queues.Polling {
			p.Metrics = []queues.Metric{queues.Cycle}
		}
		points = append(points, p)
		whole.CanLose = whole.CanLose || station.Finite()
		if runs != nil && runs[0].Parts[i].ByClass != nil {
			measured = append(measured, arrivalRates(runs, i))
		}
	}
	for i, class := range s.Classes {
		p := Point{Name: class.Name, Kind: Class, CanLose: whole.CanLose}
		if s.PopulationOf(i) != nil {
			p.CanLose, p.Metrics = false, []queues.Metric{queues.Cycle}
		}
		points = append(points, p)
	}
	return append(points, whole), sub.network.Parts(measured, plan.Detail)
}

// arrivalRates is the packets a second of each class that came to a station.
func arrivalRates(runs []queues.Outcome, station int) []float64 {
	rates := make([]float64, len(runs[0].Parts[station].ByClass))
	for _, run := range runs {
		c := run.Parts[station]
		for class, arrived := range c.ByClass {
			rates[class] += float64(arrived) / (c.Elapsed / c.PerSecond) / float64(len(runs))
		}
	}
	return rates
}

// listMetrics decides what to measure.
func (p *Point) listMetrics(plan Plan) {
	if p.Kind == Cells {
		p.Metrics = slices.Clone(cellMetrics)
		return
	}
	p.addOptionalMetrics()
	metrics := []queues.Metric{queues.EN, queues.ENq, queues.ET, queues.PIdle, queues.PLoss}
	if plan.Detail || p.Kind != Queue {
		metrics = append(metrics, queues.Utilisation, queues.Throughput)
	}
	if plan.Detail {
		metrics = append(metrics, queues.Wait, queues.PWait, queues.T50, queues.T95, queues.T99)
	}
	p.Metrics = slices.Concat(metrics, p.Metrics, p.kindsOfLoss())
}

// measure fills in the estimates. It lets go of the runs' details, which are large.
func (p *Point) measure(plan Plan, exact theory.Result) {
	p.Estimates = slices.Grow(p.Estimates, len(p.Metrics))
	for _, m := range p.Metrics {
		p.Estimates = append(p.Estimates, p.overRuns(p.exactOf(m, exact.Values), func(c queues.Counters) float64 {
			if m == queues.PIdle && p.Kind == Class {
				return math.NaN() // servers are idle, classes are not
			}
			if p.Population > 0 && (m == queues.EN || m == queues.ENq) {
				return wholeIfConstant(c.Value(m))
			}
			return c.Value(m)
		}))
	}
	if !plan.Detail {
		return
	}

	states := 0
	for _, c := range p.Counts {
		states = max(states, len(c.Detail.Occupancy()))
	}
	const negligible = 1e-9 // the chance of all the states that an exact distribution leaves out
	for rest := 1.0; p.Counts == nil && states < len(exact.Occupancy) && rest > negligible; states++ {
		rest -= exact.Occupancy[states]
	}
	p.Occupancy = slices.Grow(p.Occupancy, states)
	for n := range states {
		share := func(c queues.Counters) float64 { return at(c.Detail.Occupancy(), n, 0) / c.Elapsed }
		p.Occupancy = append(p.Occupancy, p.overRuns(at(exact.Occupancy, n, math.NaN()), share))
	}
	for i := range p.Counts {
		p.Counts[i].Detail = nil
	}
}

func (p *Point) overRuns(exact float64, value func(queues.Counters) float64) Estimate {
	runs := make([]float64, len(p.Counts))
	for i, c := range p.Counts {
		runs[i] = value(c)
	}
	return estimate(runs, exact)
}

func at(xs []float64, i int, otherwise float64) float64 {
	if i < len(xs) {
		return xs[i]
	}
	return otherwise
}
