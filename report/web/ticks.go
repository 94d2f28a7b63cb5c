package web

import (
	"fmt"
	"math"

	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/show"
)

// fineness says whether a tick is fine enough. The worse comes later.
type fineness int

const (
	fine fineness = iota
	undecided
	coarse
)

// tickTolerance is how far a fine tick may move a metric: a fifth of the lab's 5%.
const tickTolerance = 0.01

// judgeTick says in a sentence whether a tick is fine enough. It holds the 95% interval of each
// metric's paired difference, ticks minus events, against the tolerance.
func judgeTick(ticked, event *study.Point, metrics []queues.Metric) (fineness, string) {
	tick := "A tick of " + queues.Duration(ticked.Tick)
	verdict, worst, sentence := fine, 0.0, tick+" is fine enough: it moves no metric by more than 1%."
	for _, m := range metrics {
		size := math.Abs(event.Of(m).Mean)
		if m == queues.PIdle || m == queues.PLoss {
			size = max(size, study.Rare) // as in the stability criterion
		}
		difference := ticked.Of(m).Minus(event.Of(m))
		moved, allowed := math.Abs(difference.Mean), tickTolerance*size
		switch {
		case moved-difference.HalfWidth > allowed && moved/size > worst:
			c := show.In(m, show.TimeUnit([]study.Point{*event}))
			verdict, worst = coarse, moved/size
			sentence = fmt.Sprintf("%s is too coarse: it moves %v by more than 1%%, from %s to %s.",
				tick, m, c.Words(event.Of(m).Mean), c.Words(ticked.Of(m).Mean))
		case verdict == fine && !(moved+difference.HalfWidth <= allowed): // also with one run, which has no interval
			verdict = undecided
			sentence = fmt.Sprintf("%s may be fine enough, but these runs are too few or too short "+
				"to tell whether it moves %v by 1%%.", tick, m)
		}
	}
	return verdict, sentence
}
