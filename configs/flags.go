package configs

import (
	"slices"
	"strconv"

	"github.com/urfave/cli/v2"
)

// option is all that help and errors say about a parameter.
type option struct {
	usage    string // a word in backquotes names the value
	fallback string
	example  string // the remedy, after "Give"
	symbol   string // the manual's name for it
	alias    string
	switched bool // takes no value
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
	pLambda:    {usage: "packets a second, λ: a `RATE` such as 100 or 5/min", symbol: "λ", example: "packets a second, above 0, such as 100 or 5/min"},
	pRho:       {usage: "the `LOAD` ρ, in place of λ", symbol: "ρ", example: "a load above 0, such as 0.8"},
	pL:         {usage: "packet length in `BITS`, such as 2000 or 250B", fallback: "2000", example: "a packet length in bits, above 0, such as 2000 or 250B"},
	pC:         {usage: "link `SPEED` in bits a second, such as 1Mbps", fallback: "1e6", example: "a link speed in bits a second, above 0, such as 1e6 or 1Mbps"},
	pK:         {usage: "`PLACES` in the system, or inf", fallback: "inf", example: "a whole number of places such as 10, or inf for no limit"},
	pKExcludes: {usage: "K counts only the packets that wait", switched: true},
	pModel:     {usage: "Kendall's `A/S/c/K`, such as M/M/2/5 or M/G/inf", fallback: "M/D/1", example: "Kendall's notation such as M/D/1, M/M/2/5, M/E3/1 or M/G/inf"},
	pServers:   {usage: "the `NUMBER` of servers, or inf", example: "a whole number of servers from 1, or inf"},
	pMu:        {usage: "services a second for each server: a `RATE`, in place of L and C", symbol: "μ", example: "services a second, above 0, such as 500 or 5.2/min"},
	pService:   {usage: "`LAW` of service, such as exp:1s, uniform:1ms,3ms or trace:FILE"},
	pArrival:   {usage: "`LAW` of the gaps between arrivals, such as det:3ms"},
	pFile:      {usage: "a `SCENARIO` file, or a name from \"queuelab scenarios\""},

	pTicks:       {usage: "length of a run in `TICKS`, or a duration such as 10s", alias: "n", symbol: "n", example: "a whole number of ticks such as 5e9, or a duration such as 5000s"},
	pTime:        {usage: "length of a run in `SECONDS`, or a duration such as 2h", alias: "T", symbol: "T", fallback: "5000s", example: "a duration above 0, such as 5000s or 2h"},
	pTick:        {usage: "`DURATION` of a tick", fallback: "1us", example: "a duration above 0, such as 1us"},
	pRuns:        {usage: "`NUMBER` of runs", fallback: "5", example: "a whole number of runs from 1 to 10000"},
	pSeed:        {usage: "`SEED` of the random numbers", fallback: "4357", example: "a whole number from 0, such as 4357"},
	pEngine:      {usage: "`ENGINE`: tick, skip or event (default: tick up to 3e10 ticks, then skip)"},
	pWorkers:     {usage: "`NUMBER` of threads; it never changes a digit (default: all cores)", example: "a whole number of threads from 1"},
	pUntilStable: {usage: "double the length, at most 10 times, until the 5% criterion holds", switched: true},
	pPrecision:   {usage: "double the length, at most 10 times, until the intervals are within this `SHARE`, such as 1%", example: "a share such as 1% or 0.01"},
	pWarmup:      {usage: "leave out the first `DURATION` of each run; auto chooses it by MSER-5", example: "a duration such as 100s, or auto"},
	pDetails:     {usage: "also utilisation, throughput, waits, percentiles and the distribution of N", switched: true},

	pFormat:  {usage: "`FORMAT`: table, csv, json or markdown", fallback: "table"},
	pPlot:    {usage: "draw the results in this .svg or .png `FILE`", example: "a file such as sweep.svg or sweep.png, in a folder that can be written"},
	pGraphs:  {usage: "`METRICS` to plot, such as en,p_loss (default: en,et,p_idle and any p_loss)"},
	pSamples: {usage: "`NUMBER` of draws", fallback: "1000000", example: "a whole number of draws from 10 to 1e10"},

	pFind:     {usage: "`WHAT` to size: K, servers or C"},
	pMaxLoss:  {usage: "the most P_LOSS, a `SHARE` such as 0.01 or 1%", example: "a share between 0 and 1, such as 0.01 or 1%"},
	pMaxDelay: {usage: "the most E[T], a `DURATION` such as 5ms", example: "a duration above 0, such as 5ms"},
	pMaxWait:  {usage: "the most mean wait before service, a `DURATION`", example: "a duration above 0, such as 5ms"},

	pOut:      {usage: "`FOLDER` for the report", fallback: "lab-report"},
	pQuestion: {usage: "`NUMBERS` of the questions to answer, such as 3,8 (default: all)"},
	pEdition:  {usage: "`NAME` of a shipped lab: standard, 2016 or 2020", fallback: "standard"},
	pPrint:    {usage: "print the edition's file, to start your own from", switched: true},

	pEN:         {usage: "the student's E[N], a `NUMBER`", symbol: "E[N]", example: "a number such as 0.225"},
	pET:         {usage: "the student's E[T], a `NUMBER` with or without a unit", symbol: "E[T]", example: "a number such as 2250 or 2.25ms"},
	pPIdle:      {usage: "the student's P_IDLE, a `NUMBER` such as 0.8 or 80%", symbol: "P_IDLE", example: "a number such as 0.8 or 80%"},
	pPLoss:      {usage: "the student's P_LOSS, a `NUMBER`", symbol: "P_LOSS", example: "a number such as 0.17 or 17%"},
	pTolerance:  {usage: "the `SHARE` by which a value may be off", fallback: "5%", example: "a share such as 5% or 0.05"},
	pColumns:    {usage: "what the `COLUMNS` hold, in order (rho,-,en,et) or by name (Load=rho)"},
	pDecimal:    {usage: "the files' decimal `MARK`: point, comma or auto", fallback: "auto"},
	pENExcludes: {usage: "E[N] counts only the packets that wait", switched: true},
	pETUnit:     {usage: "`UNIT` of E[T]: s, ms, us or ticks", example: "s, ms, us or ticks"},
	pPercent:    {usage: "probabilities are percentages", switched: true},
}

