package command

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
	"queuelab/queues/study"
)

// The flags that say how to compare the points of a sweep.
var (
	partsFlag = &param.Param{
		Name: "parts", Value: "NAMES",
		Usage: "with --vary, the stations and classes to show (default: all, and in a plot the whole)",
	}
	differenceFlag = &param.Param{
		Name: "difference", Switch: true,
		Usage: "say whether each point is better than the first, on the same random numbers",
	}
	varyGroup       = under("Comparing", param.Vary, partsFlag)
	differenceGroup = under(varyGroup.heading, differenceFlag)
)

// readParts reads --parts.
func readParts(p *param.Set, r request.Simulation) (parts []string) {
	if !p.Has(partsFlag) {
		return nil
	}
	if r.Variants == nil || r.Setups[0].Scenario == nil {
		p.Fail(partsFlag, "--parts chooses among the results of a scenario that is varied: add --file and --vary")
		return nil
	}
	names := map[string]bool{study.Whole.String(): true}
	for _, s := range r.Setups {
		for _, station := range s.Scenario.Stations {
			names[station.Name] = true
		}
		for _, class := range s.Scenario.Classes {
			names[class.Name] = true
		}
	}
	if text := p.Text(partsFlag); names[text] { // even with a comma in it
		return []string{text}
	}
	for _, name := range typed.Items(p.Text(partsFlag)) {
		if name = strings.TrimSpace(name); !names[name] {
			known := slices.Sorted(maps.Keys(names))
			p.Fail(partsFlag, "--parts: %q is not a station or a class: %s", name,
				typed.Suggest(name, known, "the nearest is %q", fmt.Sprintf("give names such as %q", known[0])))
		}
		parts = append(parts, name)
	}
	return parts
}

// readDifference reads --difference, and makes sure that the runs can be paired.
func readDifference(p *param.Set, r request.Simulation) bool {
	isUnpaired := func(v *study.Variant) bool { return v.Plan.Seed != r.Seed || v.Plan.Runs != r.Runs }
	switch {
	case !p.On(differenceFlag):
		return false
	case len(r.Setups) < 2:
		p.Fail(differenceFlag, "--difference needs two points or more: give a list such as -K 5,10, or --vary")
	case slices.ContainsFunc(r.Variants, isUnpaired):
		p.Fail(differenceFlag, "--difference pairs the runs of the points: give them all one --seed and one --runs")
	case r.Runs < 2:
		p.Fail(differenceFlag, "--difference needs two runs or more for its intervals: raise --runs")
	}
	p.Exclude(differenceFlag, param.Every, "a difference is of whole runs")
	return true
}

// checkCurves chooses the x axis of a plot, and refuses a plot that cannot be drawn. The x axis
// is the sweep's own first axis, unless a key has more values that are all numbers.
func checkCurves(p *param.Set, r request.Simulation, keys []varied) {
	if r.Plot == "" {
		return
	}
	curves := len(r.Setups)
	hasOwnX := r.Every > 0 || r.Distribution && keys != nil // which is the time, or n
	if !hasOwnX {
		var x *study.Key
		xValues := 1
		if len(r.Swept) > 0 {
			own := r.Setups[:len(r.Setups)/int(combinationsOf(keys))]
			xValues = len(own) / param.CountCurves(own, r.Swept)
		}
		for _, key := range keys {
			if key.Values > xValues && !math.IsNaN(key.settings[0].Number) {
				x, xValues = key.Key, key.Values
			}
		}
		if x != nil {
			x.IsX = true
		} else if r.Setups[0].Scenario != nil {
			p.Fail(plotFlag, "--plot: a scenario needs numbers for the x axis: "+
				"add them, as in --vary NAME.lambda=1:5:1, or leave --plot out")
		}
		curves /= xValues
	}
	if keys != nil {
		curves *= max(1, len(r.Parts))
		param.Get(p, plotFlag, func(path string) (string, error) { return checkPlot(path, curves) })
	}
}
