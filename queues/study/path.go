package study

import (
	"context"
	"math"
	"slices"

	"queuelab/queues"
)

// Path is the course of one run, of a queue or of a scenario as a whole. Where no packet
// comes or goes, N of the whole never changes, so it is that of the bottleneck.
type Path struct {
	// Point is the index among the results' points of what was followed.
	Point int
	// Steps has every change of N from the start, up to a number that a graph can show.
	// Complete says that they reach the end of the run.
	Steps    []Level
	Complete bool
	// Samples has N at equal intervals over the whole run.
	Samples []Level
	// Readings has the counters at ever longer intervals after the warm-up, up to the end.
	Readings []queues.Counters
}

// Level is N at a time.
type Level struct {
	Seconds float64
	Present int64
}

// A graph is some 200 points wide. It can tell apart about as many steps, and a
// curve with more corners than that looks smooth.
const (
	mostSteps  = 200
	pathPoints = 500
)

// Follow gives the path of the first run of a job's first setup, given the job's results.
func (r Runner) Follow(ctx context.Context, job Job, results Results) (Path, error) {
	job, sub, err := r.settled(job, results)
	if err != nil {
		return Path{}, err
	}
	engine, trial := r.engineNamed(job.Engine), job.again(sub, 0)
	if i := slices.IndexFunc(r.Engines, func(e queues.Engine) bool { return e.Name == queues.Skip }); i >= 0 &&
		job.Engine == queues.Tick {
		engine = r.Engines[i] // the same run, without the wait
	}
	path := Path{Point: len(results.Points) - 1}
	if whole := &results.Points[path.Point]; len(whole.Bottleneck) > 0 && len(whole.Scenario.Sources) == 0 {
		path.Point = slices.IndexFunc(results.Points, func(p Point) bool { return p.Name == whole.Bottleneck[0] })
		trial.ReadStation = new(queues.Node(path.Point))
	}
	if err := path.takeSteps(ctx, engine, trial); err != nil {
		return Path{}, err
	}

	counted := results.Points[path.Point].Counts[0]
	ticks := max(1, queues.Tidy(counted.Elapsed/counted.PerSecond/trial.Tick))
	end := min(trial.Warmup+int64(math.Ceil(ticks)), trial.Ticks)
	// Means mean little before some packets have come, unless that is all the run holds.
	const firstPackets, leastSpan = 10, 10
	arrived := max(1, float64(counted.Arrived))
	first := max(1, ticks*min(firstPackets/arrived, 1.0/leastSpan))
	var evenly, widening []int64
	for i := 1.0; i <= pathPoints; i++ {
		evenly = append(evenly, min(int64(math.Ceil(float64(end)*i/pathPoints)), end))
		widening = append(widening, min(trial.Warmup+int64(math.Ceil(first*math.Pow(ticks/first, i/pathPoints))), end))
	}
	trial.ReadAt = slices.Compact(slices.Sorted(slices.Values(slices.Concat(evenly, widening))))
	outcomes, err := engine.Run(ctx, []queues.Trial{trial})
	if err != nil {
		return Path{}, err
	}
	for i, c := range outcomes[0].Readings {
		if slices.Contains(evenly, trial.ReadAt[i]) {
			path.Samples = append(path.Samples, Level{float64(trial.ReadAt[i]) / trial.PerSecond(), c.Remaining})
		}
		if slices.Contains(widening, trial.ReadAt[i]) {
			path.Readings = append(path.Readings, c)
		}
	}
	return path, nil
}

// takeSteps reads the first changes of N from the run's log.
func (p *Path) takeSteps(ctx context.Context, engine queues.Engine, trial queues.Trial) error {
	const mostEvents = 1_000_000 // where nearly all packets are lost, N hardly changes
	_, single := trial.Queue()
	followed := queues.NoStation
	if trial.ReadStation != nil {
		followed = int(*trial.ReadStation)
	}
	p.Steps = []Level{{}}
	now, events := Level{}, 0
	for entry, err := range engine.Log(ctx, trial) {
		if err != nil {
			return err
		}
		// Only the level at the end of an instant is ever read.
		if entry.Seconds > now.Seconds && now.Present != p.Steps[len(p.Steps)-1].Present {
			p.Steps = append(p.Steps, now)
		}
		now.Seconds = entry.Seconds
		switch entry.Kind {
		case queues.Loss, queues.Abandonment, queues.Eviction: // a network's log has no exit for these
			now.Present--
		}
		if single || entry.Station == followed {
			now.Present = entry.InSystem
		}
		p.Complete = entry.Kind == queues.EndOfRun
		if events++; len(p.Steps) >= mostSteps || events >= mostEvents {
			break
		}
	}
	p.Steps = append(p.Steps, now)
	return nil
}
