package web

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func opensOnQuestion3(t *testing.T, s session) {
	p := s.open(t, "")
	p.expect(".queue h2", "M/D/1 at ρ = 0.2, with a service of 2 ms")
	p.expect("#story", "To see the metrics settle")
	p.checkLayout("opening")

	p.do(chromedp.KeyEvent(" "))
	p.waitUntil(`document.querySelector("[data-total=departed]").textContent !== "0"`)
	p.click("#play")
	paused := p.variable("t")
	if p.settle(); p.variable("t") != paused {
		t.Error("the run goes on after Pause")
	}

	p.expect(".acted", "packet")

	p.resize(phone)
	p.settle()
	p.holds(`document.querySelector(".listing").getBoundingClientRect().bottom + scrollY <= innerHeight`)
	p.prefer("prefers-color-scheme", "dark")
	p.holds(`getComputedStyle(document.documentElement).backgroundColor === "rgb(16, 21, 28)"`)

	p.prefer("prefers-reduced-motion", "reduce")
	const slide = `getComputedStyle(document.querySelector(".packet")).transitionDuration`
	if got := result(p, chromedp.Evaluate[string](slide)); got != "0s" {
		t.Errorf("with reduced motion a packet slides for %s", got)
	}
}

func stepsFollowTheLog(t *testing.T, s session) {
	p := s.open(t, "#watch?n=1s&lambda=900&K=3")
	_, folder := p.terminal(p.text(".command code"), "")
	log, _ := os.ReadFile(filepath.Join(folder, "log.csv"))
	rows, err := csv.NewReader(bytes.NewReader(log)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	const tick, event, packet, inSystem = 1, 4, 5, 6
	seen := map[string]bool{}
	for i, row := range rows[:40] {
		if row[event] != "arrival" && row[event] != "departure" {
			continue
		}
		deed := "Arrival(t) // lets in"
		if row[event] == "departure" {
			deed = "Departure(t) // sends off"
		} else if rows[i+1][event] == "loss" {
			deed = "Arrival(t) // drops"
		}
		seen[deed] = true
		p.do(chromedp.KeyEvent(kb.ArrowRight))
		drawn := len(p.texts(".packet:is(.waiting, .serving)"))
		got := fmt.Sprintf("t=%s N=%s drawn=%d %s", p.variable("t"), p.variable("N"), drawn, squeezed(p.text(".acted")))
		want := fmt.Sprintf("t=%s N=%s drawn=%[2]s %s packet %s", row[tick], row[inSystem], deed, row[packet])
		if got != want {
			t.Fatalf("line %d of the log: got %s, want %s", i+1, got, want)
		}
	}
	if len(seen) != 3 {
		t.Errorf("the steps met only %v", seen)
	}

	p.checkLayout("watch-step")

	var before, after int
	_, _ = fmt.Sscan(p.variable("t"), &before)
	p.click("#next-tick")
	if _, _ = fmt.Sscan(p.variable("t"), &after); after != before+1 || p.text(".acted") != "" {
		t.Errorf("a quiet tick leads from %d to %d, and lights %q", before, after, p.text(".acted"))
	}
	if p.click("#last-event"); p.variable("t") != fmt.Sprint(before) {
		t.Errorf("Back leads to %s, not to %d", p.variable("t"), before)
	}
}

func watchEndsOnTheCommandsNumbers(t *testing.T, s session) {
	for name, fields := range map[string]string{
		"full":   "n=30s&lambda=600&K=5",
		"cut":    "n=5000s&lambda=600&K=5", // of which Watch holds only the start
		"M-M-1":  "n=30s&lambda=600&K=5&model=M/M/1",
		"bursts": "n=30s&lambda=300&K=5&model=G/M/1",
		"coarse": "n=40&lambda=700&K=4&tick=3ms", // many events to a tick, and so few ticks that one more would show
	} {
		p := s.open(t, "#watch?"+fields)
		p.click("#to-end")
		table, _ := p.terminal(p.text(".command code"), "")
		// The columns are E[N], E[Nq], E[T] in ticks and in ms, P_IDLE and P_LOSS.
		for selector, row := range map[string]string{".metric .value": "1", ".metric .key .exact": "exact"} {
			cells := rowOf(t, table, row)
			want := strings.Join([]string{cells[0], cells[3], "ms", cells[4], cells[5]}, " ")
			if got := strings.ReplaceAll(p.text(selector), "exact ", ""); got != want {
				t.Errorf("%s: the page has %s, and row %s of the table has %s", fields, got, row, want)
			}
		}
		p.expect("#story", "The run has ended")
		p.checkLayout("watch-" + name)
	}

	p := s.open(t, "#watch?n=5000s&lambda=600")
	p.click("#to-end")
	p.expect(".notes", "Watch holds 20,000 packets")
	p.expect(".metric .key", "no exact value")
	p.checkLayout("watch-overload")
}

// A coordinate that is not a number would be an error in the console.
func extremeQueuesAreDrawn(t *testing.T, s session) {
	p := s.open(t, "")
	for _, fields := range []string{
		"n=1", "n=1s&K=1&lambda=500", "n=1s&lambda=1e-9", "n=1s&C=1e-3", "n=1s&L=1&C=1e10", "n=5s&lambda=500",
		"n=5s&lambda=900&K=1000", "n=20&tick=1s&lambda=900&K=10", "n=1e8s&lambda=1/h&C=1&tick=1s",
	} {
		p.do(chromedp.Evaluate[chromedp.Void](fmt.Sprintf("location.hash = %q", "watch?"+fields)))
		p.settle()
		if complaint := p.text(":is(.complaint, .refusal:not([hidden]))"); complaint != "" {
			t.Fatalf("%s: %s", fields, complaint)
		}
		for _, button := range []string{"#next-event", "#to-end"} {
			p.click(button)
			if text := p.text(".results"); regexp.MustCompile(`NaN|undefined|null|Infinity`).MatchString(text) {
				t.Errorf("%s: after %s the page says %s", fields, button, squeezed(text))
			}
		}
	}
}

func theKeysWorkEverywhere(t *testing.T, s session) {
	p := s.open(t, "#watch?n=40s&lambda=400")
	for _, control := range []string{"#next-event", "#speed", "[name=lambda]"} {
		p.do(chromedp.Focus(chromedp.CSS(inView(control))))
		for _, label := range []string{"Pause", "Play"} {
			p.do(chromedp.KeyEvent(" "))
			p.settle()
			p.expect("#play", label)
		}
	}

	p = s.open(t, "#watch?n=20&tick=1ms")
	p.do(chromedp.SendKeys(chromedp.CSS("#position"), kb.ArrowRight+kb.ArrowRight))
	if got := p.variable("t"); got != "2" {
		t.Errorf("two steps of the slider lead to tick %s", got)
	}
}

// With a tick of 10 ms, about nine packets come on each, and all but three are lost.
func aTickTellsAllItsEvents(t *testing.T, s session) {
	p := s.open(t, "#watch?n=20&tick=10ms&lambda=900&K=3")
	p.click("#next-tick")
	for _, part := range []string{
		"Tick 1: packet 1 arrived, and was served at once.", "Packets 2 and 3 arrived, and have to wait.", "were lost.",
	} {
		p.expect("#story", part)
	}
	p.expect(".acted", "lets in 3, drops")
	p.expect("#stage", "K = 3, with the server")
	p.checkLayout("watch-story")

	p.resize(phone)
	const place = `document.querySelector("#next-event").getBoundingClientRect().top + scrollY`
	p.click("#to-start")
	first := result(p, chromedp.Evaluate[float64](place))
	for _, button := range []string{"#next-event", "#next-tick", "#to-end"} {
		p.click(button)
		p.holds(fmt.Sprintf("%s === %v", place, first))
	}
}

// rowOf returns the cells of a printed table's row, after its name.
func rowOf(t *testing.T, table, name string) []string {
	t.Helper()
	for line := range strings.Lines(table) {
		if cells := strings.Fields(line); len(cells) > 0 && cells[0] == name {
			return cells[1:]
		}
	}
	t.Fatalf("no row %s in\n%s", name, table)
	return nil
}

func squeezed(text string) string { return strings.Join(strings.Fields(text), " ") }

func fieldsComplainAndMakeALink(t *testing.T, s session) {
	p := s.open(t, "#watch?n=2s")
	p.enter("lambda", "<b>fast</b>")
	p.enter("K", "0")
	p.expect(".complaint", `λ: "<b>fast</b>"`)
	p.holds(`[...document.querySelectorAll("[aria-invalid]")].map((field) => field.name).join() === "lambda,K"`)
	p.checkLayout("complaint")
	p.edit("K", "inf")

	p.enter("lambda", "27000/min")
	p.expect(".queue h2", "ρ = 0.9")
	p.click("#to-end")
	again := s.open(t, result(p, chromedp.Evaluate[string]("location.hash")))
	again.click("#to-end")
	if got, want := again.text(".metric .value"), p.text(".metric .value"); got != want || p.text(".complaint") != "" {
		t.Errorf("the link gives %s for %s, and the complaint is %q", got, want, p.text(".complaint"))
	}
}
