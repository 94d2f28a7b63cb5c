package study

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"queuelab/queues"
	"queuelab/queues/event"
	"queuelab/queues/random"
)

// meetsItsExactValues holds every mean that has an exact value to its standard error.
func meetsItsExactValues(t *testing.T, j Job, wanted ...queues.Metric) {
	t.Helper()
	j.Runs, j.Warmup, j.Detail = 20, 100, true
	results, err := Runner{Engines: []queues.Engine{event.Engine()}}.Run(t.Context(), j)
	if err != nil {
		t.Fatal(err)
	}
	const falseAlarms = 1e-5 // for each of some hundred values
	errors := distuv.StudentsT{Sigma: 1, Nu: float64(j.Runs - 1)}.Quantile(1 - falseAlarms/2)
	for _, p := range results.Points {
		for i, e := range p.Estimates {
			if math.Abs(e.Mean-e.Exact) > errors*stat.StdDev(e.Runs, nil)/math.Sqrt(float64(j.Runs))+1e-9 {
				t.Errorf("%s: %v is %v, and the exact value %v", p.Name, p.Metrics[i], e.Mean, e.Exact)
			}
		}
		if !p.SteadyState || p.warns(TooShort) {
			t.Errorf("%s: %v", p.Name, p.Warnings)
		}
	}
	for _, m := range wanted {
		if last := results.Points[len(results.Points)-1]; math.IsNaN(last.Of(m).Exact - last.Of(m).Mean) {
			t.Errorf("%s lacks %v", last.Name, m)
		}
	}
}

func TestSimulatedPatienceAndPopulationsMeetTheory(t *testing.T) {
	const inf = queues.Unlimited
	exp, det := random.Exponential(1), random.Deterministic(1)
	for _, m := range []queues.Model{
		{Gaps: random.Exponential(0.3), Service: exp, Servers: 2, Capacity: inf, Patience: random.Exponential(2)},
		{Gaps: random.Exponential(0.3), Service: exp, Servers: 2, Capacity: 4, Patience: random.Exponential(0.5)},
		{Gaps: random.Exponential(3), Service: exp, Servers: 2, Capacity: 4, Patience: exp, Population: 9},
		{Gaps: random.Deterministic(3), Service: exp, Servers: 2, Capacity: 4, Patience: exp, Population: 9},
		{Gaps: random.Erlang{Average: 3, Phases: 4}, Service: exp, Servers: 1, Capacity: inf, Population: 4},
		{Gaps: exp, Service: det, Servers: 3, Capacity: 3, Population: 6},
		{Gaps: exp, Service: det, Servers: inf, Capacity: inf, Population: 6},
		{Gaps: random.Deterministic(1.6), Service: exp, Servers: 1, Capacity: inf},
		{Gaps: random.Exponential(1.6), Service: det, Servers: 1, Capacity: inf},
	} {
		j := job(1, exp, 1, 1, 3000)
		m.Within = new(0.7)
		j.Setups[0].Model = m
		meetsItsExactValues(t, j, queues.EN, queues.ET, queues.PLoss, queues.PWait, queues.ServiceLevel)
	}
}

func TestImpatientStationsMeetTheory(t *testing.T) {
	for discipline, wanted := range map[queues.Discipline][]queues.Metric{
		queues.FIFO:       {queues.EN, queues.ET, queues.PAbandon, queues.ServiceLevel},
		queues.LIFO:       {queues.PAbandon, queues.Throughput},
		queues.Priority:   {queues.PAbandon, queues.Throughput},
		queues.Preemptive: nil, queues.RoundRobin: nil, queues.Polling: nil,
	} {
		// Two classes pass a patient station, and then overload an impatient one.
		const inf = queues.Unlimited
		to := func(n queues.Node) queues.Routes {
			return queues.Routes{{To: n, Probability: 1, Class: queues.EveryClass}}
		}
		service := []random.Distribution{random.Exponential(1), random.Exponential(1)}
		s := &queues.Scenario{
			Classes: []queues.Class{{Name: "a", Priority: 1}, {Name: "b", Priority: 2}},
			Sources: []queues.Source{
				{Gaps: random.Exponential(1), Routes: to(0)}, {Class: 1, Gaps: random.Exponential(2), Routes: to(0)},
			},
			Stations: []queues.Station{
				{
					Name: "menu", Servers: 3, Capacity: inf, ClassCapacity: inf, Service: service,
					Routes: to(1), Within: new(0.2),
				},
				{
					Name: discipline.String(), Servers: 1, Capacity: inf, ClassCapacity: inf, Service: service,
					Discipline: discipline, Quantum: 0.5, Patience: random.Exponential(2), Within: new(0.5),
				},
			},
		}
		if discipline == queues.FIFO { // Little's law gives E[T] only if nobody gives up after an earlier station
			s.Sources[0].Routes, s.Sources[1].Routes, s.Stations[0].Routes = to(1), to(0), nil
		}
		j := job(1, service[0], 1, 1, 3000)
		j.Setups[0] = queues.Setup{Scenario: s, Length: j.Setups[0].Length}
		meetsItsExactValues(t, j, wanted...)
	}
}

func TestPatienceIsNeitherSampledNorLeftToTicks(t *testing.T) {
	j := job(0.5, random.Exponential(1), 1, 30, 5000)
	j.Setups[0].Model.Patience, j.Rare = random.Exponential(3), true
	if loss := run(t, j).Of(queues.PLoss); loss.Sampled != nil {
		t.Errorf("the sampler knows no patience, but gave %v for %v", loss.Sampled.Mean, loss.Exact)
	}
	if j.Engine = queues.Skip; j.Check() == nil {
		t.Error("a tick engine would ignore the patience")
	}
}
