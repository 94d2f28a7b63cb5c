package marking

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/theory"
)

var manual = Pins{ENExcludesService: new(false), KExcludesService: new(false), Percent: new(false), TimeUnit: 1}

func verdictOf(m queues.Model, seconds, tolerance float64, metric queues.Metric, r Reported) Verdict {
	c := Claim{Model: m, Seconds: seconds, Values: map[queues.Metric]Reported{metric: r}}
	return Mark([]Submission{{Claims: []Claim{c}}}, tolerance, manual)[0].Verdict
}

func exactEN(m queues.Model) float64 { return theory.Of(m, false).Values[queues.EN] }

const endless = 1e12 // seconds of a run that has no noise

func TestTheToleranceIsWhatWasAskedFor(t *testing.T) {
	for _, tolerance := range []float64{0.005, 0.05, 0.2} {
		for share, want := range map[float64]Verdict{-1.02: Fail, -0.98: Pass, 0.98: Pass, 1.02: Fail} {
			r := Reported{Value: 0.75 * (1 + share*tolerance), Step: 1e-9}
			if got := verdictOf(md1(0.5, queues.Unlimited), endless, tolerance, queues.EN, r); got != want {
				t.Errorf("%g is %v within %g of 0.75", r.Value, got, tolerance)
			}
		}
	}
}

// In M/M/1, the mean of N over T seconds has variance 2ρ(1+ρ)/(μ(1−ρ)⁴T) (Whitt, 1989).
// At this length the empty start and the clumps add less than half a standard error.
func TestNoiseExcusesFiveStandardErrors(t *testing.T) {
	const rho, mu, seconds = 0.8, 500.0, 2000.0
	m := queues.Model{Servers: 1, Capacity: queues.Unlimited}
	m.Gaps, m.Service = random.Exponential(1/(rho*mu)), random.Exponential(1/mu)
	standardError := math.Sqrt(2 * rho * (1 + rho) / (mu * math.Pow(1-rho, 4) * seconds))
	for offs, want := range map[float64]Verdict{-5.5: Fail, -4.9: Pass, 4.9: Pass, 5.5: Fail} {
		r := Reported{Value: rho/(1-rho) + offs*standardError, Step: 1e-9}
		if got := verdictOf(m, seconds, 0.001, queues.EN, r); got != want {
			t.Errorf("%g standard errors off: %v", offs, got)
		}
	}
}

// P_LOSS is 0.00218 at ρ = 0.5 and K = 5, and P_IDLE is 0.0390 at ρ = 1.2.
func TestRoundingIsAllowedFor(t *testing.T) {
	for _, c := range []struct {
		rho    float64
		metric queues.Metric
		Reported
		want Verdict
	}{
		{0.5, queues.PLoss, Reported{Value: 0.002, Step: 0.001}, Pass},
		{0.5, queues.PLoss, Reported{Value: 0.003, Step: 0.001}, Fail},
		{0.5, queues.PLoss, Reported{Value: 0.002, Step: 0.00001}, Fail},
		{0.5, queues.PLoss, Reported{Value: 0, Step: 0.01}, NotGradable},
		{0.5, queues.PLoss, Reported{Value: 0, Step: 1}, Fail},
		{1.2, queues.PIdle, Reported{Value: 0, Step: 0.1}, Fail},
	} {
		if got := verdictOf(md1(c.rho, 5), endless, 0.05, c.metric, c.Reported); got != c.want {
			t.Errorf("%+v is %v", c, got)
		}
	}
}

// sweep claims the exact values of M/D/1 at six loads, after a change to each row.
func sweep(change func(row int, v values)) (claims []Claim) {
	for i, rho := range []float64{0.3, 0.4, 0.5, 0.6, 0.7, 0.9} {
		en := rho + rho*rho/(2*(1-rho))
		v := values{queues.EN: en, queues.ET: en / (500 * rho), queues.PIdle: 1 - rho}
		change(i, v)
		claims = append(claims, claim(md1(rho, queues.Unlimited), 5000, v))
	}
	return claims
}

func TestACauseMustExplainTheRowsAsAWhole(t *testing.T) {
	for want, c := range map[string]struct {
		failures int
		change   func(int, values)
	}{
		// 0.246 is what counting idle whenever nobody waits gives at ρ = 0.9, but no other row shows it.
		"P_IDLE: cause unknown": {1, func(row int, v values) {
			if row == 5 {
				v[queues.PIdle] = 0.246
			}
		}},
		"share of time busy":   {5, func(_ int, v values) { v[queues.PIdle] = 1 - v[queues.PIdle] }},
		"6 times the exact":    {6, func(_ int, v values) { v[queues.ET] *= 6 }},
		"0.25 times the exact": {6, func(_ int, v values) { v[queues.ET] /= 4 }},
		"wrong header": {12, func(_ int, v values) {
			v[queues.EN], v[queues.PIdle] = v[queues.PIdle], v[queues.EN]
		}},
	} {
		f := marked(sweep(c.change)...)
		if f.Count(Fail) != c.failures || strings.Count(causes(f), want) != c.failures {
			t.Errorf("want %d of %q, got\n%s", c.failures, want, causes(f))
		}
		if strings.Contains(strings.Join(f.Notes, ""), "-T") {
			t.Errorf("%s is no short run", want)
		}
	}
}

