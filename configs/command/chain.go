package command

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"
	"gonum.org/v1/gonum/floats"

	"queuelab/configs/internal/matrices"
	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
	"queuelab/queues/chain"
)

// Chain reads the chain command.
func Chain(c *cli.Context) (request.Chain, error) {
	p := fromFlags(c)
	r := request.Chain{Format: param.Get(p, formatFlag, parseFormat), Warn: p.Warn}
	chains := readChains(p, c.Args().Slice(), &r)
	if p.Err() != nil {
		return r, p.Err()
	}
	time, states := chains[0].Time(), chains[0].States()

	if p.Has(namesFlag) {
		r.Names = param.Get(p, namesFlag, func(text string) ([]string, error) { return parseNames(text, states) })
	}
	r.Stages, r.Horizon, r.Paths = readStages(p, chains), readHorizon(p, time), readPaths(p, time)
	r.Start = param.Get(p, startFlag, func(text string) ([]float64, error) { return parseStart(text, r, states) })
	r.To = param.Get(p, toFlag, func(text string) (*int, error) { return parseGoal(text, r, states) })
	r.Plot = param.Get(p, plotFlag, func(path string) (string, error) { return checkPlot(path, 1) })
	r.Course = r.Plot != ""
	return r, p.Err()
}

// readChains reads whichever of files, --matrix, and --births with --deaths is given.
func readChains(p *param.Set, files []string, r *request.Chain) []*chain.Chain {
	isBirthDeath := p.Has(birthsFlag) || p.Has(deathsFlag)
	reader := &matrices.Reader{Transpose: p.On(transposeFlag), Normalise: p.On(normaliseFlag)}
	if p.OnOr(ratesFlag, isBirthDeath && !p.Has(stepsFlag)) {
		reader.Time = chain.Continuous
	}
	p.Exclude(matrixFlag, birthsFlag, "each describes the whole chain")
	p.Exclude(matrixFlag, deathsFlag, "each describes the whole chain")
	switch typedIn := isBirthDeath || p.Has(matrixFlag); {
	case len(files) > 0 && typedIn:
		p.Fail(nil, "%q looks like a file's name, but the flags already give the chain: "+
			"leave it out. If it is part of a value with a space, put that value in quotes", files[0])
	case len(files) == 0 && !typedIn:
		p.Fail(nil, `there is no chain: give a file, --matrix "3/4 1/4; 1/4 3/4", or --births 1,1 --deaths 2,2`)
	case isBirthDeath:
		return []*chain.Chain{readBirthDeath(p, reader)}
	case p.Has(statesFlag):
		p.Fail(statesFlag, "--states goes with --births and --deaths: leave it out, or name the states with --names")
	}
	if p.Err() != nil {
		return nil
	}

	var chains []*chain.Chain
	found, err := readMatrices(p, files, reader)
	if err == nil {
		chains, r.Names, err = reader.Chains(found)
	}
	if err != nil {
		p.Fail(nil, "%w", err)
	}
	r.LeftOut, r.Notes = reader.LeftOut, reader.Notes
	return chains
}

