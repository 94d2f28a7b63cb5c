package param

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"queuelab/configs/internal/testfile"
	"queuelab/configs/internal/tomlfile"
	"queuelab/configs/request"
	"queuelab/queues"
)

// given makes a set from words such as "rho=0.5 K=5".
func given(words string) *Set {
	known := append([]*Param{
		Ticks, Time, Tick, Runs, Seed, Engine, Workers, Warmup, Precision, UntilStable, KExcludesService, Population,
	}, QueueKeys...)
	p := NewSet()
	for word := range strings.FieldsSeq(words) {
		name, text, _ := strings.Cut(word, "=")
		p.Put(known[slices.IndexFunc(known, func(k *Param) bool { return k.Name == name })], text)
	}
	return p
}

func TestEachWayToDescribeAQueue(t *testing.T) {
	for words, want := range map[string]string{
		"lambda=100":                              "M/D/1 λ=100 S=0.002",
		"rho=0.8 L=5000 C=2Mbps":                  "M/D/1 λ=320 S=0.0025",
		"rho=0.5 model=m/m/4/6 mu=2":              "M/M/4/6 λ=4 S=0.5",
		"lambda=30/min model=M/E3/c/c servers=2":  "M/E3/2/2 λ=0.5 S=0.002",
		"lambda=1 model=GI/D/inf arrival=det:3":   "D/D/∞ λ=1 S=0.002",
		"arrival=det:4ms service=uniform:1ms,5ms": "D/G/1 λ=250 S=0.003",
		"rho=0.5 service=table:100B=1,400B=1":     "M/G/1 λ=250 S=0.002",
		"rho=0.5 mu=1 servers=2 population=10":    "M/D/2/∞/10 λ=0.1 S=1",

		"rho=1 servers=3 K=3":                           "M/D/3/3 λ=1500 S=0.002",
		"rho=1 servers=3 K=2 k-excludes-service=true":   "M/D/3/5 λ=1500 S=0.002",
		"rho=1 K=0 k-excludes-service=true":             "M/D/1/1 λ=500 S=0.002",
		"rho=1 K=inf k-excludes-service=true":           "M/D/1 λ=500 S=0.002",
		"rho=1 model=M/M/2/c k-excludes-service=true":   "M/M/2/2 λ=1000 S=0.002",
		"rho=1 model=M/D/1/K/FIFO K=10 service=det:1ms": "M/D/1/10 λ=1000 S=0.001",
	} {
		p := given(words)
		models, swept := ReadGrid(p)
		if p.Err() != nil || len(models) != 1 || swept != nil {
			t.Fatalf("%s: %v along %v: %v", words, models, swept, p.Err())
		}
		m := models[0]
		if got := fmt.Sprintf("%s λ=%.9g S=%.9g", m.Name(), m.Lambda(), m.Service.Mean()); got != want {
			t.Errorf("%s is %s, want %s", words, got, want)
		}
	}
}

func TestAGridHasEveryCombinationWithTheLoadChangingFastest(t *testing.T) {
	p := given("rho=0.5:0.7:0.1 K=5,inf")
	p.Lists = true
	models, swept := ReadGrid(p)
	var got []string
	var setups []queues.Setup
	for _, m := range models {
		got, setups = append(got, fmt.Sprint(m.Rho(), "/", m.Capacity)), append(setups, queues.Setup{Model: m})
	}
	if strings.Join(got, " ") != "0.5/5 0.6/5 0.7/5 0.5/∞ 0.6/∞ 0.7/∞" {
		t.Error(got, p.Err())
	}
	if !slices.Equal(swept, []request.Axis{request.Rho, request.K}) || CountCurves(setups, swept) != 2 {
		t.Errorf("%d curves along %v", CountCurves(setups, swept), swept)
	}
}

