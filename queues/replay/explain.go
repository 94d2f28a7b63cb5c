package replay

import (
	"math"
	"slices"
)

// explain looks for a better reason for a departure that is at the wrong time, or missing.
func (p *player) explain(r run, d *Difference) {
	if d.Reason != WrongTime && d.Reason != NeverLeft || p.explainOrder(r, d) {
		return
	}
	own, behind := r.packets[d.Packet-1].departure, r.packets[d.Packet:]
	if own == nil || own.Tick < d.Expected {
		return
	}
	service := d.Expected - d.Began // with any lateness in logging
	restarts := func(other packet) bool { return p.agrees(own, other.arrival.Tick+service) }
	lost, ifServed := p.servingTheLost(r.packets[:d.Packet])
	next := slices.IndexFunc(behind, func(other packet) bool { return other.loss == nil })
	switch at := slices.IndexFunc(behind, restarts); {
	case lost > 0 && p.agrees(own, ifServed):
		d.Reason, d.Other = LostButServed, lost
	case own.ID == "" && next >= 0 && p.agrees(own, max(d.Expected-p.offset.Logged, behind[next].arrival.Tick)+service):
		d.Reason, d.Line, d.Tick = NeverLeft, r.packets[d.Packet-1].arrival.Line, math.NaN() // it was the next one's
	case at >= 0 && behind[0].arrival.Tick <= d.Expected:
		d.Reason, d.Other = Restarted, behind[at].arrival.Packet
	}
}

// explainOrder reports whether one packet left before another that came first.
func (p *player) explainOrder(r run, d *Difference) bool {
	own := r.packets[d.Packet-1].departure
	for _, other := range r.packets {
		switch e := other.departure; {
		case e == nil:
		case e.Packet > d.Packet && p.agrees(e, d.Expected):
			d.Reason, d.Other, d.Packet, d.Line, d.Tick = Overtook, d.Packet, e.Packet, e.Line, e.Tick
			d.Expected = p.turnOf(r, d.Other, e.Packet, d.Expected)
			return true
		case e.Packet < d.Packet && own != nil && e.Tick > own.Tick:
			d.Reason, d.Other = Overtook, e.Packet
			return true
		}
	}
	return false
}

// servingTheLost returns the last lost packet, and when the last packet would leave if the lost were served too.
func (p *player) servingTheLost(packets []packet) (lost int, leaves float64) {
	for i, packet := range packets {
		began := max(packet.arrival.Tick, leaves)
		if leaves = began + p.serviceOf(packet, began); packet.loss != nil {
			lost = i + 1
		}
	}
	return lost, leaves + p.offset.Logged
}

// turnOf is when a waiting packet leaves in the model, given when one ahead of it does.
func (p *player) turnOf(r run, ahead, number int, leaves float64) float64 {
	for _, packet := range r.packets[ahead:number] {
		if packet.loss == nil {
			leaves += p.serviceOf(packet, leaves)
		}
	}
	return leaves
}
