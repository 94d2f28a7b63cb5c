package theory

import (
	"maps"
	"math"
	"slices"

	"queuelab/queues"
)

// closedState is the steady state of the populations, and of the stations that they pass.
type closedState struct {
	cycles   []float64          // a second, by population
	stations map[int]congestion // none for a station at which nobody waits
}

// Why a population has no exact values.
const (
	noProductForm = `No formula covers this closed network, since it has no product form: "queuelab run" simulates it.`
	tooLarge      = `This closed network is too large to solve: "queuelab run" simulates it.`
)

// solveClosed returns nil if there are no exact values.
func (n *Network) solveClosed() *closedState {
	if len(n.circuits) == 0 || !n.productForm {
		return nil
	}
	var sizes []int
	var delays []float64
	for _, c := range n.circuits {
		sizes, delays = append(sizes, int(c.Size)), append(delays, c.onLinks)
	}
	var centres []centre
	var indices []int
	for i, s := range n.stations {
		if n.circling[i] == 0 {
			continue
		}
		demands := make([]float64, len(n.circuits))
		for r, c := range n.circuits {
			if c.visits[i] > 0 {
				demands[r] = c.visits[i] * s.Service[c.Class].Mean()
			}
			if n.isAmple(i) {
				delays[r] += demands[r]
			}
		}
		if !n.isAmple(i) {
			centres, indices = append(centres, centre{int(s.Servers), demands, s.load}), append(indices, i)
		}
	}
	if len(centres) == 0 {
		return &closedState{cycles: n.mostCycles()}
	}
	if !canConvolve(sizes, centres) {
		return nil
	}
	cycles, states := convolve(sizes, delays, centres)
	state := &closedState{cycles, map[int]congestion{}}
	for j, i := range indices {
		state.stations[i] = states[j]
	}
	return state
}

// seenOnArrivalAt is what a packet of a class finds at station i.
func (n *Network) seenOnArrivalAt(i, class int) seenOnArrival {
	state, waits := n.closed().stations[i]
	if r := slices.IndexFunc(n.circuits, func(c circuit) bool { return c.Class == class }); r >= 0 && waits {
		return state.closed[r]
	}
	return state.open
}

// solveCircled solves a station that populations pass. The waits are those of its open streams.
func (n *Network) solveCircled(open station, steady bool) (sol solution) {
	i, exact := open.index, n.closed()
	if exact == nil {
		if steady {
			sol.Values = queues.Values{queues.PLoss: 0}
		}
		return sol
	}
	wait := func(st stream) float64 { return n.seenOnArrivalAt(i, st.class).wait * st.service.Mean() }
	for _, st := range open.streams {
		sol.waits = append(sol.waits, wait(st))
	}

	s := n.station(i, n.flowsWith(i, n.flow[i], exact.cycles))
	v := queues.Values{queues.PLoss: 0, queues.Throughput: s.lambda()}
	v[queues.ENq] = s.sum(func(st stream) float64 { return st.lambda * wait(st) })
	completeByLittle(v, s.load/s.lambda(), nil)
	if s.Discipline == queues.FIFO {
		delayed := s.sum(func(st stream) float64 { return st.lambda * n.seenOnArrivalAt(i, st.class).allBusy })
		v[queues.PWait] = min(1, delayed/s.lambda())
	}
	if s.Servers != queues.Unlimited {
		v[queues.Utilisation], v[queues.PIdle] = min(1, s.rho), max(0, 1-s.rho)
	}
	if state, waits := exact.stations[i]; waits {
		v[queues.PIdle] = state.idle // with its digits, however small it is
	}
	sol.Values = v
	return sol
}

// openOnly takes the populations out of the measured flows. They keep a station as busy
// as they like, and never overload it.
func (n *Network) openOnly(measured [][]float64) (open [][]float64) {
	none := make([]float64, len(n.circuits))
	for i, flows := range measured {
		open = append(open, n.flowsWith(i, flows, none))
	}
	return open
}

// bestCycles is each population's cycles a second: exact, or else measured, or else nil.
func (n *Network) bestCycles(measured [][]float64) (cycles []float64) {
	if exact := n.closed(); exact != nil {
		return exact.cycles
	}
	if measured == nil {
		return nil
	}
	for _, c := range n.circuits {
		cycles = append(cycles, measured[c.At][c.Class])
	}
	return cycles
}

