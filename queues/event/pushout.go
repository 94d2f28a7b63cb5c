package event

import (
	"slices"

	"queuelab/queues"
)

// pushOut is FIFO, priority or preemptive priority at a station where an arrival that
// finds no place evicts the newest packet of the lowest priority, if that is below its
// own. Each priority has a line in the order of arrival, so its newest is at the back.
type pushOut struct {
	*station
	levels   []int                         // of each class; 0 is the most urgent
	lines    []queues.Buffer[queuedPacket] // by level
	turns    []int64                       // of the packet that each server holds
	arrivals int64
}

// queuedPacket is a packet with its place in the order of arrival at this station.
type queuedPacket struct {
	*packet
	turn int64
}

func newPushOut(s *station) *pushOut {
	levels := levelsOf(s.net.scenario.Classes)
	return &pushOut{station: s, levels: levels, lines: make([]queues.Buffer[queuedPacket], slices.Max(levels)+1)}
}

// makeRoom evicts a packet for the sake of p, and reports whether there was one.
func (d *pushOut) makeRoom(p *packet) bool {
	holder := d.lowestInService()
	level, turn := -1, int64(0)
	if holder != nil {
		level, turn = d.levels[holder.packet.class], d.turns[holder.index]
	}
	for lower := len(d.lines) - 1; lower >= level && lower > d.levels[p.class]; lower-- {
		if line := &d.lines[lower]; line.Len() > 0 && (lower > level || line.Back().turn > turn) {
			d.evict(line.Back().packet, -1, 0)
			line.PopBack()
			return true
		}
	}
	if level <= d.levels[p.class] {
		return false
	}
	d.evict(holder.packet, 0, -1)
	d.release(holder)
	return true
}

// lowestInService finds the server that holds the newest packet of the lowest priority.
func (d *pushOut) lowestInService() (found *server) {
	lowest, newest := -1, int64(0)
	for _, by := range d.servers {
		if !by.running {
			continue
		}
		level, turn := d.levels[by.packet.class], d.turns[by.index]
		if level > lowest || level == lowest && turn > newest {
			found, lowest, newest = by, level, turn
		}
	}
	return found
}

// evict counts a packet out. waiting and busy are as for shift.
func (d *pushOut) evict(p *packet, waiting, busy float64) {
	d.advance(d.net.now)
	d.present--
	d.byClass[p.class].present--
	d.shift(p, waiting, busy)
	d.sums.Lost++
	d.sums.Evicted++
	d.note(queues.Eviction, p)
	d.net.forClassAndWhole(p, func(t *tally) { t.sums.Evicted++ })
	d.net.countLoss(p)
	d.net.recycle(p)
}

func (d *pushOut) arrive(p *packet) {
	d.arrivals++
	d.lines[d.levels[p.class]].Push(queuedPacket{p, d.arrivals})
	if free := d.freeServer(); free != nil {
		d.serveNext(free)
		return
	}
	if d.spec.Discipline != queues.Preemptive {
		return
	}
	holder := d.lowestInService()
	if level := d.levels[holder.packet.class]; level > d.levels[p.class] {
		d.lines[level].PushFront(queuedPacket{d.interrupt(holder), d.turns[holder.index]})
		d.serveNext(holder)
	}
}

func (d *pushOut) timerExpired(by *server) {
	d.finish(by)
	if d.waiting == 0 {
		d.release(by)
		return
	}
	d.serveNext(by)
}

// serveNext takes the most urgent packet that waits, or under FIFO the oldest.
func (d *pushOut) serveNext(by *server) {
	var from *queues.Buffer[queuedPacket]
	byAge := d.spec.Discipline == queues.FIFO
	for level := range d.lines {
		if line := &d.lines[level]; line.Len() > 0 && (from == nil || byAge && line.Front().turn < from.Front().turn) {
			from = line
		}
	}
	next := from.Pop()
	if by.index == len(d.turns) { // a new server
		d.turns = append(d.turns, 0)
	}
	d.turns[by.index] = next.turn
	d.serve(by, next.packet, next.left)
}
