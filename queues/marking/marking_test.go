package marking

import (
	"strings"
	"testing"

	"queuelab/queues"
	"queuelab/queues/event"
	"queuelab/queues/random"
	"queuelab/queues/study"
)

type values = map[queues.Metric]float64

func md1(rho float64, capacity queues.Count) queues.Model {
	gaps, service := random.Exponential(0.002/rho), random.Deterministic(0.002)
	return queues.Model{Gaps: gaps, Service: service, Servers: 1, Capacity: capacity}
}

// assumed is the length of a claim whose file states none.
const assumed = 5000

func claim(m queues.Model, seconds float64, v values) Claim {
	c := Claim{Where: "line 1", Model: m, Seconds: seconds, LengthAssumed: seconds == assumed, Values: map[queues.Metric]Reported{}}
	for metric, x := range v {
		c.Values[metric] = Reported{Value: x, Step: 1e-9}
	}
	return c
}

func marked(claims ...Claim) File {
	return Mark([]Submission{{Claims: claims}}, 0.05, Pins{})[0]
}

func causes(f File) (all string) {
	for _, m := range f.Values {
		if m.Verdict == Fail {
			all += m.Point.Model.Name() + " " + m.Metric.String() + ": " + m.Cause + "\n"
		}
	}
	return all
}

// simulate makes one run of each of a few queues, after a change.
func simulate(t *testing.T, seconds int64, seed uint64, change func(*queues.Model)) ([]queues.Model, []study.Point) {
	t.Helper()
	job := study.Job{Plan: study.Plan{Runs: 1, Seed: seed, Workers: 2, Engine: queues.Event, Detail: true}}
	asked := []queues.Model{
		md1(0.2, queues.Unlimited), md1(0.9, queues.Unlimited),
		md1(0.5, 5), md1(1.5, 5), md1(1.4, 10), md1(0.7, 20), md1(1.2, 50), md1(5, 5),
	}
	for _, m := range asked {
		change(&m)
		job.Setups = append(job.Setups, queues.Setup{Model: m, Length: queues.Length{Ticks: seconds, Tick: 1}})
	}
	results, err := study.Runner{Engines: []queues.Engine{event.Engine()}}.Run(t.Context(), job)
	if err != nil {
		t.Fatal(err)
	}
	return asked, results.Points
}

// correct is a run's results, with E[T] in the given unit and the probabilities in theirs.
func correct(p *study.Point, c Convention, time, idle, loss float64) values {
	return values{
		queues.EN: p.Of(c.metric(queues.EN)).Mean, queues.ET: p.Of(queues.ET).Mean / time,
		queues.PIdle: p.Of(queues.PIdle).Mean / idle, queues.PLoss: p.Of(queues.PLoss).Mean / loss,
	}
}

func TestCorrectSimulationsPassUnderEachConvention(t *testing.T) {
	for _, kExcludes := range []bool{false, true} {
		resize := func(m *queues.Model) { *m = Convention{KExcludesService: kExcludes}.model(*m) }
		asked, points := simulate(t, 200, 4357, resize)
		for i := range 24 {
			c := Convention{ENExcludesService: i&1 == 1, KExcludesService: kExcludes}
			shares := []float64{1, percent}
			units := [3]float64{[]float64{1e-6, 1e-3, 1}[i/8], shares[i>>1&1], shares[i>>2&1]}
			var claims []Claim
			for j := range points {
				claims = append(claims, claim(asked[j], 200, correct(&points[j], c, units[0], units[1], units[2])))
			}
			f := marked(claims...)
			got := f.Convention
			sameCounts := got.ENExcludesService == c.ENExcludesService && got.KExcludesService == kExcludes
			gotUnits := [3]float64{got.Unit(queues.ET), got.Unit(queues.PIdle), got.Unit(queues.PLoss)}
			if f.Verdict != Pass || !sameCounts || gotUnits != units {
				t.Errorf("case %d, in %v, was read as: %v\n%s", i, units, got, causes(f))
			}
		}
	}
}

func TestShortRunsPassWithinTheirNoise(t *testing.T) {
	for seed := range uint64(40) {
		asked, points := simulate(t, 5, seed, func(*queues.Model) {})
		var claims []Claim
		for j := range points {
			claims = append(claims, claim(asked[j], 5, correct(&points[j], Convention{}, 1, 1, 1)))
		}
		if f := marked(claims...); f.Verdict != Pass {
			t.Errorf("seed %d:\n%s", seed, causes(f))
		}
	}
}

