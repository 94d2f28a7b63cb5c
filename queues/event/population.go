package event

import (
	"queuelab/queues"
	"queuelab/queues/random"
)

// population is a finite number of sources that feed a network's first station.
// Each is idle for a gap, sends a packet, and is idle again once that has left.
// They are all alike, so a packet need not know which of them sent it.
type population struct {
	net   *network
	gaps  *random.Sampler
	spare []*timer // of the sources that are not idle
}

// startPopulation starts all the sources idle.
func startPopulation(net *network, size queues.Count, gaps random.Distribution) {
	p := &population{net: net, gaps: net.clock.sampler(gaps, net.seeds.Stream(random.Arrivals, 0))}
	for range size {
		t := new(timer)
		*t = net.newTimer(arrival, func() { p.emit(t) })
		net.set(t, p.gaps.Next())
	}
	net.onLeave = p.release
}

func (p *population) emit(t *timer) {
	p.net.stop(t)
	if p.net.made == p.net.packets {
		return
	}
	p.spare = append(p.spare, t)
	p.net.deliver(p.net.newPacket(0), 0)
	p.net.countPeak(0)
}

func (p *population) release() {
	last := len(p.spare) - 1
	p.net.set(p.spare[last], p.net.now+p.gaps.Next())
	p.spare = p.spare[:last]
}
