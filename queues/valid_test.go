package queues

import (
	"errors"
	"strings"
	"testing"

	"queuelab/queues/random"
)

// These ran as something else, with no word of it.
func TestAProgramGetsTheChecksOfAFile(t *testing.T) {
	service := random.Exponential(0.5)
	for _, c := range []struct {
		station Station
		key     string
	}{
		{Station{PushOut: true, Capacity: 5, Discipline: Sharing}, "push_out"},
		{Station{PushOut: true, Capacity: 5, Discipline: Polling}, "push_out"},
		{Station{PushOut: true, Capacity: 5, Discipline: LIFO}, "push_out"},
		{Station{Servers: 2, Discipline: WFQ}, "servers"},
		{Station{Servers: 2, Discipline: Preemptive, ByServer: []random.Distribution{service, service}}, "discipline"},
		{Station{Patience: service, Discipline: Sharing}, "patience"},
		{Station{Routes: Routes{{To: 0, Probability: 1, Class: EveryClass}}}, ""},
	} {
		c.station.Name, c.station.Service = "a", []random.Distribution{service}
		s := &Scenario{Sources: []Source{{Gaps: random.Exponential(1), Routes: toFirstStation}}, Stations: []Station{c.station}}
		err := Setup{Scenario: s}.WithDefaults().Check()
		f, isFault := errors.AsType[*Fault](err)
		if !isFault || f.Key != c.key || f.Node != 0 || !strings.HasPrefix(err.Error(), `station "a": `) {
			t.Errorf("%+v gives %v, want a fault of the key %q", c.station, err, c.key)
		}
	}
}

func TestAQueueIsTheSameAsANetwork(t *testing.T) {
	m := Model{Gaps: random.Exponential(1), Service: random.Deterministic(2), Servers: 3, Capacity: 7, Population: 9}
	if back, single := (Setup{Scenario: Setup{Model: m}.Network()}).Queue(); !single || back != m {
		t.Errorf("%+v comes back as %+v", m, back)
	}
}

func TestTheEngineThatIsChosen(t *testing.T) {
	plain := Setup{Model: Model{Gaps: random.Exponential(1)}}.WithDefaults()
	impatient, tooFine, scenario := plain, plain, Setup{Scenario: plain.Network(), Length: plain.Length}
	impatient.Model.Patience, tooFine.Model.Service = random.Exponential(1), random.Deterministic(1e-18)
	for i, c := range []struct {
		setups           []Setup
		insists, refuses bool
		want             EngineName
	}{
		{[]Setup{plain}, false, false, Skip},
		{[]Setup{plain, impatient}, false, true, Event},
		{[]Setup{tooFine}, true, true, Event},
		{[]Setup{scenario}, false, false, Event},
		{[]Setup{scenario}, true, false, Skip},
	} {
		if got, whyNot := ChooseEngine(c.setups, Skip, c.insists); got != c.want || (whyNot != nil) != c.refuses {
			t.Errorf("case %d gets %v, %v", i, got, whyNot)
		}
	}
}
