package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"queuelab/queues"
	"queuelab/queues/random"
)

// This file checks the runs of a point that has no exact E[N]. It uses what holds for every
// queue: the operational laws (Denning and Buzen, 1978), and the moments of its own distributions.

// flaw is a sign that the runs are too short. The zero flaw is none.
type flaw struct {
	evidence   string
	seconds    float64 // that a run should count to be rid of it
	isOfRounds bool    // see fewRounds
}

// brokenIdentity finds two numbers that a long run makes equal, but these runs do not.
func (p *Point) brokenIdentity() flaw {
	var found flaw
	compare := func(want float64, format string, measure func(queues.Counters) float64) {
		if e := p.overRuns(want, measure); found == (flaw{}) && e.farOff() {
			evidence := fmt.Sprintf(format, figure(queues.ET, e.Mean), figure(queues.ET, want))
			found = flaw{evidence: evidence, seconds: p.countedSeconds() * math.Abs(e.Error()) / targetError}
		}
	}
	if m, single := p.Queue(); single && p.Kind <= Station && m.Servers != queues.Unlimited {
		// The utilisation law: busy servers = throughput × mean service.
		compare(m.Service.Mean(), "The servers were busy for %s a packet, but the mean service is %s",
			func(c queues.Counters) float64 { return c.Busy / c.PerSecond / float64(c.Departed) })
	}
	total := p.Total()
	inOrder := p.Kind == Queue || p.Kind == Station && p.station.Discipline == queues.FIFO
	if inOrder && total.Abandoned+total.Evicted == 0 {
		// Little's law: E[N] = throughput × E[T]. It fails if much of N is packets that have not left.
		compare(p.Of(queues.ET).Mean, "By Little's law E[T] is %s, but the packets that left took %s",
			func(c queues.Counters) float64 { return c.Present / c.PerSecond / float64(c.Departed) })
	}
	return found
}

// undrawnTail finds a distribution whose longest values matter, but are too rare for these runs
// to draw. If one service in a million lasts a million times as long, it is half of the mean.
// Runs of 100,000 packets then agree well with each other, and are all wrong.
func (p *Point) undrawnTail() flaw {
	for _, in := range p.inputs() {
		letter := queues.LetterOf(in.Distribution)
		if letter == queues.M || letter == queues.D || !random.Independent(in.Distribution) {
			continue // the first two have short tails, and a trace or a process has checks of its own
		}
		draws, longest := in.perSecond*p.countedSeconds()*float64(len(p.Counts)), in.Mean()
		if in.isService {
			draws, longest = min(draws, float64(p.Total().Departed)), in.Mean()+p.longestHoldUp()
		}
		if t := tailOf(in.Distribution, longest); draws > 0 && draws*t.chance < fewestDraws {
			const format = "%v has values of %s or more that change the results. " +
				"They are so rare (1 in %s) that the runs may have drawn none"
			evidence := fmt.Sprintf(format, in.Distribution, roughly(t.from), approximately(roundDown(1.01/t.chance)))
			return flaw{evidence: evidence, seconds: p.countedSeconds() * t.drawsNeeded / draws}
		}
	}
	return flaw{}
}

// longestHoldUp is how long a backlog can keep growing behind one long service.
func (p *Point) longestHoldUp() float64 {
	servers := p.Servers.Float()
	if othersKeepUp := !(p.Rho*servers > servers-1); othersKeepUp {
		return 0
	}
	return min((p.Capacity.Float()-servers)/p.arrivalRate(), p.turnover())
}

// fewestDraws is the rule of three: a value that is expected 3 times fails to come once in 20 tries.
const fewestDraws = 3

// tail is the longest values of a distribution, which together make 5% of its effect on a queue.
type tail struct {
	from, chance float64 // its least value, and its probability
	drawsNeeded  float64 // to bring the error from long values down to the target
}

// tailOf takes the effect of a value x as x × min(x, longest). That is x², as in the
// Pollaczek-Khinchine formula, until the backlog stops growing. From there it rises as x, like the mean.
func tailOf(d random.Distribution, longest float64) (t tail) {
	atoms := slices.Clone(d.Atoms())
	slices.SortFunc(atoms, func(a, b random.Atom) int { return cmp.Compare(b.Value, a.Value) })
	effect := func(a random.Atom) float64 { return a.Weight * a.Value * min(a.Value, longest) }
	var total, share, chance float64
	for _, a := range atoms {
		total += effect(a)
	}
	for _, a := range atoms {
		share, chance = share+effect(a)/total, chance+a.Weight
		if share > tolerance && t.chance == 0 {
			t.from, t.chance = a.Value, chance
		}
		if share > targetError { // n such values leave a standard error of share/√n
			n := max(fewestDraws, share*share/(targetError*targetError))
			t.drawsNeeded = max(t.drawsNeeded, n/chance)
		}
	}
	return t
}
