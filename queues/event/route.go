package event

import (
	"sort"

	"queuelab/queues"
	"queuelab/queues/random"
)

// way is a route, ready to take.
type way struct {
	to   queues.Node
	link *link   // nil if the packet gets there at once
	upTo float64 // its probability plus those of the ways before it
}

// ways prepares routes. A packet from a station always takes a link, even one
// without delay, so that it arrives after the other departures of its instant.
func (net *network) ways(routes queues.Routes, fromStation bool) []way {
	ways, sum := make([]way, len(routes)), 0.0
	for i, r := range routes {
		sum += r.Probability
		ways[i] = way{to: r.To, upTo: sum}
		if r.Delay > 0 || fromStation && r.To != queues.Exit {
			ways[i].link = net.linkOf(net.clock.span(r.Delay))
		}
	}
	return ways
}

func (net *network) send(p *packet, w *way) {
	if w.link != nil {
		w.link.carry(p, w.to)
	} else {
		net.deliver(p, w.to)
	}
}

func (net *network) deliver(p *packet, to queues.Node) {
	switch {
	case to == queues.Exit:
		net.countExit(p)
		net.recycle(p)
	case net.comesHome(p, to):
		net.endCycle(p)
	case int(to) < len(net.stations):
		net.stations[to].receive(p)
	default:
		net.send(p, net.dispatchers[int(to)-len(net.stations)].choose())
	}
}

// router chooses among ways at random.
type router struct {
	ways   []way
	stream random.Stream
}

func (net *network) newRouter(ways []way, stream int) router {
	r := router{ways: ways}
	if len(ways) > 1 {
		r.stream = net.seeds.Stream(random.Routing, stream)
	}
	return r
}

func (r *router) choose() *way {
	if len(r.ways) == 1 {
		return &r.ways[0]
	}
	return r.draw()
}

func (r *router) draw() *way {
	u, last := r.stream.Uniform(), len(r.ways)-1
	return &r.ways[sort.Search(last, func(i int) bool { return u < r.ways[i].upTo })]
}

// dispatcher chooses its ways in turn.
type dispatcher struct {
	ways []way
	turn int
}

func (d *dispatcher) choose() *way {
	w := &d.ways[d.turn]
	d.turn = (d.turn + 1) % len(d.ways)
	return w
}
