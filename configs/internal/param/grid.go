package param

import (
	"math"

	"queuelab/configs/internal/distribution"
	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/study"
)

// blueprint is a queue but for the numbers that a sweep can vary.
type blueprint struct {
	kendall
	gaps, service distribution.Parsed // of mean 1 where a letter gave them
	serviceGiven  bool
	kExcludes     bool
	patience      random.Distribution
	within        *float64
}

// spot is a value on each axis. NaN stands for an axis that is not used.
type spot [request.Population + 1]float64

// ReadGrid returns a model for each combination of the listed values, with ρ or λ
// changing fastest, and the axes that have more than one value.
func ReadGrid(p *Set) (models []queues.Model, swept []request.Axis) {
	b := newBlueprint(p)
	lists := readLists(p, b)
	requireLoad(p)
	points := 1.0
	for axis, list := range lists {
		if points *= float64(len(list)); len(list) > 1 {
			swept = append(swept, request.Axis(axis))
		}
	}
	if last := len(swept) - 1; last > 0 && len(lists[request.Population]) > len(lists[swept[0]]) {
		swept = append([]request.Axis{request.Population}, swept[:last]...)
	}
	if points > study.MaxPoints {
		p.Fail(Rho, "the lists make %.0f points, above the limit of 100,000: "+
			"take larger steps, or use several commands", points)
	}
	for i := 0; i < int(points) && p.Err() == nil; i++ {
		var at spot
		rest := i
		for axis, list := range lists {
			at[axis], rest = list[rest%len(list)], rest/len(list)
		}
		models = append(models, modelAt(p, b, at))
	}
	return models, swept
}

// HasLoad reports whether anything sets the rate of arrivals.
func HasLoad(p *Set) bool { return p.Has(Lambda) || p.Has(Rho) || p.Has(Arrival) || p.Has(Capture) }

// CheckQueue finds the faults in what is given of a queue, however little that is.
func CheckQueue(p *Set) {
	probe := p.Clone()
	probe.Lists, probe.Warn = true, func(...string) {} // the reading that follows will warn
	Get(probe, Model, parseKendall)
	probe.Exclude(Lambda, Rho, "ρ = λL/C, so one follows from the other")
	readLists(probe, blueprint{})
	ReadDistribution(probe, Service)
	ReadDistribution(probe, Arrival)
	if p.err == nil {
		p.err = probe.err
	}
}

func requireLoad(p *Set) {
	switch {
	case HasLoad(p):
	case p.Has(Find): // ρ changes with the servers or the speed that size may be looking for
		p.Fail(Lambda, "the arrival rate λ is missing: give --lambda, as in --lambda 100")
	default:
		p.Fail(Lambda, "the arrival rate λ is missing: give --lambda or --rho, as in --lambda 100 or --rho 0.8")
	}
}

func newBlueprint(p *Set) blueprint {
	b := blueprint{
		kendall:      Get(p, Model, parseKendall),
		serviceGiven: p.Has(Service),
		kExcludes:    p.On(KExcludesService),
	}
	if p.Err() != nil {
		return b
	}
	b.gaps = orByLetter(p, ReadArrivals(p), b.arrival, Arrival)
	b.service = orByLetter(p, readService(p, b.gaps), b.departure, Service)
	b.gaps.Distribution = InBatches(p, b.gaps.Distribution)
	b.patience, b.within = ReadPatience(p), ReadWithin(p)

	p.Exclude(Lambda, Rho, "ρ = λL/C, so one follows from the other")
	p.Exclude(Service, Mu, "each sets the service time")
	for _, link := range []*Param{L, C} {
		p.Exclude(Mu, link, "μ takes the place of L and C")
		if link == L || !b.service.Bits {
			p.Exclude(Service, link, "the distribution already sets the service time")
		}
	}
	return b
}

// orByLetter is the distribution that a flag gives, or else the one that Kendall's letter does.
func orByLetter(p *Set, given distribution.Parsed, letter queues.Letter, flag *Param) distribution.Parsed {
	switch {
	case p.Err() != nil:
	case given.Distribution == nil && distributionOf(letter) == nil:
		example := "hyperexp:1ms=0.9,11ms=0.1"
		if letter == queues.G {
			example = "uniform:1ms,3ms"
		}
		p.Fail(Model, "--model: the %s of %q needs its distribution: add --%s, as in --%s %s",
			letter, p.Text(Model), flag, flag, example)
	case given.Distribution == nil:
		return distribution.Parsed{Distribution: distributionOf(letter)}
	case p.Has(Model) && letter != queues.G && letter != queues.LetterOf(given.Distribution):
		if !p.Has(flag) {
			flag = Capture
		}
		p.Fail(flag, "--%s %s does not match the %s of --model %s: write G in the model, or leave one out",
			flag, p.Text(flag), letter, p.Text(Model))
	}
	return given
}

