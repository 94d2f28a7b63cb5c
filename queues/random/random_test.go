package random

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/mathext/prng"
)

var dists = []Distribution{
	Deterministic(0.1), Exponential(0.01), Erlang{2, 3}, Erlang{2, 400}, Uniform{1, 3}, Normal{1, 2}, Normal{50, 1},
	Lognormal{2, 3}, Pareto{2, 7}, Table{{1, 3}, {10, 1}}, Hyperexponential{Table{{1, 9}, {10, 1}}},
	NewTrace("t", []float64{1, 2, 0, 5}),
}

func TestGeneratorIsMT19937_64(t *testing.T) {
	source := newGenerator(0x12345, 0x23456, 0x34567, 0x45678)
	if got := source.Uint64(); got != 7266447313870364031 {
		t.Errorf("first value for the reference keys = %d", got)
	}
	generator := prng.NewMT19937_64()
	generator.Seed(5489)
	source = fastest(generator)
	for range 9999 {
		source.Uint64()
	}
	if got := source.Uint64(); got != 9981545732273789042 {
		t.Errorf("10,000th value for seed 5489 = %d", got)
	}
}

func TestStreamsDifferBySeedRunPurposeAndIndex(t *testing.T) {
	var firsts []float64
	for i := range 16 {
		firsts = append(firsts, Seeds{uint64(i & 1), i >> 1 & 1}.Stream(Purpose(i>>2&1), i>>3).Uniform())
	}
	slices.Sort(firsts)
	if distinct := len(slices.Compact(firsts)); distinct != 16 {
		t.Errorf("16 streams have %d different first draws", distinct)
	}
}

func TestLogarithmHas14Digits(t *testing.T) {
	xs := []float64{1, 1 - 0x1p-53, 0.5, 0.5 + 0x1p-53, 0.25, 0x1p-53, 1 - 0x1p-10}
	stream := Seeds{}.Stream(Arrivals, 0)
	for range 100_000 {
		xs = append(xs, 1-stream.Uniform())
	}
	logs := make([]float64, len(xs))
	for i, x := range xs {
		logs[i] = x * 0x1p53
	}
	negateLogs(logs, 1)
	for i, x := range xs {
		if want := -math.Log(x); math.Abs(logs[i]-want) > 1e-14*want {
			t.Fatalf("−ln %v = %v, want %v", x, logs[i], want)
		}
	}
}

func TestGapsAreMinusLogOfOneMinusU(t *testing.T) {
	edges := []uint64{0, 1 << 11, 1 << 54, 1 << 63, 1<<63 - 1, 3 << 62, math.MaxUint64}
	start := func() Stream {
		rest := edges
		return Stream{brokenSource{newGenerator(1), func(x uint64) uint64 {
			if len(rest) > 0 {
				x, rest = rest[0], rest[1:]
			}
			return x
		}}}
	}
	gaps, uniforms := make([]float64, 100_001), start()
	start().Exponentials(gaps, 1)
	for _, gap := range gaps {
		if u := uniforms.Uniform(); gap < 0 || math.Abs(gap+math.Log1p(-u)) > 1e-13 {
			t.Fatalf("U = %v gives %v, want %v", u, gap, -math.Log1p(-u))
		}
	}
}

func TestDrawsAndAtomsHaveTheStatedMoments(t *testing.T) {
	for _, dist := range dists {
		for _, d := range []Distribution{dist, WithMean(dist, 7)} {
			if checks := CheckGenerator(4357, 200_000, d); !checks.OK() {
				t.Errorf("draws of %v: %+v", d, checks[1])
			}
			atoms := Table(d.Atoms())
			sameMean := scalar.EqualWithinRel(atoms.Mean(), d.Mean(), 1e-11)
			sameVariance := scalar.EqualWithinRel(atoms.Variance(), d.Variance(), 1e-10)
			if !sameMean || !sameVariance {
				t.Errorf("atoms of %v: mean %v, variance %v", d, atoms.Mean(), atoms.Variance())
			}
		}
	}
}

func TestHeavyTailsAreNotJudged(t *testing.T) {
	c := CheckGenerator(1, 1000, Pareto{1, 1.5})[1]
	if !c.OK() || !math.IsInf(c.Variance.Expected, 1) || !math.IsInf(c.Mean.Bound, 1) {
		t.Errorf("check of an infinite variance = %+v", c)
	}
}

func TestHealthyGeneratorPassesOnEverySeed(t *testing.T) {
	for seed := range uint64(300) {
		for _, samples := range []int64{10, 1000} {
			if checks := CheckGenerator(seed, samples, Exponential(0.01)); !checks.OK() {
				t.Errorf("seed %d: %+v", seed, checks)
			}
		}
	}
}

type brokenSource struct {
	rand.Source
	distort func(uint64) uint64
}

func (b brokenSource) Uint64() uint64 { return b.distort(b.Source.Uint64()) }

func TestBrokenGeneratorsFail(t *testing.T) {
	for name, distort := range map[string]func(uint64) uint64{
		"stuck":                 func(uint64) uint64 { return 1 << 63 },
		"top bit lost":          func(x uint64) uint64 { return x >> 1 },
		"3% short":              func(x uint64) uint64 { return x - x>>5 },
		"right mean, too tight": func(x uint64) uint64 { return x>>1 + 1<<62 },
	} {
		for _, d := range []Distribution{Uniform{0, 1}, Exponential(1)} {
			if c, _ := check(d, Stream{brokenSource{newGenerator(1), distort}}, 100_000, unwatched); c.OK() {
				t.Errorf("%s passes for %v: %+v", name, d, c)
			}
		}
	}
}

func TestTraceStartsAgain(t *testing.T) {
	sampler := NewSampler(NewTrace("t", []float64{0.1, 0.3}).Scaled(1e9), Stream{})
	for i, want := range []float64{1e8, 3e8, 1e8} {
		if got := sampler.Next(); got != want {
			t.Errorf("value %d = %v, want %v", i, got, want)
		}
	}
}

func BenchmarkExponential(b *testing.B) {
	sampler := NewSampler(Exponential(1), Seeds{}.Stream(Arrivals, 0))
	for b.Loop() {
		sampler.Next()
	}
}

func BenchmarkExponentialWithMathLog(b *testing.B) {
	stream := Seeds{}.Stream(Arrivals, 0)
	for b.Loop() {
		math.Log(1 - stream.Uniform())
	}
}

func TestBlocksHoldTheSameDrawsAsNext(t *testing.T) {
	open := func() *Sampler { return NewSampler(Exponential(1), Seeds{}.Stream(Arrivals, 0)) }
	singly, inBlocks := open(), open()
	draws := []float64{inBlocks.Next()}
	for range 3 {
		draws = append(draws, inBlocks.NextBlock()...)
	}
	for i, x := range append(draws, inBlocks.Next()) {
		if want := singly.Next(); x != want {
			t.Fatalf("draw %d is %v, want %v", i, x, want)
		}
	}
}
