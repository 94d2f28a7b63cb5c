package lab

import (
	"strings"
	"testing"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/labwork"
	"queuelab/queues/study"
	"queuelab/report/internal/show"
	"queuelab/report/internal/testpoint"
)

// says checks a text for each phrase, whatever its line breaks.
func says(t *testing.T, text string, phrases ...string) {
	t.Helper()
	words := strings.Join(strings.Fields(text), " ")
	for _, phrase := range phrases {
		if !strings.Contains(words, phrase) {
			t.Errorf("no %q in\n%s", phrase, text)
		}
	}
}

func textOf(t *testing.T, r *Report) string {
	t.Helper()
	var text strings.Builder
	if err := r.document.WriteText(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// withEN is a point with the given E[N] ± halfWidth, beside its exact value.
func withEN(rho, mean, halfWidth, exact float64) study.Point {
	p := testpoint.Queue(rho)
	p.Estimates[0] = study.Estimate{Mean: mean, HalfWidth: halfWidth, Exact: exact}
	return p
}

func alongRho(points ...study.Point) show.Sweep {
	return show.Sweep{Points: points, Axes: []request.Axis{request.Rho}}
}

func commentOnEN(points ...study.Point) commentary {
	s := alongRho(points...)
	return commentary{Sweep: s, curves: s.Curves(), Column: show.In(queues.EN, queues.Unit{})}
}

func TestACommentFollowsItsCurve(t *testing.T) {
	low, high := withEN(0.5, 1.02, 0.03, 1), withEN(0.9, 3.6, 0.1, 4)
	says(t, commentOnEN(high, low).trend(), "E[N] rises from 1.02 at ρ = 0.5 to 3.60 at ρ = 0.9.")
	says(t, commentOnEN(high, withEN(1.2, 2, 0, 2)).trend(), "E[N] falls from 3.60 at ρ = 0.9 to 2.00 at ρ = 1.2.")
	says(t, commentOnEN(low, high, withEN(1.2, 2.1, 0.2, 2)).agreement(),
		"The largest difference from theory is 10%, at ρ = 0.9. The exact value is inside 2 of the 3 confidence")
}

func TestRatiosAreOfThisQuestionToTheOtherAtTheSameLoad(t *testing.T) {
	this := alongRho(withEN(0.5, 2, 0, 3), withEN(0.9, 12, 0, 8))
	other := alongRho(withEN(0.2, 9, 0, 9), withEN(0.5, 1, 0, 1), withEN(0.9, 4, 0, 2))
	var r Report
	r.ratios(this, pairs(this, other), 4)
	text := textOf(t, &r)
	says(t, text, "0.5 2.000 3.000", "0.9 3.000 4.000", "the measured ratio is 2.500 for E[N]")
	if strings.Contains(text, "scale of time") {
		t.Error("queues with unlike exact values are said to differ only in their scale of time")
	}
}

func TestTheWorkedExamplesUseTheirOwnCounts(t *testing.T) {
	p := testpoint.Queue(0.8)
	p.Counts[0] = queues.Counters{
		Arrived: 160, Departed: 150, Lost: 10,
		PerSecond: 1e6, Elapsed: 1e7, Present: 3e7, Sojourn: 6e5, Idle: 1e6, Busy: 9e6,
	}
	var r Report
	r.explainRun(&p)
	r.explainLoss(alongRho(testpoint.Queue(0.5), p))
	says(t, textOf(t, &r),
		"over its 10,000,000 ticks, came to 30,000,000, so E[N] = 3.0000",
		"its 150 departed packets came to 600,000 ticks, so E[T] = 4000.0 ticks",
		"idle on 1,000,000 ticks, so P_IDLE = 0.10000",
		"E[N] = 2.5 and E[T] = 4000 ticks. The means differ from these by -20% and +25%",
		"λ(1 − P_LOSS) × E[T] = 1.7500", // 400 × 0.875 × 0.005
		"10 of 160 packets found the buffer full, so P_LOSS = 0.06250")
}

func TestAPointBeyondTheGraphsIsSetBesideTheLinksLimit(t *testing.T) {
	var r Report
	r.extra([]study.Point{testpoint.Queue(5)})
	says(t, textOf(t, &r), "Their share is 1 − 1/ρ = 0.8.",
		"2500 packets arrive, and the link can send at most 500",
		"stays 5000 ticks, or 2.50 service times")
}

// At ρ = 1.25 the backlog grows by 125 a second, so over 10 s it averages 625, and
// the packets that leave stay (10 − 8)/2 s.
func TestAnOverloadIsExplainedByTheStraightLineOnlyIfItFollowsIt(t *testing.T) {
	explanations := map[float64]string{600: "averages half its final size", 900: "in these runs it is not"}
	for en, explanation := range explanations {
		p := withEN(1.25, en, 0, 0)
		p.Model.Capacity, p.Estimates[2].Mean, p.Counts[0].Remaining = queues.Unlimited, 0.01, 1240
		r := Report{answers: map[int]*labwork.Answer{6: {Points: []study.Point{p}, Course: []float64{300, 900}}}}
		r.overload(request.Question{Number: 6})
		says(t, textOf(t, &r), "λ = 625 packets arrive in a second, and the link can send μ = 500", explanation,
			"a growth of 124.0 packets a second, and theory predicts λ − μ = 125", " 625.00 0.005000 1.000 ")
	}
}

func TestTheMethodCountsThePointsThatMeetTheCriterion(t *testing.T) {
	r := Report{lab: request.Lab{Plan: study.Plan{UntilStable: true, Doublings: 6}}}
	points := []study.Point{testpoint.Queue(0.5), testpoint.Queue(0.8), testpoint.Queue(0.9)}
	says(t, r.stability(points), "a cap of 64 times", "No point was lengthened", "Every point in this report meets")
	points[2].Doublings, points[2].Verdict.Misses = 6, []study.Miss{{Metric: queues.EN}}
	says(t, r.stability(points), "That applied to 1 point,", "is met at 2 of 3 points", "It is missed at 1,")
}

// The points hold 2 of 5 places, and their packets stay for 2.5 of at most 5 services.
func TestTheInsightsIntoAFiniteBuffer(t *testing.T) {
	c := commentOnEN(testpoint.Queue(0.5), testpoint.Queue(1), withEN(1.25, 4, 0, 4))
	c.places = "K"
	for metric, want := range map[queues.Metric][]string{
		queues.EN:    {"on average the buffer is 40% full", "levels off below K: at ρ = 1.25 it is 80% full"},
		queues.ET:    {"close to K service times: at ρ = 1.25 it is 50% of that"},
		queues.PLoss: {"At ρ = 1 the loss is 0.125.", "tends to 1 − 1/ρ, which is 0.200 at ρ = 1.25"},
		queues.PIdle: {"At ρ = 1 the server is still idle for 25% of the time"},
	} {
		c.Column = show.In(metric, queues.UnitFor(1e-3))
		says(t, c.insight(), want...)
	}
}

func TestTheInsightsIntoAnInfiniteBuffer(t *testing.T) {
	points := []study.Point{withEN(0.7, 1.5, 0, 0), withEN(0.8, 2.4, 0, 0), withEN(0.9, 5, 0, 0)}
	for i := range points {
		points[i].CanLose, points[i].Estimates[2].Exact = false, 1-points[i].Rho
	}
	c := commentOnEN(points...)
	says(t, c.insight(), "the first step adds 0.90 packets and the last adds 2.6")
	c.Metric = queues.PIdle
	says(t, c.insight(), "No point is further than 0.15 from the straight line") // 0.25 for 0.1
}
