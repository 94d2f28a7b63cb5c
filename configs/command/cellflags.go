package command

import "queuelab/configs/internal/param"

// The flags of the cells command. Some share a name with a flag of the queues, and
// have their own words and defaults.
var (
	gridFlag = &param.Param{
		Name: "grid", Value: "COLSxROWS", Default: "4x4",
		Usage:   "columns and rows of cells; a caller who leaves at one edge comes back at the opposite edge",
		Example: "columns and rows such as 4x4, with at most 1,000,000 cells",
	}
	shapeFlag = &param.Param{
		Name: "shape", Value: "NAME", Default: "hex", Choices: []string{"hex", "square"},
		Usage: "hex or square",
	}
	sideFlag = &param.Param{
		Name: "side", Value: "LENGTH", Default: "500m",
		Usage:   "side of a cell, in m or km",
		Example: "a length above 0, such as 500m or 1.5km",
	}
	channelsFlag = &param.Param{
		Name: "channels", Value: "NUMBERS", Default: "10", Lists: true,
		Usage:   "channels in each cell, or inf",
		Example: "a whole number of channels from 1 to 10000, or inf",
	}
	guardFlag = &param.Param{
		Name: "guard", Value: "NUMBERS", Default: "0", Lists: true,
		Usage:   "channels that are kept for handovers",
		Example: "a whole number from 0, below the number of channels",
	}

	callRateFlag = &param.Param{
		Name: "lambda", Symbol: "λ", Value: "RATES", Default: "3.5/min", Lists: true,
		Usage:   "new calls in each cell; a number with no unit is calls per second",
		Example: "the new calls in one cell, above 0, such as 3.5/min or 200/h",
	}
	callLengthFlag = &param.Param{
		Name: "service", Value: "DIST", Default: "exp:2min",
		Usage: "length of a call, such as det:90s or lognormal:2min,3min",
	}

	speedFlag = &param.Param{
		Name: "speed", Value: "SPEEDS", Default: "15m/s", Lists: true,
		Usage:   "callers' mean speed, in m/s or km/h; at 0 they do not move",
		Example: "a speed from 0, such as 15m/s or 50km/h",
	}
	motionFlag = &param.Param{
		Name: "motion", Value: "NAME", Choices: []string{string(straight), string(gaussMarkov)},
		Usage: "straight or gauss-markov (default: straight, unless a flag of Gauss-Markov motion is given)",
	}
	alphaFlag = &param.Param{
		Name: "alpha", Symbol: "α", Value: "NUMBER", Default: "0.75",
		Usage:   "how much of its speed and direction a caller keeps at each step, from 0 (none) to 1 (all)",
		Example: "a number from 0 to 1, such as 0.75",
	}
	speedSDFlag = &param.Param{
		Name: "speed-sd", Value: "SPEED",
		Usage:   "standard deviation of the speed (default: a fifth of --speed)",
		Example: "a speed from 0, such as 3m/s or 10km/h",
	}
	directionSDFlag = &param.Param{
		Name: "direction-sd", Value: "ANGLE", Default: "0.5",
		Usage:   "standard deviation of the direction, in radians or such as 30deg",
		Example: "an angle from 0, such as 0.5 (radians) or 30deg",
	}
	turnStepFlag = &param.Param{
		Name: "step", Value: "DURATION", Default: "10s",
		Usage:   "time from one turn to the next",
		Example: "a duration above 0, such as 10s",
	}

	cellTimeFlag = &param.Param{
		Name: "time", Alias: "T", Symbol: "T", Value: "SECONDS",
		Usage:   "length of a run in seconds, or a duration such as 2h (default: enough for 250,000 calls)",
		Example: param.Time.Example,
	}
	cellWarmupFlag = &param.Param{
		Name: "warmup", Value: param.Warmup.Value,
		Usage: param.Warmup.Usage + " (default: about 10 times the length of a call)",
	}
	cellDetailsFlag = &param.Param{
		Name: "details", Switch: true,
		Usage: "also show the distribution of the busy channels",
	}
	cellPlotFlag = &param.Param{
		Name: "plot", Value: "FILE",
		Usage:   "draw blocking and dropping as .svg or .png; for one point, the grid with some callers' paths",
		Example: plotFlag.Example,
	}
)

var gaussMarkovFlags = []*param.Param{alphaFlag, speedSDFlag, directionSDFlag, turnStepFlag}

var cellGroups = []group{
	under("The cells", gridFlag, shapeFlag, sideFlag, channelsFlag, guardFlag),
	under("The calls", callRateFlag, callLengthFlag),
	under("The callers", speedFlag, motionFlag),
	under("Gauss-Markov motion", gaussMarkovFlags...),
	under("The runs", cellTimeFlag, param.Runs, param.Seed, param.Workers, param.UntilStable, param.Precision,
		cellWarmupFlag),
	under("The output", formatFlag, cellDetailsFlag, cellPlotFlag),
}
