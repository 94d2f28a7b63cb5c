package event

import "queuelab/queues"

// ledgers calls do for the class of p and for the whole, brought up to date.
func (net *network) ledgers(p *packet, do func(*tally)) {
	for _, t := range [...]*tally{&net.classes[p.class], &net.whole} {
		t.advance(net.now)
		do(t)
	}
}

// countBirth also gives the packet its number.
func (net *network) countBirth(p *packet) {
	net.made++
	p.number = net.made
	net.ledgers(p, func(t *tally) {
		t.sums.Arrived++
		t.present++
	})
	net.note(queues.Entry, p)
}

// countPeak is called once a new packet has found a place, so that one that is
// lost at once sets no record.
func (net *network) countPeak(p *packet) {
	net.ledgers(p, func(t *tally) { t.most = max(t.most, t.present) })
}

func (net *network) countLoss(p *packet) {
	net.ledgers(p, func(t *tally) {
		t.sums.Lost++
		t.present--
	})
	net.left()
}

func (net *network) countAbandonment(p *packet) {
	net.ledgers(p, func(t *tally) {
		t.sums.Abandoned++
		t.present--
	})
	net.left()
}

func (net *network) countExit(p *packet) {
	net.ledgers(p, func(t *tally) {
		t.leave(p.allSpent)
		t.describe(p.allSpent, p.allWaits)
	})
	net.note(queues.Leaving, p)
	net.left()
}

func (net *network) left() {
	if net.onLeave != nil {
		net.onLeave()
	}
}

// countClass moves the gauges of p's class.
func (net *network) countClass(p *packet, waiting, busy float64) {
	class := &net.classes[p.class]
	class.advance(net.now)
	class.waiting += waiting
	class.busy += busy
}
