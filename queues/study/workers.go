package study

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"queuelab/queues"
	"queuelab/queues/random"
)

// adjustment sets what a subject's trial is to measure.
type adjustment func(*subject, *queues.Trial)

// simulate makes every run of every subject, and returns the outcomes by
// subject and run. ask fills in what the trials are to measure. After an error, the runs
// that did not end have no Parts.
func (s survey) simulate(ctx context.Context, subjects []*subject, ask adjustment) ([][]queues.Outcome, error) {
	trials := make([]queues.Trial, len(subjects))
	outcomes := make([][]queues.Outcome, len(subjects))
	backlogs, atOnce := make([]float64, len(subjects)), math.MaxInt
	for i, sub := range subjects {
		f := s.foresee(sub.Setup, sub.network)
		trials[i], backlogs[i] = queues.Trial{Setup: sub.Setup, Work: f.work}, f.backlog
		atOnce = min(atOnce, mostAtOnce(sub.Scenario, f.work))
		ask(sub, &trials[i])
		if cost := s.cost(trials[i].Setup, trials[i].Work); s.progress != nil {
			trials[i].Progress = func(share float64) { s.progress.Done(share * cost) }
		}
		outcomes[i] = make([]queues.Outcome, s.Runs)
	}

	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(min(s.threads(slices.Max(backlogs)), atOnce))
	for _, batch := range s.batches(trials, backlogs) {
		for run := range s.Runs {
			group.Go(func() error {
				seeded := make([]queues.Trial, len(batch))
				for i, index := range batch {
					seeded[i] = trials[index]
					seeded[i].Seeds = random.Seeds{Seed: s.Seed, Run: run}
				}
				results, err := s.engine.Run(ctx, seeded)
				if err != nil {
					return err
				}
				for i, outcome := range results {
					outcomes[batch[i]][run] = outcome
				}
				return nil
			})
		}
	}
	return outcomes, group.Wait()
}

// smallBacklog is so few packets that dozens of runs can hold them at once.
const smallBacklog = 1e5

// threads is how many runs to have under way. All of them together keep within
// the limit on the backlog.
func (s survey) threads(backlog float64) int {
	fewRunsForAllCores := s.Workers >= runtime.GOMAXPROCS(0) && s.Runs < 4*s.Workers
	if s.engine.Name == queues.Tick && fewRunsForAllCores && backlog < smallBacklog {
		// Long runs that start together finish together, where five on two cores
		// would leave one core idle for the last third of the time.
		return max(s.Workers, s.Runs)
	}
	return max(1, min(s.Workers, int(queues.MaxBacklog/(backlog+1))))
}

// mostAtOnce limits the runs of a large network that are under way, if they are short. Each takes
// 200 bytes for a class at a station, and is over too soon for more cores to matter.
func mostAtOnce(s *queues.Scenario, work float64) int {
	const (
		pairsInMemory = 400_000 // of a class and a station: 80 MB
		fewVisits     = 10      // by a class to a station, in a short run
	)
	if s != nil {
		if pairs := len(s.Stations) * len(s.Classes); work < float64(fewVisits*pairs) {
			return max(2, pairsInMemory/pairs)
		}
	}
	return math.MaxInt
}

// batches groups the trials that the engine can run together, longest first.
// It makes enough groups for their runs to come out even among the workers.
func (s survey) batches(trials []queues.Trial, backlogs []float64) [][]int {
	const mostInABatch = 64 // whose small backlogs add up to less than the limit
	order := make([]int, len(trials))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(trials[b].Work, trials[a].Work) })

	var sharing []int
	var alone [][]int
	for _, i := range order {
		if s.engine.Shares(trials[i]) && backlogs[i] < smallBacklog {
			sharing = append(sharing, i)
		} else {
			alone = append(alone, []int{i})
		}
	}
	groups := 1
	for groups*s.Runs%s.Workers != 0 && groups*s.Runs < 4*s.Workers {
		groups++
	}
	size := min(mostInABatch, max(1, (len(sharing)+groups-1)/groups))
	return append(slices.Collect(slices.Chunk(sharing, size)), alone...)
}
