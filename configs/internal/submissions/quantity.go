package submissions

import (
	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
	"queuelab/queues"
)

// quantity is what a number in a student's file can be.
type quantity uint8

const (
	unknown quantity = iota
	value            // a word such as "mean" or "run 1", which leaves the meaning to a title

	// Things that are no results.
	none
	counter // what is numbered, such as a run
	event
	statistic // an exact value, a spread or an error
	arrivedCount
	lostCount
	idleTicks

	// The parameters.
	rho
	lambda
	places
	packetLength
	linkSpeed
	mu
	servers
	kendall
	serviceTimes
	gaps
	runSeconds
	runTicks
	tickLength
	runCount

	// The results.
	en
	enq
	et
	pIdle
	pLoss
	quantities // how many there are
)

var about = [quantities]struct {
	key       string // its name in names.txt and in --columns
	param     *param.Param
	dimension typed.Dimension
	metric    queues.Metric
}{
	value: {key: "value"}, none: {key: "none"}, counter: {key: "counter"}, event: {key: "event"},
	arrivedCount: {key: "arrived"}, lostCount: {key: "lost"}, idleTicks: {key: "idle_ticks"},

	rho:          {key: "rho", param: param.Rho, dimension: typed.Share},
	lambda:       {key: "lambda", param: param.Lambda, dimension: typed.Rate},
	places:       {key: "K", param: param.K, dimension: typed.Count},
	packetLength: {key: "L", param: param.L, dimension: typed.Bits},
	linkSpeed:    {key: "C", param: param.C, dimension: typed.Speed},
	mu:           {key: "mu", param: param.Mu, dimension: typed.Rate},
	servers:      {key: "servers", param: param.Servers, dimension: typed.Count},
	kendall:      {key: "model", param: param.Model},
	serviceTimes: {key: "service", param: param.Service},
	gaps:         {key: "arrival", param: param.Arrival},
	runSeconds:   {key: "T", param: param.Time, dimension: typed.Seconds},
	runTicks:     {key: "ticks", param: param.Ticks, dimension: typed.Count},
	tickLength:   {key: "tick", param: param.Tick, dimension: typed.Seconds},
	runCount:     {key: "runs", param: param.Runs, dimension: typed.Count},

	en:    {key: "en", metric: queues.EN},
	enq:   {key: "enq", metric: queues.ENq},
	et:    {key: "et", metric: queues.ET, dimension: typed.Seconds},
	pIdle: {key: "p_idle", metric: queues.PIdle, dimension: typed.Share},
	pLoss: {key: "p_loss", metric: queues.PLoss, dimension: typed.Share},
}

func quantityKeyed(key string) quantity {
	for q := range quantities {
		if about[q].key == key {
			return q
		}
	}
	return unknown
}

func (q quantity) isAside() bool     { return q >= none && q < rho }
func (q quantity) isParameter() bool { return q >= rho && q < en }
func (q quantity) isResult() bool    { return q >= en }
func (q quantity) isCount() bool     { return q >= arrivedCount && q <= idleTicks }
func (q quantity) isLoad() bool      { return q == rho || q == lambda }

func (q quantity) String() string {
	switch {
	case q.isResult():
		return about[q].metric.String()
	case q.isLoad() || q == mu:
		return about[q].param.Symbol
	}
	return about[q].key
}

// settings is what a file says of a queue, as it was written. An empty text says nothing.
type settings [en - rho]string

func (s *settings) of(q quantity) string { return s[q-rho] }

func (s *settings) set(q quantity, text string) { s[q-rho] = text }

func (s *settings) hasLoad() bool { return s.of(rho) != "" || s.of(lambda) != "" }

func (s *settings) forget(list ...quantity) {
	for _, q := range list {
		s.set(q, "")
	}
}

// unstated stands for a parameter that the text lists or leaves open, as in "K = 5, 10".
// It takes back what was said before.
const unstated = "?"

// with returns the settings after a nearer source has spoken. Either of its loads replaces both.
func (s settings) with(nearer *settings) settings {
	if nearer.hasLoad() {
		s.forget(rho, lambda)
	}
	if nearer.of(runSeconds) != "" || nearer.of(runTicks) != "" {
		s.forget(runSeconds, runTicks)
	}
	for i, text := range nearer {
		if text == unstated {
			s[i] = ""
		} else if text != "" {
			s[i] = text
		}
	}
	return s
}
