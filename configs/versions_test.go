package configs

import (
	"os"
	"reflect"
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/study"
)

func TestVersion1LabOpensWhole(t *testing.T) {
	text, _ := os.ReadFile("testdata/v1/lab.toml")
	lab, err := readLab(string(text))
	if err != nil || len(lab.Questions) != 8 || len(lab.Appendix) != 1 {
		t.Fatalf("%+v, %v", lab, err)
	}
	if p := lab.Plan; p.Runs != 3 || p.Seed != 1 || p.Rule != study.Doubling || p.Doublings != 2 {
		t.Errorf("%+v", p)
	}
	q := lab.Questions
	if s := q[4].Setups[0]; s.Model.Name() != "D/M/2" || s.Ticks != 1e7 || q[0].Text == "" || q[2].Samples != 500 ||
		len(q[6].Setups) != 3 || len(q[6].Graphs) != 2 || q[6].Extra[0].Model.Rho() != 5 || q[7].Overlay.Number != 7 {
		t.Errorf("%+v", q)
	}
}

func TestVersion1ScenarioOpensWhole(t *testing.T) {
	p := newParams()
	p.texts[pFile] = "testdata/v1/scenario.toml"
	r, err := p.request()
	if err != nil || r.Runs != 3 || r.Seed != 1 || r.Warmup != 1 || r.Setups[0].Ticks != 1e7 {
		t.Fatalf("%+v, %v", r, err)
	}
	want := queues.Station{
		Name: "ring", Servers: 1, Capacity: queues.Unlimited, ClassCapacity: 4,
		Service:    []random.Distribution{random.Deterministic(0.002), random.Deterministic(0.001)},
		Discipline: queues.Polling, Switchover: 0.001, Visit: queues.Gated,
		Routes: queues.Routes{{To: queues.Exit, Probability: 0.5, Class: 0, Delay: 0.003}},
	}
	s := r.Setups[0].Scenario
	if !reflect.DeepEqual(s.Stations[1], want) || s.Stations[0].Quantum != 0.01 || s.Classes[0].Weight != 3 || len(s.Dispatchers[0].Routes) != 2 {
		t.Errorf("%+v", s)
	}
}
