package command

import "queuelab/configs/internal/param"

// The flags of the chain command.
var (
	matrixFlag = &param.Param{
		Name: "matrix", Value: "ROWS", Joiner: "|",
		Usage: `the matrix, such as "3/4 1/4; 1/4 3/4"; give several for a chain that changes with time`,
	}
	birthsFlag = &param.Param{
		Name: "births", Value: "RATES",
		Usage: "the rates up from state 0, 1, …, such as 1,1",
	}
	deathsFlag = &param.Param{
		Name: "deaths", Value: "RATES",
		Usage: "the rates down from state 1, 2, …, such as 2,2",
	}
	statesFlag = &param.Param{
		Name: "states", Value: "NUMBER",
		Usage:   "repeat the last birth and death rates until the chain has this many states",
		Example: "a whole number of states from 2 to 2e6",
	}
	ratesFlag = &param.Param{
		Name: "rates", Switch: true,
		Usage: "the entries are rates, and time is continuous (default: on for births and deaths without --steps)",
	}
	namesFlag = &param.Param{
		Name: "names", Value: "LIST",
		Usage: "the names of the states, such as good,bad",
	}
	durationsFlag = &param.Param{
		Name: "durations", Value: "LIST",
		Usage: "with several matrices, how long each one applies (default: one step)",
	}
	transposeFlag = &param.Param{
		Name: "transpose", Switch: true,
		Usage: "the moves out of a state are in its column, not in its row",
	}
	normaliseFlag = &param.Param{
		Name: "normalise", Switch: true,
		Usage: "divide each row by its sum; with --rates, work out the diagonal",
	}

	stepsFlag = &param.Param{
		Name: "steps", Value: "N",
		Usage:   "give Pⁿ, in discrete time",
		Example: "a whole number of steps from 0 to 1e15",
	}
	atFlag = &param.Param{
		Name: "at", Value: "TIME",
		Usage:   "give P(t), in continuous time",
		Example: "a time such as 0.5 or 2min",
	}
	startFlag = &param.Param{
		Name: "start", Value: "STATE",
		Usage: "the state at time 0, or a distribution such as 1/2,1/2 " +
			"(default for a plot or a path: the first state that can be left)",
	}

	toFlag = &param.Param{
		Name: "to", Value: "STATE",
		Usage: "give the mean time from each state until the chain first comes to this one",
	}

	simulateFlag = &param.Param{
		Name: "simulate", Value: "N",
		Usage:   "simulate paths of N steps or jumps, and show each state's share of the time",
		Example: "a whole number of steps or jumps, such as 1e6",
	}
	pathTimeFlag = &param.Param{
		Name: param.Time.Name, Alias: param.Time.Alias, Symbol: param.Time.Symbol, Value: "TIME",
		Usage:   "simulate paths that last this long (in discrete time, this many steps)",
		Example: "a duration such as 5000s, or in discrete time a whole number of steps",
	}

	chainGroups = []group{
		under("The chain", matrixFlag, birthsFlag, deathsFlag, statesFlag, ratesFlag,
			namesFlag, durationsFlag, transposeFlag, normaliseFlag),
		under("The distribution at a given time", stepsFlag, atFlag, startFlag),
		under("First passage", toFlag),
		under("The simulation", simulateFlag, pathTimeFlag, param.Runs, param.Seed, param.Workers),
		under(printGroup.heading, formatFlag, plotFlag),
	}
)
