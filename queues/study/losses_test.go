package study

import (
	"math"
	"testing"

	"queuelab/queues"
)

func TestPacketsLostInARun(t *testing.T) {
	p := Point{
		Lambda: 100, Warmup: 10, Counts: []queues.Counters{{Lost: 240}, {Lost: 270}},
		Metrics: []queues.Metric{queues.PLoss}, Estimates: []Estimate{{Exact: 0.05}},
	}
	p.Length = queues.Length{Ticks: 60, Tick: 1}
	if e := p.Of(queues.Lost); e.Mean != 255 || math.Abs(e.Exact-250) > 1e-9 {
		t.Errorf("5%% of 100 packets a second for 50 s: %+v", e)
	}
}
