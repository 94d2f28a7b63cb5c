package param

// The parameters of a queue.
var (
	Lambda = &Param{
		Name: "lambda", Symbol: "λ", Value: "RATE", Lists: true,
		Usage:   "packets a second, λ, such as 100 or 5/min",
		Example: "packets a second, above 0, such as 100 or 5/min",
	}
	Rho = &Param{
		Name: "rho", Symbol: "ρ", Value: "LOAD", Lists: true,
		Usage:   "the load ρ, in place of λ",
		Example: "a load above 0, such as 0.8",
	}
	L = &Param{
		Name: "L", Value: "BITS", Default: "2000", Lists: true,
		Usage:   "packet length, such as 2000 or 250B",
		Example: "a packet length in bits, above 0, such as 2000 or 250B",
	}
	C = &Param{
		Name: "C", Value: "SPEED", Default: "1e6", Lists: true,
		Usage:   "bits a second, such as 1Mbps",
		Example: "a link speed in bits a second, above 0, such as 1e6 or 1Mbps",
	}
	K = &Param{
		Name: "K", Value: "PLACES", Default: "inf", Lists: true,
		Usage:   "places in the system, or inf",
		Example: "a whole number of places such as 10, or inf for no limit",
	}
	KExcludesService = &Param{
		Name: "k-excludes-service", Switch: true,
		Usage: "K counts only the packets that wait",
	}
	Model = &Param{
		Name: "model", Value: "A/S/c/K", Default: "M/D/1",
		Usage:   "Kendall's notation, such as M/M/2/5 or M/G/inf",
		Example: "Kendall's notation such as M/D/1, M/M/2/5, M/E3/1 or M/G/inf",
	}
	Servers = &Param{
		Name: "servers", Value: "NUMBER", Lists: true,
		Usage:   "servers, or inf",
		Example: "a whole number of servers from 1, or inf",
	}
	Mu = &Param{
		Name: "mu", Symbol: "μ", Value: "RATE", Lists: true,
		Usage:   "services a second for each server, in place of L and C",
		Example: "services a second, above 0, such as 500 or 5.2/min",
	}
	Service = &Param{
		Name: "service", Value: "DIST",
		Usage: "service times, such as det:2ms, exp:1s, uniform:1ms,3ms, table:64B=7,1500B=3 or trace:FILE",
	}
	Arrival = &Param{
		Name: "arrival", Value: "DIST",
		Usage: "gaps between arrivals, such as det:3ms; --lambda or --rho rescales them",
	}
	File = &Param{
		Name: "file", Value: "SCENARIO",
		Usage: "a scenario file, or a name from \"queuelab scenarios\"",
	}
)

// The parameters of its runs.
var (
	Ticks = &Param{
		Name: "ticks", Alias: "n", Symbol: "n", Value: "TICKS",
		Usage:   "length of a run in ticks, or a duration such as 10s",
		Example: "a whole number of ticks such as 5e9, or a duration such as 5000s",
	}
	Time = &Param{
		Name: "time", Alias: "T", Symbol: "T", Value: "SECONDS", Default: "5000s",
		Usage:   "length of a run in seconds, or a duration such as 2h",
		Example: "a duration above 0, such as 5000s or 2h",
	}
	Tick = &Param{
		Name: "tick", Value: "DURATION", Default: "1us",
		Usage:   "length of a tick",
		Example: "a duration above 0, such as 1us",
	}
	Runs = &Param{
		Name: "runs", Value: "NUMBER", Default: "5",
		Usage:   "runs of each point",
		Example: "a whole number of runs from 1 to 10000",
	}
	Seed = &Param{
		Name: "seed", Value: "NUMBER", Default: "4357",
		Usage:   "seed of the random numbers",
		Example: "a whole number from 0, such as 4357",
	}
	Engine = &Param{
		Name: "engine", Value: "NAME", Choices: []string{"tick", "skip", "event"},
		Usage: "tick, skip or event (default: tick while the job has at most 3e10 ticks, then skip)",
	}
	Workers = &Param{
		Name: "workers", Value: "NUMBER",
		Usage:   "threads; never changes a digit (default: all cores)",
		Example: "a whole number of threads from 1",
	}
	UntilStable = &Param{
		Name: "until-stable", Switch: true,
		Usage: "double the length, at most 10 times, until the 5% criterion holds",
	}
	Precision = &Param{
		Name: "precision", Value: "SHARE",
		Usage:   "double the length, at most 10 times, until the intervals are within this share, such as 1%",
		Example: "a share such as 1% or 0.01",
	}
	Warmup = &Param{
		Name: "warmup", Value: "DURATION",
		Usage:   "leave out the first duration of each run; auto chooses it by MSER-5",
		Example: "a duration such as 100s, or auto",
	}
	Rare = &Param{
		Name: "rare", Switch: true,
		Usage: "sample the probabilities that are too small to count (default: on, in a sweep up to 500 points)",
	}
	Details = &Param{
		Name: "details", Switch: true,
		Usage: "also utilisation, throughput, waits, percentiles and the distribution of N",
	}
)