type group struct {
	heading string
	names   []param
}

var (
	queueGroup = group{"1. The queue", []param{pLambda, pRho, pL, pC, pK, pKExcludes}}
	modelGroup = group{"4. Beyond M/D/1/K", []param{pModel, pServers, pMu, pService, pArrival}}
	runsGroup  = group{"2. The runs", []param{pTicks, pTime, pTick, pRuns, pSeed, pEngine, pWorkers, pUntilStable, pPrecision, pWarmup}}
	printGroup = group{"3. The output", []param{pFormat, pDetails}}
	plotGroup  = group{printGroup.heading, []param{pPlot, pGraphs}}
	fileGroup  = group{modelGroup.heading, []param{pFile}}
)

// Flags returns the flags of a command. The prompts are the command "".
func Flags(command string) []cli.Flag {
	groups := map[string][]group{
		"":        {{"", []param{pFormat, pRuns, pSeed, pTick, pEngine, pWorkers, pUntilStable, pKExcludes}}},
		"run":     {queueGroup, runsGroup, printGroup, modelGroup, fileGroup},
		"sweep":   {queueGroup, runsGroup, printGroup, plotGroup, modelGroup},
		"compare": {queueGroup, runsGroup, printGroup, plotGroup, modelGroup},
		"theory":  {queueGroup, runsGroup, printGroup, plotGroup, modelGroup, fileGroup},
		"size":    {{"0. The target", []param{pFind, pMaxLoss, pMaxDelay, pMaxWait}}, queueGroup, printGroup, modelGroup},
		"rng":     {{"", []param{pSamples, pLambda, pSeed, pService, pArrival, pC, pFormat}}},
		"lab":     {{"", []param{pOut, pQuestion, pEdition, pPrint, pTime, pTicks, pSeed, pRuns, pEngine, pWorkers, pFormat}}},
		"grade": {
			{"1. The queue, where a file does not say", []param{pLambda, pRho, pL, pC, pK, pTime, pTicks, pTick}},
			{"2. The numbers", []param{pEN, pET, pPIdle, pPLoss, pColumns, pDecimal, pTolerance, pFormat}},
			{"3. Conventions to pin (add =false for the opposite)", []param{pENExcludes, pKExcludes, pPercent, pETUnit}},
			modelGroup,
		},
	}[command]

	var flags []cli.Flag
	for _, g := range groups {
		for _, name := range g.names {
			o := options[name]
			var aliases []string
			if o.alias != "" {
				aliases = []string{o.alias}
			}
			// theory takes sweep's flags, so that one word swaps the two commands.
			hidden := command == "theory" && slices.Contains(runsGroup.names, name)
			if o.switched {
				flags = append(flags, &cli.BoolFlag{Name: string(name), Usage: o.usage, Category: g.heading, Hidden: hidden, DisableDefaultText: true})
			} else {
				flags = append(flags, &cli.StringFlag{Name: string(name), Aliases: aliases, Usage: o.usage, Category: g.heading, Hidden: hidden, DefaultText: o.fallback})
			}
		}
	}
	return flags
}

// fromFlags collects the flags that were given.
func fromFlags(c *cli.Context) *params {
	p := newParams()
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
