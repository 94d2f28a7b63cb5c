package submissions_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"queuelab/queues/marking"
)

// verdicts grades a file as it is, and again with what is suggested for it.
func verdicts(t *testing.T, text, flags string) []marking.File {
	t.Helper()
	first := graded(t, text, flags)
	if first.Suggestion == nil {
		return []marking.File{first}
	}
	return []marking.File{first, graded(t, text, suggested(flags, first))}
}

// spoilt fills a form with every value of one metric off by a factor.
func spoilt(form, metric string, factor float64) string {
	text, _ := fill(strings.ReplaceAll(form, "«"+metric+" ", fmt.Sprintf("«%s×%g ", metric, factor)), -1)
	return text
}

// isTellable reports whether some value of a metric is large enough for 30% to show. A loss of
// one in a million is not.
func isTellable(right marking.File, metric string) bool {
	keys := map[string]string{"en": "en", "et": "et_seconds", "idle": "p_idle", "loss": "p_loss"}
	for _, v := range right.Values {
		if v.Metric.Key() == keys[metric] && v.Allowed < 0.25*v.Exact {
			return true
		}
	}
	return false
}

// isRightByConvention reports whether the spoilt numbers happen to be another student's right ones.
// At ρ = 1.2 and K = 5, 0.7 E[N] is within 1% of E[Nq], and no marker can tell the two apart.
func isRightByConvention(f marking.File) bool {
	isOff := func(v marking.Value) bool { return math.Abs(v.Reported-v.Exact) > max(0.025*v.Exact, 1e-3) }
	return (f.Convention.ENExcludesService || f.Convention.KExcludesService) && !slices.ContainsFunc(f.Values, isOff)
}

func TestInEveryFormAMetricThatIsWrongBy30PercentNeverPasses(t *testing.T) {
	for _, file := range forms(t) {
		name, flags, _ := strings.Cut(file.Name, " ")
		form := string(file.Data)
		text, _ := fill(form, -1)
		right := graded(t, text, flags)
		for _, metric := range []string{"en", "et", "idle", "loss"} {
			if !strings.Contains(form, "«"+metric+" ") || !isTellable(right, metric) {
				continue
			}
			for _, factor := range []float64{0.7, 1.3} {
				for _, f := range verdicts(t, spoilt(form, metric, factor), flags) {
					if f.Verdict == marking.Pass && !isRightByConvention(f) {
						t.Errorf("%s passes with %s times %g: %s %v", name, metric, factor, f.Assignment, f.Convention)
					}
				}
			}
		}
	}
}

// A TA who leaves out a form's flags gets a question or a suggestion, and no failure.
func TestInEveryFormTheSuggestionNeverFailsRightValues(t *testing.T) {
	for _, file := range forms(t) {
		text, _ := fill(string(file.Data), -1)
		if all := verdicts(t, text, ""); len(all) > 1 && all[1].Verdict != marking.Pass {
			t.Errorf("%s: %s", file.Name, summarise(all[1]))
		}
	}
}

var strangeHeaders = []string{
	"xyz", "Ergebnis", "Value", "y", "Expected E[T]", "Time between arrival and departure", "wait", "busy",
	"Fraction of time server is off", "avg", "result 2", "T", "total wait", "E[N] theory", "lost",
}

// These headers name no result, in a file that has the metric too.
var harmlessBeside = map[string]string{
	"Expected E[T]": "et", "wait": "et", "total wait": "et", "T": "et", "busy": "idle", "E[N] theory": "en", "lost": "loss",
}

func TestUnderAnyHeaderAWrongMetricNeverPassesAndARightOneNeverFails(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		w, draw := drawWork(r), drawTable
		if rapid.IntRange(0, 2).Draw(r, "console") == 0 {
			draw = drawConsole
		}
		metric := w.metrics[0]
		if header := drawOne(r, "header", strangeHeaders...); !slices.Contains(w.metrics[1:], harmlessBeside[header]) {
			w.names[metric] = header
		}
		form := draw(r, w)
		wrong := spoilt(form, metric, rapid.SampledFrom([]float64{0.7, 1.3}).Draw(r, "factor"))
		for _, f := range verdicts(t, wrong, "") {
			if f.Verdict == marking.Pass && !isRightByConvention(f) {
				r.Fatalf("%s\npasses with a wrong %s: %s", wrong, metric, summarise(f))
			}
		}
		right, _ := fill(form, -1)
		for _, f := range verdicts(t, right, "") {
			if f.Verdict == marking.Fail && !strings.Contains(summarise(f), "wrong header") {
				r.Fatalf("%s\nfails: %s", right, summarise(f))
			}
		}
	})
}
