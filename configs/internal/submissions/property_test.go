package submissions_test

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"queuelab/queues"
	"queuelab/queues/marking"
)

// TestMain seeds rapid, unless the command line does.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "358"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

var spellings = map[string][]string{
	"rho":    {"rho", "ρ", "Load", "traffic_intensity", "Rho value", "p"},
	"lambda": {"lambda", "λ", "Arrival rate", "arrivalRate", "Lambda (pkt/s)"},
	"K":      {"K", "k", "Buffer size", "bufferSize", "Queue capacity"},
	"en":     {"E[N]", "EN", "E(n)", "avg_packets", "Mean queue length", "averageNumberInSystem"},
	"et":     {"E[T]", "ET", "E_T", "Sojourn time", "avgDelay", "Mean response time"},
	"idle":   {"P_IDLE", "Pidle", "P(idle)", "Idle probability", "idleFraction"},
	"loss":   {"P_LOSS", "Ploss", "p_drop", "Packet loss ratio", "lossProb"},
}

// work is a student's results, and how they are named and written.
type work struct {
	loads   []float64
	places  []queues.Count
	metrics []string
	names   map[string]string
	units   map[string]string // as a form has them
	load    string            // rho or lambda
}

func drawSome[T any](t *rapid.T, label string, fewest int, from ...T) []T {
	return rapid.Permutation(from).Draw(t, label)[:rapid.IntRange(fewest, len(from)).Draw(t, "how many")]
}

func drawOne(t *rapid.T, label string, from ...string) string {
	return rapid.SampledFrom(from).Draw(t, label)
}

func drawWork(t *rapid.T) work {
	w := work{names: map[string]string{}, units: map[string]string{}}
	w.load = drawOne(t, "load", "rho", "lambda")
	w.loads = drawSome(t, "loads", 2, 0.75, 0.85, 0.9, 1.1, 1.2)
	slices.Sort(w.loads)
	w.places = drawSome[queues.Count](t, "places", 1, 4, 7, 10)
	w.metrics = drawSome(t, "metrics", 1, "en", "et", "idle", "loss")
	units := map[string][]string{"et": {"", "ms", "us"}, "idle": {"", "%"}, "loss": {"", "%"}}
	for _, key := range append([]string{w.load, "K"}, w.metrics...) {
		w.names[key] = rapid.SampledFrom(spellings[key]).Draw(t, key)
		if units[key] == nil {
			continue
		}
		w.units[key] = drawOne(t, "unit", units[key]...)
		if w.units[key] != "" && rapid.Bool().Draw(t, "stated") {
			w.names[key] += " (" + w.units[key] + ")"
		}
	}
	return w
}

func (w work) loadCell(rho float64) string {
	if w.load == "lambda" {
		return fmt.Sprintf("%.0f", 500*rho)
	}
	return fmt.Sprint(rho)
}

func (w work) blank(metric string, rho float64, k queues.Count) string {
	return fmt.Sprintf("«%s %g %v %s»", metric, rho, k, w.units[metric])
}

func (w work) header() []string {
	cells := []string{w.names[w.load]}
	for _, m := range w.metrics {
		cells = append(cells, w.names[m])
	}
	return cells
}

func (w work) row(rho float64, k queues.Count) []string {
	cells := []string{w.loadCell(rho)}
	for _, m := range w.metrics {
		cells = append(cells, w.blank(m, rho, k))
	}
	return cells
}

type cellGrid [][]string

// layouts write the work as rows of cells.
var layouts = []func(w work) cellGrid{
	func(w work) cellGrid { // a column of K
		g := cellGrid{append([]string{w.names["K"]}, w.header()...)}
		for _, k := range w.places {
			for _, rho := range w.loads {
				g = append(g, append([]string{k.String()}, w.row(rho, k)...))
			}
		}
		return g
	},
	func(w work) (g cellGrid) { // a block for each K
		for _, k := range w.places {
			g = append(g, nil, []string{w.names["K"] + " = " + k.String()}, w.header())
			for _, rho := range w.loads {
				g = append(g, w.row(rho, k))
			}
		}
		return g
	},
	func(w work) (g cellGrid) { // a titled table for each metric, with a column for each K
		for _, m := range w.metrics {
			g = append(g, nil, []string{w.names[m]}, []string{w.names[w.load]})
			for _, rho := range w.loads {
				g = append(g, []string{w.loadCell(rho)})
			}
			table := g[len(g)-len(w.loads)-1:]
			for _, k := range w.places {
				table[0] = append(table[0], "K="+k.String())
				for i, rho := range w.loads {
					table[i+1] = append(table[i+1], w.blank(m, rho, k))
				}
			}
		}
		return g
	},
	func(w work) cellGrid { // side by side
		g := make(cellGrid, 1+len(w.loads))
		for _, k := range w.places {
			g[0] = append(append(g[0], w.names["K"]), w.header()...)
			for i, rho := range w.loads {
				g[i+1] = append(append(g[i+1], k.String()), w.row(rho, k)...)
			}
		}
		return g
	},
	func(w work) (g cellGrid) { // a row of parameters above each table
		for _, k := range w.places {
			g = append(g, []string{"L", "C", w.names["K"]}, []string{"2000", "1000000", k.String()}, w.header())
			for _, rho := range w.loads {
				g = append(g, w.row(rho, k))
			}
		}
		return g
	},
}

func drawTable(t *rapid.T, w work) string {
	delimiter := drawOne(t, "delimiter", ",", ", ", ";", "\t", " | ", "    ")
	var lines []string
	for _, cells := range layouts[rapid.IntRange(0, len(layouts)-1).Draw(t, "layout")](w) {
		lines = append(lines, strings.Join(cells, delimiter))
	}
	return strings.Join(lines, "\n")
}

func drawConsole(t *rapid.T, w work) (text string) {
	sign := drawOne(t, "sign", "=", " = ", ": ", ":\t", " -> ")
	between := drawOne(t, "between", "\n", ", ", "  ", " | ", "; ")
	chatter := drawOne(t, "chatter", "", "\n", "Simulating...\n", "Generated 51234 packets\n", "-----\n")
	for _, k := range w.places {
		for _, rho := range w.loads {
			pairs, names := []string{w.names["K"] + sign + k.String()}, w.header()
			for i, cell := range w.row(rho, k) {
				pairs = append(pairs, names[i]+sign+cell)
			}
			text += strings.Join(pairs, between) + "\n" + chatter
		}
	}
	return text
}

func TestRightResultsPassInAnyLayoutAndOneWrongValueFailsOnItsLine(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		w, draw := drawWork(r), drawTable
		if rapid.IntRange(0, 2).Draw(r, "console") == 0 {
			draw = drawConsole
		}
		title := drawOne(r, "title", "", "ECE 358, lab 1\n", "# results of 2016-01-20\n\n")
		form := title + draw(r, w)
		values := strings.Count(form, "«")

		text, _ := fill(form, -1)
		if f := graded(t, text, ""); f.Verdict != marking.Pass || f.Count(marking.Pass) != values {
			r.Fatalf("%s\n%d of %d pass: %s", text, f.Count(marking.Pass), values, summarise(f))
		}
		text, line := fill(form, rapid.IntRange(0, values-1).Draw(r, "wrong"))
		if f := graded(t, text, ""); f.Count(marking.Fail) != 1 || !failsOn(f, line) {
			r.Fatalf("%s\nline %d is wrong: %s", text, line, summarise(f))
		}
	})
}
