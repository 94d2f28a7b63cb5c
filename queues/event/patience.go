package event

import (
	"queuelab/queues"
	"queuelab/queues/random"
)

// reneging removes the packets that have waited too long. It wraps a station's discipline, and
// follows each packet until its service first starts. It also counts those that start in time.
//
// A packet that gives up is counted out at once, but taking it from the middle of a line
// would cost O(n). So it stays in the line, marked as reneged, until purge.go removes it.
type reneging struct {
	*station
	inner    discipline
	within   float64         // in clock units; -1 without a service level
	patience *random.Sampler // nil if packets wait for ever

	waits   []*wait // indexed by ticket
	spare   []ticket
	reneged int
}

// ticket marks a packet whose service has not started. A positive one is the index
// of its wait.
type ticket int32

const (
	noTicket     ticket = 0
	waitsForEver ticket = -1
)

// wait has a timer that expires when a packet's patience ends.
type wait struct {
	timer
	packet          *packet
	started, gaveUp bool
}

func newReneging(s *station, index int) *reneging {
	d := &reneging{station: s, inner: s.discipline, within: -1, waits: []*wait{noTicket: nil}}
	if s.spec.Within != nil {
		d.within = s.net.clock.span(*s.spec.Within)
	}
	if s.spec.Patience != nil {
		d.patience = s.net.clock.sampler(s.spec.Patience, s.net.seeds.Stream(random.Patience, index))
	}
	return d
}

func (d *reneging) arrive(p *packet) {
	if d.patience == nil {
		p.ticket = waitsForEver
		d.inner.arrive(p)
		return
	}
	p.ticket = d.newTicket()
	w, limit := d.waits[p.ticket], d.patience.Next()
	w.packet, w.started, w.gaveUp = p, false, false
	d.inner.arrive(p)
	if !w.started {
		d.net.set(&w.timer, d.net.now+limit)
	}
}

func (d *reneging) timerExpired(by *server) {
	if d.reneged > 0 {
		d.inner.(purger).trim(d.discard)
	}
	d.inner.timerExpired(by)
}

func (d *reneging) newTicket() ticket {
	if last := len(d.spare) - 1; last >= 0 {
		t := d.spare[last]
		d.spare = d.spare[:last]
		return t
	}
	w := new(wait)
	w.timer = d.net.newTimer(abandonment, func() { d.abandon(w) })
	d.waits = append(d.waits, w)
	return ticket(len(d.waits) - 1)
}

// started takes back the ticket of a packet that has reached a server. If it is
// interrupted later, it waits for as long as it must.
func (d *reneging) started(p *packet) {
	if p.waited <= d.within {
		d.sums.InTime++
		d.net.classes[p.class].sums.InTime++
		d.net.whole.sums.InTime++
	}
	if p.ticket != waitsForEver {
		w := d.waits[p.ticket]
		if w.started = true; w.running {
			d.net.stop(&w.timer)
		}
		d.spare = append(d.spare, p.ticket)
	}
	p.ticket = noTicket
}

func (d *reneging) abandon(w *wait) {
	d.net.stop(&w.timer)
	w.gaveUp = true
	d.advance(d.net.now)
	d.present--
	d.sums.Abandoned++
	d.byClass[w.packet.class].present--
	d.shift(w.packet, -1, 0)
	d.note(queues.Abandonment, w.packet)
	d.net.countAbandonment(w.packet)

	// Under LIFO or priority a reneged packet may never reach the front. A purge whenever the
	// reneged packets are most of the line bounds the memory, at a constant cost for each.
	const few = 64
	if d.reneged++; d.reneged > few+int(d.waiting) {
		d.inner.(purger).purge(d.discard)
	}
}

// discard reports whether a packet has reneged, and if so takes back its ticket.
func (d *reneging) discard(p *packet) bool {
	if p.ticket == noTicket || !d.waits[p.ticket].gaveUp {
		return false
	}
	d.reneged--
	d.spare = append(d.spare, p.ticket)
	d.net.recycle(p)
	return true
}

// countTimed fills in the divisor of each part's service level. A class and the
// whole count a packet at each of its visits to a station that has one.
func (net *network) countTimed(parts []queues.Counters) {
	classes, whole := parts[len(net.stations):], &parts[len(parts)-1]
	for i, s := range net.stations {
		if s.spec.Within == nil {
			continue
		}
		for class, arrived := range parts[i].ByClass {
			parts[i].Timed += arrived
			classes[class].Timed += arrived
			whole.Timed += arrived
		}
	}
}
