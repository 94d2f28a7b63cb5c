package configs

import (
	"errors"
	"math"
	"strings"

	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
	"queuelab/queues"
)

// Grading is the grade command.
type Grading struct {
	Submissions []Submission
	Tolerance   float64
	Pins        Pins
	Format      Format
}

// Pins are the conventions that flags have fixed. The others are nil or 0.
type Pins struct {
	ENExcludesService, KExcludesService, Percent *bool
	TimeUnit                                     float64 // seconds
}

// Submission is one student's numbers.
type Submission struct {
	Name string
	// Err says why the file could not be read.
	Err error
	// Reading says which column was read as what, and Notes what was left out.
	Reading, Notes []string
	Claims         []Claim
}

// Claim is one row of results.
type Claim struct {
	Where   string
	Model   queues.Model // with K as it was written
	Seconds float64      // the length of the run
	Values  map[queues.Metric]Reported
}

// Reported is a number as the student wrote it. It is NaN for a cell such as
// "NaN" or "#DIV/0!".
type Reported struct {
	Value float64
	Step  float64 // the worth of its last digit
	// Unit is the worth of 1 in seconds or as a fraction, where the cell or its
	// header says so. It is 0 where the convention must.
	Unit float64
}

const maxSubmissionMegabytes = 10

// typedIn pairs the flags of typed-in numbers with their metrics.
var typedIn = []struct {
	name   param
	metric queues.Metric
}{{pEN, queues.EN}, {pET, queues.ET}, {pPIdle, queues.PIdle}, {pPLoss, queues.PLoss}}

// Grade reads the grade command and its files. A file that cannot be read has
// its own error, and does not stop the rest.
func Grade(c *cli.Context) (Grading, error) {
	p := fromFlags(c)
	g := Grading{Tolerance: get(p, pTolerance, parseFraction), Format: get(p, pFormat, parseFormat)}
	pin := func(name param) *bool {
		if !p.has(name) {
			return nil
		}
		return new(p.on(name))
	}
	tick := get(p, pTick, typed.Seconds.Positive)
	g.Pins = Pins{pin(pENExcludes), pin(pKExcludes), pin(pPercent), get(p, pETUnit, func(unit string) (float64, error) {
		worth, known := unitOf(queues.ET, typed.Clean(unit), tick)
		if !known || worth == 0 {
			return 0, errors.New("is not a unit of time")
		}
		return worth, nil
	})}
	delete(p.texts, pKExcludes) // a convention here: K stays as it was written
	p.readNoLimit()
	r := submissionReader{
		flags: p, tick: tick, seconds: p.length().Seconds(),
		columns: get(p, pColumns, parseColumns), decimal: get(p, pDecimal, oneOf(sheet.Unsaid, sheet.Point, sheet.Comma)),
	}

	values := map[queues.Metric]Reported{}
	for _, t := range typedIn {
		if p.has(t.name) {
			values[t.metric] = get(p, t.name, func(text string) (Reported, error) { return r.reported(t.metric, text, "", sheet.Point) })
		}
	}
	switch {
	case len(values) > 0 && c.NArg() > 0:
		p.fail(pEN, "there are both files and typed-in numbers: grade them one after the other")
	case len(values) > 0:
		if models, _ := p.grid(); p.err == nil {
			g.Submissions = []Submission{{Name: "typed in", Claims: []Claim{{"", models[0], r.seconds, values}}}}
		}
	case c.NArg() == 0:
		p.fail(pEN, "there is nothing to grade: give files, or numbers with --en, --et, --p-idle and --p-loss")
	default:
		r.checkFlags()
		for _, path := range c.Args().Slice() {
			if p.err == nil {
				g.Submissions = append(g.Submissions, r.read(path))
			}
		}
	}
	return g, p.err
}

// unitOf is the worth of a unit for a metric, or 0 if there is no unit.
func unitOf(m queues.Metric, unit string, tick float64) (worth float64, known bool) {
	unit = strings.ToLower(unit)
	switch {
	case unit == "":
		return 0, true
	case m.IsTime() && strings.TrimSuffix(unit, "s") == "tick":
		return tick, true
	case m.IsTime():
		return typed.Seconds(unit)
	case m.IsProbability() && unit == "fraction":
		return 1, true
	case m.IsProbability():
		return typed.Share(unit)
	}
	return 0, strings.HasPrefix(unit, "p") // packets
}

// reported reads a cell. Its own unit goes before its column's.
func (r submissionReader) reported(m queues.Metric, cell, columnUnit string, decimal sheet.Decimal) (Reported, error) {
	if word := strings.ToLower(strings.TrimLeft(typed.Clean(cell), "+-")); word == "nan" || typed.IsUnlimited(word) || strings.HasPrefix(word, "#") {
		return Reported{Value: math.NaN()}, nil
	}
	n, err := decimal.Read(cell)
	if err != nil {
		return Reported{}, err
	}
	worth, known := unitOf(m, n.Unit, r.tick)
	if !known {
		return Reported{}, errors.New("has a unit that does not fit " + m.String())
	}
	if n.Unit == "" {
		worth, _ = unitOf(m, columnUnit, r.tick)
	}
	return Reported{n.Value, n.Step, worth}, nil
}
