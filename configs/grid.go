package configs

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"queuelab/configs/internal/typed"
	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/study"
)

// blueprint is a queue but for the numbers that a sweep can vary.
type blueprint struct {
	kendall
	gaps, service law // of mean 1 where a letter gave them
	serviceGiven  bool
	kExcludes     bool
}

// spot is a value on each axis. NaN stands for an axis that is not used.
type spot [L + 1]float64

// grid returns a model for each combination of the listed values, with ρ or λ
// changing fastest, and the axes that have more than one value.
func (p *params) grid() (models []queues.Model, swept []Axis) {
	b := p.blueprint()
	lists := p.lists(b)
	p.requireLoad()
	points := 1.0
	for axis, list := range lists {
		if points *= float64(len(list)); len(list) > 1 {
			swept = append(swept, Axis(axis))
		}
	}
	if points > study.MaxPoints {
		p.fail(pRho, "the lists make %.0f points, above the limit of 100,000: take larger steps, or split the study", points)
	}
	for i := 0; i < int(points) && p.err == nil; i++ {
		var at spot
		rest := i
		for axis, list := range lists {
			at[axis], rest = list[rest%len(list)], rest/len(list)
		}
		models = append(models, p.model(b, at))
	}
	return models, swept
}

func (p *params) hasLoad() bool { return p.has(pLambda) || p.has(pRho) || p.has(pArrival) }

func (p *params) requireLoad() {
	switch {
	case p.hasLoad():
	case p.has(pFind): // ρ changes with the servers or the speed that size may be looking for
		p.fail(pLambda, "the arrival rate λ is missing: give --lambda, as in --lambda 100")
	default:
		p.fail(pLambda, "the arrival rate λ is missing: give --lambda or --rho, as in --lambda 100 or --rho 0.8")
	}
}

func (p *params) blueprint() blueprint {
	b := blueprint{kendall: get(p, pModel, parseKendall), serviceGiven: p.has(pService), kExcludes: p.on(pKExcludes)}
	if p.err != nil {
		return b
	}
	b.gaps, b.service = p.process(b.arrival, pArrival), p.process(b.departure, pService)

	p.exclude(pLambda, pRho, "ρ = λL/C makes each follow from the other")
	p.exclude(pService, pMu, "each sets the service time")
	for _, link := range []param{pL, pC} {
		p.exclude(pMu, link, "μ takes the place of L and C")
		if link == pL || !b.service.bits {
			p.exclude(pService, link, "the distribution already sets that")
		}
	}
	return b
}

// process is the law that a flag gives, or else the one that Kendall's letter does.
func (p *params) process(letter queues.Letter, flag param) law {
	given := p.law(flag)
	switch {
	case p.err != nil:
	case given.Distribution == nil && lawOf(letter) == nil:
		example := map[bool]string{false: "uniform:1ms,3ms", true: "hyperexp:1ms=0.9,11ms=0.1"}[letter != queues.G]
		p.fail(pModel, "--model: the %s of %q needs its distribution: add --%s, as in --%s %s", letter, p.text(pModel), flag, flag, example)
	case given.Distribution == nil:
		return law{Distribution: lawOf(letter)}
	case p.has(pModel) && letter != queues.G && letter != queues.LetterOf(given.Distribution):
		p.fail(flag, "--%s %s is not the %s of --model %s: write G in the model, or leave one out", flag, p.text(flag), letter, p.text(pModel))
	}
	return given
}

var maybeThousands = regexp.MustCompile(`^\d,[1-9]\d\d\D*$`)

