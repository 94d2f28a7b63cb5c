package replay

import (
	"cmp"
	"math"
	"slices"

	"queuelab/queues"
)

// Reason says why the log differs from the model.
type Reason int

// The reasons for a difference.
const (
	WrongTime     Reason = iota // the service took too long, or not long enough
	WrongStart                  // it did not start when the packet and the server were both ready
	Restarted                   // it started again when another packet arrived
	Overtook                    // the packet left before an earlier one
	NeverLeft                   // its departure is missing
	NotThere                    // it left twice, or never arrived
	LostButServed               // a lost packet took the server's time
	LostWithRoom
	KeptWhenFull
)

// Difference is an event in which the log and the model disagree.
type Difference struct {
	Reason       Reason
	Kind         Kind
	Run          int // from 1
	Line, Packet int // the line is that of the packet's arrival, if the event is missing
	// Tick is NaN if the log has no such event, and Expected if the model has none.
	Tick, Expected float64
	Began          float64 // when the model starts the service
	Present        int     // the packets that an arrival found in the system
	Other          int     // the packet that was overtaken, that restarted the service, or that was lost
	Before         []Event
}

// when is the time at which the log and the model part.
func (d *Difference) when() float64 {
	if math.IsNaN(d.Tick) || d.Expected < d.Tick {
		return d.Expected
	}
	return d.Tick
}

func earlier(a, b *Difference) *Difference {
	if a == nil || b != nil && cmp.Or(cmp.Compare(b.Run, a.Run), cmp.Compare(b.when(), a.when())) < 0 {
		return b
	}
	return a
}

// Offset is a steady error in counting ticks.
type Offset struct {
	Service float64 // added to each service, so it builds up in a busy period
	Logged  float64 // added to each departure as it is written
}

// Ties counts the arrivals that met a full buffer on the tick of a departure.
type Ties struct{ Lost, Kept int }

// player is one version of the model, and what it found.
type player struct {
	Job
	places queues.Count
	offset Offset
	ties   Ties
	first  *Difference
}

// noise, in ticks, is more than the error of floating point, and less than any real difference.
const noise = 1e-3

func (j Job) play(runs []run, places queues.Count, offset Offset) player {
	p := player{Job: j, places: places, offset: offset}
	for i := 0; i < len(runs) && p.first == nil; i++ {
		if p.playRun(runs[i]); p.first != nil {
			p.first.Run = i + 1
		}
	}
	return p
}

// playRun follows Lindley's recursion: a service ends at max(the arrival, the previous end) + L/C.
func (p *player) playRun(r run) {
	if e := r.stray; e != nil {
		p.first = &Difference{
			Reason: NotThere, Kind: Departure, Line: e.Line, Packet: e.Packet, Tick: e.Tick, Expected: math.NaN(),
		}
	}
	var leaving []float64 // when each accepted packet leaves
	free := math.Inf(-1)  // when the server has finished with them all
	for i, packet := range r.packets {
		if p.first != nil && packet.arrival.Tick > p.first.when() {
			return
		}
		if !p.admit(packet, leaving) {
			continue
		}
		began := max(packet.arrival.Tick, free)
		free = began + p.serviceOf(packet, began)
		leaves := free + p.offset.Logged
		if d := p.compareService(r, i, began, leaves); d != nil {
			if d == earlier(p.first, d) {
				p.first = d
			}
		} else if packet.departure != nil {
			leaves = packet.departure.Tick // which knows the fractions of a tick that the arrivals hide
		}
		if p.Exponential {
			free = leaves - p.offset.Logged // so that the rounding of the services does not add up
		}
		leaving = append(leaving, leaves)
	}
}

// serviceOf is infinite for an exponential service that the log does not see to its end.
func (p *player) serviceOf(packet packet, began float64) float64 {
	switch {
	case !p.Exponential:
		return p.Service + p.offset.Service
	case packet.arrival.Service > 0:
		return packet.arrival.Service + p.offset.Service
	case packet.departure != nil:
		return max(0, packet.departure.Tick-p.offset.Logged-began)
	}
	return math.Inf(1)
}

// admit reports whether the model takes a packet in. At a tie it does as the log does.
func (p *player) admit(packet packet, leaving []float64) bool {
	now := packet.arrival.Tick
	leaveAfter := func(tick float64) int {
		gone, _ := slices.BinarySearch(leaving, tick)
		return len(leaving) - gone
	}
	fewest := leaveAfter(now + max(0, p.offset.Logged) + noise)
	most := leaveAfter(now + min(0, p.offset.Logged) - noise)
	full, tie := queues.Count(fewest) >= p.places, queues.Count(most) >= p.places
	d := Difference{Kind: Loss, Packet: packet.arrival.Packet, Present: fewest, Tick: math.NaN(), Expected: math.NaN()}
	switch lost := packet.loss != nil; {
	case packet.unfinished:
		return !tie
	case lost && !tie:
		d.Reason, d.Line, d.Tick, d.Present = LostWithRoom, packet.loss.Line, packet.loss.Tick, most
	case !lost && full:
		d.Reason, d.Line, d.Expected = KeptWhenFull, packet.arrival.Line, now
	case lost && packet.departure != nil:
		d.Reason, d.Kind, d.Other = LostButServed, Departure, d.Packet
		d.Line, d.Tick = packet.departure.Line, packet.departure.Tick
	default:
		if tie && !full && lost {
			p.ties.Lost++
		} else if tie && !full {
			p.ties.Kept++
		}
		return !lost
	}
	p.first = earlier(p.first, new(d))
	return !tie
}

// agrees allows for the rounding of two times. Between whole ticks it allows nothing.
func (p *player) agrees(e *Event, expected float64) bool {
	slack := 1 - noise
	if e.Step > 1+noise {
		slack += e.Step
	}
	if p.Exponential { // the service is a third rounded number
		slack += max(e.Step, 1) / 2
	}
	return math.Abs(e.Tick-expected) < slack
}

// compareService returns nil if packet i is served as in the model.
func (p *player) compareService(r run, i int, began, leaves float64) *Difference {
	packet, last := r.packets[i], &r.events[len(r.events)-1]
	differs := func(reason Reason, e *Event, expected float64) *Difference {
		return &Difference{
			Reason: reason, Kind: e.Kind, Line: e.Line, Packet: e.Packet,
			Tick: e.Tick, Expected: expected, Began: began,
		}
	}
	switch e := packet.departure; {
	case p.Exponential && packet.start != nil && !math.IsInf(began, 0) && !p.agrees(packet.start, began):
		return differs(WrongStart, packet.start, began)
	case e == nil && math.IsInf(leaves, 0) && (math.IsInf(began, 0) || !r.leavesAfter(i)):
		return nil
	case e == nil && !math.IsInf(leaves, 0) && (leaves > last.Tick || p.agrees(last, leaves)):
		return nil // the run ended first
	case e == nil:
		d := differs(NeverLeft, packet.arrival, leaves)
		if d.Kind, d.Tick = Departure, math.NaN(); math.IsInf(leaves, 0) {
			d.Expected = began // the earliest that it could have been
		}
		return d
	case p.agrees(e, leaves):
		return nil
	default:
		return differs(WrongTime, e, leaves)
	}
}

// leavesAfter reports whether any packet behind packet i has a departure.
func (r run) leavesAfter(i int) bool {
	return slices.ContainsFunc(r.packets[i+1:], func(p packet) bool { return p.departure != nil })
}
