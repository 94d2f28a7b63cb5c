package tick

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/tick/internal/recursion"
)

// The recursion takes whole blocks at once only where ticks are fine, and such runs
// are too long for the tick loop. So here its oracle is the loop that jumps, which
// TestSkipEqualsTick holds to that one. Gaps of some 30 ticks are just fine enough,
// and put two arrivals on a tick very often, and three now and then.
func TestTheRecursionEqualsThePlainLoopOnLongRuns(t *testing.T) {
	const packets = 12_000
	pick := rand.New(rand.NewPCG(4357, 0))
	oneOf := func(choices ...float64) float64 { return choices[pick.IntN(len(choices))] }
	for seed := range uint64(60) {
		var batch []queues.Trial
		gap, rho := oneOf(8, 30, 30, 60, 2000), oneOf(0.1, 0.3, 0.6, 0.9, 1, 1.2, 3)
		service := random.Distribution(random.Deterministic(float64(int(gap*rho)+1) * 1e-6))
		if seed%8 == 0 {
			service = random.Exponential(service.Mean())
		}
		for _, capacity := range []queues.Count{2, 3, 4, 10, 1100, queues.Unlimited} {
			tr := trial(random.Exponential(gap*1e-6), service, capacity, int64(gap*packets*oneOf(1, 1, 0.6)))
			tr.Seeds.Seed, tr.Detail = seed, pick.IntN(2) == 0
			switch pick.IntN(4) {
			case 0:
				tr.Warmup = pick.Int64N(tr.Ticks)
			case 1:
				tr.Windows = 1 + pick.Int64N(5)
			}
			batch = append(batch, tr)
		}
		want := simulate(t, jumping(), batch...)
		for i, got := range simulate(t, SkipEngine(), batch...) {
			if !recursion.Fits(batch[i]) || !reflect.DeepEqual(got, want[i]) {
				t.Fatalf("%+v:\nrecursion %+v\nplain     %+v", batch[i], got, want[i])
			}
		}
	}
}

// BenchmarkSkip gives the time of a packet, on its own and in question 8's sweep.
func BenchmarkSkip(b *testing.B) {
	const service = 0.002
	for _, c := range []struct {
		name    string
		service random.Distribution
		change  func(*queues.Trial)
	}{
		{"plain", random.Deterministic(service), func(*queues.Trial) {}},
		{"warmup", random.Deterministic(service), func(t *queues.Trial) { t.Warmup = t.Ticks / 10 }},
		{"details", random.Deterministic(service), func(t *queues.Trial) { t.Detail = true }},
		{"exponential", random.Exponential(service), func(*queues.Trial) {}},
	} {
		run := func(b *testing.B, loads []float64, capacities ...queues.Count) {
			var batch []queues.Trial
			packets := 1 + int64(b.N/len(loads)/len(capacities))
			for _, rho := range loads {
				for _, capacity := range capacities {
					tr := trial(random.Exponential(service/rho), c.service, capacity, packets*int64(service/rho*1e6))
					c.change(&tr)
					batch = append(batch, tr)
				}
			}
			simulate(b, SkipEngine(), batch...)
		}
		b.Run(c.name+"/alone", func(b *testing.B) { run(b, []float64{0.9}, queues.Unlimited) })
		b.Run(c.name+"/sweep", func(b *testing.B) { run(b, []float64{0.5, 0.7, 0.9, 1.1, 1.3, 1.5}, 5, 10, 20, 50) })
	}
}
