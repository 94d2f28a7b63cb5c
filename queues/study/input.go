package study

import (
	"reflect"

	"queuelab/queues/random"
)

// input is a distribution from which a point's runs draw.
type input struct {
	random.Distribution
	perSecond float64 // draws
	isService bool
}

func (in input) isTrace() bool {
	_, replayed := in.Distribution.(random.Trace)
	_, isRecorded := random.RecordingOf(in.Distribution)
	return replayed || isRecorded
}

// inputs lists the point's distributions of gaps and of service.
func (p *Point) inputs() (inputs []input) {
	switch p.Kind {
	case Cells:
		return []input{{p.Cells.Traffic().Length, p.Lambda, true}}
	case Queue:
		return []input{{p.Model.Gaps, p.arrivalRate(), false}, {p.Model.Service, p.arrivalRate(), true}}
	case Station:
		for _, service := range p.station.Laws() {
			repeated := len(inputs) > 0 && reflect.DeepEqual(service, inputs[len(inputs)-1].Distribution)
			if service != nil && !repeated {
				inputs = append(inputs, input{service, p.Lambda, true})
			}
		}
	case Class:
		for _, source := range p.Scenario.Sources {
			if p.Scenario.Classes[source.Class].Name == p.Name {
				inputs = append(inputs, input{source.Gaps, 1 / source.Gaps.Mean(), false})
			}
		}
	}
	return inputs
}

func (p *Point) inputsWithPatience() []input {
	if patience := p.Patience(); patience != nil {
		return append(p.inputs(), input{patience, p.arrivalRate(), false})
	}
	return p.inputs()
}
