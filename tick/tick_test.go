package tick

import (
	"context"
	"flag"
	"math"
	"os"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"queuelab/queues"
	"queuelab/queues/random"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "4357")
	_ = flag.Set("rapid.checks", "1500")
	os.Exit(m.Run())
}

func trial(gaps, service random.Distribution, capacity queues.Count, ticks int64) queues.Trial {
	return queues.Trial{Setup: queues.Setup{
		Model:  queues.Model{Gaps: gaps, Service: service, Servers: 1, Capacity: capacity},
		Length: queues.Length{Ticks: ticks, Tick: 1e-6},
	}}
}

func simulate(t rapid.TB, engine queues.Engine, trials ...queues.Trial) []queues.Outcome {
	t.Helper()
	outcomes, err := engine.Run(context.Background(), trials)
	if err != nil {
		t.Fatal(err)
	}
	return outcomes
}

// anyTrial covers fractional and sub-tick services, several packets a tick,
// overload, and runs short enough to end during a service or on an event.
func anyTrial(t *rapid.T, labQueue bool) queues.Trial {
	tick := rapid.SampledFrom([]float64{1e-9, 1e-6, 1e-3, 0.3}).Draw(t, "tick")
	service := tick * rapid.SampledFrom([]float64{0.01, 0.2, 0.5, 1, 2, 2.5, 7, 66.67, 249, 1e5}).Draw(t, "service")
	gap := service / rapid.SampledFrom([]float64{0.05, 0.2, 0.5, 0.9, 1, 1.2, 2, 5}).Draw(t, "rho")
	laws := []random.Distribution{random.Exponential(1), random.Deterministic(1), random.Uniform{Max: 2},
		random.Pareto{Average: 1, Shape: 1.5}, random.NewTrace("bursts", []float64{0, 0, 3})}
	tr := trial(random.Exponential(gap), random.WithMean(rapid.SampledFrom(laws[:2]).Draw(t, "S"), service),
		rapid.SampledFrom([]queues.Count{1, 2, 5, 1024, 1025, queues.Unlimited}).Draw(t, "K"),
		rapid.Int64Range(1, int64(min(20_000, 1+5000*gap/tick))).Draw(t, "ticks"))
	tr.Tick = tick
	if !labQueue {
		tr.Model.Gaps = random.WithMean(rapid.SampledFrom(laws).Draw(t, "A"), gap)
		tr.Model.Service = random.WithMean(rapid.SampledFrom(laws).Draw(t, "G"), service)
		servers := rapid.SampledFrom([]queues.Count{1, 2, 5, queues.Unlimited}).Draw(t, "c")
		tr.Model.Servers = min(tr.Model.Capacity, servers)
	}
	askForMore(t, &tr)
	return tr
}

// askForMore may add a warm-up or windows, and details.
func askForMore(t *rapid.T, tr *queues.Trial) {
	switch rapid.SampledFrom([]string{"plain", "warm-up", "windows"}).Draw(t, "stretches") {
	case "warm-up":
		tr.Warmup = rapid.Int64Range(0, tr.Ticks-1).Draw(t, "warm-up")
	case "windows":
		tr.Windows = rapid.Int64Range(1, min(tr.Ticks, 40)).Draw(t, "windows")
	}
	tr.Detail = rapid.IntRange(0, 2).Draw(t, "detail") == 2
}

func TestSkipEqualsTick(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		labQueues, seed := rapid.Bool().Draw(t, "lab queues"), rapid.Uint64().Draw(t, "seed")
		batch := make([]queues.Trial, rapid.IntRange(1, 3).Draw(t, "batch"))
		for i := range batch {
			batch[i] = anyTrial(t, labQueues)
			batch[i].Seeds.Seed = seed
		}
		want, got := simulate(t, Engine(), batch...), simulate(t, SkipEngine(), batch...)
		if !reflect.DeepEqual(want, got) {
			t.Fatalf("tick %+v\nskip %+v", want, got)
		}
	})
}

func TestSkipEqualsTickWhereverTheRunEnds(t *testing.T) {
	for ticks := int64(1); ticks <= 1500; ticks++ {
		for _, capacity := range []queues.Count{2, queues.Unlimited} {
			tr := trial(random.Exponential(3e-6), random.Deterministic(2.5e-6), capacity, ticks)
			if want, got := simulate(t, Engine(), tr), simulate(t, SkipEngine(), tr); !reflect.DeepEqual(want, got) {
				t.Fatalf("%d ticks:\ntick %+v\nskip %+v", ticks, want, got)
			}
		}
	}
}

