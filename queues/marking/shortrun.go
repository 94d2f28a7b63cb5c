package marking

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"queuelab/queues"
)

const shortRun = "the scatter looks like that of a short run"

// shortRun looks for an explanation at a shorter length than was assumed. It passes nothing:
// it only keeps noise from being called a mistake, and lets a mistake show through the noise.
// A length that somebody stated is believed.
func (g grader) shortRun() (shorter grader, all []explanation, found bool) {
	const (
		fewestPoints = 3    // that can show a scatter
		shortest     = 5000 // times shorter: 1 s in the standard edition
		step         = 4    // each step doubles the noise
	)
	if !g.lengthIsAssumed() || len(g.points) < fewestPoints {
		return g, nil, false
	}
	for g.shorter = step; g.shorter <= shortest; g.shorter *= step {
		if all = g.explanations(); !all[0].explainsAll() {
			continue
		}
		if all[0].otherQueue != nil {
			// A noisier queue fits first, as M/M/1 does. So it must be needed one step on too.
			next := g
			next.shorter, next.otherQueues = g.shorter*step, nil
			if rivals := next.explanations(); rivals[0].explainsAll() {
				return next, rivals, next.leavesScatter(rivals[0])
			}
		}
		return g, all, g.leavesScatter(all[0])
	}
	return g, nil, false
}

// isCalm reports whether most values lie as close as the assumed length would put them. The few
// that do not are then wrong, and no noise.
func (e explanation) isCalm() bool {
	var all score
	for _, fits := range e.fits {
		all = all.plus(fits[0].score)
	}
	return 2*all.calm > all.values-all.silent
}

// leavesScatter reports whether the errors that an explanation leaves look like noise. Noise
// falls on both sides, and shakes every metric. A fault in one metric leaves another calm.
func (g grader) leavesScatter(e explanation) bool {
	const farCalmer = 10
	calmest, wildest, worst := math.Inf(1), 0.0, []float64(nil)
	for m, fits := range e.fits {
		errors := g.errorsLeft(e, m, fits[0])
		if len(errors) == 0 {
			continue
		}
		size := floats.Norm(errors, 2) / math.Sqrt(float64(len(errors)))
		if calmest = min(calmest, size); size > wildest {
			wildest, worst = size, errors
		}
	}
	return wildest <= farCalmer*calmest && !keepsOneSign(worst)
}

// errorsLeft lists the errors of a metric that needs no mistake of its own, in standard errors.
func (g grader) errorsLeft(e explanation, m queues.Metric, own fit) (errors []float64) {
	if own.fault != nil {
		return nil
	}
	for i, c := range g.columns[m] {
		for _, one := range c.means {
			v := Value{Point: one.point, Reported: one.value * own.worth[i], step: one.step * own.worth[i], meant: own.meant}
			v.truth = g.oracle.of(e.simulated(one.point.Model, e.otherQueue...), one.point.Seconds)
			v.Exact, v.runs = v.truth.exact(v.meant), g.runsOf(one.point, one.rows)
			if z := v.errorsOff(); !math.IsNaN(z) {
				errors = append(errors, z)
			}
		}
	}
	return errors
}
