package event

import "queuelab/queues"

// forClassAndWhole calls do for the class of p and for the whole, brought up to date.
// countEntry and countExit write that out, since every packet takes them.
func (net *network) forClassAndWhole(p *packet, do func(*tally)) {
	for _, t := range [...]*tally{&net.classes[p.class], &net.whole} {
		t.advance(net.now)
		do(t)
	}
}

// countEntry also gives the packet its number.
func (net *network) countEntry(p *packet) {
	net.made++
	p.number = net.made
	class, whole := &net.classes[p.class], &net.whole
	class.advance(net.now)
	whole.advance(net.now)
	class.sums.Arrived++
	class.present++
	whole.sums.Arrived++
	whole.present++
	net.note(queues.Entry, p)
}

// countPeak is called once a new packet has found a place, so that one that is
// lost at once sets no record.
func (net *network) countPeak(class int) {
	net.classes[class].notePeak()
	net.whole.notePeak()
}

func (net *network) countLoss(p *packet) {
	net.forClassAndWhole(p, func(t *tally) {
		t.sums.Lost++
		t.present--
	})
	net.left()
}

func (net *network) countAbandonment(p *packet) {
	net.forClassAndWhole(p, func(t *tally) {
		t.sums.Abandoned++
		t.present--
	})
	net.left()
}

func (net *network) countExit(p *packet) {
	class, whole := &net.classes[p.class], &net.whole
	class.advance(net.now)
	whole.advance(net.now)
	class.leave(p.allSpent)
	class.addToDetail(p.allSpent, p.allWaits)
	whole.leave(p.allSpent)
	whole.addToDetail(p.allSpent, p.allWaits)
	net.note(queues.Leaving, p)
	net.left()
}

func (net *network) left() {
	if net.onLeave != nil {
		net.onLeave()
	}
}
