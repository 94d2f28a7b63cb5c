package theory

import (
	"math"
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
)

var (
	bursts     = random.GapsOf(random.Modulated{{Rate: 2000, Stay: 0.01}, {Rate: 0, Stay: 0.04}})
	busyHalf   = random.GapsOf(random.Schedule{{Rate: 0.2, Stay: 10}, {Rate: 1.2, Stay: 10}})
	oneToThree = random.GapsOf(random.Batches{
		Gaps: random.Exponential(1.0 / 200), Sizes: random.Table{{Value: 1, Weight: 1}, {Value: 2, Weight: 2}, {Value: 3, Weight: 1}},
	})
	pairs = random.GapsOf(random.Batches{Gaps: random.Exponential(4), Sizes: random.Table{{Value: 2, Weight: 1}}})
)

func isWithinAMillionth(got, want float64) bool { return math.Abs(got-want) <= 1e-6*want }

// The reference values come from each system's Markov chain, solved directly.
func TestBurstsBatchesAndSchedules(t *testing.T) {
	for _, c := range []struct {
		gaps random.Distribution
		mu   float64
		k    queues.Count
		want [4]float64
	}{
		{bursts, 500, 10, [4]float64{2.76069345, 0.0128376581, 0.569906998, 0.462383747}},
		{bursts, 500, 50, [4]float64{16.2798702, 0.0470348333, 0.307752615, 0.134690769}},
		{bursts, 500, queues.Unlimited, [4]float64{52.245, 0.1306125, 0.2, 0}},
		{oneToThree, 500, 5, [4]float64{1.85974183, 0.00567028909, 0.344039854, 0.180049817}},
		{pairs, 1, queues.Unlimited, [4]float64{1.5, 3, 0.5, 0}},
		{busyHalf, 1, queues.Unlimited, [4]float64{2.93765334, 4.19664762, 0.3, 0}},
		{busyHalf, 1, 5, [4]float64{1.59985355, 2.60018262, 0.384714928, 0.121021326}},
	} {
		v := Of(queues.Model{Gaps: c.gaps, Service: random.Exponential(1 / c.mu), Capacity: c.k}, true).Values
		for i, m := range []queues.Metric{queues.EN, queues.ET, queues.PIdle, queues.PLoss} {
			if !isWithinAMillionth(v.Get(m), c.want[i]) {
				t.Errorf("%v with K = %v: %v is %v, want %v", c.gaps, c.k, m, v.Get(m), c.want[i])
			}
		}
	}
	if et := Of(queues.Model{Gaps: oneToThree}, false).Values.Get(queues.ET); !isWithinAMillionth(et, 0.01225) {
		t.Errorf("batches at a constant service have E[T] = %v", et)
	}
}

func TestPhasesOfOneRateArePoissonArrivals(t *testing.T) {
	alike := []random.Phase{{Rate: 2.5, Stay: 1}, {Rate: 2.5, Stay: 3}, {Rate: 2.5, Stay: 0.5}}
	for _, process := range []random.Process{random.Modulated(alike), random.Schedule(alike)} {
		for _, k := range []queues.Count{3, 9, queues.Unlimited} {
			m := queues.Model{Gaps: random.Exponential(0.4), Service: random.Exponential(1), Servers: 3, Capacity: k}
			poisson := Of(m, false).Values
			m.Gaps = random.GapsOf(process)
			got := Of(m, false).Values
			for _, metric := range []queues.Metric{queues.EN, queues.PLoss, queues.PWait} {
				if !isWithinAMillionth(got.Get(metric), poisson.Get(metric)) {
					t.Errorf("%v, K = %v: %v is %v, want %v", process, k, metric, got.Get(metric), poisson.Get(metric))
				}
			}
		}
	}
}

func TestAProcessHasNoValueFromAFormulaForIndependentGaps(t *testing.T) {
	regular := random.GapsOf(random.Batches{Gaps: random.Deterministic(1), Sizes: random.Table{{Value: 4, Weight: 1}}})
	for _, m := range []queues.Model{
		{Gaps: bursts}, {Gaps: regular, Service: random.Deterministic(0.1)}, {Gaps: regular, Service: random.Exponential(0.1)},
		{Gaps: bursts, Service: random.Exponential(0.002), Patience: random.Exponential(1)},
	} {
		if r := Of(m, true); !math.IsNaN(r.Values.Get(queues.EN)) || r.Approximation != nil {
			t.Errorf("%+v has %v", m, r)
		}
	}
	level := Of(queues.Model{Gaps: bursts, Service: random.Exponential(0.002), Within: new(0.1)}, false)
	if got := level.Values.Get(queues.ServiceLevel); !math.IsNaN(got) {
		t.Errorf("bursts have the service level %v", got)
	}
}

func TestTheCourseOfAQueue(t *testing.T) {
	queue := func(lambda, mu float64, servers, k queues.Count) queues.Model {
		return queues.Model{Gaps: random.Exponential(1 / lambda), Service: random.Exponential(1 / mu), Servers: servers, Capacity: k}
	}
	for _, c := range []struct {
		m          queues.Model
		initial    int
		ends, want []float64
	}{
		{queue(600, 500, 1, 50), 0, []float64{0.1, 0.25, 1}, []float64{14.0877342, 28.8739765, 44.8641649}},
		{queue(250, 500, 1, 50), 50, []float64{0.1, 0.2, 0.4}, []float64{24.0090545, 4.74783405, 1.00378768}},
		{queue(5, 1, 5, queues.Unlimited), 10, []float64{200}, []float64{38.2326756}},
	} {
		for i, interval := range Transient(c.m, c.initial, c.ends)[:len(c.ends)] {
			if !isWithinAMillionth(interval.AtEnd, c.want[i]) {
				t.Errorf("%s at %v s has %v packets, want %v", c.m.Name(), c.ends[i], interval.AtEnd, c.want[i])
			}
		}
	}
	halves := Transient(queues.Model{Gaps: busyHalf, Service: random.Exponential(1), Capacity: 5}, 0, []float64{200, 210, 220})
	quiet, busy := halves[1].Values.Get(queues.EN), halves[2].Values.Get(queues.EN)
	if !isWithinAMillionth(quiet, 1.023362) || !isWithinAMillionth(busy, 2.176345) {
		t.Errorf("the halves have E[N] = %v and %v", quiet, busy)
	}
}
