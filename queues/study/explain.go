package study

import "queuelab/queues/theory"

// explain gives each of the subject's points the working of its exact values, if the plan asks for it.
func (sub *subject) explain(plan Plan, points []Point) {
	switch {
	case !plan.Explain || sub.Cells != nil:
	case sub.network == nil:
		points[0].Explanation = new(theory.Explain(sub.Model, plan.Per))
	default:
		for i, explanation := range sub.network.Explain(plan.Per) {
			points[i].Explanation = &explanation
		}
	}
}
