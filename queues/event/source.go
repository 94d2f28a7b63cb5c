package event

import "queuelab/queues/random"

// source makes a packet after each gap.
type source struct {
	timer
	net    *network
	class  int
	gaps   prefetcher
	router router
}

func startSource(net *network, index int) {
	spec := net.scenario.Sources[index]
	s := &source{
		net: net, class: spec.Class,
		gaps:   net.prefetch(spec.Gaps, random.Arrivals, index),
		router: net.newRouter(net.branches(spec.Routes.For(spec.Class), false), 2*index+1),
	}
	s.timer = net.newTimer(arrival, s.emit)
	net.set(&s.timer, s.gaps.Next())
}

func (s *source) emit() {
	net := s.net
	if net.made == net.packets {
		net.stop(&s.timer)
		return
	}
	net.set(&s.timer, net.now+s.gaps.Next())
	net.send(net.newPacket(s.class), s.router.choose())
	net.countPeak(s.class)
}
