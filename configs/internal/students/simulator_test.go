// Package students tests the check command on simulators like those that students write. They run
// in this process, and say how long they would have taken.
package students

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"queuelab/configs/internal/submissions"
	"queuelab/queues"
	"queuelab/queues/checking"
	"queuelab/queues/marking"
)

// simulator counts whole ticks, as the manual's loop does, but goes straight to each arrival.
type simulator struct {
	random   *rand.Rand
	reader   submissions.Reader
	takes    checking.Takes
	style    style
	mistakes []marking.CauseID

	round                 func(float64) float64 // a gap, to whole ticks
	kExcludes, enExcludes bool
	isExponential         bool
	extraTick, onePerTick bool
	stopsAtAGapOfZero     bool
	hasFixedSeed          bool
	ticksPerSecond        float64
	startUp, spent        time.Duration
	given                 []checking.Parameters
}

func (s *simulator) has(id marking.CauseID) bool { return slices.Contains(s.mistakes, id) }

func (s *simulator) Takes() checking.Takes { return s.takes }

func (s *simulator) Run(ctx context.Context, p checking.Parameters, limit time.Duration) checking.Run {
	s.given = append(s.given, p)
	took := s.startUp + time.Duration(float64(p.Ticks)/s.ticksPerSecond*float64(time.Second))
	if s.spent += min(took, limit); took > limit {
		return checking.Run{Status: checking.TimedOut, Took: limit}
	}
	if s.hasFixedSeed {
		s.random = rand.New(rand.NewPCG(358, 1))
	}
	printed := s.style(s.simulate(p))
	return checking.Run{Took: took, Results: checking.Results(s.reader.ReadOutput(ctx, []byte(printed)))}
}

// outcome is what a run has to print. E[T] is in ticks.
type outcome struct{ en, et, idle, loss, ticks, arrived, lost float64 }

func (s *simulator) misread(p checking.Parameters) checking.Parameters {
	if s.has(marking.IgnoresLambda) {
		p.Lambda = 100
	}
	if s.has(marking.IgnoresL) {
		p.L = 2000
	}
	if s.has(marking.IgnoresC) {
		p.C = 1e6
	}
	if s.has(marking.IgnoresK) || p.K == queues.Unlimited {
		p.K = math.MaxInt32
	}
	if s.has(marking.WrongServiceTime) {
		p.L /= 2
	}
	if s.kExcludes {
		p.K++
	}
	if s.has(marking.OnePlaceTooMany) {
		p.K++
	}
	if s.has(marking.OnePlaceTooFew) {
		p.K--
	}
	return p
}

func (s *simulator) gap(mean float64) float64 {
	x := s.random.ExpFloat64()
	if s.has(marking.GapsNotExponential) {
		x = 2 * s.random.Float64()
	}
	if s.has(marking.WrongArrivalRate) {
		x /= math.Ln10
	}
	switch ticks := s.round(x * mean); {
	case ticks == 0 && s.stopsAtAGapOfZero:
		return math.Inf(1)
	case ticks == 0 && s.onePerTick:
		return 1
	default:
		return ticks
	}
}

func (s *simulator) service(p checking.Parameters) float64 {
	ticks := 1e6 * float64(p.L) / float64(p.C)
	if s.isExponential != s.has(marking.OtherModel) {
		ticks *= s.random.ExpFloat64()
	}
	if s.extraTick {
		ticks++
	}
	return math.Round(ticks)
}

