package lab

import (
	"strings"
	"testing"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/study"
	"queuelab/report/internal/show"
	"queuelab/report/internal/testpoint"
)

// The rule itself runs each point at T and at 2T, and three more doublings make 16T.
func TestTheFirstDoublingOfTheDoublingRuleIsNoLengthening(t *testing.T) {
	r := Report{lab: request.Lab{Plan: study.Plan{UntilStable: true, Rule: study.Doubling, Doublings: 3}}}
	points := []study.Point{testpoint.Queue(0.5), testpoint.Queue(0.8)}
	points[0].Doublings, points[1].Doublings = 1, 2
	says(t, r.lengthening(points), "a cap of 16 times", "That applied to 1 point,")
}

func TestFewAreSaidToBeLostOnlyBelowTwoPercent(t *testing.T) {
	for loss, few := range map[float64]bool{0.019: true, 0.021: false} {
		first := testpoint.Queue(0.5)
		first.Estimates[3].Mean = loss
		c := commentOnEN(first, testpoint.Queue(0.8), testpoint.Queue(1.2))
		c.Metric = queues.PIdle
		if text := c.insight(); strings.Contains(text, "While few are lost") != few {
			t.Errorf("at a loss of %v: %s", loss, text)
		}
	}
}

// The buffer has five places, so 2.9 packets are 58% of it and 3.1 are 62%.
func TestABufferIsSaidToFillOnlyInAnOverloadThatTakesMostOfIt(t *testing.T) {
	for _, c := range []struct {
		rho, packets float64
		fills        bool
	}{{1.2, 3.1, true}, {1.2, 2.9, false}, {1, 3.1, false}} {
		text := commentOnEN(testpoint.Queue(0.5), testpoint.Queue(0.8), withEN(c.rho, c.packets, 0, 3)).insight()
		if strings.Contains(text, "the buffer fills") != c.fills {
			t.Errorf("%+v: %s", c, text)
		}
	}
}

// A service of 8 ms in place of 2 ms, at the same load, makes E[T] 20 ms in place of 5 ms.
func TestASlowerLinkScalesTheDelayAlone(t *testing.T) {
	fast, slow := testpoint.Queue(0.5), testpoint.Queue(0.5)
	slow.Model.Gaps, slow.Model.Service = random.Exponential(0.016), random.Deterministic(0.008)
	slow.Estimates[1].Mean = 0.02
	c, both := commentOnEN(slow), []pair{{&slow, &fast}}
	says(t, c.against(both, 3), "1.000 to 1.000 times the value of question 3. The exact curves are the same")
	c.Column = show.In(queues.ET, queues.UnitFor(1e-3))
	says(t, c.against(both, 3), "4.000 to 4.000 times", "scaled by the ratio of the service times, 4.")
}
