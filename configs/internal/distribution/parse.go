// Package distribution reads a distribution as the --service and --arrival flags spell it,
// such as exp:2ms or trace:gaps.csv. Start with Parse.
package distribution

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"queuelab/configs/internal/typed"
	"queuelab/queues/random"
)

// maxPhases is the most phases of an Erlang distribution, which is by then all but constant.
const maxPhases = 10_000

// Parsed is a distribution as typed: of times, or of packet lengths.
type Parsed struct {
	random.Distribution
	Bits bool // its values are lengths, which a link's speed turns into times
	// Lengths are those of a capture's packets, in bits and in their order.
	Lengths random.Distribution
	// Warnings tell of what was odd in a file.
	Warnings []string
}

// forms shows each distribution's parameters, with an example.
var forms = map[string]string{
	"det":       "det:VALUE, such as det:2ms",
	"exp":       "exp:MEAN, such as exp:1s",
	"erlang":    "erlang:MEAN,PHASES, such as erlang:2ms,3",
	"uniform":   "uniform:MIN,MAX, such as uniform:1ms,3ms",
	"normal":    "normal:MEAN,DEVIATION, such as normal:2ms,0.5ms",
	"lognormal": "lognormal:MEAN,DEVIATION, such as lognormal:2ms,1ms",
	"pareto":    "pareto:MEAN,SHAPE, such as pareto:2ms,2.5",
	"hyperexp":  "hyperexp:MEAN=WEIGHT,…, such as hyperexp:1ms=0.9,11ms=0.1",
	"table":     "table:VALUE=WEIGHT,…, such as table:64B=7,1500B=3",
	"poisson":   "poisson:MEAN or poisson:MEAN,STEP, such as poisson:3,1ms",
	"geometric": "geometric:P or geometric:P,STEP, such as geometric:0.25,1ms for a mean of 4 ms",
	"binomial":  "binomial:TRIALS,P or binomial:TRIALS,P,STEP, such as binomial:10,0.3,1ms",
	"bernoulli": "bernoulli:P or bernoulli:P,STEP, such as bernoulli:0.3,1ms",
	"mmpp":      "mmpp:RATE=TIME,…, such as mmpp:2000=10ms,0=40ms for bursts",
	"schedule":  "schedule:RATE=TIME,…, such as schedule:0.2=10s,1.2=10s, or schedule:FILE",
	"times":     "times:FILE, such as times:arrivals.csv, for a file of the instants at which packets came",
	"trace":     "trace:FILE, such as trace:gaps.csv. You may add ,column=NAME or ,unit=ms or ,decimal=comma",
}

var synonyms = map[string]string{
	"deterministic": "det", "const": "det", "constant": "det", "exponential": "exp", "hyperexponential": "hyperexp",
}

// NoFiles stands in place of a folder, for a text that came from the page and must not
// open a file. No folder can have this name.
const NoFiles = "\x00"

// Parse reads NAME:PARAMETERS. A file's path starts from dir.
func Parse(text, dir string) (Parsed, error) {
	name, rest, _ := strings.Cut(strings.TrimSpace(text), ":")
	name = strings.ToLower(typed.Clean(name))
	if short, ok := synonyms[name]; ok {
		name = short
	}
	form, known := forms[name]
	if isAmount(text) {
		err := fmt.Errorf("is a value, not a distribution: "+
			"write exp:%[1]s for random values with that mean, or det:%[1]s for a constant", typed.Clean(text))
		return Parsed{}, typed.WithRemedy(err)
	}
	if !known {
		names := strings.Join(slices.Sorted(maps.Keys(forms)), ", ")
		err := fmt.Errorf("is not a distribution: write one of %s with its parameters, such as det:2ms", names)
		return Parsed{}, typed.WithRemedy(err)
	}
	if strings.TrimSpace(rest) == "" {
		return Parsed{}, typed.WithRemedy(fmt.Errorf("needs its parameters. Write %s", form))
	}
	switch {
	case name == "trace":
		return readFile(rest, dir, (*table).readTrace)
	case name == "times":
		return readFile(rest, dir, (*table).readTimes)
	case name == "schedule" && dir != NoFiles && namesAFile(rest, dir):
		return readFile(rest, dir, (*table).readSchedule)
	}

	separator := ","
	if strings.Contains(rest, ";") || name == "det" || name == "exp" {
		separator = ";" // which leaves commas to the numbers
	}
	r := reader{args: strings.Split(rest, separator)}
	d := r.read(name)
	if r.err == nil && r.bits && r.times {
		r.err = errors.New("mixes packet lengths with times (a number with no unit is a time)")
	}
	if r.err != nil {
		return Parsed{}, typed.WithRemedy(fmt.Errorf("%w. Write %s", r.err, form))
	}
	return Parsed{Distribution: d, Bits: r.bits}, nil
}

