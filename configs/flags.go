package configs

import (
	"slices"
	"strconv"

	"github.com/urfave/cli/v2"
)

// option is all that help and errors say about a parameter.
type option struct {
	value, usage string
	fallback     string
	example      string // the remedy, after "Give"
	symbol       string // the manual's name for it
	alias        string
	switched     bool // takes no value
}

func (o option) label(name param) string {
	switch {
	case o.symbol != "":
		return o.symbol + " (--" + string(name) + ")"
	case len(name) == 1:
		return string(name)
	}
	return "--" + string(name)
}

var options = map[param]option{
	pLambda:    {value: "RATE", usage: "packets a second, λ, such as 100 or 5/min", symbol: "λ", example: "packets a second, above 0, such as 100 or 5/min"},
	pRho:       {value: "LOAD", usage: "the load ρ, in place of λ", symbol: "ρ", example: "a load above 0, such as 0.8"},
	pL:         {value: "BITS", usage: "packet length, such as 2000 or 250B", fallback: "2000", example: "a packet length in bits, above 0, such as 2000 or 250B"},
	pC:         {value: "SPEED", usage: "bits a second, such as 1Mbps", fallback: "1e6", example: "a link speed in bits a second, above 0, such as 1e6 or 1Mbps"},
	pK:         {value: "PLACES", usage: "places in the system, or inf", fallback: "inf", example: "a whole number of places such as 10, or inf for no limit"},
	pKExcludes: {usage: "K counts only the packets that wait", switched: true},
	pModel:     {value: "A/S/c/K", usage: "Kendall's notation, such as M/M/2/5 or M/G/inf", fallback: "M/D/1", example: "Kendall's notation such as M/D/1, M/M/2/5, M/E3/1 or M/G/inf"},
	pServers:   {value: "NUMBER", usage: "servers, or inf", example: "a whole number of servers from 1, or inf"},
	pMu:        {value: "RATE", usage: "services a second for each server, in place of L and C", symbol: "μ", example: "services a second, above 0, such as 500 or 5.2/min"},
	pService:   {value: "LAW", usage: "service times, such as det:2ms, exp:1s, uniform:1ms,3ms, table:64B=7,1500B=3 or trace:FILE"},
	pArrival:   {value: "LAW", usage: "gaps between arrivals, such as det:3ms; --lambda or --rho rescales them"},
	pFile:      {value: "SCENARIO", usage: "a scenario file, or a name from \"queuelab scenarios\""},

	pTicks:       {value: "TICKS", usage: "length of a run in ticks, or a duration such as 10s", alias: "n", symbol: "n", example: "a whole number of ticks such as 5e9, or a duration such as 5000s"},
	pTime:        {value: "SECONDS", usage: "length of a run in seconds, or a duration such as 2h", alias: "T", symbol: "T", fallback: "5000s", example: "a duration above 0, such as 5000s or 2h"},
	pTick:        {value: "DURATION", usage: "length of a tick", fallback: "1us", example: "a duration above 0, such as 1us"},
	pRuns:        {value: "NUMBER", usage: "runs of each point", fallback: "5", example: "a whole number of runs from 1 to 10000"},
	pSeed:        {value: "NUMBER", usage: "seed of the random numbers", fallback: "4357", example: "a whole number from 0, such as 4357"},
	pEngine:      {value: "NAME", usage: "tick, skip or event (default: tick while the job has at most 3e10 ticks, then skip)"},
	pWorkers:     {value: "NUMBER", usage: "threads; never changes a digit (default: all cores)", example: "a whole number of threads from 1"},
	pUntilStable: {usage: "double the length, at most 10 times, until the 5% criterion holds", switched: true},
	pPrecision:   {value: "SHARE", usage: "double the length, at most 10 times, until the intervals are within this share, such as 1%", example: "a share such as 1% or 0.01"},
	pWarmup:      {value: "DURATION", usage: "leave out the first duration of each run; auto chooses it by MSER-5", example: "a duration such as 100s, or auto"},
	pRare: {
		usage:    "sample the probabilities that are too small to count (default: on, in a sweep up to 500 points)",
		switched: true,
	},
	pDetails: {usage: "also utilisation, throughput, waits, percentiles and the distribution of N", switched: true},

	pFormat:  {value: "NAME", usage: "table, csv, json or markdown", fallback: "table"},
	pPlot:    {value: "FILE", usage: "draw the results as .svg or .png", example: "a file such as sweep.svg or sweep.png, in a folder that can be written"},
	pGraphs:  {value: "METRICS", usage: "what to plot, such as en,p_loss (default: en, et, p_idle and any p_loss)"},
	pSamples: {value: "NUMBER", usage: "draws of each distribution", fallback: "1000000", example: "a whole number of draws from 10 to 1e10"},

	pFind:     {value: "WHAT", usage: "K, servers or C"},
	pMaxLoss:  {value: "SHARE", usage: "the most P_LOSS, such as 0.01 or 1%", example: "a share between 0 and 1, such as 0.01 or 1%"},
	pMaxDelay: {value: "DURATION", usage: "the most E[T], such as 5ms", example: "a duration above 0, such as 5ms"},
	pMaxWait:  {value: "DURATION", usage: "the most mean wait before service", example: "a duration above 0, such as 5ms"},

	pOut:      {value: "FOLDER", usage: "where the report goes", fallback: "lab-report"},
	pQuestion: {value: "NUMBERS", usage: "the questions to answer, such as 3,8 (default: all)"},
	pEdition:  {value: "NAME", usage: "a shipped lab: standard, 2016 or 2020", fallback: "standard"},
	pAuthor:   {value: "NAME", usage: "who hands the report in, for its first page"},
	pPrint:    {usage: "print the edition's file, to start your own from", switched: true},

	pEN:         {value: "NUMBER", usage: "the student's E[N]", symbol: "E[N]", example: "a number such as 0.225"},
	pET:         {value: "NUMBER", usage: "the student's E[T], with or without a unit", symbol: "E[T]", example: "a number such as 2250 or 2.25ms"},
	pPIdle:      {value: "NUMBER", usage: "the student's P_IDLE, such as 0.8 or 80%", symbol: "P_IDLE", example: "a number such as 0.8 or 80%"},
	pPLoss:      {value: "NUMBER", usage: "the student's P_LOSS", symbol: "P_LOSS", example: "a number such as 0.17 or 17%"},
	pTolerance:  {value: "SHARE", usage: "the share by which a value may be off", fallback: "5%", example: "a share such as 5% or 0.05"},
	pColumns:    {value: "LIST", usage: "what the columns hold, in order (rho,-,en,et) or by name (Load=rho)"},
	pDecimal:    {value: "MARK", usage: "the files' decimal mark: point, comma or auto", fallback: "auto"},
	pENExcludes: {usage: "E[N] counts only the packets that wait", switched: true},
	pETUnit:     {value: "UNIT", usage: "unit of E[T]: s, ms, us or ticks", example: "s, ms, us or ticks"},
	pPercent:    {usage: "probabilities are percentages", switched: true},
}

