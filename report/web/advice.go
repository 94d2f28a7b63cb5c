package web

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
)

// advice is a button that gives some fields new values. page/js/advice.js makes it.
type advice struct {
	Label  string            `json:"label"`
	Fields map[string]string `json:"fields"`
}

// advisedError is a refusal with a button that mends it.
type advisedError struct {
	error
	advice advice
}

// The fields that hold the length of a run.
const (
	queueLength = "n"
	labLength   = "T"
)

// toType writes a time as a field takes it.
func toType(seconds float64) string {
	return strings.NewReplacer(" ", "", "µ", "u", "e+", "e").Replace(queues.Duration(seconds))
}

func setLength(field string, seconds float64) advice {
	return advice{fmt.Sprintf("Set %s to %s", field, queues.Duration(seconds)), map[string]string{field: toType(seconds)}}
}

// setTick advises a tick that is fine enough for a queue. A bare n counts ticks, so the
// length is given too, as a time.
func setTick(setup queues.Setup) advice {
	const ticksInAService = 1000 // or in a gap, if that is shorter
	longest := min(setup.Model.Service.Mean(), setup.Model.Gaps.Mean()) / ticksInAService
	tick := math.Pow10(int(math.Floor(math.Log10(queues.Tidy(longest)))))
	fields := map[string]string{"tick": toType(tick), queueLength: toType(setup.Seconds())}
	return advice{"Set Tick to " + queues.Duration(tick), fields}
}

// longerRuns is the length to try if runs are too noisy. It halves the noise, at least.
func longerRuns(p *study.Point) float64 {
	const fewestPackets = 1e4 // which measure a mean to about 1%
	return queues.RoundUp(max(4*p.Seconds(), fewestPackets/p.Model.Lambda()))
}

// takeAdvice takes the advice out of a point's warnings, where it is worded for the
// command line, and returns what a field can do of it. A point that is not stable needs longer runs.
func takeAdvice(p *study.Point) (taken study.Advice) {
	for i, w := range p.Warnings {
		p.Warnings[i] = study.Warning{Topic: w.Topic, Text: w.Finding()}
		taken.Seconds = max(taken.Seconds, w.Advice.Seconds)
		taken.FinerTick = taken.FinerTick || w.Advice.FinerTick
	}
	if taken.Seconds == 0 && p.SteadyState && p.Verdict.Judged && !p.Verdict.Stable() {
		taken.Seconds = longerRuns(p)
	}
	return taken
}

// buttonsFor words advice on a single queue.
func buttonsFor(a study.Advice, setup queues.Setup) (buttons []advice) {
	if a.Seconds > 0 {
		buttons = append(buttons, setLength(queueLength, a.Seconds))
	}
	if a.FinerTick {
		buttons = append(buttons, setTick(setup))
	}
	return buttons
}

// accepted keeps the advice after which the form would not be refused.
func accepted[Request any](all []advice, form request.Form, read func(request.Form) (Request, error)) []advice {
	return slices.DeleteFunc(all, func(a advice) bool {
		fields := maps.Clone(form.Fields)
		maps.Copy(fields, a.Fields)
		_, err := read(request.Form{Fields: fields})
		return err != nil
	})
}
