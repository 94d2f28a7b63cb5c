package event

import (
	"sort"

	"queuelab/queues"
	"queuelab/queues/random"
)

// branch is one of the routes out of a node, ready to take.
type branch struct {
	to   queues.Node
	link *link   // nil if the packet gets there at once
	upTo float64 // its probability plus those of the branches before it
}

// branches prepares routes. A packet from a station always takes a link, even one
// without delay, so that it arrives after the other departures of its instant.
func (net *network) branches(routes queues.Routes, fromStation bool) []branch {
	branches, sum := make([]branch, len(routes)), 0.0
	for i, r := range routes {
		sum += r.Probability
		branches[i] = branch{to: r.To, upTo: sum}
		if r.Delay > 0 || fromStation && r.To != queues.Exit {
			branches[i].link = net.linkOf(net.clock.span(r.Delay))
		}
	}
	return branches
}

func (net *network) send(p *packet, w *branch) {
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
	case net.endsCycle(p, to):
		net.endCycle(p)
	case int(to) < len(net.stations):
		net.stations[to].receive(p)
	default:
		net.send(p, net.dispatchers[int(to)-len(net.stations)].choose())
	}
}

// router chooses among branches at random.
type router struct {
	branches []branch
	shares   *prefetcher // uniform on [0, 1); nil if there is no choice
}

func (net *network) newRouter(branches []branch, stream int) router {
	r := router{branches: branches}
	if len(branches) > 1 {
		r.shares = new(net.prefetch(random.Uniform{Max: 1}, random.Routing, stream))
	}
	return r
}

func (r *router) choose() *branch {
	if len(r.branches) == 1 {
		return &r.branches[0]
	}
	return r.draw()
}

func (r *router) draw() *branch {
	u, last := r.shares.Next(), len(r.branches)-1
	return &r.branches[sort.Search(last, func(i int) bool { return u < r.branches[i].upTo })]
}

// dispatcher chooses its branches in turn.
type dispatcher struct {
	branches []branch
	turn     int
}

func (d *dispatcher) choose() *branch {
	w := &d.branches[d.turn]
	d.turn = (d.turn + 1) % len(d.branches)
	return w
}
