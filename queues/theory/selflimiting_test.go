package theory

import (
	"math"
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
)

// markov is M/M/c/K with a mean patience and a population, either of which may be 0 for none.
func markov(lambda, service float64, c, k queues.Count, patience float64, n queues.Count, within float64) queues.Model {
	m := poisson(lambda, random.Exponential(service), c, k)
	m.Population, m.Within = n, &within
	if patience > 0 {
		m.Patience = random.Exponential(patience)
	}
	return m
}

// The values come from following one packet's own Markov chain by uniformisation, in 60 digits.
func TestPatienceAndPopulations(t *testing.T) {
	metrics := []queues.Metric{queues.EN, queues.PLoss, queues.PAbandon, queues.ET, queues.ServiceLevel}
	for _, c := range []struct {
		model queues.Model
		want  []float64
	}{
		{markov(0.1, 240, 28, 80, 300, 0, 20),
			[]float64{24.136665237, 1.713470739e-17, 0.022777539461, 246.4127432, 0.86001816018}},
		{markov(0.1, 240, 25, inf, 30, 0, 20), []float64{21.950592872, 0, 0.097590815625, 242.14832607, 0.87211312065}},
		{markov(0.1, 8, 2, inf, 0, 3, 2), []float64{1.4034165572, 0, 0, 8.7901234568, 0.88019147462}},
		{markov(0.5, 2, 2, 6, 3, 10, 1),
			[]float64{4.7949829383, 0.25833658174, 0.35911974202, 3.7110600146, 0.11837542299}},
		{markov(3, 1, 2, 10, 0, 0, 1.5), []float64{8.1524970359, 0.33822105884, 0, 4.1063546193, 0.10143578928}},
		{markov(3, 1, 1, 60, 0, 0, 0.5), []float64{59.5, 0.66666666667, 0, 59.5, 5.6260517338e-29}},
	} {
		got := Of(c.model, false).Values
		for i, metric := range metrics {
			near(t, c.model.Name()+" "+metric.String(), got[metric], c.want[i], 1e-9)
		}
	}
}

func TestServiceLevels(t *testing.T) {
	level := func(m queues.Model, within float64) float64 {
		m.Within = &within
		return Of(m, false).Values.Get(queues.ServiceLevel)
	}
	near(t, "M/M/21", level(poisson(57.0/3600, random.Exponential(1110), 21, inf), 180), 0.806556, 1e-6)
	md1 := map[float64]float64{0: 0.1, 1: 0.245960311, 5: 0.668709151, 10: 0.882403020, 50: 0.999970359}
	for within, want := range md1 {
		near(t, "M/D/1", level(poisson(0.9, constant, 1, inf), within), want, 1e-8)
	}
	near(t, "a loss is a miss", level(poisson(1, constant, 1, 1), 9), 0.5, 1e-12)
	erlangC := level(poisson(2.7, exponential, 3, inf), 2)
	near(t, "endless patience", level(markov(2.7, 1, 3, inf, 1e13, 0, 0), 2), erlangC, 1e-9)
	if got := level(poisson(0.9, constant, 2, inf), 1); !math.IsNaN(got) {
		t.Errorf("M/D/2 has no formula, but got %v", got)
	}
}

func TestPatienceAsLongAsTheServiceActsAsUnlimitedServers(t *testing.T) {
	for _, lambda := range []float64{0.5, 40, 1e6} {
		v := Of(markov(lambda, 1, 3, inf, 1, 0, 1e9), false).Values
		near(t, "E[N]", v[queues.EN], lambda, 1e-9)
		near(t, "served", v[queues.ServiceLevel], v[queues.Throughput]/lambda, 1e-9)
	}
}

func TestOtherLawsOfPatienceHaveNoFormula(t *testing.T) {
	m := markov(2, 1, 1, inf, 0, 0, 1)
	m.Patience = constant
	if r := Of(m, true); len(r.Values) != 1 || r.Values.Get(queues.PLoss) != 0 || r.Approximation != nil {
		t.Errorf("%+v", r)
	}
}

func TestSizingForACallCentre(t *testing.T) {
	calls := markov(57.0/3600, 1110, 1, inf, 0, 0, 20)
	answer, err := Sizing{Model: calls, Find: Servers, Targets: queues.Values{queues.ServiceLevel: 0.8}}.Solve()
	if err != nil || answer.Least != 23 {
		t.Errorf("%+v, %v", answer, err)
	}
}

// The search relies on which way each metric moves. Trying every value does not.
func TestSizingWithPatienceFindsTheLeast(t *testing.T) {
	const most = 40
	var targets []queues.Values
	for _, level := range []float64{0.2, 0.5, 0.7, 0.9} {
		for _, share := range []float64{0.02, 0.1, 0.3} {
			targets = append(targets, queues.Values{queues.ServiceLevel: level},
				queues.Values{queues.ServiceLevel: level, queues.PLoss: share},
				queues.Values{queues.PAbandon: 1 - level, queues.PLoss: share})
		}
	}
	for _, m := range []queues.Model{
		markov(4, 1, 4, 7, 5, 0, 1), markov(6, 1, 4, 7, 0.2, 0, 0.3), markov(0.6, 1, 3, 8, 2, 12, 0.5),
	} {
		for _, find := range []Unknown{Places, Servers} {
			for _, target := range targets {
				s := Sizing{Model: m, Find: find, Targets: target}
				want, last := s.bounds()
				meets := func(m queues.Model) (ok bool) {
					ok, exact := true, Of(m, false).Values
					for metric, limit := range target {
						ok = ok && within(m, exact, metric, limit)
					}
					return ok
				}
				for want <= min(last, most) && !meets(s.with(want)) {
					want++
				}
				if want > min(last, most) {
					want = 0
				}
				if got, err := s.Solve(); err != nil || got.Least != want || (want == 0) != (got.Reason != "") {
					t.Errorf("%s, %v for %v: got %+v, %v; want %d", m.Name(), find, target, got, err, want)
				}
			}
		}
	}
}
