package command

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/param"
	"queuelab/configs/request"
)

// Explore's limits keep its curves quick enough to follow a slider. docs/page.md lists them.
const (
	leastExploredLoad, mostExploredLoad = 0.01, 1.5
	mostExploredPlaces                  = 50
	mostExploredPhases                  = 10
	mostExploredVariability             = 8
	mostPins                            = 3
)

// The loads of the curves and of the simulated points. An unlimited queue settles only below 1.
var (
	curveLoads = exploredLoads{finite: "0.01,0.05:0.8:0.05,0.82:1.2:0.02,1.25:1.5:0.05",
		unlimited: "0.01,0.05:0.6:0.05,0.62:0.9:0.02,0.91:0.99:0.01"}
	pointLoads = exploredLoads{finite: "0.1:1.5:0.2", unlimited: "0.1:0.9:0.1"}
)

type exploredLoads struct{ finite, unlimited string }

// exploredQueue is a queue in the words of its flags.
type exploredQueue struct {
	places, service string
	variability     float64
}

// readExploreForm has fields of its own, and writes the flags from them. So no field can name a file.
func readExploreForm(sent request.Form) (asked request.Exploration, err error) {
	for _, name := range slices.Sorted(maps.Keys(sent.Fields)) {
		if !slices.Contains([]string{"rho", "K", "variability", "pins"}, name) {
			return asked, fmt.Errorf("%q is not a field of this form: leave it out, or use the command line", name)
		}
	}
	rho, errLoad := readExploredLoad(sent.Fields["rho"])
	own, errPlaces, errService := readExploredQueue(sent.Fields["K"], sent.Fields["variability"])
	pins, errPins := readPinnedQueues(sent.Fields["pins"])
	if err := errors.Join(errLoad, errPlaces, errService, errPins); err != nil {
		return asked, err
	}

	load := fmt.Sprint(rho)
	var faults []error
	read := func(name string, q exploredQueue, loads string, more map[*param.Param]string) request.Command {
		command, err := q.command(name, loads, more)
		faults = append(faults, err)
		return command
	}
	for _, q := range append([]exploredQueue{own}, pins...) {
		asked.Queues = append(asked.Queues, request.ExploredQueue{
			Variability: q.variability,
			AtLoad:      read("theory", q, load, nil).Simulation,
			Curve:       read("theory", q, curveLoads.of(q), nil).Simulation,
		})
	}
	asked.Working = read("theory", own, load, map[*param.Param]string{explainFlag: "true"})
	// The graphs' axes are linear, so a point gains nothing from importance sampling.
	asked.Sweep = read("sweep", own, pointLoads.of(own), map[*param.Param]string{
		param.Time: "200s", param.Engine: "event", param.Rare: "false",
	})
	if own.places != "inf" || rho < 1 {
		asked.Run = read("run", own, load, map[*param.Param]string{
			param.Time: "200s", param.Engine: "event", param.Details: "true",
		})
	}
	return asked, errors.Join(faults...)
}

func (l exploredLoads) of(q exploredQueue) string {
	if q.places == "inf" {
		return l.unlimited
	}
	return l.finite
}

// command has the queue read by a command's own reader.
func (q exploredQueue) command(name, loads string, more map[*param.Param]string) (request.Command, error) {
	flags := map[*param.Param]string{param.Rho: loads, param.K: q.places, param.Service: q.service}
	maps.Copy(flags, more)
	words := []string{name, "--rho", loads, "-K", q.places, "--service", q.service}
	byName := func(a, b *param.Param) int { return strings.Compare(a.Name, b.Name) }
	for _, flag := range slices.SortedFunc(maps.Keys(more), byName) {
		if flag.Switch {
			words = append(words, strings.TrimSuffix("--"+flag.Name+"="+more[flag], "=true"))
		} else {
			words = append(words, "--"+flag.Name, more[flag])
		}
	}
	readers := map[string]func(*cli.Context) (request.Simulation, error){"theory": Sweep, "sweep": Sweep, "run": Run}
	simulation, err := readers[name](asFlags(flags))
	return request.Command{Simulation: simulation, Words: words}, err
}

func readExploredLoad(text string) (float64, error) {
	rho, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if inRange := rho >= leastExploredLoad && rho <= mostExploredLoad; err != nil || !inRange {
		return 0, request.FieldError{Field: "rho", Err: fmt.Errorf(
			"give ρ as a number from %v to %v, such as 0.8", leastExploredLoad, mostExploredLoad)}
	}
	return rho, nil
}

func readExploredQueue(places, variability string) (q exploredQueue, errPlaces, errService error) {
	q.places = strings.TrimSpace(places)
	if k, bad := strconv.Atoi(q.places); bad == nil && k >= 1 && k <= mostExploredPlaces {
		q.places = strconv.Itoa(k)
	} else if q.places != "inf" {
		errPlaces = request.FieldError{Field: "K", Err: fmt.Errorf(
			"give K as a whole number from 1 to %d, or inf", mostExploredPlaces)}
	}
	c2, bad := strconv.ParseFloat(strings.TrimSpace(variability), 64)
	if q.service, q.variability = serviceWith(c2), c2; bad != nil || q.service == "" {
		errService = request.FieldError{Field: "variability", Err: fmt.Errorf(
			"give c² as 0, 0.1, 0.125, 0.2, 0.25, 0.5, or a number from 1 to %d", mostExploredVariability)}
	}
	return q, errPlaces, errService
}

// serviceWith is a service time with the lab's mean of 2 ms, and with c² = variance / mean².
// It is "" if Explore has none.
func serviceWith(c2 float64) string {
	switch phases := 1 / c2; {
	case c2 == 0:
		return "det:2ms"
	case c2 == 1:
		return "exp:2ms"
	case phases > 1 && phases <= mostExploredPhases && phases == math.Round(phases):
		return fmt.Sprintf("erlang:2ms,%v", phases) // k phases have c² = 1/k
	case c2 > 1 && c2 <= mostExploredVariability:
		// Exponentials of 1 ms and of (2 + w) ms, mixed as w to 1, have a mean of 2 ms and c² = 1 + w/2.
		w := 2 * (c2 - 1)
		return fmt.Sprintf("hyperexp:1ms=%.12g,%.12gms=1", w, 2+w)
	}
	return ""
}

// readPinnedQueues reads a list such as "10_0 inf_1", which has each queue's K and variability.
func readPinnedQueues(text string) (pins []exploredQueue, err error) {
	for _, pin := range strings.Fields(text) {
		places, variability, _ := strings.Cut(pin, "_")
		q, errPlaces, errService := readExploredQueue(places, variability)
		if pins = append(pins, q); errPlaces != nil || errService != nil || len(pins) > mostPins {
			return nil, request.FieldError{Field: "pins", Err: fmt.Errorf(
				"the link's pinned curves cannot be read: remove them, and pin up to %d again", mostPins)}
		}
	}
	return pins, nil
}
