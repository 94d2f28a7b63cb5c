package param

import (
	"fmt"

	"queuelab/queues"
)

// The parameters of a queue.
var (
	Lambda = &Param{
		Name: "lambda", Symbol: "λ", Value: "RATE", Lists: true,
		Usage:   "arrival rate λ in packets a second, such as 100 or 5/min",
		Example: "packets a second, above 0, such as 100 or 5/min",
	}
	Rho = &Param{
		Name: "rho", Symbol: "ρ", Value: "LOAD", Lists: true,
		Usage:   "the load ρ, in place of λ",
		Example: "a load above 0, such as 0.8",
	}
	L = &Param{
		Name: "L", Value: "BITS", Default: fmt.Sprint(queues.LabBits), Lists: true,
		Usage:   "packet length, such as 2000 or 250B",
		Example: "a packet length in bits, above 0, such as 2000 or 250B",
	}
	C = &Param{
		Name: "C", Value: "SPEED", Default: fmt.Sprintf("%ge6", queues.LabSpeed/1e6), Lists: true,
		Usage:   "link speed in bits a second, such as 1Mbps",
		Example: "a link speed in bits a second, above 0, such as 1e6 or 1Mbps",
	}
	K = &Param{
		Name: "K", Value: "PLACES", Default: "inf", Lists: true,
		Usage:   "places for packets, counting any in service; inf for no limit",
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
		Usage:   "the number of servers, or inf",
		Example: "a whole number of servers from 1, or inf",
	}
	Mu = &Param{
		Name: "mu", Symbol: "μ", Value: "RATE", Lists: true,
		Usage:   "services a second for each server, in place of L and C",
		Example: "services a second, above 0, such as 500 or 5.2/min",
	}
	Service = &Param{
		Name: "service", Value: "DIST",
		Usage: "the distribution of service times, such as det:2ms, exp:1s, " +
			"uniform:1ms,3ms, table:64B=7,1500B=3 or trace:FILE",
	}
	Arrival = &Param{
		Name: "arrival", Value: "DIST",
		Usage: "the distribution of the gaps between arrivals, such as det:3ms; or bursts (mmpp:2000=10ms,0=40ms), " +
			"a schedule:0.2=10s,1.2=10s, or instants (times:FILE); --lambda or --rho changes its mean",
	}
	Batch = &Param{
		Name: "batch", Value: "SIZES",
		Usage: "packets that arrive together: 2, or SIZE=WEIGHT as in 1=1,2=2,3=1; λ and ρ still count packets",
	}
	Initial = &Param{
		Name: "initial", Value: "PACKETS",
		Usage: "the packets that are present at time 0", Example: "a whole number of packets such as 10",
	}
	Every = &Param{
		Name: "every", Value: "DURATION",
		Usage: "give the metrics for each interval of this length; --plot draws them", Example: "a time such as 20ms",
	}
	Vary = &Param{
		Name: "vary", Value: "KEY=VALUES", Joiner: "\x00", // which no argument can hold
		Usage:   "sweep any flag, or NAME.key of a scenario, as in 'service=det:2ms;exp:2ms'; may be repeated",
		Example: "a flag or NAME.key with its values, such as 'service=det:2ms;exp:2ms' or link.K=5:20:5",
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
		Name: "time", Alias: "T", Symbol: "T", Value: "SECONDS", Default: fmt.Sprint(queues.LabSeconds, "s"),
		Usage:   "length of a run in seconds, or a duration such as 2h",
		Example: "a duration above 0, such as 5000s or 2h",
	}
	Tick = &Param{
		Name: "tick", Value: "DURATION", Default: fmt.Sprintf("%gus", queues.LabTick*1e6),
		Usage:   "length of a tick",
		Example: "a duration above 0, such as 1us",
	}
	Runs = &Param{
		Name: "runs", Value: "NUMBER", Default: fmt.Sprint(queues.LabRuns),
		Usage:   "how many times to repeat each simulation",
		Example: "a whole number of runs from 1 to 10000",
	}
	Seed = &Param{
		Name: "seed", Value: "NUMBER", Default: fmt.Sprint(queues.LabSeed),
		Usage:   "seed of the random numbers",
		Example: "a whole number from 0, such as 4357",
	}
	Engine = &Param{
		Name: "engine", Value: "NAME", Choices: []string{"tick", "skip", "event"},
		Usage: "tick visits every tick, skip leaves out empty ticks, event has no ticks " +
			"(default: tick, or skip above 3e10 ticks in all)",
	}
	Workers = &Param{
		Name: "workers", Value: "NUMBER",
		Usage:   "threads to use; the results stay the same (default: all cores)",
		Example: "a whole number of threads from 1",
	}
	UntilStable = &Param{
		Name: "until-stable", Switch: true,
		Usage: "double the run's length, at most 10 times, until the runs agree within 5%",
	}
	Precision = &Param{
		Name: "precision", Value: "SHARE",
		Usage: "double the run's length, at most 10 times, " +
			"until the confidence intervals are this narrow, such as 1%",
		Example: "a share such as 1% or 0.01",
	}
	Warmup = &Param{
		Name: "warmup", Value: "DURATION",
		Usage:   "do not measure this first part of each run; auto chooses its length (by the MSER-5 rule)",
		Example: "a duration such as 100s, or auto",
	}
	Rare = &Param{
		Name: "rare", Switch: true,
		Usage: "measure very small probabilities by importance sampling " +
			"(default: on, but off in a sweep of over 500 points)",
	}
	Details = &Param{
		Name: "details", Switch: true,
		Usage: "also show utilisation, throughput, waits, percentiles and the distribution of N",
	}
)
