package study

import (
	"math"
	"testing"

	"queuelab/queues"
	"queuelab/queues/event"
	"queuelab/queues/random"
)

// buffers is M/M/1/K at a load of 0.8, for each K.
func buffers(seconds int64, capacities ...queues.Count) Job {
	var j Job
	for _, k := range capacities {
		one := job(0.8, random.Exponential(1), 1, k, seconds)
		j.Setups, j.Plan = append(j.Setups, one.Setups...), one.Plan
	}
	j.Warmup = 50
	return j
}

func differencesOf(t *testing.T, j Job) Differences {
	t.Helper()
	results, err := Runner{Engines: []queues.Engine{event.Engine()}}.Run(t.Context(), j)
	if err != nil {
		t.Fatal(err)
	}
	return MinusFirst(results.Points)
}

func TestDifferencesHoldTogether95PercentOfTheTime(t *testing.T) {
	const seeds = 300
	j, covered := buffers(1500, 3, 2, 4, 6, 8), 0.0
	for j.Seed = range uint64(seeds) {
		d, all := differencesOf(t, j), true
		if d.Comparisons != 8 {
			t.Fatalf("4 pairs in E[T] and P_LOSS make %d comparisons", d.Comparisons)
		}
		for _, pair := range d.Pairs {
			for _, m := range d.Metrics {
				all = all && d.Of(pair, m).Covers()
			}
		}
		if all {
			covered++
		}
	}
	// The count is binomial, and may fall three standard errors short. Bonferroni's bound is one-sided.
	if least := 0.95*seeds - 3*math.Sqrt(seeds*0.95*0.05); covered < least {
		t.Errorf("all the intervals held for %v of %d seeds, want at least %.0f", covered, seeds, least)
	}
	t.Logf("all the intervals held for %v of %d seeds", covered, seeds)
}

func TestDifferenceHasStudentsIntervalAtBonferronisLevel(t *testing.T) {
	point := func(runs ...float64) Point {
		return Point{SteadyState: true, Metrics: []queues.Metric{queues.ET}, Estimates: []Estimate{estimate(runs, 1)}}
	}
	points := []Point{point(10, 20, 30, 40, 50)}
	for range 5 {
		points = append(points, point(11, 22, 33, 44, 55))
	}
	d := MinusFirst(points)
	// The differences are 1 to 5, of variance 2.5. The tables give t = 4.604 for 4 degrees and a tail of 0.025/5.
	if e := d.Of(d.Pairs[0], queues.ET); e.Mean != 3 || math.Abs(e.HalfWidth-4.604*math.Sqrt(2.5/5)) > 1e-3 {
		t.Errorf("the difference is %v", e)
	}
	if got := d.Finding(d.Pairs[0], queues.ET); got != CannotTell {
		t.Errorf("finding = %v for an interval that holds 0", got)
	}
}

func TestAdvisedLengthTells(t *testing.T) {
	const seeds = 40
	advised, told := 0, 0
	for seed := range uint64(seeds) {
		j := buffers(300, 8, 9)
		j.Seed = seed
		d := differencesOf(t, j)
		pair := d.Pairs[0]
		seconds := d.LengthToTell(pair, queues.ET, d.Of(pair, queues.ET).Exact)
		if d.Finding(pair, queues.ET) != CannotTell || math.IsNaN(seconds) {
			continue
		}
		advised++
		j = buffers(int64(seconds), 8, 9)
		j.Seed = seed
		if d = differencesOf(t, j); d.Finding(d.Pairs[0], queues.ET) == Worse {
			told++
		}
	}
	// "Should tell" means four times in five at the least.
	if advised < seeds/2 || 5*told < 4*advised {
		t.Errorf("the advised length told %d times of %d", told, advised)
	}
	t.Logf("the advised length told %d times of %d", told, advised)
}