func TestEachMistakeInASimulationIsNamed(t *testing.T) {
	same := func(*queues.Model) {}
	twoMore := func(m *queues.Model) { onePlaceMore(m); onePlaceMore(m) } // one more is a convention
	for name, c := range map[string]struct {
		change  func(*queues.Model)
		distort func(values, *study.Point, queues.Counters)
	}{
		"leaves out the service": {same, func(v values, p *study.Point, _ queues.Counters) {
			v[queues.ET] = p.Of(queues.Wait).Mean
		}},
		"over events": {same, func(v values, p *study.Point, _ queues.Counters) {
			var found, admitted float64 // arrivals find n and make it n+1; as many departures leave n
			for n, e := range p.Occupancy[:min(len(p.Occupancy), int(p.Capacity))] {
				found, admitted = found+float64(n)*e.Mean, admitted+e.Mean
			}
			v[queues.EN] = found/admitted + 0.5
		}},
		"nobody waits": {same, func(v values, p *study.Point, _ queues.Counters) {
			v[queues.PIdle] += p.Occupancy[1].Mean
		}},
		"accepted": {same, func(v values, _ *study.Point, c queues.Counters) {
			v[queues.PLoss] = float64(c.Lost) / float64(c.Arrived-c.Lost)
		}},
		"counted twice": {same, func(v values, _ *study.Point, c queues.Counters) {
			v[queues.PLoss] = float64(c.Lost) / float64(c.Arrived+c.Lost)
		}},
		"all arrivals": {same, func(v values, _ *study.Point, c queues.Counters) {
			v[queues.ET] = c.Sojourn / c.PerSecond / float64(c.Arrived)
		}},
		"too many": {twoMore, func(values, *study.Point, queues.Counters) {}},
		"K−1":      {onePlaceFewer, func(values, *study.Point, queues.Counters) {}},
		"M/M/1":    {exponentialService, func(values, *study.Point, queues.Counters) {}},
	} {
		asked, points := simulate(t, 200, 4357, c.change)
		var claims []Claim
		for j := range points {
			v := correct(&points[j], Convention{}, 1, 1, 1)
			c.distort(v, &points[j], points[j].Counts[0])
			claims = append(claims, claim(asked[j], 200, v))
		}
		// Another queue is noisier or calmer than the one asked for, so a stray value may go unnamed.
		f := marked(claims...)
		if named := strings.Count(causes(f), name); f.Verdict != Fail || 2*named <= f.Count(Fail) {
			t.Errorf("%s: %v\n%s", name, f.Verdict, causes(f))
		}
	}
}

func TestValuesSeenInPublicSolutions(t *testing.T) {
	for want, c := range map[string]Claim{
		"leaves out the service": claim(md1(0.2, queues.Unlimited), 5000, values{queues.ET: 255}),
		"over events":            claim(md1(0.2, queues.Unlimited), 5000, values{queues.EN: 0.726}),
		"nobody waits":           claim(md1(0.9, queues.Unlimited), 5000, values{queues.PIdle: 0.246}),
		"accepted":               claim(md1(1.4, 10), 5000, values{queues.PLoss: 0.403}),
		"counted twice":          claim(md1(5, 5), 5000, values{queues.PLoss: 0.444}),
		"K−1":                    claim(md1(1.5, 5), 5000, values{queues.EN: 3.00}),
		"all arrivals":           claim(md1(1.5, 5), 5000, values{queues.ET: 5240}),
		"Little's law":           claim(md1(0.5, queues.Unlimited), 5000, values{queues.EN: 0.75, queues.ET: 9000}),
		"cause unknown":          claim(md1(0.5, queues.Unlimited), 5000, values{queues.PIdle: 0.3}),
	} {
		if f := marked(c); f.Count(Fail) != 1 || !strings.Contains(causes(f), want) {
			t.Errorf("want %s, got %v\n%s", want, f.Verdict, causes(f))
		}
	}
	if f := marked(claim(md1(1.5, 5), 5000, values{queues.EN: 2.934})); f.Verdict != Pass {
		t.Errorf("E[Nq] is a convention:\n%s", causes(f))
	}
}

func TestNoiseDoesNotExcuseEverything(t *testing.T) {
	f := marked(claim(md1(0.9, queues.Unlimited), 60, values{queues.EN: 3.2, queues.ET: 14000}))
	if !strings.Contains(causes(f), "Little's law") {
		t.Errorf("λ × E[T] is twice E[N]: %v", f.Verdict)
	}
	for _, c := range []Claim{
		claim(md1(0.99, queues.Unlimited), 10, values{queues.EN: 0}),
		claim(md1(0.5, queues.Unlimited), 0.005, values{queues.PIdle: 1.2}),
	} {
		if f := marked(c); f.Verdict == Pass {
			t.Errorf("%+v passes", c.Values)
		}
	}
}

func TestRepeats(t *testing.T) {
	row := func(en float64) Claim { return claim(md1(0.5, queues.Unlimited), 5000, values{queues.EN: en}) }
	if f := marked(row(0.705), row(0.75), row(0.795)); f.Verdict != Pass || len(f.Values) != 1 {
		t.Errorf("repeats are averaged:\n%s", causes(f))
	}
	if f := marked(row(0.65), row(0.85)); f.Count(Fail) != 2 || !f.Values[0].Apart {
		t.Errorf("two wrong rows cancel: %v", f.Verdict)
	}
	var many []Claim
	for i := range 1000 {
		many = append(many, row(0.74+float64(i%20)/1000))
	}
	if f := marked(append(many, row(0.9))...); f.Count(Fail) != 1 {
		t.Errorf("one wrong row hides among 1000: %v", f.Verdict)
	}
	if f := marked(row(0.7512), row(0.7512), row(0.7512)); !strings.Contains(causes(f), "identical") {
		t.Errorf("identical repeats: %v", f.Verdict)
	}
	rounded := row(0.75)
	rounded.Values[queues.EN] = Reported{Value: 0.75, Step: 0.01}
	if f := marked(rounded, rounded, rounded); f.Verdict != Pass {
		t.Errorf("repeats may round to the same two digits:\n%s", causes(f))
	}
}
