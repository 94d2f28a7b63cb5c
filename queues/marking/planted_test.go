package marking

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/tick"
)

// planted is a mistake as a program makes it: in the queue, or in the sums at the end.
type planted struct {
	id      CauseID
	change  func(*queues.Model)
	distort func(v values, p *study.Point, c queues.Counters)
}

var plantedMistakes = []planted{
	{},
	{id: SojournWithoutService, distort: func(v values, p *study.Point, _ queues.Counters) {
		v[queues.ET] = p.Of(queues.Wait).Mean
	}},
	{id: AveragedOverEvents, distort: func(v values, p *study.Point, _ queues.Counters) {
		var found, admitted float64 // arrivals find n and make it n+1; as many departures leave n
		for n, e := range p.Occupancy[:min(len(p.Occupancy), int(p.Capacity))] {
			found, admitted = found+float64(n)*e.Mean, admitted+e.Mean
		}
		v[queues.EN] = found/admitted + 0.5
	}},
	{id: IdleWhenNoneWaits, distort: func(v values, p *study.Point, _ queues.Counters) {
		v[queues.PIdle] += p.Occupancy[1].Mean
	}},
	{id: BusyForIdle, distort: func(v values, _ *study.Point, _ queues.Counters) {
		v[queues.PIdle] = 1 - v[queues.PIdle]
	}},
	{id: LostOverAccepted, distort: func(v values, _ *study.Point, c queues.Counters) {
		v[queues.PLoss] = float64(c.Lost) / float64(c.Arrived-c.Lost)
	}},
	{id: LostCountedTwice, distort: func(v values, _ *study.Point, c queues.Counters) {
		v[queues.PLoss] = float64(c.Lost) / float64(c.Arrived+c.Lost)
	}},
	{id: SojournOverArrivals, distort: func(v values, _ *study.Point, c queues.Counters) {
		v[queues.ET] = c.Sojourn / c.PerSecond / float64(c.Arrived)
	}},
	{id: OnePlaceTooMany, change: func(m *queues.Model) { onePlaceMore(m); onePlaceMore(m) }}, // one more is a convention
	{id: OnePlaceTooFew, change: onePlaceFewer},
	{id: OtherModel, change: exponentialService},
}

var plantedQueues = []queues.Model{
	md1(0.2, queues.Unlimited), md1(0.5, queues.Unlimited), md1(0.9, queues.Unlimited),
	md1(0.7, 5), md1(1, 5), md1(1.4, 5), md1(0.9, 10), md1(1.2, 10), md1(1.1, 50),
}

func runPlanted(t *testing.T, seconds float64, seed uint64, change func(*queues.Model)) []study.Point {
	t.Helper()
	job := study.Job{Plan: study.Plan{Runs: 1, Seed: seed, Workers: 2, Engine: queues.Skip, Detail: true}}
	for _, m := range plantedQueues {
		if change != nil {
			change(&m)
		}
		job.Setups = append(job.Setups, queues.Setup{Model: m, Length: queues.Length{Ticks: int64(seconds * 1e6), Tick: 1e-6}})
	}
	results, err := study.Runner{Engines: []queues.Engine{tick.SkipEngine()}}.Run(t.Context(), job)
	if err != nil {
		t.Fatal(err)
	}
	return results.Points
}

// handIn has some of the queues, some of the metrics, any unit of time, and perhaps its length.
func handIn(r *rand.Rand, fault planted, points []study.Point, seconds float64) (claims []Claim) {
	counting := Convention{ENExcludesService: fault.id != AveragedOverEvents && r.IntN(3) == 0}
	unit, leftOut := []float64{1e-6, 1e-3, 1}[r.IntN(3)], graded[r.IntN(len(graded))]
	if r.IntN(2) == 0 {
		seconds = assumed
	}
	for _, j := range r.Perm(len(points))[:3+r.IntN(len(points)-2)] {
		v := correct(&points[j], counting, 1, 1, 1)
		if fault.distort != nil {
			fault.distort(v, &points[j], points[j].Counts[0])
		}
		v[queues.ET] /= unit
		delete(v, leftOut)
		claims = append(claims, claim(plantedQueues[j], seconds, v))
	}
	return claims
}

func TestPlantedMistakesSeldomGetAFalseCause(t *testing.T) {
	const lengths, filesEach, shortest, longest = 10, 10, 20.0, 4999.0 // 5000 stands for no length
	r := rand.New(rand.NewPCG(358, 20))
	var files, failed, right, wrong int
	for i := range uint64(lengths) {
		seconds := math.Round(shortest * math.Pow(longest/shortest, float64(i)/(lengths-1)))
		asAsked := runPlanted(t, seconds, i, nil)
		for _, fault := range plantedMistakes {
			points := asAsked
			if fault.change != nil {
				points = runPlanted(t, seconds, i, fault.change)
			}
			for range filesEach {
				f := marked(handIn(r, fault, points, seconds)...)
				if fault.id == "" {
					if f.Causes() != nil || f.Verdict == Fail && !f.Points[0].LengthAssumed {
						t.Errorf("a right file of %g s:\n%s", seconds, causes(f))
					}
					continue
				}
				if files++; f.Verdict == Fail {
					failed++
				}
				if slices.ContainsFunc(f.Causes(), func(id CauseID) bool { return id != fault.id }) {
					wrong++
					t.Logf("%s at %g s got %v", fault.id, seconds, f.Causes())
				} else if f.Causes() != nil {
					right++
				}
			}
		}
	}
	t.Logf("of %d hand-ins, %d fail, %d get the true cause and %d a false one", files, failed, right, wrong)
	if 100*wrong >= files || 2*right < files {
		t.Fail()
	}
}
