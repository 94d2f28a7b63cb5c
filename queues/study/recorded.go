package study

import (
	"context"
	"math"
	"slices"
	"strings"

	"queuelab/queues"
	"queuelab/queues/random"
)

// The results of recorded arrivals (random.Recording) are those of that recording. They estimate
// no steady state, so they have no exact values, and cannot be too short.

// recordings lists a setup's recorded arrivals, and says whether it has no other packets.
func recordings(s queues.Setup) (found []random.Recording, areAll bool) {
	sources, isClosed := []queues.Source{{Gaps: s.Model.Gaps}}, false
	if s.Scenario != nil {
		sources, isClosed = s.Scenario.Sources, len(s.Scenario.Populations) > 0
	}
	for _, source := range sources {
		if r, isRecorded := random.RecordingOf(source.Gaps); isRecorded {
			found = append(found, r)
		}
	}
	return found, len(found) == len(sources) && !isClosed
}

// IsRecorded reports whether any of a setup's arrivals come from a recording.
func IsRecorded(s queues.Setup) bool {
	found, _ := recordings(s)
	return found != nil
}

// PlayedOnce is the job with one run, which lasts from the first recorded packet until the last has
// left. Where a scenario has other packets too, the run ends with its longest recording.
// All the setups must play the same recordings, at any speed. A job with none stays as it is.
func (j Job) PlayedOnce() Job {
	if !slices.ContainsFunc(j.Setups, IsRecorded) {
		return j
	}
	j = j.withDefaults()
	for i := range j.Setups {
		s := &j.Setups[i]
		found, areAll := recordings(*s)
		packets, seconds := int64(0), 0.0
		for _, r := range found {
			packets, seconds = packets+int64(r.Len()), max(seconds, r.Period())
		}
		if areAll && s.Check() == nil {
			j.Packets, seconds = packets, queues.RoundUp(TimeFor(*s, packets)+seconds)
		}
		s.Ticks = int64(min(math.Ceil(queues.Tidy(seconds/s.Tick)), MaxTicks))
		if s.Scenario != nil && len(s.Scenario.Sources)+len(s.Scenario.Populations) > 1 {
			s.Scenario = withRecordings(s.Scenario, func(r random.Recording) random.Distribution {
				return random.GapsOf(r.Once())
			})
		}
	}
	j.Runs = 1
	return j
}

// withRecordings is a copy of a scenario, with other gaps in the place of each recording.
func withRecordings(s *queues.Scenario, gaps func(random.Recording) random.Distribution) *queues.Scenario {
	changed := *s
	changed.Sources = slices.Clone(s.Sources)
	for i, source := range s.Sources {
		if r, isRecorded := random.RecordingOf(source.Gaps); isRecorded {
			changed.Sources[i].Gaps = gaps(r)
		}
	}
	return &changed
}

// aboutAnyRun are the topics of the warnings that do not speak of a steady state.
var aboutAnyRun = []Topic{WrongUnit, noDeparture, heavyTail, coarseTies, coarseReadings, exactTies, traceRanOut}

// finishRecorded completes the points of a subject, if its arrivals are recorded.
func (p Plan) finishRecorded(ctx context.Context, sub *subject, simulate solver) error {
	if !IsRecorded(sub.Setup) {
		return nil
	}
	if p.reviewRecorded(sub); !p.BesidePoisson || p.comparing {
		return nil
	}
	return p.addPoisson(ctx, sub, simulate)
}

// reviewRecorded takes from a subject's points all that speaks of a steady state.
func (p Plan) reviewRecorded(sub *subject) {
	found, _ := recordings(sub.Setup)
	isNeedless := func(w Warning) bool {
		// A capture's lengths have its name. They run out only when its instants do.
		ofItsLengths := func(r random.Recording) bool { return strings.HasPrefix(w.Text, "trace:"+r.Name()+" ") }
		return !slices.Contains(aboutAnyRun, w.Topic) || slices.ContainsFunc(found, ofItsLengths)
	}
	for i := range sub.points {
		point := &sub.points[i]
		point.Approximation, point.Verdict = nil, Verdict{}
		for _, estimates := range [][]Estimate{point.Estimates, point.Occupancy} {
			for k := range estimates {
				estimates[k].Exact = math.NaN()
			}
		}
		point.Warnings = slices.DeleteFunc(point.Warnings, isNeedless)
	}
	whole, packets := &sub.points[len(sub.points)-1], int64(0)
	for _, r := range found {
		packets += int64(r.Len())
	}
	for _, r := range found {
		isLonger := p.Packets > packets || p.Packets == 0 && sub.Seconds() > r.Period()+sub.Tick
		if isLonger && r.Repeats() && whole.Counts != nil {
			whole.warn(traceRanOut, "%s ran out after %s, so it was repeated from the start. "+
				"To play it once, leave out the length of the run.", r.Name(), queues.Duration(queues.Tidy(r.Period())))
		}
	}
}