func TestReadingsAreThoseOfEveryTick(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tr := anyTrial(t, false)
		q := newQueue(tr)
		var present, busy int64
		for tick := int64(1); tick <= tr.Ticks; tick++ {
			q.RunTo(tick)
			present += q.Present()
			busy += min(q.Present(), q.servers)
		}
		c := q.Counters()[0]
		if c.Present != float64(present) || c.Waiting != float64(present-busy) || c.Remaining != q.Present() {
			t.Fatalf("%+v; tick by tick: present %d, busy %d, remaining %d", c, present, busy, q.Present())
		}
	})
}

// Little's law holds on every path: the area under N is the sum of the
// sojourns, once the packets that remain have added their time so far.
func TestConservationAndLittlesLaw(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tr := anyTrial(t, false)
		q := newQueue(tr)
		q.RunTo(tr.Ticks)
		c := q.Counters()[0]
		if c.Arrived != c.Departed+c.Lost+q.Present() || c.MaxInSystem > q.capacity {
			t.Fatalf("%+v with %d present", c, q.Present())
		}
		var unfinished int64
		for q.waiting.Len() > 0 {
			unfinished += tr.Ticks + 1 - q.clock.Tick(q.waiting.Pop().arrived)
		}
		for q.serving.Len() > 0 {
			unfinished += tr.Ticks + 1 - q.clock.Tick(q.serving.Pop().arrived)
		}
		if c.Present != c.Sojourn+float64(unfinished) {
			t.Fatalf("area %v, sojourns %v + %d", c.Present, c.Sojourn, unfinished)
		}
	})
}

func TestLonePacketTakesItsServiceTime(t *testing.T) {
	for bits := 1.0; bits <= 2000; bits++ {
		tr := trial(random.Deterministic(0.0030004), random.Deterministic(bits/1e6), queues.Unlimited, 5500)
		if c := simulate(t, Engine(), tr)[0].Parts[0]; c.Departed != 1 || c.Sojourn != bits {
			t.Fatalf("L = %v: %d departed after %v ticks", bits, c.Departed, c.Sojourn)
		}
	}
}

func TestArrivalComesBeforeDeparture(t *testing.T) {
	c := simulate(t, Engine(), trial(random.Deterministic(1e-5), random.Deterministic(1e-5), 1, 1000))[0].Parts[0]
	if c.Arrived != 100 || c.Lost != 50 {
		t.Errorf("every other packet meets a departure and is lost, but %+v", c)
	}
}

func TestTheLoopCrosses32Bits(t *testing.T) {
	const edge = 1 << 32
	justBefore := random.Deterministic((edge - 1000) * 1e-6)
	q := newQueue(trial(justBefore, random.Deterministic(5e-3), queues.Unlimited, edge+10_000))
	skipping{q}.RunTo(edge - 10_000)
	q.RunTo(edge + 10_000)
	if c := q.Counters()[0]; c.Departed != 1 || c.Sojourn != 5000 || c.Idle != edge+5000 {
		t.Errorf("%+v", c)
	}
}

func TestSumsOutgrow64Bits(t *testing.T) {
	// 100,000 packets come evenly and none leaves, so E[N] is half of them.
	tr := trial(random.Deterministic(1e4), random.Deterministic(1e12), queues.Unlimited, 1e15)
	c := simulate(t, SkipEngine(), tr)[0].Parts[0]
	if en := c.Value(queues.EN); c.Present < 0x1p64 || math.Abs(en-49999.5) > 1e-6 {
		t.Errorf("E[N] = %v from %+v", en, c)
	}
}

func TestTheLoopDoesNotAllocate(t *testing.T) {
	q := newQueue(trial(random.Exponential(2e-5), random.Deterministic(2e-5), 10, 1e9))
	q.RunTo(1e5)
	if allocations := testing.AllocsPerRun(10, func() { q.RunTo(q.now + 1e5) }); allocations != 0 {
		t.Errorf("%v allocations in 100,000 ticks", allocations)
	}
}

func BenchmarkLoop(b *testing.B) {
	ticks := int64(b.N)
	newQueue(trial(random.Exponential(0.01), random.Deterministic(0.002), queues.Unlimited, ticks)).RunTo(ticks)
}
