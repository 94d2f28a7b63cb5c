package command

import (
	"errors"
	"fmt"

	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/eventlog"
	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
	"queuelab/queues"
)

// The flags of check --log.
var (
	studentLogFlag = &param.Param{
		Name: logFlag.Name, Value: "FILE", Usage: "compare a student's own log of events with the model",
	}
	timeUnitFlag = &param.Param{
		Name: "time-unit", Value: "UNIT",
		Usage: "unit of the log's times, if the log does not say: ticks, s, ms or us", Example: "ticks, s, ms or us",
	}

	checkLogGroup = under("A log of events",
		studentLogFlag, param.K, param.Lambda, param.Rho, param.L, param.C, timeUnitFlag, decimalFlag)
)

// CheckLog reads check --log, and the log.
func CheckLog(c *cli.Context) (request.LogCheck, error) {
	p := fromFlags(c)
	asked, options := readLogFlags(p)
	switch {
	case c.NArg() > 0 || c.IsSet("class"):
		return asked, errors.New("--log checks one file, and runs nothing: leave out the command or the class, " +
			"and check that on its own")
	case p.Err() != nil:
		return asked, p.Err()
	}
	var data []byte
	var err error
	if asked.Name == standardInput {
		asked.Name = "standard input"
		data, err = sheet.ReadAll(c.App.Reader, eventlog.MaxMegabytes)
	} else {
		data, err = sheet.ReadFile(asked.Name, eventlog.MaxMegabytes)
	}
	var log eventlog.Log
	if err == nil {
		log, err = eventlog.Parse(data, options)
	}
	if err == nil && log.FirstLoss > 0 && !c.IsSet(param.K.Name) {
		err = fmt.Errorf("loses a packet on line %d. What was K? Add it, as in -K 10", log.FirstLoss)
	}
	if err != nil {
		return asked, fmt.Errorf("%s %w", asked.Name, err)
	}
	asked.Runs, asked.LeftOut = log.Runs, log.LeftOut
	asked.Tick, asked.Unit, asked.UnitIsAssumed = log.Tick, log.Unit, log.UnitIsAssumed
	asked.Service, asked.Gap = queues.Tidy(asked.Service/log.Tick), asked.Gap/log.Tick
	return asked, nil
}

// readLogFlags leaves the service and the gap in seconds, since the log may have a tick of its own.
func readLogFlags(p *param.Set) (request.LogCheck, eventlog.Options) {
	asked := request.LogCheck{Name: p.Text(studentLogFlag), Format: param.Get(p, formatFlag, parseCheckFormat)}
	if asked.Name == "" {
		p.Fail(studentLogFlag, "--log needs the name of a file, or - for standard input")
	}
	if asked.Format == request.Gradescope {
		p.Fail(formatFlag, "a log earns no points, so it has no gradescope format: use table, csv, json or markdown")
	}
	r := readReader(p)
	asked.KExcludesService, asked.Tolerance = r.Pins.KExcludesService, param.Get(p, toleranceFlag, param.ParseFraction)
	asked.K = param.Get(p, param.K, parseLogK)
	p.Exclude(param.Lambda, param.Rho, "ρ = λL/C, so one follows from the other")
	var lambda, rho float64
	if p.Has(param.Lambda) {
		lambda = param.Get(p, param.Lambda, typed.Rate.Positive)
	} else if p.Has(param.Rho) {
		rho = param.Get(p, param.Rho, typed.Share.Positive)
	}
	options := eventlog.Options{
		Unit: param.Get(p, timeUnitFlag, eventlog.ParseUnit), TickIsGiven: p.Has(param.Tick), Decimal: r.Decimal,
	}
	if p.Err() != nil {
		return asked, options
	}
	for _, used := range []*param.Param{param.K, param.Lambda, param.Rho} {
		p.Delete(used)
	}
	usual, err := r.UsualSetup()
	if err != nil {
		p.Fail(nil, "%w", err)
		return asked, options
	}
	if name := usual.Model.Name(); name != "M/D/1" && name != "M/M/1" {
		p.Fail(labFlag, "--log checks M/D/1 and M/M/1, but this lab is about %s: check the results with grade", name)
	}
	options.Tick, asked.Assignment = usual.Tick, r.Queue()
	asked.Service, asked.Exponential = usual.Model.Service.Mean(), queues.LetterOf(usual.Model.Service) == queues.M
	if lambda > 0 {
		asked.Gap = 1 / lambda
	} else if rho > 0 {
		asked.Gap = asked.Service / rho
	}
	return asked, options
}

// parseLogK allows 0, for a student whose K counts only the packets that wait.
func parseLogK(text string) (queues.Count, error) {
	if typed.IsUnlimited(text) {
		return queues.Unlimited, nil
	}
	k, err := typed.Whole(text, 0, 1e9)
	return queues.Count(k), err
}
