package command

import (
	"queuelab/configs/internal/param"
	"queuelab/configs/request"
	"queuelab/queues"
)

var (
	explainFlag = &param.Param{
		Name: "explain", Switch: true,
		Usage: "show the working of the exact values: each formula, and the same with the numbers put in",
	}
	explainGroup = under(printGroup.heading, explainFlag)
)

func readExplain(p *param.Set, format request.Format) bool {
	if !p.On(explainFlag) {
		return false
	}
	if format == request.CSV {
		p.Fail(explainFlag, "--explain does not fit in CSV: use --format table, markdown or json")
	}
	if p.Has(param.Every) {
		p.Fail(explainFlag, "--explain shows the working of the steady state, not of intervals: leave out --every")
	}
	return true
}

// unitOfRates is the period that was typed, for people. For programs it is always the second.
func unitOfRates(per request.Period, format request.Format) queues.Unit {
	if format == request.JSON || format == request.CSV || per.Seconds == 1 {
		return queues.Unit{}
	}
	return queues.Unit(per)
}
