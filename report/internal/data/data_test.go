package data

import (
	"encoding/json"
	"math"
	"strconv"
	"strings"
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/study"
	"queuelab/report/internal/testpoint"
)

// rowOf reads one row of the CSV by its header, counting the points from 0.
func rowOf(t *testing.T, r Results, point int) map[string]string {
	t.Helper()
	rows, named := r.Rows(), map[string]string{}
	if len(rows[point+1]) != len(rows[0]) {
		t.Fatalf("%q\nis not as wide as\n%q", rows[point+1], rows[0])
	}
	for i, name := range rows[0] {
		named[name] = rows[point+1][i]
	}
	return named
}

// holds compares numbers to five digits, and anything else as text.
func holds(t *testing.T, row, want map[string]string) {
	t.Helper()
	for name, text := range want {
		cell, present := row[name]
		x, _ := strconv.ParseFloat(cell, 64)
		y, _ := strconv.ParseFloat(text, 64)
		if !present || cell != text && !(math.Abs(x/y-1) < 1e-5) {
			t.Errorf("%s is %q, want %q", name, cell, text)
		}
	}
}

func compact(t *testing.T, r Results) string {
	t.Helper()
	text, err := json.Marshal(r)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestEachColumnHoldsWhatItsHeaderSays(t *testing.T) {
	p := testpoint.Queue(0.8)
	p.Warmup = 1000
	p.Estimates[3].Sampled = &study.Sampled{Estimate: study.NewEstimate([]float64{1e-9, 5e-9}, 0), Cycles: 77}
	holds(t, rowOf(t, Of([]study.Point{p}, nil), 0), map[string]string{
		"name": "M/D/1/5", "kind": "queue", "engine": "skip", "lambda": "400", "rho": "0.8", "K": "5", "servers": "1",
		"L": "2000", "C": "1e6", "mu": "500", "ticks": "1e7", "tick_seconds": "1e-6", "warmup_ticks": "1000",
		"runs": "2", "seed": "7", "stable": "true", "steady_state": "true", "warnings": "",
		"en": "2", "en_half_width": "12.7062", "en_theory": "2.5", "et_seconds": "0.005", "et_seconds_theory": "0.004",
		"arrived": "480", "departed": "407", "lost": "70", "remaining": "3", "max_in_system": "5",
		"p_loss": "0.125", "p_loss_rare": "3e-9", "p_loss_rare_half_width": "25.4124e-9", "p_loss_rare_cycles": "77",
		"p_idle_rare": "",
	})
}

func TestTheReleasedColumnsComeFirst(t *testing.T) {
	const released = "name,kind,engine,lambda,rho,K,servers,L,C,mu,ticks,tick_seconds,warmup_ticks,runs,seed," +
		"stable,steady_state,en,en_half_width,en_theory,et_seconds,et_seconds_half_width,et_seconds_theory," +
		"p_idle,p_idle_half_width,p_idle_theory,p_loss,p_loss_half_width,p_loss_theory," +
		"arrived,departed,lost,remaining,max_in_system,generator_ok,warnings"
	header := strings.Join(Of([]study.Point{testpoint.Queue(0.8)}, nil).Rows()[0], ",")
	if !strings.HasPrefix(header, released) {
		t.Error(header)
	}
}

func TestWhatDoesNotExistIsNullOrEmpty(t *testing.T) {
	p := testpoint.Queue(1.2)
	p.Capacity, p.Verdict.Judged, p.Undecided = queues.Unlimited, false, true
	p.Estimates[0] = study.NewEstimate([]float64{math.NaN(), 3}, math.Inf(1))
	r := Of([]study.Point{p}, nil)
	holds(t, rowOf(t, r, 0), map[string]string{"K": "", "stable": "", "en": "3", "en_half_width": "", "en_theory": ""})
	for _, want := range []string{
		`"version":1`, `"K":null`, `"stable":null`, `"steady_state":null`, `"warnings":[]`,
		`"en":{"mean":3,"half_width":null,"theory":null,"runs":[null,3],"notes":["theory_infinite"]}`,
		`{"arrived":320,"departed":258,"lost":60,"remaining":2,"max_in_system":4}`,
	} {
		if text := compact(t, r); !strings.Contains(text, want) {
			t.Errorf("no %s in %s", want, text)
		}
	}
}

func TestADifferenceIsTheTickModelMinusTheEventEngine(t *testing.T) {
	r := OfComparison(testpoint.Comparison(1, 2))
	holds(t, rowOf(t, r, 0), map[string]string{
		"engine": "skip", "en_minus_event": "1.5", "en_minus_event_half_width": "6.3531",
		"et_seconds_minus_event": "-0.00025",
	})
	holds(t, rowOf(t, r, 1), map[string]string{"tick_seconds": "0.002", "en_minus_event": "3"})
	holds(t, rowOf(t, r, 2), map[string]string{"engine": "event", "en_minus_event": ""})
	if text := compact(t, r); !strings.Contains(text, `"minus_event":{"en":{"mean":1.5,`) {
		t.Error(text)
	}
}

func TestTextIsNeverAFormula(t *testing.T) {
	for text, want := range map[string]string{
		"=1+1": "'=1+1", "+a": "'+a", "-a": "'-a", "@a": "'@a", "a=b": "a=b", "": "",
	} {
		if got := Text(text); got != want {
			t.Errorf("%q is written %q", text, got)
		}
	}
	if got := Text(" =a"); got != "' =a" {
		t.Errorf("a formula behind a space is written %q", got)
	}
}

func TestAFailedCheckOfTheGeneratorShows(t *testing.T) {
	failed := random.Checks{{
		Of: random.Uniform{Max: 1}, Samples: 10,
		Mean:     random.Moment{Sample: 0.9, Expected: 0.5, Bound: 0.1},
		Variance: random.Moment{Sample: 1, Expected: 2, Bound: 3},
	}}
	if row := strings.Join(CheckRows(Checks(failed))[1], " "); row != "U(0,1) 10 0.9 0.5 0.1 1 2 3 false" {
		t.Error(row)
	}
	holds(t, rowOf(t, Of([]study.Point{testpoint.Queue(0.8)}, failed), 0), map[string]string{"generator_ok": "false"})
}
