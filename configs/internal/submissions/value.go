package submissions

import (
	"errors"
	"fmt"
	"math"
	"regexp"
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

var noNumber = regexp.MustCompile(`^[-+]?((?i:nan(\(ind\))?|inf|infinit[ey]|1\.#\w+)|∞|#[A-Z/0]+[!?]|#N/A)$`)

// isNoNumber reports whether a cell is what a program prints when its arithmetic fails.
func isNoNumber(cell string) bool {
	return noNumber.MatchString(cell)
}

// isOnlyWords reports whether a cell has words in place of a value, as "unstable" and "only for K=5" do.
func isOnlyWords(cell string) bool {
	if sheet.IsNumber(cell) { // which spares a large file the search
		return false
	}
	words, _ := cutSettings(cell)
	return !hasDigit(words) && !isNoNumber(cell) && !sheet.IsFormula(cell)
}

// Reported reads a cell. Its own unit goes before its column's.
func (r Reader) Reported(m queues.Metric, cell, columnUnit string, decimal sheet.Decimal) (marking.Reported, error) {
	if isNoNumber(typed.Clean(cell)) {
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

// CheckPins refuses --et-unit or --percent where it applies to no value, and some value
// states another unit.
func CheckPins(claims []marking.Claim, pins marking.Pins) error {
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
				err = fmt.Errorf("%v states its own unit, which contradicts %s: leave the flag out", m, flag)
			}
		}
	}
	return err
}