type group struct {
	heading string
	names   []param
}

var (
	queueGroup = group{"The queue", []param{pLambda, pRho, pL, pC, pK, pKExcludes}}
	modelGroup = group{"Beyond M/D/1/K", []param{pModel, pServers, pMu, pService, pArrival}}
	runsGroup  = group{"The runs", []param{pTicks, pTime, pTick, pRuns, pSeed, pEngine, pWorkers, pUntilStable, pPrecision, pWarmup}}
	rareGroup  = group{runsGroup.heading, []param{pRare}}
	printGroup = group{"The output", []param{pFormat, pDetails}}
	plotGroup  = group{printGroup.heading, []param{pPlot, pGraphs}}
	fileGroup  = group{modelGroup.heading, []param{pFile}}
)

// groupsOf returns the flags of a command. The prompts are the command "".
func groupsOf(command string) []group {
	// theory takes sweep's flags, so that one word swaps the two commands.
	unlisted := group{"", slices.Concat(runsGroup.names, rareGroup.names)}
	return map[string][]group{
		"":        {{"Flags", []param{pFormat, pRuns, pSeed, pTick, pEngine, pWorkers, pUntilStable, pRare, pKExcludes}}},
		"run":     {queueGroup, runsGroup, rareGroup, printGroup, modelGroup, fileGroup},
		"sweep":   {queueGroup, runsGroup, rareGroup, printGroup, plotGroup, modelGroup},
		"compare": {queueGroup, runsGroup, printGroup, plotGroup, modelGroup},
		"theory":  {queueGroup, unlisted, printGroup, plotGroup, modelGroup, fileGroup},
		"size":    {{"The target", []param{pFind, pMaxLoss, pMaxDelay, pMaxWait}}, queueGroup, printGroup, modelGroup},
		"rng":     {{"Flags", []param{pSamples, pLambda, pSeed, pService, pArrival, pC, pFormat}}},
		"lab": {
			{"The report", []param{pOut, pAuthor, pQuestion, pEdition, pPrint, pKExcludes, pFormat}},
			{"The runs", []param{pTime, pTicks, pTick, pSeed, pRuns, pEngine, pWorkers, pRare}},
		},
		"grade": {
			{"The queue, where a file does not say", []param{pLambda, pRho, pL, pC, pK, pTime, pTicks, pTick}},
			{"The numbers", []param{pEN, pET, pPIdle, pPLoss, pColumns, pDecimal, pTolerance, pFormat}},
			{"Conventions to pin (add =false for the opposite)", []param{pENExcludes, pKExcludes, pPercent, pETUnit}},
			modelGroup,
		},
	}[command]
}

func flags(command string) (all []cli.Flag) {
	for _, g := range groupsOf(command) {
		for _, name := range g.names {
			if options[name].switched {
				all = append(all, &cli.BoolFlag{Name: string(name)})
			} else {
				all = append(all, &cli.StringFlag{Name: string(name)})
			}
		}
	}
	return all
}

// fromFlags collects the flags that were given.
func fromFlags(c *cli.Context) *params {
	p := newParams()
	p.takesWarmup = slices.ContainsFunc(c.Command.Flags, func(f cli.Flag) bool { return f.Names()[0] == string(pWarmup) })
	for name, o := range options {
		switch {
		case !c.IsSet(string(name)):
		case o.switched:
			p.texts[name] = strconv.FormatBool(c.Bool(string(name)))
		default:
			p.texts[name] = c.String(string(name))
		}
	}
	return p
}