func TestAShortRunIsNamedButNoLengthIsProposed(t *testing.T) {
	const seeds = 20
	named := 0
	for seed := range uint64(seeds) {
		asked, points := simulate(t, 2, seed, func(*queues.Model) {})
		var claims []Claim
		for j := range points {
			claims = append(claims, claim(asked[j], 5000, correct(&points[j], Convention{}, 1, 1, 1)))
		}
		f := marked(claims...)
		if strings.Count(causes(f), "short run") == f.Count(Fail) {
			named++
		}
		if f.Causes() != nil || strings.Contains(strings.Join(f.Notes, ""), "-T ") {
			t.Errorf("seed %d is accused of a mistake:\n%s", seed, causes(f))
		}
	}
	if float64(named) < 0.75*seeds {
		t.Errorf("only %d of %d short runs were named", named, seeds)
	}
	t.Logf("%d of %d short runs were named", named, seeds)
}

func TestWhatWasNotCheckedKeepsAFileFromPassing(t *testing.T) {
	s := Submission{Claims: sweep(func(int, values) {}), Unchecked: []string{"a column"}}
	if f := Mark([]Submission{s}, 0.05, Pins{})[0]; f.Verdict != NotGradable || f.Count(Pass) != 18 {
		t.Errorf("%v, with %d values passed", f.Verdict, f.Count(Pass))
	}
}

// At one load, noise may well land on what some mistake gives.
func TestAShortRunAtOneLoadIsNotAccused(t *testing.T) {
	for seed := range uint64(20) {
		asked, points := simulate(t, 10, seed, func(*queues.Model) {})
		const atHighLoad = 1
		f := marked(claim(asked[atHighLoad], 5000, correct(&points[atHighLoad], Convention{}, 1, 1, 1)))
		if f.Causes() != nil {
			t.Errorf("seed %d:\n%s", seed, causes(f))
		}
	}
}

// Advice to give a short length would pass this mistake.
func TestAMistakeIsNamedThroughTheNoiseOfAShortRun(t *testing.T) {
	for seed := range uint64(10) {
		asked, points := simulate(t, 10, seed, func(*queues.Model) {})
		var claims []Claim
		for j := range points {
			v := correct(&points[j], Convention{}, 1, 1, 1)
			v[queues.PLoss] /= 1 + v[queues.PLoss]
			claims = append(claims, claim(asked[j], 5000, v))
		}
		if f := marked(claims...); !strings.Contains(causes(f), "counted twice") {
			t.Errorf("seed %d:\n%s", seed, causes(f))
		}
	}
}

func TestOneValueThatCannotBeToldFromNoiseChoosesNoOtherConvention(t *testing.T) {
	for seed := range uint64(30) {
		asked, points := simulate(t, 1, seed, func(*queues.Model) {})
		var claims []Claim
		for j := range points[:4] {
			claims = append(claims, claim(asked[j], 1, correct(&points[j], Convention{}, 1, 1, 1)))
		}
		if f := marked(claims...); f.Verdict == Fail {
			t.Errorf("seed %d:\n%s", seed, causes(f))
		}
	}
}

func TestAFractionUnderAPercentSignIsNamed(t *testing.T) {
	claims := sweep(func(int, values) {})
	for _, c := range claims {
		r := c.Values[queues.PIdle]
		r.Unit = percent
		c.Values[queues.PIdle] = r
	}
	if f := marked(claims...); strings.Count(causes(f), "right as fractions") != len(claims) {
		t.Error(causes(f))
	}
}

func TestAConventionIsNoMistakeInAShortRun(t *testing.T) {
	for seed := range uint64(10) {
		asked, points := simulate(t, 5, seed, onePlaceMore)
		var claims []Claim
		for j := range points {
			claims = append(claims, claim(asked[j], 5000, correct(&points[j], Convention{}, 1, 1, 1)))
		}
		if f := marked(claims...); strings.Contains(causes(f), tooMany.name) {
			t.Errorf("seed %d:\n%s", seed, causes(f))
		}
	}
}

