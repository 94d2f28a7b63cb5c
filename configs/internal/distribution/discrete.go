package distribution

import (
	"fmt"

	"queuelab/configs/internal/typed"
	"queuelab/queues/random"
)

// Exact values are summed over every count that can occur, which these limits keep
// under a million.
const (
	maxSteps     = 1_000_000
	leastSuccess = 0.001
)

// discrete reads a distribution that counts steps. Its parameters are the textbook's, and the
// length of a step may follow them.
func (r *reader) discrete(name string) random.Distribution {
	parameters := 1
	if name == "binomial" {
		parameters = 2
	}
	step := 1.0
	if last := r.args[len(r.args)-1]; len(r.args) == parameters+1 {
		step, r.args = r.amount(last), r.args[:parameters]
		// Without a unit, 2,5 may be one number with a decimal comma.
		r.check(typed.Seconds.Marks(last) || isLength(last), fmt.Sprintf("has the step %q, which needs a unit", last))
		r.check(step > 0, "has a step of zero")
	}
	if r.check(len(r.args) == parameters, "has the wrong number of parameters"); r.err != nil {
		return nil
	}

	switch name {
	case "poisson":
		mean, err := typed.Count.Positive(r.args[0])
		r.check(err == nil && mean <= maxSteps, "needs a mean that is above 0 and at most 1e6, with no unit")
		return random.Poisson(mean, step)
	case "geometric":
		p := r.chance(r.args[0])
		r.check(p >= leastSuccess, "has a probability below 0.001: take a longer step, or the very similar exp:MEAN")
		return random.Geometric(p, step)
	case "binomial":
		trials, err := typed.Whole(r.args[0], 1, maxSteps)
		r.check(err == nil, "needs a whole number of trials, from 1 to 1e6")
		return random.Binomial(int(trials), r.chance(r.args[1]), step)
	}
	return random.Bernoulli(r.chance(r.args[0]), step)
}

func (r *reader) chance(text string) float64 {
	p, err := typed.Share.Positive(text)
	r.check(err == nil && p <= 1, fmt.Sprintf("needs a probability above 0 and at most 1, not %q", text))
	return p
}