// modelAt makes the queue at one spot.
func modelAt(p *Set, b blueprint, at spot) queues.Model {
	m := queues.Model{
		Gaps: b.gaps.Distribution, Service: b.service.Distribution,
		Patience: b.patience, Within: b.within, Initial: queues.Count(Get(p, Initial, Whole(0, MaxPlaces))),
	}
	if sources := at[request.Population]; sources <= maxPopulation { // so neither unused nor inf
		m.Population = queues.Count(sources)
	}
	m.Servers, m.Capacity = sizeAt(p, b, at)
	if m.Initial > m.Capacity {
		p.Fail(Initial, "--initial %v does not fit in K = %v places: lower it, or raise K", m.Initial, m.Capacity)
	}
	switch {
	case b.service.Bits:
		m.Link = queues.Link{L: queues.Tidy(m.Service.Mean()), C: at[request.C]}
		m.Service = m.Service.Scaled(1 / at[request.C])
	case b.serviceGiven:
	case at[request.Mu] > 0:
		m.Service = random.WithMean(m.Service, queues.Tidy(1/at[request.Mu]))
	default:
		m.Link = queues.Link{L: at[request.L], C: at[request.C]}
		m.Service = random.WithMean(m.Service, queues.Tidy(at[request.L]/at[request.C]))
	}

	lambda := at[request.Lambda]
	if at[request.Rho] > 0 && m.Servers == queues.Unlimited {
		p.Fail(Rho, "ρ (--rho) is the load on one server, which is 0 with unlimited servers: give --lambda")
	} else if at[request.Rho] > 0 {
		lambda = queues.Tidy(at[request.Rho] * float64(m.Servers) / m.Service.Mean() / float64(max(1, m.Population)))
	}
	if lambda > 0 {
		m.Gaps = random.WithMean(m.Gaps, queues.Tidy(1/lambda))
	}
	return m
}

// sizeAt settles c and K between the model's name and the flags.
func sizeAt(p *Set, b blueprint, at spot) (servers, capacity queues.Count) {
	settle := func(name *Param, inModel queues.Count, flagged float64) queues.Count {
		if math.IsNaN(flagged) {
			return inModel
		}
		if p.Has(Model) && inModel != 0 && inModel.Float() != flagged {
			p.Fail(name, "%s = %v contradicts --model %s: write a letter there, as in M/M/c/K",
				name.Label(), flagged, p.Text(Model))
		}
		if math.IsInf(flagged, 1) {
			return queues.Unlimited
		}
		return queues.Count(flagged)
	}
	if servers = settle(Servers, b.servers, at[request.Servers]); servers == 0 {
		p.Fail(Model, "--model: %q does not give the number of servers: write it as in M/M/2, or add --servers",
			p.Text(Model))
		return 1, 1
	}
	named := b.capacity
	if b.noBuffer {
		named = servers
	}
	capacity = settle(K, named, at[request.K])
	switch {
	case math.IsNaN(at[request.K]) && b.needsK:
		p.Fail(Model, "--model: %q does not give K: write it as in M/D/1/10, or add -K", p.Text(Model))
	case math.IsNaN(at[request.K]) && named == 0 || capacity == queues.Unlimited:
		capacity = queues.Unlimited
	case servers == queues.Unlimited:
		p.Fail(K, "K = %v is too small for unlimited servers: leave K out, or give a number of servers", capacity)
	case b.kExcludes && !b.noBuffer:
		capacity += servers
	case capacity < servers && capacity == b.capacity && servers == b.servers:
		p.Fail(Model, "--model %s: K = %v is below the %v servers. The servers come first, so type %s/%s/%v/%v; "+
			"or add --k-excludes-service", p.Text(Model), capacity, servers, b.arrival, b.departure, capacity, servers)
	case capacity < servers:
		p.Fail(K, "K = %v is below the %v servers, but K counts the packets in service too: "+
			"give at least %v, or add --k-excludes-service",
			capacity, servers, servers)
	}
	return servers, capacity
}
