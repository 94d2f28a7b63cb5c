package theory

import (
	"slices"
	"sort"

	"queuelab/queues"
	"queuelab/queues/random"
)

// selfLimiting solves a queue with patience, a finite population or both. With n
// packets present, c servers of rate μ, patience of rate θ and N sources, it is a
// birth-death process:
//
//	births(n) = λ, or (N − n)·λ       deaths(n) = min(n, c)·μ + max(n − c, 0)·θ
//
// With patience that is Palm's Erlang A, and with a population the machine-repair
// model, or without a buffer Engset's.
func selfLimiting(m queues.Model, w *working) Result {
	q, ok := markovQueueOf(m)
	var o occupancy
	if ok {
		o, ok = q.occupancy()
	}
	if !ok {
		w.whyNoRates(m)
	}
	if !ok && !m.CanLose() {
		return Result{Values: queues.Values{queues.PLoss: 0}}
	}
	if !ok {
		return Result{}
	}
	r := o.result(m) // of which the averages over time hold
	seen := q.seenByArrivals(o)
	r.Values[queues.PLoss] = seen.full
	r.Values[queues.EN] = r.Values[queues.ENq] + r.Values[queues.Throughput]*m.Service.Mean()
	if m.Servers == queues.Unlimited {
		delete(r.Values, queues.PIdle)
		delete(r.Values, queues.Utilisation)
	}

	// E[T] and the waits are those of the packets that are served, which Little's law
	// does not give. A packet that joins the line in place j is served if it sees j
	// departures from ahead of it before its own patience ends. Those that are take a
	// mean time of 1/(cμ + iθ) in each place i.
	served, delayed, abandoned, waited := seen.free, 0.0, 0.0, 0.0
	wait := q.meanWait(seen.firstPlace - 1)
	for i, p := range seen.inLine {
		place := seen.firstPlace + int64(i)
		wait += 1 / q.lineRate(place)
		stays := p * q.chanceOfService(place)
		served, delayed, waited = served+stays, delayed+stays, waited+stays*wait
		abandoned += p * float64(place) * q.theta / q.lineRate(place)
	}
	r.Values[queues.PWait], r.Values[queues.Wait] = delayed/served, waited/served
	r.Values[queues.ET] = waited/served + m.Service.Mean()
	if m.Patience != nil {
		r.Values[queues.PAbandon] = abandoned
	}
	if m.Within != nil {
		r.Values[queues.ServiceLevel] = q.serviceLevel(seen, *m.Within)
	}
	w.selfLimiting(q, o, m, r.Values)
	return r
}

// markovQueue is the rates of a queue whose N is a birth-death process.
type markovQueue struct {
	lambda, mu, theta float64
	servers           int64
	population        int64 // 0 if it is infinite
	most              int64 // packets present
}

// markovQueueOf reports false for a queue that has no such rates. Two distributions count by
// their means alone: the idle time of a source in a population, and the service
// where nobody waits. One of the two must still be exponential.
func markovQueueOf(m queues.Model) (markovQueue, bool) {
	q := markovQueue{
		lambda: 1 / m.Gaps.Mean(), mu: 1 / m.Service.Mean(),
		servers: int64(m.Servers), population: int64(m.Population), most: int64(m.Capacity),
	}
	if q.population > 0 {
		q.most = min(q.most, q.population)
	}
	hasLine := q.most > q.servers
	if m.Patience != nil && hasLine {
		q.theta = 1 / m.Patience.Mean()
	}
	switch {
	case !random.Independent(m.Gaps) || !random.Independent(m.Service) || q.theta > 0 && !memoryless(m.Patience):
		return q, false
	case memoryless(m.Gaps):
		return q, memoryless(m.Service) || !hasLine
	}
	return q, q.population > 0 && memoryless(m.Service)
}

func memoryless(d random.Distribution) bool { return queues.LetterOf(d) == queues.M }

func (q markovQueue) births(n int64) float64 {
	if q.population > 0 {
		return float64(q.population-n) * q.lambda
	}
	return q.lambda
}

func (q markovQueue) deaths(n int64) float64 {
	return float64(min(n, q.servers))*q.mu + float64(max(n-q.servers, 0))*q.theta
}

// lineRate is cμ + jθ: the rate at which a packet leaves place j of the line,
// forwards or by giving up. Place 1 is next to be served.
func (q markovQueue) lineRate(place int64) float64 { return q.deaths(q.servers + place) }

// chanceOfService is the product of lineRate(i−1)/lineRate(i) over the places i ≤ j.
func (q markovQueue) chanceOfService(place int64) float64 { return q.lineRate(0) / q.lineRate(place) }

// meanWait is that of a packet that joins the line in a place, and is served.
func (q markovQueue) meanWait(place int64) (wait float64) {
	for ; place > 0; place-- {
		wait += 1 / q.lineRate(place)
	}
	return wait
}

// occupancy works outwards from the most likely state, as birthDeath does. It
// reports false if the chain is too long.
func (q markovQueue) occupancy() (occupancy, bool) {
	ratio := func(n int64) float64 { return q.births(n) / q.deaths(n+1) } // p(n+1)/p(n), which only falls
	mode := int64(sort.Search(int(min(q.most, maxStates)), func(n int) bool { return ratio(int64(n)) < 1 }))
	if mode == maxStates {
		return occupancy{}, false
	}
	weights, first := []float64{1}, mode
	for w := 1.0; first > 0 && w > negligible; first-- {
		w /= ratio(first - 1)
		weights = append(weights, w)
	}
	slices.Reverse(weights)
	for n, w := mode, 1.0; n < q.most && w > negligible && len(weights) < maxStates; n++ {
		w *= ratio(n)
		weights = append(weights, w)
	}
	return occupancy{first, weights}, len(weights) < maxStates
}

// arrivalsView is the chance of each thing that an arrival can find.
type arrivalsView struct {
	free, full float64   // a free server; no place
	inLine     []float64 // that it joins the line in firstPlace, firstPlace+1, …
	firstPlace int64
}

// seenByArrivals weighs each state by its births. In a population the arrivals do not
// see the averages over time, since fewer come while many packets are present.
func (q markovQueue) seenByArrivals(o occupancy) arrivalsView {
	total := 0.0
	for i, w := range o.weights {
		total += w * q.births(o.first+int64(i))
	}
	seen := arrivalsView{firstPlace: max(o.first-q.servers, 0) + 1}
	for i, w := range o.weights {
		n := o.first + int64(i)
		switch p := w * q.births(n) / total; {
		case n == q.most:
			seen.full = p
		case n < q.servers:
			seen.free += p
		default:
			seen.inLine = append(seen.inLine, p)
		}
	}
	return seen
}
