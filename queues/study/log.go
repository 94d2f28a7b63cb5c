package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/random"
)

// A log, like a path (path.go), comes from making a job's runs once more, one
// after another. The seeds are the same, so the events are those that were counted,
// and by then the length and the warm-up are settled.

// maxLogLines is the most events that a log is expected to hold: about 250 MB.
const maxLogLines = 5_000_000

// Logged is an event of one of a job's runs, which count from 0.
type Logged struct {
	Run int
	queues.LogEntry
}

// CheckLog refuses a job that is beyond the limits, or whose log would be.
func (j Job) CheckLog() error {
	j, err := j.completed()
	if err != nil {
		return err
	}
	subjects := j.subjects()
	if len(subjects) == 0 {
		return errors.New("a log needs a job with a setup")
	}
	if err := j.checkLog(subjects[0]); err != nil {
		return err
	}
	return j.check(subjects)
}

func (j Job) checkLog(sub *subject) error {
	const linesForAPacket = 3 // at each station: its arrival, its start and its departure
	lines := linesForAPacket * j.foresee(sub.Setup, sub.network).work * float64(j.Runs)
	if queues.Tidy(lines) <= maxLogLines {
		return nil
	}
	refusal := fmt.Sprintf("--log: the runs would write about %s lines, above the limit of %s (about 250 MB)",
		approximately(roundDown(lines)), count(maxLogLines))
	share := maxLogLines / lines
	seconds := roundDown(share * sub.Seconds())
	packets := math.Floor(roundDown(seconds * arrivalRate(sub.Setup)))
	switch {
	case j.Packets > 0 && packets >= 1:
		return fmt.Errorf("%s: try --packets %.0f", refusal, packets)
	case sub.doublings > 0:
		return fmt.Errorf("%s: try a length of %s, without --until-stable or --precision", refusal, toType(seconds))
	case j.Packets == 0 && j.adviser([]*subject{sub}).acceptsLength(seconds):
		return fmt.Errorf("%s: try a length of %s", refusal, toType(seconds))
	case j.Warmup >= seconds:
		return fmt.Errorf("%s: try a length of %s, with a shorter --warmup", refusal, toType(seconds))
	}
	return fmt.Errorf("%s: lower λ or --runs", refusal)
}

// Log yields the events of every run of a job's first setup, given the job's results.
// After an error, which is in the last pair, the log is incomplete.
func (r Runner) Log(ctx context.Context, job Job, results Results) iter.Seq2[Logged, error] {
	return func(yield func(Logged, error) bool) {
		job, sub, err := r.settled(job, results)
		if err == nil {
			err = job.checkLog(sub)
		}
		if err != nil {
			yield(Logged{}, err)
			return
		}
		lines := 0
		for run := range job.Runs {
			for entry, err := range r.engineNamed(job.Engine).Log(ctx, job.again(sub, run)) {
				// The forecast is a mean, from which bursts and heavy tails can stray far.
				if lines++; err == nil && lines > 2*maxLogLines {
					err = fmt.Errorf("--log: the runs have far more events than their rates foretold, "+
						"and passed %s lines: try a length of %s",
						count(2*maxLogLines), toType(job.safeLength(run, entry)))
				}
				if !yield(Logged{run, entry}, err) || err != nil {
					return
				}
			}
		}
	}
}

// safeLength shares out, among all the runs, half of the seconds logged up to an entry.
func (j Job) safeLength(run int, entry queues.LogEntry) float64 {
	logged := float64(run)*j.Setups[0].Seconds() + entry.Seconds
	return roundDown(max(logged/2/float64(j.Runs), j.Setups[0].Tick))
}

// settled is the job's first subject, with the length and the warm-up that it ended on.
func (r Runner) settled(job Job, results Results) (Job, *subject, error) {
	job, err := job.completed()
	if err = cmp.Or(err, r.fitsEngine(job)); err != nil {
		return job, nil, err
	}
	if len(job.Setups) == 0 || len(results.Points) == 0 || len(results.Points[0].Counts) == 0 {
		return job, nil, errors.New("there is no run to make again: give the Results that Run gave for this Job")
	}
	job.Setups = job.Setups[:1]
	sub, p := job.subjects()[0], &results.Points[0]
	if job.Packets == 0 {
		sub.Length, sub.warmup, sub.doublings = p.Length, p.Warmup, p.Doublings
	}
	return job, sub, nil
}

// again is the trial of a run that has been made before.
func (j Job) again(sub *subject, run int) queues.Trial {
	trial := queues.Trial{
		Setup: sub.Setup, Seeds: random.Seeds{Seed: j.Seed, Run: run}, Warmup: sub.warmup,
		Work: j.foresee(sub.Setup, sub.network).work,
	}
	j.limitPackets(sub, &trial)
	return trial
}

func (r Runner) engineNamed(name queues.EngineName) queues.Engine {
	return r.Engines[slices.IndexFunc(r.Engines, func(e queues.Engine) bool { return e.Name == name })]
}
