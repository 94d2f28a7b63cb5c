package study

import (
	"math"
	"slices"
	"strings"
	"testing"

	"queuelab/queues"
	"queuelab/queues/event"
	"queuelab/queues/random"
	"queuelab/tick"
)

// runModel runs a queue on ticks of 1 ms, by default on the event engine.
func runModel(t *testing.T, m queues.Model, seconds int64, plan Plan) *Point {
	t.Helper()
	plan.Runs, plan.Workers = 5, 1
	setup := queues.Setup{Model: m, Length: queues.Length{Ticks: 1000 * seconds, Tick: 1e-3}}
	runner := Runner{Engines: []queues.Engine{tick.SkipEngine(), event.Engine()}}
	results, err := runner.Run(t.Context(), Job{Setups: []queues.Setup{setup}, Plan: plan})
	if err != nil {
		t.Fatal(err)
	}
	return &results.Points[0]
}

func (p *Point) says(words string) bool {
	return slices.ContainsFunc(p.Warnings, func(w Warning) bool { return strings.Contains(w.Text, words) })
}

// By its balance equations, this Geo/Geo/1/3 loses 0.0472 if arrivals come first, and else 0.0330.
func TestTiesThatNoTickCuresAreWarnedOf(t *testing.T) {
	m := queues.Model{Gaps: random.Geometric(0.3, 1), Service: random.Geometric(0.5, 1), Servers: 1, Capacity: 3}
	for engine, loss := range map[queues.EngineName]float64{queues.Skip: 0.0472, queues.Event: 0.0330} {
		p := runModel(t, m, 100_000, Plan{Engine: engine})
		e, onTicks := p.Of(queues.PLoss), engine == queues.Skip
		if math.Abs(e.Mean-loss) > 3*e.HalfWidth || p.warns(exactTies) != onTicks {
			t.Errorf("%v: P_LOSS is %v, with %v", engine, e, p.Warnings)
		}
	}
	m.Service = random.Exponential(2)
	if p := runModel(t, m, 1000, Plan{Engine: queues.Skip}); p.warns(exactTies) {
		t.Error("a continuous service has no ties")
	}
}

// One source, idle for 3 s and served for 1 s, takes 4 s a packet.
func TestAPopulationsPacketsTakeTheTimeThatWasMeasured(t *testing.T) {
	idle, service := random.Deterministic(3), random.Deterministic(1)
	m := queues.Model{Gaps: idle, Service: service, Servers: 1, Capacity: queues.Unlimited, Population: 1}
	if p := runModel(t, m, 1e6, Plan{Engine: queues.Event, Packets: 50}); !p.says("A run of 200 s holds about 50") {
		t.Error(p.Warnings)
	}
	if p := runModel(t, m, 1e6, Plan{Engine: queues.Event, Packets: fewestPackets}); p.warns(TooShort) {
		t.Error(p.Warnings)
	}
}

func TestATraceIsUsedOnceByAsManyPackets(t *testing.T) {
	trace := random.NewTrace("t", []float64{1, 2, 3})
	m := queues.Model{Gaps: random.Exponential(9), Service: trace, Servers: 1, Capacity: 9}
	if p := runModel(t, m, 1e6, Plan{Engine: queues.Event, Packets: 50}); !p.says("Try --packets 3.") {
		t.Error(p.Warnings)
	}
}

// Two sources and one place, with λ = μ = 1: the server is busy 2/3 of the time, and then one source sends.
func TestAPopulationHasAnExactNumberLost(t *testing.T) {
	exp := random.Exponential(1)
	m := queues.Model{Gaps: exp, Service: exp, Servers: 1, Capacity: 1, Population: 2}
	if e := runModel(t, m, 300, Plan{Engine: queues.Event}).Of(queues.Lost); !(math.Abs(e.Exact-200) < 1e-9) {
		t.Error(e)
	}
}

func TestNoAbandonmentIsATrueZeroOnlyIfNobodyCanWait(t *testing.T) {
	for _, c := range []struct {
		places, population queues.Count
		canWait            bool
	}{{queues.Unlimited, 0, true}, {20, 0, false}, {queues.Unlimited, 20, false}, {queues.Unlimited, 21, true}} {
		p := runModel(t, queues.Model{
			Gaps: random.Exponential(10), Service: random.Exponential(1), Patience: random.Deterministic(5),
			Servers: 20, Capacity: c.places, Population: c.population,
		}, 1000, Plan{Engine: queues.Event})
		loose := slices.Contains(p.Loose(), queues.PAbandon)
		if p.Of(queues.PAbandon).Mean != 0 || p.NoneSeen(queues.PAbandon) != c.canWait || loose != c.canWait {
			t.Errorf("%+v: P_ABANDON is %v, and loose: %v", c, p.Of(queues.PAbandon), loose)
		}
	}
}

// randomRing has seven packets, and its second station is the bottleneck.
func randomRing() *queues.Scenario {
	s := twoInARing(queues.FIFO, 7)
	s.Stations[0].Service[0] = random.Exponential(1)
	return s
}

func TestAPopulationsSizeHasNoScatter(t *testing.T) {
	points := runScenario(t, randomRing(), 5000, Plan{})
	for _, p := range points[2:] {
		if e := p.Of(queues.EN); e.Mean != 7 || e.HalfWidth != 0 {
			t.Errorf("%s: E[N] is %v ± %v", p.Name, e.Mean, e.HalfWidth)
		}
	}
}

func TestAClosedNetworksPathIsThatOfItsBottleneck(t *testing.T) {
	runner := Runner{Engines: []queues.Engine{event.Engine()}}
	setup := queues.Setup{Scenario: randomRing(), Length: queues.Length{Ticks: 2000, Tick: 1}}
	job := Job{Setups: []queues.Setup{setup}, Plan: Plan{Engine: queues.Event}}
	results, err := runner.Run(t.Context(), job)
	if err != nil {
		t.Fatal(err)
	}
	path, err := runner.Follow(t.Context(), job, results)
	if err != nil || path.Point != 1 || path.Steps[1].Present != 1 {
		t.Fatal(path.Point, path.Steps, err)
	}
	got, want := path.Readings[len(path.Readings)-1].Value(queues.EN), results.Points[1].Of(queues.EN).Runs[0]
	if math.Abs(got-want) > 1e-9 {
		t.Errorf("E[N] ends on %v, want %v", got, want)
	}
}

// M/M/1/12 at ρ = ½ loses one packet in 8191.
func TestAdviceForFewPacketsNamesTheRareEventThatItIsFor(t *testing.T) {
	m := queues.Model{Gaps: random.Exponential(2), Service: random.Exponential(1), Servers: 1, Capacity: 12}
	if p := runModel(t, m, 20, Plan{Engine: queues.Event}); !p.says("far more to count P_LOSS, which is 0.000122") {
		t.Error(p.Warnings)
	}
}