// addPopulations completes the parts of a network that has populations. whole is the
// pathTotals of its open classes.
func (n *Network) addPopulations(parts []Part, whole pathTotals, measured [][]float64) {
	for i := range n.Stations {
		if n.circling[i] > 0 {
			n.addLoad(i, &parts[i], measured)
		}
	}
	cycles, known, lambda := n.bestCycles(measured), n.offered(queues.EveryClass), n.offered(queues.EveryClass)
	servers := float64(n.Servers())
	for r, c := range n.circuits {
		l, exact := n.pathTotalsOf(r, parts)
		part := l.part(exact, servers)
		if part.Values != nil {
			part.Values[queues.PLoss], part.Values[queues.Cycle] = 0, float64(c.Size)/exact
			delete(part.Values, queues.PIdle)
			maps.DeleteFunc(part.Values, func(_ queues.Metric, x float64) bool { return math.IsNaN(x) })
		}
		if cycles != nil {
			part.Lambda = cycles[r]
		}
		part.Population, part.Bottleneck = c.Size, n.bottleneck(parts, c.passes)
		parts[len(n.Stations)+c.Class] = part

		whole.present, whole.waiting, whole.busy = whole.present+l.present, whole.waiting+l.waiting, whole.busy+l.busy
		whole.unsteady, whole.undecided = whole.unsteady || l.unsteady, whole.undecided || l.undecided
		whole.timed, whole.inTime = whole.timed+l.timed, whole.inTime+l.inTime
		known, lambda = known+exact, lambda+part.Lambda
	}

	last := &parts[len(parts)-1]
	*last = whole.part(known, servers)
	last.Lambda = lambda
	last.Bottleneck = n.bottleneck(parts, func(node queues.Node) bool { return n.circling[node] > 0 })
	for _, c := range n.circuits {
		last.Population += c.Size
	}
	if n.closed() == nil && last.Steady {
		if last.Unsolved = tooLarge; !n.productForm {
			last.Unsolved = noProductForm
		}
	} else if last.Steady {
		n.sumIdle(parts)
	}
}

// addLoad counts the populations into a station's λ and ρ, unless it is overloaded without them.
func (n *Network) addLoad(i int, part *Part, measured [][]float64) {
	part.Population = n.circling[i]
	var s station
	switch exact := n.closed(); {
	case !part.Steady:
		return
	case exact != nil:
		s = n.station(i, n.flowsWith(i, n.flow[i], exact.cycles))
	case measured != nil:
		s = n.station(i, measured[i])
	default:
		part.Lambda, part.Rho = math.NaN(), math.NaN()
		return
	}
	part.Lambda, part.Rho = s.lambda(), min(1, s.rho)
}

// pathTotalsOf sums population r over its stations. Its cycles a second are NaN unless they are exact.
func (n *Network) pathTotalsOf(r int, parts []Part) (l pathTotals, cycles float64) {
	c := n.circuits[r]
	cycles = math.NaN()
	if n.closed() != nil {
		cycles = n.closed().cycles[r]
	}
	for _, s := range n.stationsAmong(c.reached) {
		st, wait := stream{lambda: cycles * c.visits[s.index], service: s.Service[c.Class]}, math.NaN()
		if n.closed() != nil {
			wait = n.seenOnArrivalAt(s.index, c.Class).wait * st.service.Mean()
		}
		verdict := parts[s.index]
		l.add(s, st, fate{wait: wait, inTime: math.NaN()}, verdict.Steady || !s.yieldsToBacklog(), false)
		l.undecided = l.undecided || verdict.Undecided || !verdict.Steady
	}
	l.present = float64(c.Size)
	return l, cycles
}

// sumIdle takes the whole's P_IDLE from the stations', since 1 less a utilisation near 1 has no digits.
func (n *Network) sumIdle(parts []Part) {
	idle := 0.0
	for i, s := range n.Stations {
		if s.Servers != queues.Unlimited {
			idle += parts[i].Values.Get(queues.PIdle) * float64(s.Servers)
		}
	}
	if share := idle / float64(n.Servers()); !math.IsNaN(share) {
		whole := parts[len(parts)-1].Values
		whole[queues.PIdle], whole[queues.Utilisation] = share, min(1, whole[queues.Utilisation])
	}
}

// bottleneck names the busiest of some stations, or several that tie. With one class the
// routes alone decide that, whatever the throughput is.
func (n *Network) bottleneck(parts []Part, among func(queues.Node) bool) (names []string) {
	const tie = 1e-9
	loads := make([]float64, len(n.Stations))
	for i := range loads {
		switch {
		case !among(queues.Node(i)):
		case len(n.Classes) == 1:
			loads[i] = n.station(i, []float64{n.circuits[0].visits[i]}).greatestDemand()
		default:
			loads[i] = parts[i].Rho
		}
	}
	most := slices.Max(loads) // NaN if any is unknown
	for i, load := range loads {
		if load > 0 && load >= most*(1-tie) {
			names = append(names, n.Stations[i].Name)
		}
	}
	return names
}
