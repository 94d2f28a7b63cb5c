package study

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/theory"
)

// Results is the outcome of a job.
type Results struct {
	// Points has a point for each setup. A scenario has one for each station,
	// each class and the whole.
	Points    []Point
	Plan      Plan
	Generator random.Checks // nil if nothing was simulated
	Took      time.Duration
}

// Progress follows a job. Both methods may be called from any goroutine.
type Progress interface {
	Expect(work float64)
	Done(work float64)
}

// Runner runs jobs.
type Runner struct {
	Engines  []queues.Engine
	Progress Progress // may be nil

	keepsFinished bool // points, after an interruption
}

// ErrGenerator ends a job whose random numbers cannot be trusted.
var ErrGenerator = errors.New(`the random number generator failed its check twice: see "queuelab rng"`)

// Run checks the job and the generator, and then simulates. What the job leaves
// unset takes the lab's value: five runs, on all cores, and see [queues.Setup.WithDefaults].
func (r Runner) Run(ctx context.Context, job Job) (Results, error) {
	var points []Point
	results, err := r.run(ctx, job, func(part Results) error {
		points = append(points, part.Points...)
		return nil
	})
	if err != nil {
		return Results{}, err
	}
	results.Points = points
	return results, nil
}

func (r Runner) run(ctx context.Context, job Job, take func(Results) error) (Results, error) {
	if jobs := job.byPlan(); jobs != nil {
		return r.runEach(ctx, jobs, take)
	}
	job, err := job.completed()
	if err != nil {
		return Results{}, err
	}
	subjects := job.subjects()
	if err := cmp.Or(job.check(subjects), r.fitsEngine(job)); err != nil {
		return Results{}, err
	}
	results := Results{Plan: job.Plan, Generator: checkGenerator(job.Seed)}
	if !results.Generator.OK() {
		return Results{}, ErrGenerator
	}
	start := time.Now()
	s := survey{Plan: job.Plan, engine: r.engineNamed(job.Engine), progress: r.Progress}
	s.expect(subjects)
	finish := r.finisher(s, job.adviser(subjects))

	// Only so many runs are kept whole at a time, however large the sweep.
	const runsInMemory = 1280
	for chunk := range slices.Chunk(subjects, max(1, runsInMemory/job.Runs)) {
		part := results
		if err = s.settle(ctx, chunk); err == nil {
			part.Points, err = finish(ctx, chunk)
		}
		if err != nil && ctx.Err() != nil && r.keepsFinished {
			part.Points = append(part.Points, finishSettled(ctx, chunk, finish)...)
		}
		if err := handOver(part, take, err); err != nil {
			return Results{}, err
		}
	}
	results.Took = time.Since(start)
	return results, nil
}

// checkGenerator gives a failure a second try on other numbers. A healthy
// generator fails both less than once in 10¹⁵ seeds; a broken one always does.
func checkGenerator(seed uint64) random.Checks {
	const samples = 100_000 // which hold the mean of U to about 1%, in milliseconds
	if checks := random.CheckGenerator(seed, samples, random.Exponential(1)); checks.OK() {
		return checks
	}
	return random.CheckGenerator(^seed, samples, random.Exponential(1))
}

// Exact gives the exact values alone.
func Exact(ctx context.Context, job Job) (Results, error) {
	results := Results{Plan: job.Plan}
	err := ExactInParts(ctx, job, func(part Results) error {
		results.Points = append(results.Points, part.Points...)
		return nil
	})
	if err != nil {
		return Results{}, err
	}
	return results, nil
}

// survey is a job under way.
type survey struct {
	Plan
	engine   queues.Engine
	progress Progress
}

// subject is a setup under study. Its length grows until it is settled.
type subject struct {
	queues.Setup
	variant   *Variant
	network   *theory.Network
	warmup    int64
	deadline  int64 // with Plan.Packets: the ticks that were asked for
	doublings int
	isSettled bool // its runs have ended, and need not be longer
	isSampled bool
	points    []Point        // at the latest length
	exact     *theory.Result // of a single queue, once it is solved
}

// solve returns the exact values of a single queue.
func (sub *subject) solve(detail bool) theory.Result {
	if sub.exact == nil {
		sub.exact = new(theory.Of(sub.Model, detail))
	}
	return *sub.exact
}