// ParseCapture reads a capture or a table of packets, with any options after its path.
func ParseCapture(text, dir string) (Parsed, error) { return readFile(text, dir, (*table).readCapture) }

// readFile reads FILE and its options, in one of the ways that a table can be read.
func readFile(spec, dir string, read func(t *table, name string) (Parsed, error)) (Parsed, error) {
	if dir == NoFiles {
		return Parsed{}, typed.WithRemedy(errors.New("names a file, which the page cannot open: use the command line"))
	}
	t, err := newTable(spec, dir)
	if err != nil {
		return Parsed{}, typed.WithRemedy(err)
	}
	parsed, err := read(t, spec)
	if err != nil {
		return Parsed{}, typed.WithRemedy(err)
	}
	for _, note := range t.notes {
		parsed.Warnings = append(parsed.Warnings, t.path+" "+note+".")
	}
	return parsed, nil
}

// reader keeps the first fault, and which dimensions it has seen.
type reader struct {
	args        []string
	bits, times bool
	err         error
}

func (r *reader) read(name string) random.Distribution {
	switch name {
	case "poisson", "geometric", "binomial", "bernoulli":
		return r.discrete(name)
	case "mmpp", "schedule":
		return r.phases(name)
	case "table":
		return r.table()
	case "hyperexp":
		return random.Hyperexponential{Means: r.table()}
	case "det":
		r.check(len(r.args) == 1, "needs exactly one parameter")
		return random.Deterministic(r.amount(r.args[0]))
	case "exp":
		r.check(len(r.args) == 1, "needs exactly one parameter")
		return random.Exponential(r.amount(r.args[0]))
	}
	if r.check(len(r.args) == 2, "needs exactly two parameters"); r.err != nil {
		return nil
	}
	first, second := r.args[0], r.args[1]
	hasUnit := func(s string) bool { return typed.Seconds.Marks(s) || typed.Bits.Marks(s) }
	if hasShape := name == "erlang" || name == "pareto"; hasShape && hasUnit(second) && !hasUnit(first) {
		first, second = second, first // the unit shows which is the mean
	}
	a := r.amount(first)
	switch name {
	case "erlang":
		phases, err := typed.Whole(second, 1, maxPhases)
		r.check(err == nil, "needs a whole number of phases, from 1 to 10000")
		return random.Erlang{Average: a, Phases: int(phases)}
	case "pareto":
		shape, err := typed.Count.Positive(second)
		r.check(err == nil && shape > 1, "needs a shape above 1, or its mean would be infinite")
		return random.Pareto{Average: a, Shape: shape}
	}
	b := r.amount(second)
	switch name {
	case "uniform":
		r.check(a < b, "needs a minimum that is below its maximum")
		return random.Uniform{Min: a, Max: b}
	case "normal":
		r.check(b > 0, "needs a standard deviation above 0")
		return random.Normal{Mu: a, Sigma: b}
	}
	r.check(a > 0 && b > 0, "needs a mean and a standard deviation above 0")
	return random.Lognormal{Average: a, Deviation: b}
}

func (r *reader) check(ok bool, fault string) {
	if !ok && r.err == nil {
		r.err = errors.New(fault)
	}
}

// amount reads a time, or a length if its unit says so.
func (r *reader) amount(text string) float64 {
	dimension, bits := typed.Seconds, isLength(text)
	if bits {
		dimension = typed.Bits
	}
	x, err := dimension.NotNegative(text)
	if err != nil && r.err == nil {
		r.err = fmt.Errorf("contains %q, which %w", text, err)
	}
	r.bits, r.times = r.bits || bits, r.times || !bits && x != 0
	return x
}

// isAmount reports whether a text is one time or length, above 0.
func isAmount(text string) bool {
	var r reader
	return r.amount(text) > 0 && r.err == nil
}

// isLength reports whether a text ends in bits or bytes. A bare prefix will not
// do: 2m may be meant as minutes.
func isLength(text string) bool {
	return typed.Bits.Marks(text) && strings.ContainsAny(strings.ToLower(text), "bo")
}

func (r *reader) table() (table random.Table) {
	for _, row := range r.args {
		value, weightText, weighted := strings.Cut(row, "=")
		weight := 1.0
		if weighted {
			var err error
			weight, err = typed.Share.Positive(weightText)
			r.check(err == nil, fmt.Sprintf("has the weight %q, which is not a number above 0", weightText))
		}
		table = append(table, random.Atom{Value: r.amount(value), Weight: weight})
	}
	return table
}
