package submissions

import "slices"

// rule gives a quantity to the names that have something of each set in needs.
type rule struct {
	quantity
	sure  bool
	needs []concept
	bars  concept // what the name must not have
	alone concept // if set, all that it may have besides what it needs
}

const (
	sure, likely = true, false

	place         = system | queue | buffer
	countable     = packet | place | count | presence
	resultSymbols = saysEN | saysENq | saysET
	loadSymbols   = saysRho | saysLambda
	chance        = probability | saysP | rate
	flow          = traffic | arrival | per | rate
	notPresence   = wait | tick | link | service | most | capacity | unrelated | utilisation | busy
	nothingElse   = filler
	labels        = counter | simulation | observed // which may stand beside any name
)

func all(needs ...concept) []concept { return needs }

// rules are tried in order: symbols, then results in words, then parameters.
var rules = []rule{
	{quantity: enq, sure: sure, needs: all(saysENq)},
	{quantity: en, sure: sure, needs: all(saysEN)},
	{quantity: et, sure: sure, needs: all(saysET)},

	{quantity: pIdle, sure: sure, needs: all(idle, chance), bars: loss},
	{quantity: pLoss, sure: sure, needs: all(loss, chance), bars: idle | per},
	{quantity: pIdle, sure: likely, needs: all(idle), bars: loss},
	{quantity: pLoss, sure: likely, needs: all(loss), bars: idle},
	{quantity: enq, sure: likely, needs: all(average, wait, count|packet), bars: time | delay | tick},
	{quantity: et, sure: sure, needs: all(delay), bars: wait | link | service | count | most},
	{quantity: et, sure: likely, needs: all(delay), bars: wait | link | service | most},
	{quantity: et, sure: sure, needs: all(time, system), bars: count | most | service | per | simulation},
	{quantity: et, sure: sure, needs: all(average, saysT), alone: time | tick | labels},
	{quantity: et, sure: likely, needs: all(average, time), alone: place | packet | tick | count | per | counter},
	{quantity: en, sure: sure, needs: all(average, saysN), alone: place | packet | count | labels},
	{quantity: packetLength, sure: sure, needs: all(packet, size), bars: place | count | traffic | observed | average},
	{quantity: packetLength, sure: likely, needs: all(packet, size), bars: place | count | traffic | observed},
	{quantity: en, sure: sure, needs: all(average, countable), bars: flow | notPresence | loadSymbols},
	{quantity: en, sure: sure, needs: all(average, packet|place, loadSymbols), bars: flow | time}, // … against rho
	{quantity: en, sure: likely, needs: all(packet|saysN, place), alone: count | labels},
	{quantity: en, sure: likely, needs: all(average, size), alone: nothingElse},
	{quantity: en, sure: likely, needs: all(presence), alone: place | labels},

	{quantity: aside, needs: all(observed, loadSymbols|load|utilisation|arrival)},
	{quantity: aside, needs: all(unrelated | busy)},
	{quantity: rho, sure: sure, needs: all(saysRho)},
	{quantity: rho, sure: sure, needs: all(utilisation, saysP)},
	{quantity: rho, sure: sure, needs: all(load), bars: time | stranger},
	{quantity: lambda, sure: sure, needs: all(saysLambda)},
	{quantity: lambda, sure: sure, needs: all(arrival, rate), bars: traffic},
	{quantity: lambda, sure: likely, needs: all(packet, per, time), bars: service | tick},
	{quantity: mu, sure: sure, needs: all(saysMu)},
	{quantity: places, sure: sure, needs: all(saysK)},
	{quantity: places, sure: sure, needs: all(buffer, size|capacity), bars: traffic | stranger | most},
	{quantity: places, sure: sure, needs: all(queue|system, capacity), bars: traffic},
	{quantity: linkSpeed, sure: sure, needs: all(link, rate|capacity)},
	{quantity: linkSpeed, sure: sure, needs: all(saysC, service|rate|capacity|per|link)},
	{quantity: mu, sure: likely, needs: all(service, rate)},
	{quantity: packetLength, sure: sure, needs: all(saysL, size|packet)},
	{quantity: servers, sure: sure, needs: all(server), alone: count | saysC},
	{quantity: kendall, sure: likely, needs: all(model), alone: queue},
	{quantity: tickLength, sure: sure, needs: all(tick, per, time), alone: count},
	{quantity: runTicks, sure: sure, needs: all(tick, simulation|count|saysN), alone: time | size | counter},
	{quantity: tickLength, sure: sure, needs: all(tick, time|size), alone: nothingElse},
	{quantity: runTicks, sure: sure, needs: all(tick), alone: counter},
	{quantity: runSeconds, sure: sure, needs: all(simulation, time|size|saysT), alone: count | counter},

	{quantity: rho, sure: likely, needs: all(utilisation), alone: place | server | link | probability | simulation},
	{quantity: rho, sure: likely, needs: all(saysP), alone: nothingElse},
	{quantity: lambda, sure: likely, needs: all(rate), alone: packet},
	{quantity: places, sure: likely, needs: all(buffer | capacity), alone: most | size | packet},
	{quantity: places, sure: likely, needs: all(buffer, size|capacity), bars: traffic | most},
	{quantity: places, sure: likely, needs: all(queue, size), alone: most | packet | labels},
	{quantity: places, sure: likely, needs: all(most, size|queue), alone: packet},
	{quantity: packetLength, sure: likely, needs: all(packet, bits), alone: count | per},
	{quantity: linkSpeed, sure: likely, needs: all(link, bits), alone: per | time},
	{quantity: packetLength, sure: likely, needs: all(saysL), alone: nothingElse},
	{quantity: linkSpeed, sure: likely, needs: all(saysC), alone: nothingElse},
	{quantity: en, sure: likely, needs: all(saysN), alone: labels},
	{quantity: et, sure: likely, needs: all(saysT), alone: time | tick | labels},
	{quantity: runSeconds, sure: likely, needs: all(time), alone: count},
	{quantity: aside, needs: all(wait, saysP|probability), alone: nothingElse},
	{quantity: unknown, needs: all(average, place|delay|wait)},
	{quantity: aside, needs: all(traffic | arrival | service | count | most | utilisation)},
}

func ruleFor(c concept) rule {
	if i := slices.IndexFunc(rules, func(r rule) bool { return r.fits(c) }); i >= 0 {
		return rules[i]
	}
	return rule{}
}

func (r rule) fits(c concept) bool {
	allowed := r.alone
	for _, need := range r.needs {
		if allowed |= need; !c.has(need) {
			return false
		}
	}
	return !c.has(r.bars) && (r.alone == 0 || c.only(allowed))
}
