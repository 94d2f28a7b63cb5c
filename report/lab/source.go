package lab

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/labwork"
	"queuelab/queues/random"
	"queuelab/report/internal/doc"
)

const (
	sourceFolder    = "source"         // in the report's folder
	simulatorFolder = "tick/simulator" // in the module
)

// folders are those in the report's own.
func (p Program) folders() []string {
	if p.hasModule() {
		return []string{doc.FigureFolder, sourceFolder}
	}
	return []string{doc.FigureFolder}
}

// handIn is the program that comes with a report: tick/simulator, with the report's settings.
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
		"To repeat a row of a table, give that row's T as n, such as %s.", h.model(), h.defaults()[0])
	if h.mixed {
		text += " The flag -model chooses between M/D/1 and M/M/1."
	}
	if h.partial {
		text += " Queues other than M/D/1/K and M/M/1/K need queuelab itself."
	}
	return text
}

// defaults are the example's n, λ, L, C and K, as they are typed.
func (h handIn) defaults() []string {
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
	return []string{n, typed(m.Lambda()), typed(link.L), typed(link.C), k}
}

const settingsFile = `package main

// The settings of the report that came with this program.
var (
	model            = %q
	seed             = uint64(%d)
	runs             = %d
	tick             = float64(%v) // in seconds
	kExcludesService = %t
	defaults         = %#v
)
`

func (h handIn) settings() string {
	return fmt.Sprintf(settingsFile,
		h.model(), h.lab.Plan.Seed, h.lab.Plan.Runs, h.example.Tick, h.lab.KExcludesService, h.defaults())
}

const readme = "# The simulator\n\n```sh\n" + `go run .                         # asks for n, λ, L, C and K
go run . 5000s 100 2000 1e6 10   # the same five, as arguments
go run . -loop                   # visits every tick, as the manual's loop does
go run . -help                   # the seed, the runs and the model
` + "```\n\n" + `You need Go. The first time, it downloads gonum, which has the random number generator.
An empty answer takes the value in brackets.

Start reading at simulate, in main.go. input.go has the prompts.

settings.go has the report's seed, so the program sees the same packets as the report.
To repeat a row of a table, give that row's T as n. The program only counts:
exact values, and the values marked †, come from queuelab.
`

// sourceFiles are the hand-in's files, by their paths in the report's folder.
func (r *Report) sourceFiles() (map[string][]byte, error) {
	contents := map[string][]byte{}
	if !r.program.hasModule() {
		return contents, nil
	}
	module, err := r.program.moduleFiles()
	for _, file := range slices.Concat(r.listed, module, []sourceFile{{"README.md", readme}}) {
		contents[sourceFolder+"/"+file.name] = []byte(file.text)
	}
	return contents, err
}

// moduleFiles are the hand-in's go.mod and go.sum. They have queuelab's own versions of Go and gonum.
func (p Program) moduleFiles() ([]sourceFile, error) {
	const gonum = "gonum.org/v1/gonum "
	goMod, modErr := p.read("go.mod")
	goSum, sumErr := p.read("go.sum")
	goMod.text = fmt.Sprintf("module simulator\n\n%s\nrequire %s",
		linesStarting("go ", goMod.text), linesStarting(gonum, goMod.text))
	goSum.text = linesStarting(gonum, goSum.text)
	return []sourceFile{goMod, goSum}, errors.Join(modErr, sumErr)
}

func linesStarting(prefix, text string) (found string) {
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); strings.HasPrefix(line, prefix) {
			found += line + "\n"
		}
	}
	return found
}