// lists reads the values of each axis.
func (p *params) lists(b blueprint) (lists [L + 1][]float64) {
	count := func(least, most int64) func(string) (float64, error) {
		return func(text string) (float64, error) {
			n, err := parseCount(least, most)(text)
			return n.Float(), err
		}
	}
	leastK := int64(1)
	if b.kExcludes {
		leastK = 0
	}
	for axis, a := range [...]struct {
		name      param
		dimension typed.Dimension
		read      func(string) (float64, error)
	}{
		Rho: {pRho, typed.Share, typed.Share.Positive}, Lambda: {pLambda, typed.Rate, typed.Rate.Positive},
		K: {pK, typed.Count, count(leastK, maxPlaces)}, Servers: {pServers, typed.Count, count(1, maxServers)},
		Mu: {pMu, typed.Rate, typed.Rate.Positive}, C: {pC, typed.Speed, typed.Speed.Positive}, L: {pL, typed.Bits, typed.Bits.Positive},
	} {
		lists[axis] = get(p, a.name, func(text string) ([]float64, error) {
			if p.many && Axis(axis) >= C && maybeThousands.MatchString(typed.Clean(text)) {
				return nil, remedied{errors.New("may be one number or two: leave out the comma, or part a list with semicolons")}
			}
			if p.many {
				return typed.List(text, study.MaxPoints, a.dimension, a.read)
			}
			x, err := a.read(text)
			if err != nil && strings.ContainsAny(text, ",:;") {
				err = remedied{fmt.Errorf(`%w. Give %s; only "queuelab sweep" takes lists and ranges`, err, options[a.name].example)}
			}
			return []float64{x}, err
		})
		if lists[axis] == nil {
			lists[axis] = []float64{math.NaN()}
		}
	}
	if !p.has(pK) {
		lists[K] = []float64{math.NaN()}
	}
	return lists
}

// model makes the queue at one spot.
func (p *params) model(b blueprint, at spot) queues.Model {
	m := queues.Model{Gaps: b.gaps.Distribution, Service: b.service.Distribution}
	m.Servers, m.Capacity = p.size(b, at)
	switch {
	case b.service.bits:
		m.Link = queues.Link{L: queues.Tidy(m.Service.Mean()), C: at[C]}
		m.Service = m.Service.Scaled(1 / at[C])
	case b.serviceGiven:
	case at[Mu] > 0:
		m.Service = random.WithMean(m.Service, queues.Tidy(1/at[Mu]))
	default:
		m.Link = queues.Link{L: at[L], C: at[C]}
		m.Service = random.WithMean(m.Service, queues.Tidy(at[L]/at[C]))
	}

	lambda := at[Lambda]
	if at[Rho] > 0 && m.Servers == queues.Unlimited {
		p.fail(pRho, "ρ (--rho) is the load on one server, which is 0 with unlimited servers: give --lambda")
	} else if at[Rho] > 0 {
		lambda = queues.Tidy(at[Rho] * float64(m.Servers) / m.Service.Mean())
	}
	if lambda > 0 {
		m.Gaps = random.WithMean(m.Gaps, queues.Tidy(1/lambda))
	}
	return m
}

// size settles c and K between the model's name and the flags.
func (p *params) size(b blueprint, at spot) (servers, capacity queues.Count) {
	settle := func(name param, inModel queues.Count, flagged float64) queues.Count {
		if math.IsNaN(flagged) {
			return inModel
		}
		if p.has(pModel) && inModel != 0 && inModel.Float() != flagged {
			p.fail(name, "%s = %v contradicts --model %s: write a letter there, as in M/M/c/K", options[name].label(name), flagged, p.text(pModel))
		}
		if math.IsInf(flagged, 1) {
			return queues.Unlimited
		}
		return queues.Count(flagged)
	}
	if servers = settle(pServers, b.servers, at[Servers]); servers == 0 {
		p.fail(pModel, "--model: %q leaves the number of servers open: write it in, as in M/M/2, or add --servers", p.text(pModel))
		return 1, 1
	}
	named := b.capacity
	if b.noBuffer {
		named = servers
	}
	capacity = settle(pK, named, at[K])
	switch {
	case math.IsNaN(at[K]) && b.needsK:
		p.fail(pModel, "--model: %q leaves K open: write it in, as in M/D/1/10, or add -K", p.text(pModel))
	case math.IsNaN(at[K]) && named == 0 || capacity == queues.Unlimited:
		capacity = queues.Unlimited
	case servers == queues.Unlimited:
		p.fail(pK, "K = %v leaves no room for unlimited servers: leave K out, or give a number of servers", capacity)
	case b.kExcludes && !b.noBuffer:
		capacity += servers
	case capacity < servers:
		p.fail(pK, "K = %v is below the %v servers, but K counts the packets in service too: give at least %v, or add --k-excludes-service",
			capacity, servers, servers)
	}
	return servers, capacity
}
