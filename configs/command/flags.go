package command

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/request"

	"github.com/urfave/cli/v2"
)

var (
	formatFlag = &param.Param{
		Name: "format", Value: "NAME", Default: "table",
		Usage: "table, csv, json or markdown", Choices: []string{"table", "csv", "json", "markdown"},
	}
)

var parseFormat = param.OneOf(request.Table, request.CSV, request.JSON, request.Markdown)

// group is the flags that help lists under one heading.
type group struct {
	heading string
	names   []*param.Param
}

var (
	queueGroup = under("The queue", param.Lambda, param.Rho, param.L, param.C, param.K, param.KExcludesService)
	modelGroup = under("Beyond M/D/1/K", param.Model, param.Servers, param.Mu, param.Service, param.Arrival,
		param.Batch, param.Capture)
	runsGroup = under("The runs", param.Ticks, param.Time, param.Tick, param.Runs, param.Seed, param.Engine,
		param.Workers, param.UntilStable, param.Precision, param.Warmup)
	rareGroup  = under(runsGroup.heading, param.Rare)
	printGroup = under("The output", formatFlag, param.Details)
	// theory takes sweep's flags without listing them, so that one word swaps the two commands.
	unlisted   = under("", slices.Concat(runsGroup.names, rareGroup.names)...)
	plotGroup  = under(printGroup.heading, plotFlag, graphsFlag)
	watchGroup = under(printGroup.heading, logFlag, packetsFlag, plotFlag, runGraphsFlag)
	pinsGroup  = under("The student's conventions, if you know them (add =false for the opposite)",
		enExcludesFlag, param.KExcludesService, percentFlag, etUnitFlag)
	timeGroup = under(modelGroup.heading, param.Initial, param.Every)
	fileGroup = under(modelGroup.heading, param.File)
)

// compareGroup is runsGroup, with compare's own words for two of its flags.
var compareGroup = under(runsGroup.heading, param.Ticks, param.Time,
	&param.Param{
		Name: param.Tick.Name, Value: "DURATIONS", Default: param.Tick.Default, Lists: true,
		Usage: "lengths of a tick to compare, such as 1us,1ms",
	},
	param.Runs, param.Seed,
	&param.Param{
		Name: param.Engine.Name, Value: param.Engine.Value, Choices: []string{"tick", "skip"},
		Usage: "tick or skip, to compare with event (default: tick, or skip above 3e10 ticks in all)",
	},
	param.Workers, param.UntilStable, param.Precision, param.Warmup)

// under makes a group.
func under(heading string, flags ...*param.Param) group { return group{heading, flags} }

// flagsByCommand has the flags of each command. The prompts are the command "".
var flagsByCommand = map[string][]group{
	"": {under("Flags", formatFlag, param.Runs, param.Seed, param.Tick, param.Engine, param.Workers,
		param.UntilStable, param.Rare, param.KExcludesService)},
	"run": {queueGroup, runsGroup, rareGroup, printGroup, explainGroup, watchGroup,
		modelGroup, waitingGroup, timeGroup, fileGroup},
	"sweep": {queueGroup, runsGroup, rareGroup, printGroup, plotGroup, modelGroup, waitingGroup, timeGroup, fileGroup,
		varyGroup, differenceGroup},
	"compare": {queueGroup, compareGroup, printGroup, plotGroup, modelGroup, unlistedWaiting},
	"theory": {queueGroup, unlisted, printGroup, explainGroup, plotGroup,
		modelGroup, waitingGroup, timeGroup, fileGroup,
		varyGroup},
	"size": {under("The target", param.Find, maxLossFlag, maxDelayFlag, maxWaitFlag, maxP99Flag, minServiceLevelFlag,
		maxAbandonFlag), under("Where there is no formula", param.Seed),
		queueGroup, printGroup, explainGroup, modelGroup, waitingGroup},
	"rng": {under("Flags", samplesFlag, param.Lambda, param.Seed, param.Service, param.Arrival, param.C,
		formatFlag, plotFlag)},
	"cells": cellGroups,
	"serve": {under("Flags", portFlag)},
	"lab": {
		under("The report", outFlag, authorFlag, questionFlag, editionFlag, printFlag,
			param.KExcludesService, formatFlag),
		under("The runs", param.Time, param.Ticks, param.Tick, param.Seed, param.Runs, param.Engine, param.Workers,
			param.Rare),
	},
	"chain": chainGroups,
	"grade": {
		assignmentGroup,
		under("The queue, where a file does not say", param.Lambda, param.Rho, param.L, param.C,
			param.K, param.Time, param.Ticks, param.Tick),
		under("The numbers", enFlag, etFlag, idleFlag, lossFlag, columnsFlag, decimalFlag,
			toleranceFlag, formatFlag),
		pinsGroup, modelGroup,
	},
	"check": checkGroups,
}

// flags describes a command's flags to the library. Help leaves out those with no heading.
func flags(command string) (all []cli.Flag) {
	for _, g := range flagsByCommand[command] {
		for _, p := range g.names {
			usage, aliases, hidden := p.Usage, strings.Fields(p.Alias), g.heading == ""
			if p.Default != "" {
				usage += " (default: " + p.Default + ")"
			}
			if p.Switch {
				all = append(all, &cli.BoolFlag{Name: p.Name, Usage: usage, Category: g.heading, Hidden: hidden})
				continue
			}
			all = append(all, &cli.StringFlag{
				Name: p.Name, Aliases: aliases, Usage: usage, Category: g.heading, Hidden: hidden,
				TakesFile: slices.Contains([]string{"FILE", "FOLDER", "SCENARIO"}, p.Value),
			})
		}
	}
	return all
}

// flagsOf lists the flags of a command.
func flagsOf(command string) (all []*param.Param) {
	for _, g := range flagsByCommand[command] {
		all = append(all, g.names...)
	}
	return all
}

// knownFlags lists the flags of all commands.
func knownFlags() (all []*param.Param) {
	for _, command := range slices.Sorted(maps.Keys(flagsByCommand)) {
		all = append(all, flagsOf(command)...)
	}
	return all
}

// lookUp finds the flag of a name or an alias, or else returns nil.
func lookUp(flags []*param.Param, name string) *param.Param {
	for _, flag := range flags {
		if name == flag.Name || name == flag.Alias && name != "" {
			return flag
		}
	}
	return nil
}

// fromFlags collects the flags that were given.
func fromFlags(c *cli.Context) *param.Set {
	p := param.NewSet()
	p.Warn = func(warnings ...string) { warn(c.App, warnings) }
	for _, flag := range knownFlags() {
		if slices.ContainsFunc(c.Command.Flags, func(f cli.Flag) bool { return f.Names()[0] == flag.Name }) {
			p.Takes = append(p.Takes, flag)
		}
		switch {
		case !c.IsSet(flag.Name):
		case flag.Switch:
			p.Put(flag, strconv.FormatBool(c.Bool(flag.Name)))
		default:
			p.Put(flag, c.String(flag.Name))
		}
	}
	return p
}
