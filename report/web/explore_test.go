package web

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// Pollaczek and Khinchine: E[N] = ρ + ρ²(1 + c²)/(2(1 − ρ)). So each service has the c² that the slider says.
func TestExploredCurvesFollowTheVariability(t *testing.T) {
	for _, c2 := range []float64{0, 0.1, 0.125, 0.2, 0.25, 0.5, 1, 1.3, 2, 8} {
		q := answerTo(t, "/explore", fmt.Sprint("rho=0.83&K=inf&variability=", c2)).Exploration.Queues[0]
		if len(q.Curve) < 30 || q.AtLoad.Rho != 0.83 {
			t.Fatalf("c² = %v: %d points, and ρ = %v", c2, len(q.Curve), q.AtLoad.Rho)
		}
		for _, point := range append(q.Curve, q.AtLoad) {
			rho := point.Rho
			if want := rho + rho*rho*(1+c2)/(2*(1-rho)); math.Abs(point.Values["en"]/want-1) > 1e-9 {
				t.Errorf("c² = %v, ρ = %v: E[N] is %v, want %v", c2, rho, point.Values["en"], want)
			}
		}
	}
}

func TestPinnedQueuesAreSolvedAtTheSlidersLoad(t *testing.T) {
	got := answerTo(t, "/explore", "rho=1&K=inf&variability=0&pins=4_1+1_8").Exploration.Queues
	// At ρ = 1, M/M/1/K loses 1/(K + 1). With K = 1, any service loses ρ/(1 + ρ).
	for i, want := range []float64{0.2, 0.5} {
		if loss := got[i+1].AtLoad.Values["p_loss"]; math.Abs(loss-want) > 1e-9 {
			t.Errorf("%s loses %v, want %v", got[i+1].Name, loss, want)
		}
	}
	run := answerTo(t, "/explore-run", "rho=1&K=inf&variability=0").Exploration
	if len(got[0].AtLoad.Values)+len(run.Points) != 0 {
		t.Errorf("an overload has the values %v and %v", got[0].AtLoad.Values, run.Points)
	}
}

func TestExploreMarksEveryWrongField(t *testing.T) {
	for _, fields := range []string{
		"rho=NaN&K=0&variability=0.3&pins=5", "rho=1.51&K=51&variability=trace:a&pins=1_0+2_0+3_0+4_0",
		"rho=&K=&variability=-1&pins=_",
	} {
		refused := submit(t, "/explore", fields).Refusal
		named := []string{refused.Field}
		for _, more := range refused.More {
			named = append(named, more.Field)
		}
		if !slices.Equal(named, []string{"rho", "K", "variability", "pins"}) {
			t.Errorf("%s: got %+v", fields, refused)
		}
	}
}

func exploreFollowsItsSliders(t *testing.T, s session) {
	p := s.open(t, "#explore?rho=0.9&K=5&variability=1")
	p.expect("#explored-queue", "M/M/1/5 at ρ = 0.9")
	p.expectExploredDigits()

	p.click("#pin")
	p.do(chromedp.SendKeys(chromedp.CSS(`[aria-label=Variability]`), kb.ArrowRight+kb.ArrowRight))
	p.do(chromedp.SendKeys(chromedp.CSS(`[aria-label=K]`), kb.End))
	p.waitUntil(`location.hash === "#explore?rho=0.9&K=inf&variability=2&pins=5_1"`)
	p.settle()
	// Pollaczek and Khinchine give 0.9 + 0.81 × 3/0.2. M/M/1/5 has ρ/(1 − ρ) − 6ρ⁶/(1 − ρ⁶).
	values := p.texts("[data-explored=en] .exact-value")
	if !slices.Equal(values, []string{"13.050", "2.1948"}) {
		t.Errorf("E[N] is %q", values)
	}
	p.expectExploredDigits()
	p.click("#working summary")
	p.expect("#working", "Pollaczek")
	p.checkLayout("explore")

	const drawn = `[...document.querySelectorAll(".graph")].map((graph) => graph.innerHTML).join()`
	before := result(p, chromedp.Evaluate[string](drawn))
	link := s.open(t, result(p, chromedp.Evaluate[string]("location.hash")))
	link.click("#working summary")
	if result(link, chromedp.Evaluate[string](drawn)) != before {
		t.Error("the link draws other graphs")
	}

	link.click("#pinned button")
	link.enter("rho", "1.2")
	link.expect("#explored-note", "grows for ever")
	if got := link.text("[data-explored=en] ul"); got != "no steady stateSimulated: –" {
		t.Errorf("an overload has %q", got)
	}
}

// expectExploredDigits runs the three commands that Explore shows.
func (p tab) expectExploredDigits() {
	p.Helper()
	type metric struct{ Theory, Mean float64 }
	var points [3][]struct{ Metrics map[string]metric }
	commands := strings.Split(p.text(".command code"), "\n")
	if len(commands) != len(points) {
		p.Fatalf("the commands are %q", commands)
	}
	for i, command := range commands {
		printed, _ := p.terminal(command+" --format json", "")
		if err := json.Unmarshal([]byte(printed), &struct{ Points any }{&points[i]}); err != nil {
			p.Fatal(err)
		}
	}
	theory, run, sweep := points[0][0].Metrics, points[1][0].Metrics, points[2]
	for _, key := range []string{"en", "p_idle"} {
		fiveDigits := func(x float64) string { return strings.TrimRight(strconv.FormatFloat(x, 'g', 5, 64), "0") }
		p.expect("[data-explored="+key+"] .exact-value", fiveDigits(theory[key].Theory))
		p.expect("[data-explored="+key+"] .simulated-value", "Simulated: "+fiveDigits(run[key].Mean))
	}
	if drawn := len(p.texts("[data-explored=p_idle] .point")); drawn != len(sweep)+1 {
		p.Errorf("%d points are drawn, for a run and a sweep of %d", drawn, len(sweep))
	}
}
