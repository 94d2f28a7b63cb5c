package queues

import (
	"cmp"
	"errors"
	"fmt"
)

// WhyNotTicks says why the tick engines cannot run a setup, in words that follow an engine's
// name. It is nil if they can.
func (s Setup) WhyNotTicks() error {
	switch m, single := s.Queue(); {
	case !single:
		return errNotOneQueue
	case !m.Plain():
		return errNotPlain
	}
	return nil
}

var (
	errNotOneQueue = errors.New("models one FIFO queue, and this scenario has more to it")
	errNotPlain    = errors.New("cannot simulate patience, a service level or a finite population")
)

// ChooseEngine is the one place that picks an engine for some setups. It takes the preferred one
// if that suits them all. Otherwise it takes the event engine, and says why.
//
// A scenario that is just one queue can run on any engine. It takes the event engine like every
// other scenario, unless the caller insists.
func ChooseEngine(setups []Setup, preferred EngineName, insists bool) (chosen EngineName, whyNot error) {
	for _, s := range setups {
		if preferred == Event || s.Scenario != nil && !insists {
			return Event, nil
		}
		if whyNot = cmp.Or(whyNot, s.WhyNotTicks()); whyNot == nil && !s.TicksCanTime() {
			whyNot = fmt.Errorf("cannot time so small a part of a tick as this service over %.3g ticks", float64(s.Ticks))
		}
	}
	if whyNot != nil {
		return Event, whyNot
	}
	return preferred, nil
}