func (s *simulator) simulate(p checking.Parameters) outcome {
	if s.has(marking.ConstantOutput) {
		return outcome{en: 0.225, et: 2250, idle: 0.8, ticks: 1e6, arrived: 100}
	}
	p = s.misread(p)
	end, meanGap := float64(p.Ticks), 1e6/float64(p.Lambda)
	var departures []float64
	var arrived, lost, departed, inSystem, busy, withQueue, lastStart, sojourns, waits, atEvents, waitedAtEvents float64
	for now := s.gap(meanGap); now < end; now += s.gap(meanGap) {
		for len(departures) > 0 && departures[0] <= now {
			departures = departures[1:]
		}
		n := len(departures)
		if arrived++; n >= int(p.K) {
			lost++
			continue
		}
		start := now
		if n > 0 {
			start = departures[n-1]
			withQueue += min(start, end) - min(max(now, lastStart), end)
		}
		leaves := start + s.service(p)
		departures, lastStart = append(departures, leaves), start
		inSystem, busy = inSystem+min(leaves, end)-now, busy+min(leaves, end)-min(start, end)
		// Each arrival that finds n is matched by a departure that leaves n.
		atEvents, waitedAtEvents = atEvents+float64(2*n+1), waitedAtEvents+float64(n+max(0, n-1))
		if leaves <= end {
			departed, sojourns, waits = departed+1, sojourns+leaves-now, waits+start-now
		}
	}
	o := outcome{inSystem / end, sojourns / departed, 1 - busy/end, lost / arrived, end, arrived, lost}
	if s.enExcludes {
		o.en, atEvents = (inSystem-busy)/end, waitedAtEvents
	}
	for _, id := range s.mistakes {
		switch id {
		case marking.AveragedOverEvents:
			o.en = atEvents / (2 * (arrived - lost))
		case marking.SojournWithoutService:
			o.et = waits / departed
		case marking.SojournOverArrivals:
			o.et = sojourns / arrived
		case marking.IdleWhenNoneWaits:
			o.idle = 1 - withQueue/end
		case marking.BusyForIdle:
			o.idle = busy / end
		case marking.LostOverAccepted:
			o.loss = lost / (arrived - lost)
		}
	}
	return o
}

// style is how a program prints.
type style func(outcome) string

var styles = map[string]style{
	"symbols": func(o outcome) string {
		return fmt.Sprintf("E[N] = %f\nE[T] = %f\nP_IDLE = %f\nP_LOSS = %f\n", o.en, o.et, o.idle, o.loss)
	},
	"prompts with no line end, and units": func(o outcome) string {
		return fmt.Sprintf("Finite (y/n)? Enter n: Enter lambda: Enter L: Enter C: E[N]:\t%v\nE[T]:\t%v µs\n"+
			"P_IDLE:\t%v%%\nP_LOSS:\t%v%%\nPress Enter to end", o.en, o.et, 100*o.idle, 100*o.loss)
	},
	"words, with counts": func(o outcome) string {
		return fmt.Sprintf("Proportion of ticks server idle: %.6g\nAvergae number of packets in queue: %.6g\n"+
			"Average sojurn time: %.6g\nPackets sent: %.0f\nPackets received: %.0f\nProbability of packet loss: %.6g\n",
			o.idle, o.en, o.et/1e6, o.arrived, o.arrived-o.lost, o.loss)
	},
	"symbols with descriptions": func(o outcome) string {
		return fmt.Sprintf("E[N]: Average number of packets: %.5f\nE[T]: Average sojourn time: %.5f ms/packet\n"+
			"P(idle): Idle probability: %.5f\nP(loss): Loss probability: %.5f\n", o.en, o.et/1e3, o.idle, o.loss)
	},
	"a count of idle ticks": func(o outcome) string {
		return fmt.Sprintf("EN: %v\nET: %.0f ticks\nIdle time: %.0f\nPloss: %v\n", o.en, o.et, o.idle*o.ticks, o.loss)
	},
	"progress, and a line for each packet": func(o outcome) string {
		return fmt.Sprintf("t=4404 packet 1 departed, delay=2000\nt=9120 packet 2 departed, delay=2000\n"+
			"10%%\r50%%\r100%%\r\navgQueueSize=%g, avgDelay=%g, idleRatio=%g, lossRatio=%g\n", o.en, o.et, o.idle, o.loss)
	},
	"a row of CSV": func(o outcome) string {
		return fmt.Sprintf("P_IDLE,E[N],E[T],P_LOSS\n%f,%f,%f,%f\n", o.idle, o.en, o.et, o.loss)
	},
}
