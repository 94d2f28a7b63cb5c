package study

import (
	"context"
	"time"
)

// RunInParts is Run for a sweep that is too large to hold. It hands the points to
// take in their order, a few hundred at a time, and keeps none.
//
// If ctx is cancelled, the last part has the points that were finished by then. Their
// digits are those of a whole sweep. Long runs go first, so some points between them may be missing.
func (r Runner) RunInParts(ctx context.Context, job Job, take func(Results) error) error {
	r.keepsFinished = true
	_, err := r.run(ctx, job, take)
	return err
}

// ExactInParts is to [Exact] what RunInParts is to Run.
func ExactInParts(ctx context.Context, job Job, take func(Results) error) error {
	// A part ends at so many points, or at so many values of P(N = n). Either takes a few megabytes.
	const mostPoints, mostStates = 256, 20_000
	part, states := Results{Plan: job.Plan}, 0
	job, err := job.completed()
	if err != nil {
		return err
	}
	subjects := job.subjects()
	if err := job.checkIntervals(subjects); err != nil {
		return err
	}
	for _, sub := range subjects {
		if err = job.solveExactly(ctx, sub); err != nil {
			break
		}
		states += len(sub.points[0].Occupancy)
		if part.Points = append(part.Points, sub.release()...); len(part.Points) < mostPoints && states < mostStates {
			continue
		}
		if err := take(part); err != nil {
			return err
		}
		part.Points, states = nil, 0
	}
	return handOver(part, take, err)
}

func (p Plan) solveExactly(ctx context.Context, sub *subject) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	sub.points = sub.summarise(p, nil)
	return p.finishRecorded(ctx, sub, Exact)
}

// handOver gives take a part, unless it is empty. err is what ended the part early, or nil.
func handOver(part Results, take func(Results) error, err error) error {
	if len(part.Points) > 0 {
		if err := take(part); err != nil {
			return err
		}
	}
	return err
}

// release returns the subject's points, and lets go of all that is large.
func (sub *subject) release() []Point {
	points := sub.points
	sub.points, sub.exact, sub.isSettled = nil, nil, false
	return points
}

// finishSettled follows an interruption. It returns the points of the subjects whose runs
// had all ended. Those that still need sampling or the like get a moment for it.
func finishSettled(ctx context.Context, subjects []*subject, finish finisher) (points []Point) {
	const moment = 2 * time.Second
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), moment)
	defer cancel()
	for _, sub := range subjects {
		if sub.isSettled {
			finished, _ := finish(ctx, []*subject{sub}) // which has no points if it failed
			points = append(points, finished...)
		}
	}
	return points
}

// finisher does what follows the runs of some subjects. It returns the points of those that it has finished.
type finisher func(context.Context, []*subject) ([]Point, error)

func (r Runner) finisher(s survey, adviser *adviser) finisher {
	return func(ctx context.Context, subjects []*subject) (points []Point, err error) {
		if err := s.sampleRare(ctx, subjects); err != nil {
			return nil, err
		}
		if err := s.measureStarts(ctx, subjects); err != nil {
			return nil, err
		}
		for _, sub := range subjects {
			adviser.warnOfTraces(sub)
			adviser.checkSettled(sub)
			if err := s.finishRecorded(ctx, sub, Runner{Engines: r.Engines}.Run); err != nil {
				sub.release() // so that its warnings are not given twice
				return points, err
			}
			s.endAtLastPacket(sub)
			points = append(points, sub.release()...)
		}
		return points, nil
	}
}
