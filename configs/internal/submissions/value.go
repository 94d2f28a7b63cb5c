package submissions

import (
	"errors"
	"math"
	"strings"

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

// Reported reads a cell. Its own unit goes before its column's.
func (r Reader) Reported(m queues.Metric, cell, columnUnit string, decimal sheet.Decimal) (marking.Reported, error) {
	if word := strings.ToLower(strings.TrimLeft(typed.Clean(cell), "+-")); word == "nan" || typed.IsUnlimited(word) || strings.HasPrefix(word, "#") {
		return marking.Reported{Value: math.NaN()}, nil
	}
	n, err := decimal.Read(cell)
	if err != nil {
		return marking.Reported{}, err
	}
	worth, known := UnitOf(m, n.Unit, r.Tick)
	if !known {
		return marking.Reported{}, errors.New("has a unit that does not fit " + m.String())
	}
	if n.Unit == "" {
		worth, _ = UnitOf(m, columnUnit, r.Tick)
	}
	return marking.Reported{Value: n.Value, Step: n.Step, Unit: worth}, nil
}
