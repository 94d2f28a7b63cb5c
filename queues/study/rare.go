package study

import "context"

// Sampled is a probability as importance sampling measured it. Its runs are
// repeats of its own, on other random numbers than the counted runs.
type Sampled struct {
	Estimate
	Cycles int64 // in all repeats together
}

// sampleRare follows the lengthening, so that it changes no counted digit.
func (s survey) sampleRare(ctx context.Context, _ []*subject) error {
	return ctx.Err()
}
