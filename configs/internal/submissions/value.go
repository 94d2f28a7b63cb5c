package submissions

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"queuelab/configs/internal/extract"
	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
	"queuelab/queues"
	"queuelab/queues/marking"
)

// UnitOf is the worth of a unit for a metric, or 0 if there is no unit.
func UnitOf(m queues.Metric, unit string, tick float64) (worth float64, known bool) {
	unit = strings.ToLower(unit)
	switch {
	case unit == "":
		return 0, true
	case m.IsTime() && strings.TrimSuffix(unit, "s") == "tick":
		return tick, true
	case m.IsTime():
		return typed.Seconds(unit)
	case m.IsProbability() && unit == "fraction":
		return 1, true
	case m.IsProbability():
		return typed.Share(unit)
	}
	return 0, strings.HasPrefix(unit, "p") // packets
}

// ReadValue reads a number. Its own unit goes before its column's.
func ReadValue(m queues.Metric, text, columnUnit string, decimal sheet.Decimal, tick float64) (marking.Reported, error) {
	if extract.IsFailed(typed.Clean(text)) {
		return marking.Reported{Value: math.NaN()}, nil
	}
	n, err := decimal.Read(text)
	if err != nil {
		return marking.Reported{}, err
	}
	worth, known := UnitOf(m, cmp.Or(n.Unit, columnUnit), tick)
	if !known && n.Unit != "" {
		return marking.Reported{}, errors.New("has a unit that does not fit " + m.String())
	}
	return marking.Reported{Value: n.Value, Step: n.Step, Unit: worth}, nil
}

// valueOf reads a cell. It may give no value, and be no fault.
func (c *claimer) valueOf(r reading, q *claimedQueue) (reported marking.Reported, isGiven bool, err error) {
	metric := about[r.quantity].metric
	text, bound := extract.Bare(r.text)
	cannotLose := r.quantity == pLoss && !q.Model.Finite()
	switch {
	case cannotLose && (sheet.IsBlank(text) || extract.IsFailed(text)):
		return reported, false, nil
	case sheet.IsBlank(text) || !hasDigit(text) && !q.Model.SteadyState(): // such as "unstable"
		if len(c.empty) < manyRows && r.quantity != enq {
			c.empty = append(c.empty, fmt.Sprintf("%v on %s", metric, r.where()))
		}
		return reported, false, nil
	}
	if reported, err = ReadValue(metric, text, r.unit, c.decimal, q.tick); err != nil {
		return reported, false, fmt.Errorf("%s: %w", r.where(), cellError(r.quantity, r.text, err))
	}
	if bound != extract.NoBound {
		// A bound stands for the middle of its range, with the whole range as its rounding. Only a
		// small probability can be checked so, since any wrong value may lie under a wide bound.
		const widest = 0.001
		size := reported.Value * cmp.Or(reported.Unit, 1)
		if bound == extract.Above || !metric.IsProbability() || size <= 0 || size > widest {
			c.doubt(fmt.Sprintf("%s gives %v only as the bound %s: put in the value", r.where(), metric, quote(r.text)))
			return reported, false, nil
		}
		reported.Value, reported.Step = reported.Value/2, reported.Value
	}
	reported.Line, reported.Column = int(r.line), c.columnOf(r.source)
	return reported, true, nil
}

// columnOf is where a value's unit holds. Tables of one row share it by name, or each value
// could choose its own.
func (c *claimer) columnOf(from *source) *marking.Column {
	if c.columns[from] == nil {
		same := from
		if t := from.group.table; t != nil && t.Rows == 1 {
			same = c.sourceOf(source{header: from.header, counting: from.counting, index: from.index})
		}
		if c.columns[same] == nil {
			c.columns[same] = &marking.Column{Header: from.header, Counting: from.counting}
		}
		c.columns[from] = c.columns[same]
	}
	return c.columns[from]
}

// checkPins refuses --et-unit or --percent where it applies to no value, and some value
// states another unit.
func checkPins(claims []marking.Claim, pins marking.Pins) error {
	if err := checkPin(claims, "--et-unit", pins.TimeUnit, queues.ET); err != nil || pins.Percent == nil {
		return err
	}
	if *pins.Percent {
		return checkPin(claims, "--percent", 0.01, queues.PIdle, queues.PLoss)
	}
	return checkPin(claims, "--percent=false", 1, queues.PIdle, queues.PLoss)
}

func checkPin(claims []marking.Claim, flag string, pinned float64, metrics ...queues.Metric) (err error) {
	for _, claim := range claims {
		for _, m := range metrics {
			switch r, ok := claim.Values[m]; {
			case !ok || pinned == 0:
			case r.Unit == 0:
				return nil
			case !isClose(r.Unit, pinned) && err == nil:
				err = fmt.Errorf("%v states its own unit, which contradicts %s: remove that setting", m, flag)
			}
		}
	}
	return err
}
