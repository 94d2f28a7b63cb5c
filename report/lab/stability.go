package lab

import (
	"fmt"
	"slices"

	"queuelab/queues/study"
	"queuelab/report/internal/show"
)

// stability is the first page's account of the 5% criterion. It says what was
// done with these settings, and which points meet the rule as the manual words it.
func (r *Report) stability(points []study.Point) string {
	plan := r.lab.Plan
	if !plan.UntilStable {
		return "With one run a point, the 5% stability criterion cannot be judged."
	}
	rule := fmt.Sprintf("A point is stable if %s, for E[N], E[T], P_IDLE and P_LOSS alike.", show.Criterion(plan.Rule))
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
	text := fmt.Sprintf("A point that misses this criterion is run again on the same seeds at twice the length, "+
		"up to a cap of %d times its first length. %s, and the tables give each length as T.",
		1<<(plan.Doublings+firstDoublings), applied)
	if slices.ContainsFunc(points, func(p study.Point) bool { return p.Verdict.Rare != nil }) {
		text += " A rare probability, one below 0.01, lengthens the runs only if it moves by more than 5% of 0.01."
	}
	return text
}

func sampling(points []study.Point) string {
	n := show.SampledValues(points...)
	if n == 0 {
		return ""
	}
	return fmt.Sprintf("Where a rare probability cannot be counted to 5%%, it is measured by importance sampling, "+
		"and each of its five repeats is held to 5%% of the one before. That applied to %s, marked †.",
		show.Many(n, "value"))
}

func outcome(points []study.Point) string {
	tally := show.TallyStable(points)
	if tally.Strictly == len(points) {
		return "Every point in this report meets the criterion."
	}
	said := []string{fmt.Sprintf("The criterion is met at %d of %s.", tally.Strictly, show.Many(len(points), "point"))}
	if tally.Loosely > 0 {
		said = append(said, fmt.Sprintf("At %d more, marked yes*, it is met only in a looser form, "+
			"in which a probability below 0.01 is held to 5%% of 0.01 and not of itself.", tally.Loosely))
	}
	if tally.Growing > 0 {
		said = append(said, fmt.Sprintf("At %d there is no steady state, which no length would mend.", tally.Growing))
	}
	if tally.Missing > 0 {
		said = append(said, fmt.Sprintf("It is missed at %d, and the reasons are listed under the tables.",
			tally.Missing))
	}
	return sentences(said...)
}
