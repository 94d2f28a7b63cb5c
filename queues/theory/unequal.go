package theory

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"queuelab/queues"
	"queuelab/queues/random"
)

// solveUnequal solves a station whose servers differ in speed. It has a formula if the
// arrivals are Poisson and every server is exponential. Even the utilisation needs one:
// it is not ρ, since a slow server is busy for longer with the same packet.
func (s station) solveUnequal(poisson bool) solution {
	v := queues.Values{}
	if !s.Sheds() && s.steady() {
		v[queues.PLoss], v[queues.Throughput] = 0, s.lambda()
	}
	serverGroups, solvable := groupBySpeed(s.ByServer)
	if solvable && poisson && s.steady() && s.Patience == nil && s.ClassCapacity >= s.Capacity {
		v = serverGroups.solve(s.lambda(), s.Capacity)
		dropUnknown(v)
		s.working.uses("servers of unequal speed, by their Markov chain",
			poissonArrivals.words, exponentialService.words)
		s.working.equation("A state i says which servers are busy, and how many packets wait. "+
			"With q the rates between states, each state balances", "p(i)·(Σ q(i,j)) = Σ p(j)·q(j,i)")
		s.working.metric("The share of the arrivals that find no room", v, queues.PLoss, "")
		s.working.meansOfChain(v)
		s.working.metric("The mean number in the system, from the same chances", v, queues.EN, "")
		s.working.metric("The mean sojourn, by Little's law", v, queues.ET, "E[N] / X")
	}

	pooled := s.fateOf(v, v.Get(queues.Wait), v.Get(queues.PLoss))
	service := v.Get(queues.Utilisation) * float64(s.Servers) / v.Get(queues.Throughput)
	pooled.extraService = service - s.streams[0].service.Mean()
	each := pooled
	if s.Discipline == queues.Priority && len(s.streams) > 1 {
		each.wait = math.NaN()
	}
	return solution{Result: Result{Values: v}, fates: slices.Repeat([]fate{each}, len(s.streams)), pooled: pooled}
}

// serverGroup is the servers of one speed.
type serverGroup struct {
	servers int
	rate    float64
	stride  int // what one more of them busy adds to the number of a state
}

// serverGroups has the fastest first. A state says how many of each are busy, as the digits of
// one number: 0 is all idle, and the last is all busy.
type serverGroups []serverGroup

func (k serverGroup) busy(state int) int { return state / k.stride % (k.servers + 1) }

func (groups serverGroups) states() int {
	return groups[len(groups)-1].stride * (groups[len(groups)-1].servers + 1)
}

// groupBySpeed fails unless the servers are exponential and their chain is small enough.
func groupBySpeed(services []random.Distribution) (groups serverGroups, ok bool) {
	const mostStates = 1024 // ten different speeds; the work grows as the cube
	var means []float64
	for _, service := range services {
		if queues.LetterOf(service) != queues.M || service.Mean() == 0 {
			return nil, false
		}
		means = append(means, service.Mean())
	}
	slices.Sort(means)
	for i, mean := range means {
		if i == 0 {
			groups = serverGroups{{rate: 1 / mean, stride: 1}}
		} else if mean != means[i-1] {
			groups = append(groups, serverGroup{rate: 1 / mean, stride: groups.states()})
		}
		if groups[len(groups)-1].servers++; groups.states() > mostStates {
			return nil, false
		}
	}
	return groups, true
}

// rates is the chain of the times at which nobody waits.
func (groups serverGroups) rates(lambda float64) [][]float64 {
	rates := make([][]float64, groups.states())
	for state := range rates {
		rates[state] = make([]float64, len(rates))
		for _, k := range groups {
			if busy := k.busy(state); busy > 0 {
				rates[state][state-k.stride] = float64(busy) * k.rate
			}
		}
		hasIdle := func(k serverGroup) bool { return k.busy(state) < k.servers }
		if fastest := slices.IndexFunc(groups, hasIdle); fastest >= 0 {
			rates[state][state+groups[fastest].stride] = lambda
		}
	}
	return rates
}

// solve joins that chain to the line. While all the servers are busy, the packets that
// wait are the N of an M/M/1 queue which is served at the sum of their rates.
func (groups serverGroups) solve(lambda float64, capacity queues.Count) queues.Values {
	servers, rate := 0, 0.0
	for _, k := range groups {
		servers, rate = servers+k.servers, rate+float64(k.servers)*k.rate
	}
	line := queues.Values{queues.PIdle: 1, queues.PLoss: 1, queues.EN: 0}
	if room := capacity - queues.Count(servers); room > 0 {
		if capacity == queues.Unlimited {
			room = queues.Unlimited
		}
		gaps, service := random.Exponential(1/lambda), random.Exponential(1/rate)
		line = of(queues.Model{Gaps: gaps, Service: service, Servers: 1, Capacity: room}, false, nil).Values
	}

	weights := stationary(groups.rates(lambda))
	allBusy := weights[len(weights)-1] // with or without a line, once the rest are scaled down
	someIdle, busy, idle := 0.0, allBusy*float64(servers), 0.0
	for state, weight := range weights[:len(weights)-1] {
		weight *= line.Get(queues.PIdle)
		someIdle += weight
		for _, k := range groups {
			busy += weight * float64(k.busy(state))
			idle += weight * float64(k.servers-k.busy(state))
		}
	}
	total, delayed := someIdle+allBusy, allBusy*(1-line.Get(queues.PLoss))
	waiting, throughput := allBusy/total*line.Get(queues.EN), lambda*(someIdle+delayed)/total
	present := waiting + busy/total
	return queues.Values{
		queues.EN: present, queues.ENq: waiting, queues.ET: present / throughput, queues.Wait: waiting / throughput,
		queues.PLoss: allBusy / total * line.Get(queues.PLoss), queues.PWait: delayed / (someIdle + delayed),
		queues.PIdle: idle / (idle + busy), queues.Utilisation: busy / (idle + busy), queues.Throughput: throughput,
	}
}

// stationary gives the stationary distribution of a chain, up to a factor, and uses up its rates.
// It takes out one state after another, and never subtracts (Grassmann, Taksar and Heyman).
func stationary(rates [][]float64) []float64 {
	out := make([]float64, len(rates))
	for last := len(rates) - 1; last > 0; last-- {
		out[last] = floats.Sum(rates[last][:last])
		for _, row := range rates[:last] {
			if row[last] > 0 {
				floats.AddScaled(row[:last], row[last]/out[last], rates[last][:last])
			}
		}
	}
	weights := []float64{1}
	for state := 1; state < len(rates); state++ {
		in := 0.0
		for from, weight := range weights {
			in += weight * rates[from][state]
		}
		weights = append(weights, in/out[state])
		floats.Scale(1/floats.Max(weights), weights) // so that none overflows
	}
	return weights
}
