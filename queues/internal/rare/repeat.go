package rare

import (
	"context"
	"math"

	"queuelab/queues/random"
)

// repeat is one independent estimate, which can be made longer.
type repeat struct {
	*walk
	stream    *uniforms
	stepsLeft int64
	sums      sums

	ordinaryDraws, tiltedDraws sampler

	// knownWeights is by services and events, with 0 for one not yet worked out. The same few come again and again.
	knownWeights [512][16]float64
}

func newRepeat(w *walk, source random.Stream, steps int64) *repeat {
	stream := &uniforms{blocks: random.NewSampler(random.Uniform{Min: 0, Max: 1}, source)}
	return &repeat{
		walk: w, stream: stream, stepsLeft: steps,
		ordinaryDraws: sampler{table: w.ordinary, stream: stream},
		tiltedDraws:   sampler{table: w.tilted, stream: stream},
	}
}

// extend goes on until the repeat has so many trials in all, or no steps left.
func (r *repeat) extend(ctx context.Context, trials float64) error {
	const trialsBetweenChecks = 256
	for r.sums.trials < trials && r.stepsLeft > 0 {
		if int64(r.sums.trials)%trialsBetweenChecks == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		r.sums.add(r.trial())
	}
	return nil
}

// trial gives one estimate each of the events and the services in a cycle.
func (r *repeat) trial() (events, services float64) {
	events, services = r.cycle()
	if r.tilted == r.ordinary {
		return events, services
	}
	// Ordinary cycles are much shorter than tilted ones, and their lengths vary more.
	const ordinaryCycles = 4
	return events, r.ordinaryLength(ordinaryCycles) / ordinaryCycles
}

// ordinaryLength is the services in so many cycles at the true rates.
func (r *repeat) ordinaryLength(cycles int) float64 {
	present, base, most, services := r.base, r.base, r.most, int64(0)
	draws, stepsLeft := &r.ordinaryDraws, r.stepsLeft
	left := draws.left // a local copy stays in a register
	for cycles > 0 && services < stepsLeft {
		if left == 0 {
			draws.refill()
		}
		left--
		present = max(min(present+int64(draws.block[left]-1), most), 1) // serve, without its events
		services++
		if present == base {
			cycles--
		}
	}
	draws.left = left
	r.stepsLeft -= services
	return float64(services)
}

// cycle walks under the tilt from its base until it is back, and sums the weighted events.
//
// A tilted walk would stay at the far end almost for ever, with ever less weight.
// So once its weight is small it is ended at random, which is known as Russian roulette:
// a walk that survives carries the weight of those that ended, which keeps the mean right.
func (r *repeat) cycle() (weighted, length float64) {
	const smallWeight = 0.2
	var services, events, eventsSoFar int64
	interior := r.interior()
	for present, boost := r.base, 1.0; services < r.stepsLeft; {
		var uneventful int64
		present, uneventful = r.tiltedDraws.walkWithin(present, interior, r.stepsLeft-services-1)
		present, events = r.serve(present, r.tiltedDraws.next())
		services += uneventful + 1
		if events > 0 {
			eventsSoFar += events
			weight := boost * r.knownWeight(services, eventsSoFar)
			weighted += weight * float64(events)
			if weight < smallWeight {
				if r.stream.next() >= weight/smallWeight {
					break
				}
				boost *= smallWeight / weight
			}
		}
		if present == r.base {
			break
		}
	}
	r.stepsLeft -= services
	return weighted, float64(services)
}

// knownWeight is weight, without a second exponential for the same pair of numbers.
func (r *repeat) knownWeight(services, events int64) float64 {
	if uint64(services) >= uint64(len(r.knownWeights)) || uint64(events) >= uint64(len(r.knownWeights[0])) {
		return r.weight(services, events)
	}
	known := &r.knownWeights[services][events]
	if *known == 0 {
		*known = r.weight(services, events)
	}
	return *known
}

// sums is what the ratio of two means and its error need: x is events, y services.
type sums struct {
	trials, x, y, xx, xy, yy float64
}

func (s *sums) add(x, y float64) { s.merge(sums{1, x, y, x * x, x * y, y * y}) }

func (s *sums) merge(t sums) {
	s.trials, s.x, s.y = s.trials+t.trials, s.x+t.x, s.y+t.y
	s.xx, s.xy, s.yy = s.xx+t.xx, s.xy+t.xy, s.yy+t.yy
}

func (s sums) ratio() float64 { return s.x / s.y }

// relativeError is the ratio's standard error as a share of it, by the delta
// method: √Σ(x − ratio·y)² ÷ Σx. It is NaN until there has been an event.
func (s sums) relativeError() float64 {
	r := s.ratio()
	return math.Sqrt(max(0, s.xx-2*r*s.xy+r*r*s.yy)) / s.x
}
