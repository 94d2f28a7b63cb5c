package lab

import (
	"fmt"
	"slices"

	"queuelab/queues/labwork"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// explainMethod is the appendix on the runs and their stability.
func (r *Report) explainMethod() {
	points := r.points(labwork.Runs, labwork.Curves)
	if len(points) == 0 {
		return
	}
	packets := int64(0)
	for i := range points {
		packets += points[i].Total().Arrived
	}
	r.document.Add(doc.Heading{Level: 2, Text: "Appendix. How the results were measured"})
	r.say("A point is one queue with one set of parameters. This report has %s, with %s packets in all. "+
		"Each result is the mean of %s, and stands beside the exact value from queueing theory. "+
		"A column headed 95%% ± gives the 95%% confidence interval of that mean.",
		show.Many(len(points), "point"), show.Count(packets), show.Many(r.lab.Plan.Runs, "run"))
	r.paragraph(r.stability(points))
}

// stability is the account of the 5% criterion. It says what was
// done with these settings, and which points meet the rule as the manual words it.
func (r *Report) stability(points []study.Point) string {
	plan := r.lab.Plan
	if !plan.UntilStable {
		return "With one run a point, the 5% stability criterion cannot be judged."
	}
	rule := fmt.Sprintf("A point is stable if %s. This must hold for E[N], E[T], P_IDLE and P_LOSS.",
		show.Criterion(plan.Rule))
	return sentences(rule, r.lengthening(points), sampling(points), outcome(points))
}

func (r *Report) lengthening(points []study.Point) string {
	plan := r.lab.Plan
	if plan.Doublings == 0 {
		return "A point that misses this criterion is not run again, since max_doublings is 0."
	}
	firstDoublings := 0
	if plan.Rule == study.Doubling {
		firstDoublings = 1 // every point is run at T and at 2T
	}
	lengthened := 0
	for i := range points {
		if points[i].Doublings > firstDoublings {
			lengthened++
		}
	}
	applied := "No point was lengthened"
	if lengthened > 0 {
		applied = "That applied to " + show.Many(lengthened, "point")
	}
	text := fmt.Sprintf("A point that misses this criterion is run again for twice as long, on the same seeds. "+
		"This can repeat, up to a cap of %d times its first length. %s, and the tables give each length as T.",
		1<<(plan.Doublings+firstDoublings), applied)
	if slices.ContainsFunc(points, func(p study.Point) bool { return p.Verdict.Rare != nil }) {
		text += " A probability below 0.01 makes the runs longer only if it changes by more than 5% of 0.01."
	}
	return text
}

func sampling(points []study.Point) string {
	n := show.SampledValues(points...)
	if n == 0 {
		return ""
	}
	return fmt.Sprintf("For %s, marked †, the criterion is applied to the five repeats of importance sampling.",
		show.Many(n, "value"))
}

func outcome(points []study.Point) string {
	tally := show.TallyStable(points)
	if tally.Strictly == len(points) {
		return "Every point in this report meets the criterion."
	}
	said := []string{fmt.Sprintf("The criterion is met at %d of %s.", tally.Strictly, show.Many(len(points), "point"))}
	if tally.Loosely > 0 {
		said = append(said, fmt.Sprintf("At %d more, marked yes*, it is met only in a looser form: "+
			"a probability below 0.01 may change by 5%% of 0.01.", tally.Loosely))
	}
	if tally.Growing > 0 {
		said = append(said, fmt.Sprintf("At %d there is no steady state, so longer runs would not help.",
			tally.Growing))
	}
	if tally.Missing > 0 {
		said = append(said, fmt.Sprintf("It is missed at %d, and the reasons are listed under the tables.",
			tally.Missing))
	}
	return sentences(said...)
}
