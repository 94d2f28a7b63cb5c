package web

import (
	"math"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"queuelab/queues"
	"queuelab/queues/study"
)

var namesAFlag = regexp.MustCompile(`[ (>](--[a-z]+|-[nTLCK]\b)|^--`).MatchString

func TestMessagesNameFields(t *testing.T) {
	for message, want := range map[string]string{
		`λ (--lambda): "x --rho" is not a number`:    `λ: "x --rho" is not a number`,
		"--tick: 2 s is too long":                    "Tick: 2 s is too long",
		"give it with -K, as in -K inf,5,10":         "give it with K, as in K = inf,5,10",
		"give the loads with --rho or --lambda":      "give the loads with ρ or λ",
		"as in --columns 'k 4=et', or 'k 4=-'":       "as in Columns = “k 4=et”, or “k 4=-”",
		"give --decimal comma":                       "give “Decimal mark” = comma",
		"as in --columns rho,-,en (-L 12 would fit)": "as in Columns = rho,-,en (L = 12 would fit)",
		"write it again with --format json":          "write it again with --format json",
	} {
		if got := inPageTerms(message); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestEveryLabelIsOnThePage(t *testing.T) {
	page := replyTo(httptest.NewRequest(http.MethodGet, ownOrigin+"/", nil)).Body.String()
	for flag, label := range labels {
		name := strings.NewReplacer("--ticks", "n", "--time", "T").Replace(flag)
		field := `<span>(<var>)?` + regexp.QuoteMeta(label) + `[^"]*name="` + strings.TrimLeft(name, "-") + `"`
		if !regexp.MustCompile(field).MatchString(page) {
			t.Errorf("no field for %s is labelled %s", flag, label)
		}
	}
}

func TestAllWrongFieldsAreRefusedAtOnce(t *testing.T) {
	got := submit(t, "/compare", "n=x&lambda=x&L=2000&K=0&tick=x&seed=x&model=G/D/1&arrival=mmpp:x&runs=101").Refusal
	fields := []string{got.Field}
	for _, other := range got.More {
		fields = append(fields, other.Field)
	}
	if got, want := strings.Join(fields, " "), "n lambda K tick seed arrival runs"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// applied is some fields, after a piece of advice.
func applied(fields string, a advice) string {
	values, _ := url.ParseQuery(fields)
	for name, text := range a.Fields {
		values.Set(name, text)
	}
	return values.Encode()
}

func TestAdviceRemovesItsWarning(t *testing.T) {
	for _, c := range []struct{ path, fields, warning string }{
		{"/run", "lambda=100&n=5000", "too short"},
		{"/run", "lambda=600&K=5&n=50000&tick=1ms", "is coarse"},
		{"/compare", "lambda=600&K=5&n=50s&tick=1ms,2ms", "too coarse"},
	} {
		before := answerTo(t, c.path, c.fields)
		if !strings.Contains(before.HTML, c.warning) || namesAFlag(before.HTML) || len(before.Advice) == 0 {
			t.Fatalf("%s: got %+v", c.fields, before)
		}
		fields := applied(c.fields, before.Advice[len(before.Advice)-1])
		if after := answerTo(t, c.path, fields); strings.Contains(after.HTML, c.warning) {
			t.Errorf("%s still says %s", fields, c.warning)
		}
	}
}

// Two passes of 5 runs at λ = 100 handle 1000 packets for each second of a run.
func TestATooLargeJobIsAdvisedALengthThatFits(t *testing.T) {
	got := submit(t, "/compare", "lambda=100&n=6e6s").Refusal.Advice
	if len(got) != 1 || got[0].Fields["n"] != "5000000s" {
		t.Errorf("got %+v", got)
	}
}

func TestATickIsJudgedByTheIntervalOfItsDifference(t *testing.T) {
	point := func(runs ...float64) *study.Point {
		p := &study.Point{}
		p.Tick, p.Metrics = 1e-3, []queues.Metric{queues.EN}
		p.Estimates = []study.Estimate{study.NewEstimate(runs, math.NaN())}
		return p
	}
	for want, runs := range map[fineness][]float64{
		fine: {1.001, 0.999, 1.001}, undecided: {1.05, 0.95, 1.05}, coarse: {1.05, 1.051, 1.049},
	} {
		if got, sentence := judgeTick(point(runs...), point(1, 1, 1), []queues.Metric{queues.EN}); got != want {
			t.Errorf("%v: %s", runs, sentence)
		}
	}
}

func TestTheLabNamesItsUnstablePoints(t *testing.T) {
	page := answerTo(t, "/lab", "question=4&T=0.001").HTML
	if !strings.Contains(page, "Not stable in question 4: ρ = ") || !strings.Contains(page, "<table>") {
		t.Errorf("got %.2000s", page)
	}
}