func TestAFaultIsLaidOnItsParameter(t *testing.T) {
	for words, culprit := range map[string]*Param{
		"K=5": Lambda, "rho=1 lambda=1": Rho, "rho=1 K=0": K, "rho=1 servers=3 K=2": K, "rho=1 servers=inf": Rho,
		"rho=1 model=M/M/2 servers=3": Servers, "rho=1 model=M/M/1/5 K=6": K, "rho=1 model=M/H2/1": Model,
		"rho=1 mu=1 L=5": L, "rho=1 service=det:1 C=5": C, "rho=1 service=det:0": Service, "arrival=det:5B": Arrival,
		"rho=1 ticks=5 time=5": Time, "rho=1 time=0.1us": Time, "rho=1 runs=1 precision=1%": Runs,
		"rho=1 precision=100%": Precision, "rho=0.5,0.6": Rho,
	} {
		p := given(words)
		ReadGrid(p)
		ReadLength(p)
		ReadPlan(p)
		if Culprit(p.Err()) != culprit {
			t.Errorf("%s: want a complaint about %v: %v", words, culprit, p.Err())
		}
	}
}

func TestABareNIsTicksAndABareTIsSeconds(t *testing.T) {
	for words, want := range map[string]queues.Length{
		"":                    {Ticks: 5e9, Tick: 1e-6},
		"ticks=5000":          {Ticks: 5000, Tick: 1e-6},
		"ticks=2s":            {Ticks: 2e6, Tick: 1e-6},
		"time=5000":           {Ticks: 5e9, Tick: 1e-6},
		"time=1min tick=10ms": {Ticks: 6000, Tick: 0.01},
	} {
		if p := given(words); ReadLength(p) != want || ReadPlan(p).Typed.BareTicks != (words == "ticks=5000") {
			t.Errorf("%s: %+v, %v", words, ReadLength(p), p.Err())
		}
	}
}

func TestThePlanAndItsEngine(t *testing.T) {
	if plan := ReadPlan(given("")); plan.Runs != 5 || plan.Seed != 4357 || plan.Workers < 1 || plan.Doublings != 10 {
		t.Errorf("%+v", plan)
	}
	plan := ReadPlan(given("seed=18446744073709551615 warmup=2min precision=1% workers=3"))
	if plan.Seed != math.MaxUint64 || plan.Warmup != 120 || plan.Precision != 0.01 || plan.Workers != 3 {
		t.Errorf("%+v", plan)
	}
	got := []queues.EngineName{
		ReadEngine(given(""), 3e10), ReadEngine(given(""), 3e10+1), ReadEngine(given("engine=tick"), 1e12),
	}
	if !slices.Equal(got, []queues.EngineName{queues.Tick, queues.Skip, queues.Tick}) {
		t.Error(got)
	}
}

func TestWhatIsGivenOverridesItsInheritedRival(t *testing.T) {
	p := given("lambda=100 ticks=7 mu=2 K=5")
	p.Inherit(given("rho=0.5 time=10 L=1 C=2 K=9 runs=3"))
	if got := p.String(); got != "K=5 lambda=100 mu=2 runs=3 ticks=7" {
		t.Error(got)
	}
}

func TestAComplaintGoesToTheLineThatCausedIt(t *testing.T) {
	const text = "rho = 0.5\nK = 5\n[question]\nrho = -1\n"
	top, _ := tomlfile.Parse("f.toml", []byte(text), 1)
	p := NewSet()
	p.TakeKeys(top.Table("question"), QueueKeys...)
	ReadGrid(p)
	p.Blame(top.Table("question"), top)
	testfile.Complains(t, text, top.Err(), `^f.toml, line 4: ρ \(rho\): "-1"`)
}

func TestMetricsGoByTheirKeysWithOrWithoutAUnit(t *testing.T) {
	got, err := ParseMetrics("et,p-loss,et_seconds,t_p99")
	if err != nil || !slices.Equal(got, []queues.Metric{queues.ET, queues.PLoss, queues.T99}) {
		t.Error(got, err)
	}
	if NeedsDetail(queues.PLoss) || !NeedsDetail(queues.Utilisation) || !NeedsDetail(queues.T99) {
		t.Error("details are the metrics from utilisation to the percentiles")
	}
}
