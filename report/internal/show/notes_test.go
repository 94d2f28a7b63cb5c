package show

import (
	"fmt"
	"testing"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/testpoint"
)

func TestAVerdictNamesTheRunsThatDisagree(t *testing.T) {
	p := testpoint.Queue(0.8)
	p.Verdict.Misses = []study.Miss{{Metric: queues.PLoss, Change: 0.2}, {Metric: queues.EN, Run: 2, Change: -0.06}}
	const want = "Not stable by the 5% criterion: E[N] moves -6.0% from run 1 to 2; " +
		"P_LOSS moves +20% from T to 2T. Try --until-stable."
	if got := Verdict(&p, study.Plan{})[0]; got != doc.Note(want) {
		t.Error(got)
	}
}

func TestASweepCountsItsVerdictsAndSaysAWarningOnce(t *testing.T) {
	s := Sweep{Axes: []request.Axis{request.Rho}}
	for _, rho := range []float64{0.2, 0.5, 0.9, 1.2} {
		s.Points = append(s.Points, testpoint.Queue(rho))
	}
	s.Points[0].Warnings = []study.Warning{{Topic: study.TooShort, Text: "Short."}}
	s.Points[1].Warnings = []study.Warning{{Topic: study.TooShort, Text: "Also short."}}
	s.Points[2].Verdict.Misses = []study.Miss{{Metric: queues.ET, Run: 2, Change: 0.5}}
	s.Points[3].SteadyState = false
	const want = "[Stable at 2 of 4 points. The criterion is that every run is within 5% of the run before it. " +
		"The backlog grows at 1 point. Not stable at ρ = 0.9: E[T] moves +50% from run 1 to 2. " +
		"Warning at ρ = 0.2: Short. Similarly at ρ = 0.5.]"
	if got := fmt.Sprint(Verdicts(s.Points, study.Plan{}, s.Label)); got != want {
		t.Error(got)
	}
}
