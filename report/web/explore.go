package web

import (
	"context"
	"io"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/queues/theory"
	"queuelab/report"
)

// exploration is an answer for the Explore view. page/js/explore/graphs.js draws it.
type exploration struct {
	Command []string `json:"command,omitempty"` // that gives the same digits

	Queues []exploredQueue `json:"queues,omitempty"` // exact: the sliders' queue, and then the pinned ones

	Points       []simulatedPoint `json:"points,omitempty"`
	Distribution []float64        `json:"distribution,omitempty"` // the simulated P(N = n)
}

type exploredQueue struct {
	Name         string       `json:"name"`
	Capacity     queues.Count `json:"capacity,omitempty"` // absent if there is no limit
	Variability  float64      `json:"variability"`
	AtLoad       exactPoint   `json:"atLoad"`
	Curve        []exactPoint `json:"curve"`
	Distribution []float64    `json:"distribution,omitempty"` // P(N = n) at the load
}

// exactPoint has values by the metrics' keys. Without a steady state it has none.
type exactPoint struct {
	Rho    float64            `json:"rho"`
	Values map[string]float64 `json:"values"`
}

type simulatedPoint struct {
	Rho       float64                      `json:"rho"`
	Stable    bool                         `json:"stable"`
	Estimates map[string]simulatedEstimate `json:"estimates"`
}

type simulatedEstimate struct {
	Mean      float64 `json:"mean"`
	HalfWidth float64 `json:"halfWidth"`
	Sampled   bool    `json:"sampled,omitempty"` // by importance sampling, and not counted
}

var exploredMetrics = []queues.Metric{queues.EN, queues.ET, queues.PIdle, queues.PLoss}

// explore gives the exact curves, and the working at the sliders' load. It simulates
// nothing, so that it can keep up with a slider.
func (s Site) explore(ctx context.Context, form request.Form, _ study.Progress) (answer, error) {
	asked, err := s.Read.Explore(form)
	if err != nil {
		return answer{}, err
	}
	found := &exploration{Command: asked.Working.Words}
	for _, q := range asked.Queues {
		found.Queues = append(found.Queues, solveExplored(q))
	}
	exact, err := study.Exact(ctx, asked.Working.Job)
	if err != nil {
		return answer{}, err
	}
	asked.Working.Format = request.HTML
	working, err := printed(func(w io.Writer) error { return report.Sweep(w, asked.Working.Simulation, exact) })
	working.Exploration = found
	return working, err
}

func solveExplored(q request.ExploredQueue) exploredQueue {
	m := q.AtLoad.Setups[0].Model
	atLoad := theory.Of(m, true)
	solved := exploredQueue{
		Name: m.Name(), Variability: q.Variability, AtLoad: exactPointOf(m, atLoad), Distribution: atLoad.Occupancy,
	}
	if m.Finite() {
		solved.Capacity = m.Capacity
	}
	for _, setup := range q.Curve.Setups {
		solved.Curve = append(solved.Curve, exactPointOf(setup.Model, theory.Of(setup.Model, false)))
	}
	return solved
}

func exactPointOf(m queues.Model, exact theory.Result) exactPoint {
	point := exactPoint{Rho: queues.Tidy(m.Rho()), Values: map[string]float64{}}
	for _, metric := range exploredMetrics {
		if x := exact.Values.Get(metric); isFinite(x) {
			point.Values[metric.Key()] = x
		}
	}
	return point
}

// exploreRun simulates the sliders' queue at their load.
func (s Site) exploreRun(ctx context.Context, form request.Form, progress study.Progress) (answer, error) {
	asked, err := s.Read.Explore(form)
	if err != nil || asked.Run.Setups == nil {
		return answer{Exploration: &exploration{}}, err
	}
	return s.simulateExplored(ctx, asked.Run, progress)
}

// exploreSweep simulates the sliders' queue at loads along its curves.
func (s Site) exploreSweep(ctx context.Context, form request.Form, progress study.Progress) (answer, error) {
	asked, err := s.Read.Explore(form)
	if err != nil {
		return answer{}, err
	}
	return s.simulateExplored(ctx, asked.Sweep, progress)
}

func (s Site) simulateExplored(ctx context.Context, asked request.Command, progress study.Progress) (answer, error) {
	results, err := s.runner(progress).Run(ctx, asked.Job)
	if err != nil {
		return answer{}, err
	}
	found := &exploration{Command: asked.Words}
	for _, p := range results.Points {
		point := simulatedPoint{Rho: p.Rho, Stable: p.Verdict.Stable(), Estimates: map[string]simulatedEstimate{}}
		for _, metric := range exploredMetrics {
			estimate := p.Of(metric)
			if shown := estimate.Shown(); isFinite(shown.Mean) && isFinite(shown.HalfWidth) {
				point.Estimates[metric.Key()] = simulatedEstimate{shown.Mean, shown.HalfWidth, estimate.Sampled != nil}
			}
		}
		found.Points = append(found.Points, point)
	}
	for _, share := range results.Points[0].Occupancy {
		found.Distribution = append(found.Distribution, share.Mean)
	}
	return answer{Exploration: found}, nil
}