func readMatrices(p *param.Set, files []string, reader *matrices.Reader) (all []matrices.Matrix, err error) {
	if p.Has(matrixFlag) {
		return reader.Typed(matrixFlag.Label(), p.Text(matrixFlag))
	}
	for _, path := range files {
		if flag := asFlag("chain", path); flag != "" && !exists(path) {
			return nil, fmt.Errorf("%q needs its flag: type %s", path, flag)
		}
		found, err := reader.File(path)
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	return all, nil
}

func readBirthDeath(p *param.Set, reader *matrices.Reader) *chain.Chain {
	if !p.Has(birthsFlag) || !p.Has(deathsFlag) {
		p.Fail(nil, "--births and --deaths go together: give both, and 0 where there are none")
	}
	p.Exclude(birthsFlag, transposeFlag, "births and deaths are not a matrix")
	p.Exclude(birthsFlag, normaliseFlag, "births and deaths are not a matrix")
	births, deaths := param.Get(p, birthsFlag, reader.Values), param.Get(p, deathsFlag, reader.Values)
	states := int(param.Get(p, statesFlag, param.Whole(2, chain.MaxStates)))

	switch listed := max(len(births), len(deaths)) + 1; {
	case p.Has(statesFlag) && states < listed:
		p.Fail(statesFlag, "--states: the births and deaths make %d states: give that many or more", listed)
	case p.Has(statesFlag):
	case len(births) != len(deaths) && min(len(births), len(deaths)) > 1:
		p.Fail(deathsFlag, "--births has %d values and --deaths has %d: births start at state 0 "+
			"and deaths at state 1, so give as many of each, or repeat the last with --states",
			len(births), len(deaths))
	default:
		states = listed
	}
	if p.Err() != nil {
		return nil
	}

	c, err := chain.BirthDeath(reader.Time, repeatLast(births, states-1), repeatLast(deaths, states-1))
	if bad, ok := errors.AsType[chain.SumError](err); ok {
		p.Fail(birthsFlag, "the birth and death of state %d sum to %.10g, but probabilities cannot exceed 1: "+
			"if they are rates, leave out --steps and --rates=false, and give --at", bad.Row, bad.Sum)
	} else if err != nil {
		p.Fail(birthsFlag, "%w", err)
	}
	return c
}

func repeatLast(values []float64, length int) []float64 {
	all := slices.Repeat(values[len(values)-1:], length)
	copy(all, values)
	return all
}

func parseNames(text string, states int) ([]string, error) {
	names := strings.Split(typed.Clean(text), ",")
	if len(names) == 1 {
		names = strings.Fields(names[0])
	}
	for i := range names {
		names[i] = strings.TrimSpace(names[i])
	}
	if len(names) != states {
		return nil, fmt.Errorf("must name all %d states: give that many names, with commas between", states)
	}
	return names, matrices.CheckNames(names)
}

// spanParser reads a length of time above 0: a whole number of steps, or a duration.
func spanParser(time chain.Time) func(string) (float64, error) {
	if time == chain.Continuous {
		return typed.Seconds.Positive
	}
	return func(text string) (float64, error) {
		steps, err := typed.Whole(text, 1, chain.MaxSteps)
		return float64(steps), err
	}
}

func readStages(p *param.Set, chains []*chain.Chain) []chain.Stage {
	time := chains[0].Time()
	switch several := len(chains) > 1; {
	case !several && p.Has(durationsFlag):
		p.Fail(durationsFlag, "--durations is for several matrices, and there is one: give --steps or --at")
	case several && time == chain.Continuous && !p.Has(durationsFlag):
		p.Fail(durationsFlag, "%d matrices of rates: say how long each one applies, as in --durations 8h,16h",
			len(chains))
	}
	stages := make([]chain.Stage, len(chains))
	for i, c := range chains {
		stages[i] = chain.Stage{Chain: c, Span: 1}
	}
	if !p.Has(durationsFlag) {
		return stages
	}
	items := matrices.Items(p.Text(durationsFlag))
	if len(items) != 1 && len(items) != len(stages) {
		p.Reject(durationsFlag, fmt.Errorf("does not fit %d matrices: give one duration, or one for each", len(stages)))
	}
	for i := range stages {
		var err error
		item := items[min(i, len(items)-1)]
		if stages[i].Span, err = spanParser(time)(item); err != nil {
			p.Fail(durationsFlag, "--durations: %q %w. Give steps such as 2,3, or with --rates times such as 8h,16h",
				item, err)
		}
	}
	return stages
}

func readHorizon(p *param.Set, time chain.Time) *float64 {
	switch {
	case time == chain.Discrete && p.Has(atFlag):
		p.Fail(atFlag, "--at is for continuous time: give --steps, or add --rates if the entries are rates")
	case time == chain.Continuous && p.Has(stepsFlag):
		p.Fail(stepsFlag, "--steps is for discrete time: with rates, give a time with --at")
	case p.Has(stepsFlag):
		return new(float64(param.Get(p, stepsFlag, param.Whole(0, chain.MaxSteps))))
	case p.Has(atFlag):
		return new(param.Get(p, atFlag, typed.Seconds.NotNegative))
	}
	return nil
}

func readPaths(p *param.Set, time chain.Time) *chain.Paths {
	p.Exclude(simulateFlag, pathTimeFlag, "each sets the length of a path")
	plan := param.ReadPlan(p)
	paths := &chain.Paths{Runs: plan.Runs, Seed: plan.Seed, Workers: plan.Workers}
	switch {
	case time == chain.Continuous && typed.Seconds.Marks(p.Text(simulateFlag)):
		paths.Duration = param.Get(p, simulateFlag, typed.Seconds.Positive)
	case p.Has(simulateFlag):
		paths.Moves = param.Get(p, simulateFlag, param.Whole(1, chain.MaxSteps))
	case !p.Has(pathTimeFlag):
		return nil
	case time == chain.Continuous:
		paths.Duration = param.Get(p, pathTimeFlag, spanParser(time))
	default:
		paths.Moves = int64(param.Get(p, pathTimeFlag, spanParser(time)))
	}
	return paths
}

// stateNamed finds a state by its name, or by its number if the states have no names.
func stateNamed(name string, r request.Chain, states int) (state int, found bool) {
	state = slices.Index(r.Names, name)
	if number, err := strconv.Atoi(name); err == nil && r.Names == nil {
		state = number
	}
	return state, state >= 0 && state < states
}

// parseGoal reads the state of --to.
func parseGoal(text string, r request.Chain, states int) (*int, error) {
	name := typed.Clean(text)
	if state, found := stateNamed(name, r, states); found {
		return &state, nil
	}
	if nearest, isSlip := typed.Nearest(name, r.Names); isSlip {
		return nil, fmt.Errorf("is not a state (the nearest is %q): give one state", nearest)
	}
	return nil, fmt.Errorf("is not a state: give one of those from %s to %s", r.Name(0), r.Name(states-1))
}

// parseStart reads a state's name, or a probability for each state.
func parseStart(text string, r request.Chain, states int) ([]float64, error) {
	name := typed.Clean(text)
	if state, found := stateNamed(name, r, states); found {
		start := make([]float64, states)
		start[state] = 1
		return start, nil
	}

	start, err := new(matrices.Reader).Values(text)
	nearest, isSlip := typed.Nearest(name, r.Names)
	switch {
	case (err != nil || len(start) == 1) && isSlip:
		return nil, fmt.Errorf("is not a state (the nearest is %q): give a name, or a probability for each state",
			nearest)
	case err != nil || len(start) != states:
		return nil, fmt.Errorf("does not say where to start: "+
			"give one state, such as %s, or a probability for each of the %d",
			r.Name(states-1), states)
	case math.Abs(floats.Sum(start)-1) > chain.Tolerance:
		return nil, fmt.Errorf("sums to %.10g, not 1: correct it, and type a third as 1/3", floats.Sum(start))
	}
	return start, nil
}
