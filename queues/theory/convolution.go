package theory

import (
	"math"
	"math/bits"
	"slices"

	"queuelab/queues/internal/wide"
)

// This file solves a closed network of product form by Buzen's convolution (1973).
// A state's probability is its weight over G(N), the sum of the weights of all the ways
// to place the populations N. With a vector of n packets, k in all, a station of c
// servers has the weight k!·Π(Dᵣ^nᵣ/nᵣ!) ÷ Π min(j, c), where Dᵣ is the service that a
// packet of population r takes there in a cycle.
//
// Mean value analysis gives the same numbers, but with several servers it finds the chance
// of an empty station as 1 less the rest, and soon has no digit left. Here no two weights
// are ever subtracted.

// The size of the largest network that is solved: about 200 MB, and a few seconds.
const (
	maxLattice          = 1 << 21
	maxConvolutionSteps = 5e8
)

// centre is a station at which packets may have to wait.
type centre struct {
	servers int
	demands []float64 // Dᵣ
	open    float64   // the load of the classes that sources make, in servers' worth of work
}

// seenOnArrival is what a packet finds when it arrives at a centre.
type seenOnArrival struct {
	allBusy float64 // the chance that no server is free
	wait    float64 // the mean wait, in units of the packet's own mean service
}

// congestion is the steady state of a centre.
type congestion struct {
	idle   float64         // the share of server time unused
	closed []seenOnArrival // by population
	open   seenOnArrival
}

// lattice numbers the vectors n from 0 to N, so that n − eᵣ, which is n with one packet
// of population r taken out, has the number n − strides[r].
type lattice struct {
	sizes, strides []int
	present        []uint32 // of each vector: a bit for each population of which it has a packet
}

// weights has a weight for each vector of a lattice.
type weights []wide.Number

// canConvolve reports whether a network is within the limits.
func canConvolve(sizes []int, centres []centre) bool {
	vectors, servers := 1.0, 0.0
	for _, size := range sizes {
		vectors *= float64(size + 1)
	}
	for _, c := range centres {
		servers += float64(c.servers + 1)
	}
	passes := 2 + math.Log2(max(1, float64(len(centres))))
	return vectors <= maxLattice && vectors*float64(len(sizes))*servers*passes <= maxConvolutionSteps
}

func newLattice(sizes []int) lattice {
	l := lattice{sizes: sizes, present: []uint32{0}}
	for r, size := range sizes {
		stride := len(l.present)
		l.strides = append(l.strides, stride)
		for n := range size * stride {
			l.present = append(l.present, l.present[n]|1<<r)
		}
	}
	return l
}

// convolve returns each population's cycles a second, and the state of each centre.
// delays holds the time in a cycle that each population spends where nobody waits.
func convolve(sizes []int, delays []float64, centres []centre) (throughputs []float64, states []congestion) {
	l := newLattice(sizes)
	delayed := l.delayed(delays)
	g, all := l.with(delayed, centres), len(l.present)-1
	for _, stride := range l.strides {
		throughputs = append(throughputs, g[all-stride].Ratio(g[all]))
	}
	l.withoutEach(delayed, centres, func(c centre, others weights) {
		states = append(states, l.congestion(c, others, g))
	})
	return throughputs, states
}

// delayed is the weights of a network that is all delay: Π Zᵣ^nᵣ/nᵣ!.
func (l *lattice) delayed(delays []float64) weights {
	g := make(weights, len(l.present))
	g[0] = wide.Of(1)
	for n := 1; n < len(g); n++ {
		r := bits.TrailingZeros32(l.present[n])
		packets := n / l.strides[r] % (l.sizes[r] + 1)
		g[n] = g[n-l.strides[r]].Scaled(delays[r] / float64(packets))
	}
	return g
}

// with adds centres to a network.
func (l *lattice) with(g weights, centres []centre) weights {
	for _, c := range centres {
		sum := make(weights, len(g))
		add := func(_ int, h weights) {
			for n := range sum {
				sum[n] = sum[n].PlusScaled(h[n], 1)
			}
		}
		add(c.servers, l.byOccupancy(c, g, add))
		g = sum
	}
	return g
}

// withoutEach visits each centre with the weights of all the rest. By halves, that adds
// each of M centres log M times and not M times.
func (l *lattice) withoutEach(g weights, centres []centre, visit func(c centre, others weights)) {
	if len(centres) == 1 {
		visit(centres[0], g)
	} else if half := len(centres) / 2; half > 0 {
		l.withoutEach(l.with(g, centres[half:]), centres[:half], visit)
		l.withoutEach(l.with(g, centres[:half]), centres[half:], visit)
	}
}

// byOccupancy joins a centre to the others. It hands over the weights of the states in which
// the centre holds k packets, for each k below its servers, and returns those of all the rest.
func (l *lattice) byOccupancy(c centre, others weights, someFree func(k int, h weights)) (allBusy weights) {
	h := slices.Clone(others)
	for k := range c.servers {
		someFree(k, h)
		busy := wide.Of(float64(k + 1))
		for n := len(h) - 1; n >= 0; n-- {
			h[n] = l.oneMore(c.demands, h, n).PlusScaled(h[n], c.open).Over(busy)
		}
	}
	l.addQueue(c, h)
	return h
}

// addQueue adds to the states in h those with 1, 2, … more packets waiting at the centre.
// The open packets among them make a geometric series.
func (l *lattice) addQueue(c centre, h weights) {
	servers := float64(c.servers)
	spare := wide.Of(servers - c.open)
	for n := range h {
		h[n] = l.oneMore(c.demands, h, n).PlusScaled(h[n], servers).Over(spare)
	}
}

// oneMore is Σ Dᵣ·h(n − eᵣ): the ways to reach n by one more packet at the centre.
func (l *lattice) oneMore(demands []float64, h weights, n int) (sum wide.Number) {
	for r, demand := range demands {
		if l.present[n]>>r&1 == 1 {
			sum = sum.PlusScaled(h[n-l.strides[r]], demand)
		}
	}
	return sum
}

// congestion uses the arrival theorem: a packet finds the network in the steady state that
// it would have without that packet (Lavenberg and Reiser, 1980).
func (l *lattice) congestion(c centre, others, g weights) congestion {
	all, servers := len(g)-1, float64(c.servers)
	var idle wide.Number
	allBusy := l.byOccupancy(c, others, func(k int, h weights) { idle = idle.PlusScaled(h[all], servers-float64(k)) })
	// Adding the queue twice counts a state once for each departure that a newcomer must wait for.
	departures := slices.Clone(allBusy)
	l.addQueue(c, departures)

	found := func(n int) seenOnArrival {
		return seenOnArrival{min(1, allBusy[n].Ratio(g[n])), departures[n].Ratio(g[n]) / servers}
	}
	state := congestion{idle: idle.Ratio(g[all]) / servers, open: found(all)}
	for _, stride := range l.strides {
		state.closed = append(state.closed, found(all-stride))
	}
	return state
}
