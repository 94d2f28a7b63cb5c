package command

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/cells"
	"queuelab/queues/study"
)

// Cells reads the cells command.
func Cells(c *cli.Context) (request.Cells, error) {
	p := fromFlags(c)
	refuseArguments(p, c)
	r := request.Cells{Format: param.Get(p, formatFlag, parseFormat)}
	r.Plan = readCellPlan(p)
	base, lists := readCellModel(p), readCellLists(p)
	seconds := param.Get(p, cellTimeFlag, typed.Seconds.Positive)
	if p.Err() != nil {
		return r, p.Err()
	}

	if !p.Has(cellWarmupFlag) {
		if r.Warmup = base.Warmup(); p.Has(cellTimeFlag) {
			r.Warmup = min(r.Warmup, seconds/2) // if that is too little, the results say so
		}
	}
	models := lists.combine(base, !p.Has(speedSDFlag))
	for _, m := range models {
		if !p.Has(cellTimeFlag) {
			seconds = defaultSeconds(m, r.Warmup)
		}
		if err := m.Check(seconds); err != nil {
			return r, err
		}
		const tick = 1e-6 // in continuous time it only measures the run
		length, _ := study.LengthOf(seconds, tick, true)
		r.Setups = append(r.Setups, queues.Setup{Cells: m, Length: length})
	}

	curves := 1
	if r.Swept = lists.swept(); r.Swept != nil {
		curves = len(models) / len(lists[r.Swept[0]])
	}
	r.Plot = param.Get(p, cellPlotFlag, func(path string) (string, error) { return checkPlot(path, curves) })
	return r, p.Err()
}

func readCellPlan(p *param.Set) study.Plan {
	if p.Has(cellWarmupFlag) {
		p.Put(param.Warmup, p.Text(cellWarmupFlag))
	}
	plan := param.ReadPlan(p)
	plan.Engine, plan.Detail, plan.Typed.TakesWarmup = queues.Event, p.On(cellDetailsFlag), true
	return plan
}

// defaultSeconds is a round length whose runs agree within 5% on a probability of
// a few percent. In a large grid, they still last well beyond the warm-up.
func defaultSeconds(m cells.Model, warmup float64) float64 {
	const calls = 250_000 // which count a chance of 3% to about 1% of itself
	return queues.RoundUp(warmup + max(calls/m.Traffic().Calls, m.Warmup()/2))
}

// readCellModel reads all that takes no list.
func readCellModel(p *param.Set) cells.Model {
	m := cells.Model{Grid: param.Get(p, gridFlag, parseGrid), GaussMarkov: readGaussMarkov(p)}
	m.Grid.Shape = param.Get(p, shapeFlag, parseShape)
	m.Grid.Side = param.Get(p, sideFlag, typed.Metres.Positive)
	length := param.ReadDistribution(p, callLengthFlag)
	if m.Length = length.Distribution; length.Bits {
		p.Reject(callLengthFlag, errors.New("is in bits, but the length of a call is a time: write it as in exp:2min"))
	}
	return m
}

var gridSize = regexp.MustCompile(`(?i)^([^x×*]+)(?:[x×*]|by)([^x×*]+)$`)

func parseGrid(text string) (cells.Grid, error) {
	parts := gridSize.FindStringSubmatch(typed.Clean(text))
	if parts == nil {
		return cells.Grid{}, errors.New("is not two numbers with an x between them")
	}
	columns, err := typed.Whole(parts[1], 1, cells.MaxCells)
	if err != nil {
		return cells.Grid{}, errors.New("has a number of columns that " + err.Error())
	}
	rows, err := typed.Whole(parts[2], 1, cells.MaxCells)
	if err != nil {
		return cells.Grid{}, errors.New("has a number of rows that " + err.Error())
	}
	return cells.Grid{Columns: int(columns), Rows: int(rows)}, nil
}

func parseShape(text string) (cells.Shape, error) {
	switch strings.ToLower(typed.Clean(text)) {
	case "hexagon", "hexagons", "hexagonal":
		return cells.Hexagon, nil
	case "squares":
		return cells.Square, nil
	}
	return typed.Choice(text, cells.Hexagon, cells.Square)
}

type motionName string

const straight, gaussMarkov motionName = "straight", "gauss-markov"

func (m motionName) String() string { return string(m) }

// readGaussMarkov is nil for straight motion.
func readGaussMarkov(p *param.Set) *cells.GaussMarkov {
	motion := param.Get(p, motionFlag, param.OneOf(straight, gaussMarkov))
	switch given := slices.IndexFunc(gaussMarkovFlags, p.Has); {
	case given < 0 && motion != gaussMarkov:
		return nil
	case motion == straight:
		p.Fail(motionFlag, "%s is for --motion gauss-markov, not straight: leave one of them out",
			gaussMarkovFlags[given].Label())
	}
	return &cells.GaussMarkov{
		Alpha:       param.Get(p, alphaFlag, parseAlpha),
		SpeedSD:     param.Get(p, speedSDFlag, typed.Velocity.NotNegative),
		DirectionSD: param.Get(p, directionSDFlag, typed.Radians.NotNegative),
		Step:        param.Get(p, turnStepFlag, typed.Seconds.Positive),
	}
}

func parseAlpha(text string) (float64, error) {
	alpha, err := typed.Share.Any(text)
	if err == nil && (alpha < 0 || alpha > 1) {
		err = errors.New("is not between 0 and 1")
	}
	return alpha, err
}
