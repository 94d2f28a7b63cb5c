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
	aside            // known to be of no use here, as a seed or a count of arrivals is

	// The parameters.
	rho
	lambda
	places
	packetLength
	linkSpeed
	mu
	servers
	kendall
	serviceLaw
	arrivalLaw
	runSeconds
	runTicks
	tickLength

	// The results.
	en
	enq
	et
	pIdle
	pLoss
	quantities // how many there are
)

var about = [quantities]struct {
	key       string // its name in --columns
	param     *param.Param
	dimension typed.Dimension
	metric    queues.Metric
}{
	unknown:      {key: "-"},
	aside:        {key: "-"},
	rho:          {key: "rho", param: param.Rho, dimension: typed.Share},
	lambda:       {key: "lambda", param: param.Lambda, dimension: typed.Rate},
	places:       {key: "K", param: param.K, dimension: typed.Count},
	packetLength: {key: "L", param: param.L, dimension: typed.Bits},
	linkSpeed:    {key: "C", param: param.C, dimension: typed.Speed},
	mu:           {key: "mu", param: param.Mu, dimension: typed.Rate},
	servers:      {key: "servers", param: param.Servers, dimension: typed.Count},
	kendall:      {key: "model", param: param.Model},
	serviceLaw:   {param: param.Service},
	arrivalLaw:   {param: param.Arrival},
	runSeconds:   {key: "T", param: param.Time, dimension: typed.Seconds},
	runTicks:     {key: "ticks", param: param.Ticks, dimension: typed.Count},
	tickLength:   {key: "tick", param: param.Tick, dimension: typed.Seconds},
	en:           {key: "en", metric: queues.EN},
	enq:          {key: "enq", metric: queues.ENq},
	et:           {key: "et", metric: queues.ET, dimension: typed.Seconds},
	pIdle:        {key: "p_idle", metric: queues.PIdle, dimension: typed.Share},
	pLoss:        {key: "p_loss", metric: queues.PLoss, dimension: typed.Share},
}

func (q quantity) is(other quantity) bool { return q == other }

func (q quantity) isRead() bool      { return q > aside }
func (q quantity) isParameter() bool { return q > aside && q < en }
func (q quantity) isResult() bool    { return q >= en }
func (q quantity) isLoad() bool      { return q == rho || q == lambda }

func (q quantity) String() string {
	switch {
	case q.isResult():
		return about[q].metric.String()
	case q == runSeconds:
		return "the length of a run"
	case q == runTicks:
		return "the ticks of a run"
	case q == tickLength:
		return "the length of a tick"
	case q.isParameter() && about[q].param.Symbol != "":
		return about[q].param.Symbol
	case q == serviceLaw || q == arrivalLaw:
		return about[q].param.Name
	}
	return about[q].key
}

// settings is what a file says of a queue, as it was written. An empty text says nothing.
type settings [en]string

// setting is one of them.
type setting struct {
	quantity
	text string
}

func (s *settings) hasLoad() bool { return s[rho] != "" || s[lambda] != "" }

// override takes what a nearer source says. Either of its loads replaces both.
func (s *settings) override(nearer *settings) {
	if nearer.hasLoad() {
		s[rho], s[lambda] = "", ""
	}
	for q, text := range nearer {
		if text != "" {
			s[q] = text
		}
	}
}

func settingsOf(list []setting) (s settings) {
	for _, one := range list {
		s[one.quantity] = one.text
	}
	return s
}