// Wide noise lets K and K+1 both pass nearly every value, so the closer fit must choose.
func TestOneWrongValueInAShortRunChoosesNoOtherConvention(t *testing.T) {
	var claims []Claim
	for _, rho := range []float64{0.7, 0.8, 0.9, 1} {
		m := md1(rho, 10)
		claims = append(claims, claim(m, 1, values{queues.EN: exactEN(m)}))
	}
	claims = append(claims, claim(md1(5, 10), 1, values{queues.EN: 30}))
	if f := marked(claims...); f.Convention.KExcludesService || f.Count(Fail) != 1 {
		t.Errorf("%v\n%s", f.Convention, causes(f))
	}
}

// The first rows fit K−1 within the wide noise of their runs, but no better than they fit K.
func TestAMistakeMustFitBetterThanTheTruth(t *testing.T) {
	var claims []Claim
	for _, rho := range []float64{0.8, 0.9, 1, 1.1, 1.2, 1.3} {
		m := md1(rho, 5)
		claims = append(claims, claim(m, 1, values{queues.EN: exactEN(m)}))
	}
	ofFour := exactEN(md1(1.5, 4))
	claims = append(claims, claim(md1(1.5, 5), 5000, values{queues.EN: ofFour}))
	if f := Mark([]Submission{{Claims: claims}}, 0.05, manual)[0]; strings.Contains(causes(f), tooFew.name) {
		t.Error(causes(f))
	}
}

func TestAStatedLengthIsBelieved(t *testing.T) {
	asked, points := simulate(t, 2, 1, func(*queues.Model) {})
	var claims []Claim
	for j := range points {
		claims = append(claims, claim(asked[j], 1000, correct(&points[j], Convention{}, 1, 1, 1)))
	}
	if f := marked(claims...); f.Verdict != Fail || strings.Contains(causes(f), "short") {
		t.Error(f.Verdict, causes(f))
	}
}

// Each value alone is within five standard errors.
func TestErrorsOfOneSignAreNoNoise(t *testing.T) {
	const seconds = 200
	for want, offs := range map[Verdict][2]float64{Fail: {4.5, 4.5}, NotGradable: {3, 3}, Pass: {4.5, -4.5}} {
		var claims []Claim
		for i, rho := range []float64{0.8, 0.81, 0.82, 0.83, 0.84, 0.85} {
			truth := oracle{ctx: t.Context(), known: map[queueKey]*facts{}}.of(md1(rho, queues.Unlimited), seconds)
			en := truth.exact(queues.EN) + offs[i%2]*truth.standardError(queues.EN, runs{seconds, 1})
			claims = append(claims, claim(truth.model, seconds, values{queues.EN: en}))
		}
		if got := Mark([]Submission{{Claims: claims}}, 0.05, manual)[0]; got.Verdict != want {
			t.Errorf("%v standard errors off: %v", offs, got.Verdict)
		}
	}
}

func TestNoiseOfOverAQuarterIsNotGradable(t *testing.T) {
	right := values{queues.EN: exactEN(md1(0.9, queues.Unlimited)), queues.PIdle: 0.1}
	for seconds, want := range map[float64]Verdict{20: NotGradable, 1000: Pass} {
		if f := marked(claim(md1(0.9, queues.Unlimited), seconds, right)); f.Verdict != want {
			t.Errorf("%g s: %v", seconds, f.Verdict)
		}
	}
}

// At ρ = 1.2 the backlog grows by 100 packets a second.
func TestOverloadIsGradedAtAKnownLength(t *testing.T) {
	for _, c := range []struct {
		seconds float64
		values
		want Verdict
	}{
		{1000, values{queues.EN: 50_300, queues.ET: 83.5, queues.PIdle: 2e-6}, Pass},
		{1000, values{queues.ET: 100.4}, Pass},
		{1000, values{queues.EN: 100_000}, Fail},
		{1000, values{queues.EN: 50_000, queues.PIdle: 0.1}, Fail},
		{assumed, values{queues.EN: 250_900}, Pass},
		{assumed, values{queues.EN: 50_000, queues.PIdle: 0}, NotGradable},
	} {
		if f := marked(claim(md1(1.2, queues.Unlimited), c.seconds, c.values)); f.Verdict != c.want {
			t.Errorf("%+v is %v", c, f.Verdict)
		}
	}
}

func TestOneRunIsEnoughForAWrongUnit(t *testing.T) {
	c := claim(md1(0.2, queues.Unlimited), assumed, nil)
	c.Values[queues.ET] = Reported{Value: 2250, Step: 1, Unit: 1e-3}
	if v := marked(c).Values[0]; v.CauseID != WrongUnit || !strings.Contains(v.Cause, "right as µs, not as ms") {
		t.Error(v.Cause)
	}
}

func TestMarkingStopsWhenItsContextIsCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	marker := NewMarker(0.05, Pins{})
	_, err := marker.Mark(ctx, Submission{Claims: sweep(func(int, values) {})})
	if !errors.Is(err, context.Canceled) || len(marker.known) > 0 {
		t.Errorf("%v, after %d queues were solved", err, len(marker.known))
	}
}
