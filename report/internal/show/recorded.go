package show

import (
	"fmt"
	"math"
	"slices"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
)

// PlayedFacts says how much of a recording was played, and for one queue what became of it.
func PlayedFacts(r study.Results) (facts doc.Facts) {
	p := &r.Points[len(r.Points)-1]
	if p.Counts == nil {
		return nil
	}
	runs := "once"
	if r.Plan.Runs > 1 {
		runs = fmt.Sprintf("%d runs", r.Plan.Runs)
	}
	seconds := values(r.Points, func(p *study.Point) float64 { return p.Seconds() }, queues.Duration)
	played := fmt.Sprintf("%s of %s", Many(r.Plan.Runs, "run"), seconds)
	if r.Plan.Packets > 0 {
		played = fmt.Sprintf("%s, %s, in %s", Amount(float64(r.Plan.Packets), "packet"), runs, seconds)
	}
	facts = doc.Facts{{"Played", played}}
	if total := p.Total(); len(r.Points) == 1 && r.Plan.Runs == 1 {
		lost, most := Given(float64(total.Lost)), Given(float64(total.MaxInSystem))
		facts = append(facts, [2]string{"Packets", lost + " lost; at most " + most + " present"})
	}
	isWarmup := func(fact [2]string) bool { return fact[0] == "Warm-up" }
	if all := RunFacts(r); slices.ContainsFunc(all, isWarmup) {
		facts = append(facts, all[slices.IndexFunc(all, isWarmup)])
	}
	return facts
}

// withInterval writes an exact value if there is one, or else a mean with any interval that it has.
func withInterval(p *study.Point, c Column) string {
	const digits = 4
	switch e := p.Of(c.Metric); {
	case !math.IsNaN(e.Exact):
		return c.Cell(e.Exact, digits)
	case e.Mean == 0 && p.Poisson == nil && c.Metric.IsProbability():
		return noneSeen
	case e.HalfWidth > 0:
		return c.Cell(e.Mean, digits) + " ± " + c.Cell(e.HalfWidth, 2)
	default:
		return c.Cell(e.Mean, digits)
	}
}

// unitBesidePoisson suits the recorded sojourns, or without a simulation those of Poisson arrivals.
func unitBesidePoisson(points []study.Point) queues.Unit {
	return TimeUnit(append([]study.Point{*points[0].Poisson}, points...))
}

// BesidePoisson is a table of one queue's metrics, for its recording and for Poisson arrivals.
func BesidePoisson(p *study.Point) doc.Table {
	t := doc.Table{Header: []string{"Measure", "Recorded", "Poisson"}, Text: []int{0}, Keys: 1}
	for _, m := range p.Metrics {
		c := In(m, unitBesidePoisson([]study.Point{*p}))
		name := c.Name()
		if m == queues.Throughput {
			name += " (packets/s)"
		}
		if m != queues.PLoss || p.CanLose {
			t.Rows = append(t.Rows, []string{name, withInterval(p, c), withInterval(p.Poisson, c)})
		}
	}
	return t
}

// BesidePoisson has a row for each point of a sweep, or each part of a scenario.
func (s Sweep) BesidePoisson(metrics []queues.Metric) doc.Table {
	t := doc.Table{Rows: make([][]string, len(s.Points)), Group: 2}
	if s.Points[0].Scenario != nil {
		t.Text = []int{0}
		addColumn(&t, s.Points, "Part", PartName)
	} else {
		keys := slices.Clone(s.keys())
		if !slices.Contains(keys, request.Rho) && Values(s.Points, request.Rho) != Short(s.Points[0].Rho) {
			keys = append(keys, request.Rho)
		}
		for _, axis := range keys {
			addColumn(&t, s.Points, axis.String(), func(p *study.Point) string { return Short(axis.Of(p.Model)) })
		}
	}
	t.Keys = len(t.Header)
	for _, m := range metrics {
		c := In(m, unitBesidePoisson(s.Points))
		addColumn(&t, s.Points, c.Header(), func(p *study.Point) string { return withInterval(p, c) })
		addColumn(&t, s.Points, "Poisson", func(p *study.Point) string { return withInterval(p.Poisson, c) })
	}
	return t
}

// PartName names a part of a scenario, with its kind.
func PartName(p *study.Point) string {
	if p.Kind == study.Whole {
		return "the whole"
	}
	return p.Kind.String() + " " + p.Name
}

// PoissonNote says what the values of Poisson arrivals are.
func PoissonNote(points []study.Point) doc.Note {
	note := "Poisson is the steady state with Poisson arrivals, at the same rate and with the same lengths."
	switch {
	case points[0].Counts == nil:
		note += ` A recording has no exact values: "queuelab run" plays it.`
	case slices.ContainsFunc(points, func(p study.Point) bool { return p.Poisson.Counts != nil }):
		note += " Where no formula gives it, it was simulated, and has its 95% interval."
	default:
		note += " Its values are exact."
	}
	if slices.ContainsFunc(points, func(p study.Point) bool { return !p.SteadyState }) {
		note += " At ρ ≥ 1 an unlimited buffer has no steady state, and empties only because the recording ends."
	}
	return doc.Note(note)
}
