package lab

import (
	"fmt"
	"path"
	"slices"
	"strconv"
	"time"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/labwork"
	"queuelab/queues/random"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/source"
)

const (
	sourceFolder = "source"               // in the report's folder
	mainPackage  = "tick/internal/handin" // in the module: the program that a TA runs
)

// folders are those in the report's own.
func (p Program) folders() []string {
	if p.hasModule() {
		return []string{doc.FigureFolder, sourceFolder}
	}
	return []string{doc.FigureFolder}
}

// handIn is the program that comes with a report. It is the simulator's own
// packages under a small main one, which is set to give the report's digits.
type handIn struct {
	lab request.Lab
	// example is the report's first queue, which the prompts offer.
	example queues.Setup
	// partial says that the report also has queues that the prompts cannot describe.
	partial bool
	// mixed says that it has both constant and exponential services.
	mixed bool
}

// promptable reports whether n, λ, L, C and K describe a queue, as in the manual.
func promptable(s queues.Setup) bool {
	m, service := s.Model, queues.LetterOf(s.Model.Service)
	return queues.LetterOf(m.Gaps) == queues.M && (service == queues.D || service == queues.M) && m.Servers == 1
}

func (r *Report) handIn() handIn {
	var setups []queues.Setup
	for _, p := range r.points(labwork.Runs, labwork.Curves, labwork.Overload) {
		setups = append(setups, queues.Setup{Model: p.Model, Length: p.Length})
	}
	for _, q := range r.lab.Questions {
		setups = append(setups, q.Setups...)
	}
	h := handIn{lab: r.lab}
	h.partial = slices.ContainsFunc(setups, func(s queues.Setup) bool { return !promptable(s) })
	if i := slices.IndexFunc(setups, promptable); i >= 0 {
		h.example = setups[i]
	} else {
		h.example = manualsExample
	}
	h.mixed = slices.ContainsFunc(setups, func(s queues.Setup) bool { return promptable(s) && family(s) != h.model() })
	return h
}

// manualsExample is the queue of the manual's question 3.
var manualsExample = queues.Setup{
	Model: queues.Model{
		Gaps: random.Exponential(0.01), Service: random.Deterministic(0.002),
		Servers: 1, Capacity: queues.Unlimited, Link: queues.Link{L: 2000, C: 1e6},
	},
	Length: queues.Length{Ticks: 5e9, Tick: 1e-6},
}

func family(s queues.Setup) string { return "M/" + string(queues.LetterOf(s.Model.Service)) + "/1" }

func (h handIn) model() string { return family(h.example) }

func (h handIn) instructions() string {
	text := fmt.Sprintf("It asks for n, λ, L, C and K, simulates %s or %[1]s/K, and prints the metrics. "+
		"Given a point's length T as n, such as %s, it prints the counted values of this report.",
		h.model(), h.defaults()[0])
	if h.mixed {
		text += " The flag -model chooses between M/D/1 and M/M/1."
	}
	if h.partial {
		text += " Queues other than M/D/1/K and M/M/1/K need queuelab itself."
	}
	return text
}

// defaults are the example's n, λ, L, C and K, as they are typed.
func (h handIn) defaults() [5]string {
	typed := func(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
	m := h.example.Model
	link, k := m.Link, "inf"
	if link.C == 0 { // the service was given as a time
		link = queues.Link{L: 1, C: request.Mu.Of(m)}
	}
	if m.Finite() && h.lab.KExcludesService {
		k = typed(request.Room.Of(m))
	} else if m.Finite() {
		k = typed(request.K.Of(m))
	}
	n := typed(h.example.Seconds()) + "s"
	if _, err := time.ParseDuration(n); err != nil || h.example.Tick < 1e-9 { // beyond what a Duration holds
		n = strconv.FormatInt(h.example.Ticks, 10)
	}
	return [5]string{n, typed(m.Lambda()), typed(link.L), typed(link.C), k}
}

const settingsFile = `package main

import %q

// reportSettings are those of the report that came with this program.
func reportSettings() settings {
	return settings{
		engine:           %s,
		model:            %q,
		seed:             %d,
		runs:             %d,
		tick:             %v,
		kExcludesService: %t,
		defaults:         %#v,
	}
}
`

// settings takes the skip engine for the tick engine too: its digits are the same.
func (h handIn) settings() []byte {
	from, engine := "queuelab/tick", "tick.SkipEngine()"
	if h.lab.Plan.Engine == queues.Event {
		from, engine = "queuelab/queues/event", "event.Engine()"
	}
	return fmt.Appendf(nil, settingsFile, from, engine, h.model(), h.lab.Plan.Seed, h.lab.Plan.Runs,
		h.example.Tick, h.lab.KExcludesService, h.defaults())
}

const readme = "# The simulator\n\n```sh\n" + `go run .                         # asks for n, λ, L, C and K
go run . 5000s 100 2000 1e6 10   # the same five, as arguments
go run . -loop                   # visits every tick, as the manual's loop does
go run . -help                   # the seed, the runs and the model
` + "```\n\n" + `It needs Go, which fetches the version and the modules in go.mod the first time.
An empty answer takes the value in brackets.

The seed and the other settings are the report's. Give a point's length T as n,
and the program prints the counted values of the report's tables. It does not
sample rare probabilities or work out exact values.

| Place | Content |
|---|---|
| main.go, input.go, settings.go | The prompts and the table |
| tick/ | The loop and the queue: start with loop.go |
| queues/ | The model, the buffer and the metrics |
| queues/random/ | The generator and the exponential draw |
`

// sourceFiles are the hand-in's files, by their paths in the report's folder.
func (r *Report) sourceFiles() (map[string][]byte, error) {
	contents := map[string][]byte{}
	if !r.program.hasModule() {
		return contents, nil
	}
	main, err := source.Package(r.program.Source, mainPackage)
	if err != nil {
		return nil, err
	}
	main["settings.go"], main["README.md"] = r.handIn().settings(), []byte(readme)
	files, err := source.Module(r.program.Source, main)
	for name, content := range files {
		contents[path.Join(sourceFolder, name)] = content
	}
	return contents, err
}
