package typed

import (
	"errors"
	"fmt"
	"strings"

	"queuelab/queues"
)

// Dimension returns the worth of a unit in base units, if it knows the unit.
type Dimension func(unit string) (float64, bool)

// The dimensions. A bare number is in the base unit of each.
var (
	Count   Dimension = count   // 5k, 2M
	Share   Dimension = share   // 0.05, 5%
	Seconds Dimension = seconds // 1µs, 2min
	Bits    Dimension = bits    // 2000, 2kbit, 250B
	Speed   Dimension = speed   // 1M, 1 Mbps, 1Mbit/s
	Rate    Dimension = rate    // 100, 5/min, 2 kpps
)

// Any reads a finite number in base units.
func (d Dimension) Any(text string) (float64, error) {
	n, err := Split(text)
	if err != nil {
		return 0, err
	}
	worth, known := d(n.Unit)
	if !known {
		return 0, fmt.Errorf("has %q where a unit or nothing should be", n.Unit)
	}
	return queues.Tidy(n.Value * worth), nil
}

// NotNegative is Any for a value that is zero or of a sane size.
func (d Dimension) NotNegative(text string) (float64, error) {
	x, err := d.Any(text)
	switch {
	case err != nil:
		return 0, err
	case x < 0:
		return 0, errors.New("is negative")
	case x > 1e30 || x != 0 && x < 1e-30:
		return 0, errors.New("is outside the limits, 1e-30 to 1e30")
	}
	return x, nil
}

// Positive is NotNegative for a value that may not be zero.
func (d Dimension) Positive(text string) (float64, error) {
	x, err := d.NotNegative(text)
	if err == nil && x == 0 {
		return 0, errors.New("is not above zero")
	}
	return x, err
}

// Marks reports whether a text carries a unit of this dimension.
func (d Dimension) Marks(text string) bool {
	n, err := Split(text)
	_, known := d(n.Unit)
	return err == nil && n.Unit != "" && known
}

var prefixes = map[string]float64{
	"": 1, "k": 1e3, "m": 1e6, "g": 1e9, "t": 1e12, "kilo": 1e3, "mega": 1e6, "giga": 1e9,
	"ki": 1 << 10, "mi": 1 << 20, "gi": 1 << 30,
}

// prefixed reads a prefix followed by one of the names. No quantity here comes
// in thousandths, so m is mega, as in "1 mbps".
func prefixed(unit string, names ...string) (float64, bool) {
	for _, name := range names {
		if prefix, ok := strings.CutSuffix(strings.ToLower(unit), name); ok {
			if worth, ok := prefixes[strings.TrimSpace(prefix)]; ok {
				return worth, true
			}
		}
	}
	return 0, false
}

func count(unit string) (float64, bool) {
	if unit == "m" { // as likely minutes or thousandths as millions
		return 0, false
	}
	return prefixed(unit, "", "ticks", "tick", "packets", "packet", "pkts", "pkt", "places")
}

func share(unit string) (float64, bool) {
	worth, ok := map[string]float64{"": 1, "%": 0.01, "percent": 0.01, "pct": 0.01}[strings.ToLower(unit)]
	return worth, ok
}

var timeUnits = func() map[string]float64 {
	units := map[string]float64{"": 1}
	for worth, names := range map[float64]string{
		1e-12: "ps", 1e-9: "ns nsec nanosecond", 1e-6: "us µs usec µsec microsecond microsec", 1e-3: "ms msec millisecond millisec",
		1: "s sec second", 60: "min minute", 3600: "h hr hour", 86400: "d day",
	} {
		for name := range strings.FieldsSeq(names) {
			units[name], units[name+"s"] = worth, worth
		}
	}
	return units
}()

func seconds(unit string) (float64, bool) {
	worth, ok := timeUnits[strings.ToLower(unit)]
	return worth, ok
}

func bits(unit string) (float64, bool) {
	if worth, ok := prefixed(unit, "bytes", "byte", "octets"); ok {
		return 8 * worth, true
	}
	worth, ok := prefixed(unit, "", "bits", "bit", "b")
	if strings.HasSuffix(unit, "B") {
		worth *= 8
	}
	return worth, ok
}

// per reads an amount in a time, such as Mbit/s or "packets per minute".
func per(unit string, amount Dimension) (float64, bool) {
	for _, slash := range []string{"/", "per "} {
		if above, below, ok := strings.Cut(unit, slash); ok && strings.TrimSpace(below) != "" {
			a, knownAbove := amount(strings.TrimSpace(above))
			b, knownBelow := seconds(strings.TrimSpace(below))
			return a / b, knownAbove && knownBelow
		}
	}
	return amount(unit)
}

func speed(unit string) (float64, bool) {
	if unit == strings.ToUpper(unit) && strings.HasSuffix(unit, "BPS") {
		unit = strings.ToLower(unit) // MBPS is caps lock, not bytes
	}
	if amount, ok := strings.CutSuffix(unit, "ps"); ok && amount != "" {
		return bits(amount)
	}
	return per(unit, bits)
}

func rate(unit string) (float64, bool) {
	if worth, ok := prefixed(unit, "pps", "hz"); ok {
		return worth, true
	}
	return per(unit, count)
}
