package replay

import (
	"cmp"
	"math"
	"slices"
)

// Kind says what happened to a packet.
type Kind int

// The kinds of event.
const (
	Arrival Kind = iota
	Start
	Departure
	Loss
	// Unfinished marks a packet at the end of a log, which may be lost or still in the system.
	Unfinished
)

func (k Kind) String() string {
	return [...]string{"arrival", "start", "departure", "loss", "unfinished"}[k]
}

// Event is one thing that the log says.
type Event struct {
	Line    int
	Kind    Kind
	ID      string  // the log's own name for the packet, if it has one
	Tick    float64 // with a fraction, if the log's times are finer than a tick
	Step    float64 // the worth of the last printed digit, in ticks
	Service float64 // of an arrival, in ticks, or 0 if the log does not say
	Packet  int     // from 1, in the order of arrival; Compare sets it
}

// packet has nil for what the log does not say.
type packet struct {
	arrival, start, departure, loss *Event
	unfinished                      bool
}

// run is one simulation, which starts empty.
type run struct {
	events  []Event // in the order of time
	packets []packet
	stray   *Event // the first departure of a packet that is not there
}

// gather sorts a run's events, and gives each to its packet. An event with no ID goes to the
// packet that a first-in first-out queue would take.
func gather(events []Event) run {
	slices.SortStableFunc(events, func(a, b Event) int { return cmp.Compare(a.Tick, b.Tick) })
	r := run{events: events}
	byID := map[string]int{}
	lossFollowsArrival := lossesFollowArrivals(events)
	oldest := 0
	for i := range events {
		e := &events[i]
		at, named := byID[e.ID]
		switch {
		case e.Kind == Arrival, e.Kind == Loss && !named && !lossFollowsArrival:
			at = len(r.packets)
			r.packets = append(r.packets, packet{arrival: e})
			if e.ID != "" {
				byID[e.ID] = at
			}
		case named:
		case e.Kind == Loss:
			at = len(r.packets) - 1
		case e.ID != "" && len(byID) > 0:
			at = len(r.packets) // no such packet has arrived
		default:
			for oldest < len(r.packets) && (r.packets[oldest].loss != nil || r.packets[oldest].departure != nil) {
				oldest++
			}
			at = oldest
		}
		r.give(e, at)
	}
	return r
}

func (r *run) give(e *Event, at int) {
	e.Packet = at + 1
	if at == len(r.packets) || e.Kind == Departure && r.packets[at].departure != nil {
		if r.stray == nil && e.Kind == Departure {
			r.stray = e
		}
		return
	}
	switch p := &r.packets[at]; e.Kind {
	case Start:
		p.start = cmp.Or(p.start, e)
	case Departure:
		p.departure = e
	case Loss:
		p.loss = e
	case Unfinished:
		p.unfinished = true
	}
}

// lossesFollowArrivals tells a log that writes an arrival and then its loss from one that writes only the loss.
func lossesFollowArrivals(events []Event) bool {
	arrived := math.Inf(-1)
	for _, e := range events {
		if e.Kind == Arrival {
			arrived = e.Tick
		} else if e.Kind == Loss && e.Tick != arrived {
			return false
		}
	}
	return true
}

// before returns the last few events up to a time.
func (r run) before(tick float64) []Event {
	const few = 6
	end := slices.IndexFunc(r.events, func(e Event) bool { return e.Tick > tick })
	if end < 0 {
		end = len(r.events)
	}
	return r.events[max(0, end-few):end]
}
