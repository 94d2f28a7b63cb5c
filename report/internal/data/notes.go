package data

import (
	"math"
	"slices"
	"strings"

	"queuelab/queues"
	"queuelab/queues/study"
)

// notesOn is what a table says of a value in words or marks, as names for a program.
func notesOn(p *study.Point, m queues.Metric) (notes []string) {
	e := p.Of(m)
	missed := slices.ContainsFunc(p.Verdict.Misses, func(miss study.Miss) bool { return miss.Metric == m })
	for _, note := range []struct {
		name    string
		applies bool
	}{
		{"none_seen", p.NoneSeen(m)},
		{"below_range", e.Sampled != nil && e.Sampled.BelowRange},
		{"not_stable", missed},
		{"loosely_stable", p.Verdict.Stable() && slices.Contains(p.Loose(), m)},
		{"served_only", p.ServedOnly(m)},
		{"theory_infinite", math.IsInf(e.Exact, 1)},
	} {
		if note.applies {
			notes = append(notes, note.name)
		}
	}
	return notes
}

// notes is the metrics' notes in one cell, such as "p_idle:none_seen p_loss:not_stable".
func (ms Metrics) notes() string {
	var all []string
	for _, m := range ms {
		for _, note := range m.Notes {
			all = append(all, m.key+":"+note)
		}
	}
	return strings.Join(all, " ")
}

// advice is a study.Advice.
type advice struct {
	Seconds     float64 `json:"seconds,omitempty"`
	Warmup      float64 `json:"warmup_seconds,omitempty"`
	Packets     int64   `json:"packets,omitempty"`
	EventEngine bool    `json:"event_engine,omitempty"`
	FinerTick   bool    `json:"finer_tick,omitempty"`
	Rare        bool    `json:"sampling,omitempty"`
}

// adviceOf lists what the point's warnings advise.
func adviceOf(p *study.Point) (all []advice) {
	for _, w := range p.Warnings {
		if a := advice(w.Advice); a != (advice{}) && !slices.Contains(all, a) {
			all = append(all, a)
		}
	}
	return all
}
