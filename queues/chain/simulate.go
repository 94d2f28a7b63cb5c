package chain

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"

	"golang.org/x/sync/errgroup"
	"gonum.org/v1/gonum/floats"

	"queuelab/queues/random"
	"queuelab/queues/study"
)

// maxMoves is the most steps or jumps in all the paths of a job: some minutes' work.
const maxMoves = 1e10

// Paths is how to simulate. A path has one of two lengths, and the other is 0.
type Paths struct {
	Moves    int64   // steps, or in continuous time jumps
	Duration float64 // in continuous time only
	Runs     int
	Seed     uint64
	Workers  int            // never changes a digit
	Progress study.Progress // or nil
}

func (p Paths) check(c *Chain) error {
	byMoves := p.Moves > 0 && p.Duration == 0
	byDuration := p.Moves == 0 && p.Duration > 0 && c.time == Continuous && c.isSpan(p.Duration)
	switch {
	case !byMoves && !byDuration || p.Runs < 1:
		return errors.New("a simulation needs runs, and either moves or, in continuous time, a duration")
	case p.Runs > maxCells/c.States():
		return fmt.Errorf("%d runs of %d states are above the limit of 10,000,000 shares: lower --runs",
			p.Runs, c.States())
	}
	return nil
}

func tooManyMoves(moves float64) error {
	return fmt.Errorf("the paths would take %.3g moves or more, above the limit of %.0g: shorten them or lower --runs",
		moves, maxMoves)
}

// simulate estimates each state's share of the time from independent paths.
func (c *Chain) simulate(ctx context.Context, p Paths, start, exact []float64) ([]study.Estimate, error) {
	jumpRate := floats.Dot(exact, c.leaving)
	if moves := float64(p.Runs) * (float64(p.Moves) + p.Duration*jumpRate); moves > maxMoves {
		return nil, tooManyMoves(moves)
	}
	if p.Progress != nil {
		p.Progress.Expect(float64(p.Runs))
	}

	w := newWalker(c, p, start)
	shares := newMatrix(c.States(), p.Runs)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(max(1, p.Workers))
	for run := range p.Runs {
		group.Go(func() error {
			spent, err := w.walk(ctx, random.Seeds{Seed: p.Seed, Run: run})
			for state, share := range spent {
				shares[state][run] = share
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	estimates := make([]study.Estimate, c.States())
	for state := range estimates {
		estimates[state] = study.NewEstimate(shares[state], exact[state])
	}
	return estimates, nil
}

// walker draws paths. It never sees an exact value.
type walker struct {
	*Chain
	Paths
	startUpTo []float64 // the running sums of the start
	arcsUpTo  []float64 // the running sums of each row of arcs
}

func newWalker(c *Chain, p Paths, start []float64) walker {
	w := walker{c, p, floats.CumSum(make([]float64, len(start)), start), make([]float64, 0, len(c.arcs))}
	for state := range c.States() {
		sum := 0.0
		for _, a := range c.arcsFrom(state) {
			sum += a.value
			w.arcsUpTo = append(w.arcsUpTo, sum)
		}
	}
	return w
}

// pick returns the first index whose running sum is above u, or the length if none is.
func pick(upTo []float64, u float64) int {
	return sort.Search(len(upTo), func(i int) bool { return upTo[i] > u })
}

// next draws where a step or a jump leads.
func (w walker) next(state int, u float64) int {
	if w.time == Continuous {
		u *= w.leaving[state]
	}
	arcs := w.arcsFrom(state)
	if i := pick(w.arcsUpTo[w.first[state]:w.first[state+1]], u); i < len(arcs) {
		return arcs[i].to
	}
	return state
}

// walk returns the share of one path's time in each state.
func (w walker) walk(ctx context.Context, seeds random.Seeds) ([]float64, error) {
	const block = 4096 // moves between two looks at ctx
	choices, clock := seeds.Stream(random.Routing, 0), seeds.Stream(random.Services, 0)
	state := pick(w.startUpTo, choices.Uniform()*w.startUpTo[w.States()-1])
	movesLeft, timeLeft := w.lengths()
	spent, stays, reported := make([]float64, w.States()), slices.Repeat([]float64{1}, block), 0.0

	for moves := 0.0; movesLeft > 0 && timeLeft > 0; moves += block {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if all := moves * float64(w.Runs); all > maxMoves { // spent in transient states, which simulate cannot foresee
			return nil, tooManyMoves(all)
		}
		if w.time == Continuous {
			clock.Exponentials(stays, 1)
		}
		for i := 0; i < block && movesLeft > 0 && timeLeft > 0; i++ {
			stay := stays[i]
			if w.leaving[state] == 0 {
				stay = math.Inf(1)
			} else if w.time == Continuous {
				stay /= w.leaving[state]
			}
			if stay = min(stay, timeLeft); math.IsInf(stay, 1) {
				clear(spent) // the next jump never comes, and all that went before is no share of that
				stay, timeLeft = 1, 0
			}
			spent[state] += stay
			state, movesLeft, timeLeft = w.next(state, choices.Uniform()), movesLeft-1, timeLeft-stay
		}
		reported = w.report(reported, movesLeft, timeLeft)
	}
	normalise(spent)
	return spent, nil
}

// lengths gives the moves and the time at which a path ends, whichever comes first.
func (w walker) lengths() (moves, time float64) {
	switch {
	case w.time == Discrete:
		return math.Inf(1), float64(w.Moves)
	case w.Moves > 0:
		return float64(w.Moves), math.Inf(1)
	}
	return math.Inf(1), w.Duration
}

// report tells Progress what share of a path is done, beyond what it was told before.
func (w walker) report(before, movesLeft, timeLeft float64) (done float64) {
	moves, time := w.lengths()
	switch {
	case timeLeft <= 0:
		done = 1
	case math.IsInf(time, 1):
		done = 1 - movesLeft/moves
	default:
		done = 1 - timeLeft/time
	}
	if w.Progress != nil {
		w.Progress.Done(done - before)
	}
	return done
}