// needsTrend reports whether there may be no exact E[N] to check the runs by.
func (sub *subject) needsTrend(detail bool) bool {
	if sub.Cells != nil {
		return false // calls are bounded by their channels, or have an exact mean
	}
	return sub.Scenario != nil || sub.Model.SteadyState() && math.IsNaN(sub.solve(detail).Values.Get(queues.EN))
}

// doubled is the setup at twice the length. Only the tick engines limit its ticks.
func (sub *subject) doubled(plan Plan) queues.Setup {
	longer := sub.Setup
	if longer.Ticks *= 2; longer.Ticks > MaxTicks && plan.Engine == queues.Event && !plan.comparing {
		longer.Ticks, longer.Tick = sub.Ticks, 2*sub.Tick
	}
	return longer
}

// subjects solves the traffic equations of any scenario, which is slow for a large one.
func (j Job) subjects() []*subject {
	subjects := make([]*subject, len(j.Setups))
	for i, setup := range j.Setups {
		subjects[i] = &subject{Setup: setup, deadline: setup.Ticks, variant: j.variantOf(i)}
		subjects[i].Ticks = j.expectedTicks(setup)
		if setup.Scenario != nil {
			subjects[i].network = theory.Analyse(setup.Scenario)
		}
	}
	return subjects
}

// settle runs the subjects, and runs again at twice the length those that miss
// the plan's aims. The seeds stay the same: a longer run extends the shorter.
func (s survey) settle(ctx context.Context, subjects []*subject) error {
	for len(subjects) > 0 {
		if err := s.chooseWarmups(ctx, subjects); err != nil {
			return err
		}
		outcomes, err := s.simulate(ctx, subjects, func(sub *subject, t *queues.Trial) {
			t.Warmup, t.Detail, t.Windows = sub.warmup, s.Detail, min(s.Windows, sub.Ticks)
			t.Trend = s.Windows == 0 && sub.needsTrend(s.Detail)
			s.limitPackets(sub, t)
			t.ReadAt, t.ReadParts = s.intervalEnds(t.Length), s.Every > 0
		})
		var again []*subject
		for i, sub := range subjects {
			if err != nil && slices.ContainsFunc(outcomes[i], func(o queues.Outcome) bool { return o.Parts == nil }) {
				continue // some run did not end
			}
			sub.points = sub.summarise(s.Plan, outcomes[i])
			if sub.isSettled = !s.wantsLonger(sub); !sub.isSettled {
				sub.Setup = sub.doubled(s.Plan)
				sub.doublings++
				again = append(again, sub)
			}
		}
		if err != nil {
			return err
		}
		s.expect(again)
		subjects = again
	}
	return nil
}

// wantsLonger decides whether to double a subject, and says so in its points
// when it would but may not.
func (s survey) wantsLonger(sub *subject) bool {
	spare := s.Doublings - sub.doublings
	if s.Rule == Doubling {
		if spare++; sub.doublings == 0 {
			return true // the rule needs a second length
		}
	}
	longer := sub.doubled(s.Plan)
	f := s.foresee(longer, sub.network)
	atCap := spare <= 0 || longer.Ticks > MaxTicks || f.work > maxLengthened || f.backlog > queues.MaxBacklog
	for i := range sub.points {
		p := &sub.points[i]
		aim := p.missedAim(s.Plan)
		if aim == "" || !p.SteadyState {
			continue
		}
		if !atCap {
			return true
		}
		p.warn(capped, "Lengthening stopped at its cap, at %s a run, before %s.", queues.Duration(sub.Seconds()), aim)
	}
	return false
}

func (s survey) expect(subjects []*subject) {
	if s.progress == nil {
		return
	}
	passes := float64(s.Runs)
	if s.AutoWarmup {
		passes *= 2
	}
	for _, sub := range subjects {
		s.progress.Expect(passes * s.cost(sub.Setup, s.foresee(sub.Setup, sub.network).work))
	}
}

// cost is the time of a run, roughly, in ticks of the tick loop.
func (s survey) cost(setup queues.Setup, work float64) float64 {
	const ticksInAPacket = 40
	if s.engine.Name == queues.Tick {
		return ticksInAPacket*work + float64(setup.Ticks)
	}
	return ticksInAPacket * (work + 1)
}
