package command

import (
	"reflect"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/param"
	"queuelab/queues"
	"queuelab/queues/random"
)

func TestATerminalGetsAnotherTry(t *testing.T) {
	var shown strings.Builder
	p := param.NewSet()
	app := &cli.App{Reader: strings.NewReader("\n0\nabc\n0,5\n\n\n2.5\n7\n"), ErrWriter: &shown}
	if err := ask(p, app, true); err != nil {
		t.Fatal(err)
	}
	models, _ := param.ReadGrid(p)
	if m := models[0]; m.Lambda() != 0.5 || m.Capacity != 7 || strings.Count(shown.String(), "Give") != 3 {
		t.Errorf("%+v after\n%s", m, &shown)
	}
}

func TestVersion1ScenarioOpensWhole(t *testing.T) {
	p := param.NewSet()
	p.Put(param.File, "../testdata/v1/scenario.toml")
	r, err := readRequest(p)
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
	restIsRead := s.Stations[0].Quantum == 0.01 && s.Classes[0].Weight == 3 && len(s.Dispatchers[0].Routes) == 2
	if !reflect.DeepEqual(s.Stations[1], want) || !restIsRead {
		t.Errorf("%+v", s)
	}
}
