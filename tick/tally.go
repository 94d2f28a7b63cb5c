package tick

import (
	"queuelab/queues"
	"queuelab/tick/internal/fixed"
)

// tally is what a run counts, in packets and whole ticks.
type tally struct {
	arrived, departed, lost int64
	carried                 int64 // of the arrived: those left by the warm-up
	most                    int64 // packets present at once

	from, upTo    int64       // the ticks after from, up to upTo, have been read
	waiting, busy fixed.Total // their readings, summed
	sojourn       fixed.Total // of the departed packets

	servers   queues.Count
	perSecond float64
	detail    *queues.Detail
}

func newTally(trial queues.Trial) tally {
	model, _ := trial.Queue()
	t := tally{servers: model.Servers, perSecond: trial.PerSecond()}
	if trial.Detail {
		t.detail = new(queues.Detail)
	}
	return t
}

// read adds the same reading for each tick up to last that has none yet.
func (t *tally) read(last, waiting, busy int64) {
	ticks := last - t.upTo
	t.upTo = last
	t.waiting.Add(waiting, ticks)
	t.busy.Add(busy, ticks)
	if t.detail != nil {
		t.detail.Hold(waiting+busy, float64(ticks))
	}
}

func (t *tally) depart(sojourn, wait int64, delayed bool) {
	t.departed++
	t.sojourn.Add(sojourn, 1)
	if t.detail != nil {
		t.detail.Depart(float64(sojourn), float64(wait), delayed)
	}
}

// restart ends the warm-up.
func (t *tally) restart(now, present int64) {
	*t = tally{
		arrived: present, carried: present, most: present, from: now, upTo: now,
		servers: t.servers, perSecond: t.perSecond, detail: t.detail,
	}
	if t.detail != nil {
		*t.detail = queues.Detail{}
	}
}

func (t *tally) counters() []queues.Counters {
	c := queues.Counters{
		Arrived: t.arrived, Departed: t.departed, Lost: t.lost, Carried: t.carried,
		Remaining: t.arrived - t.departed - t.lost, MaxInSystem: t.most,
		PerSecond: t.perSecond, Elapsed: float64(t.upTo - t.from),
		Waiting: t.waiting.Value(), Busy: t.busy.Value(), Sojourn: t.sojourn.Value(),
		Detail: t.detail,
	}
	c.Present = c.Waiting + c.Busy
	c.Idle = float64(float64(t.servers)*c.Elapsed) - c.Busy
	if t.servers == queues.Unlimited {
		c.Busy, c.Idle = 0, 0
	}
	return []queues.Counters{c}
}
