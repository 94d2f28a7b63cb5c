package typed

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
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

// Any reads a finite number in base units: 2ms, a fraction such as 1/4, or 1h30min.
func (d Dimension) Any(text string) (float64, error) {
	x, _, err := d.read(text)
	return queues.Tidy(x), err
}

func (d Dimension) read(text string) (x float64, hasUnit bool, err error) {
	n, err := Split(text)
	if err != nil {
		return 0, false, err
	}
	if worth, known := d(n.Unit); known {
		return n.Value * worth, n.Unit != "", nil
	}
	if below, ok := denominator(n.Unit); ok {
		if worth, known := d(below.Unit); known {
			return n.Value / below.Value * worth, below.Unit != "", nil
		}
	}
	if sum, ok := d.hoursAndMinutes(text); ok {
		return sum, true, nil
	}
	return 0, false, fmt.Errorf("has %q after the number, but %s", n.Unit, d.unitAdvice())
}

// unitAdvice says which units fit. It recognises a dimension by a unit that the later ones do not know.
func (d Dimension) unitAdvice() string {
	for _, kind := range []struct{ unit, advice string }{
		{"ms", "needs a unit of time (us, ms, s, min or h)"},
		{"Mbps", "needs a unit of link speed (bps, kbps, Mbps or Gbps)"},
		{"pps", "needs a unit of rate (/s, /min or /h)"},
		{"kB", "needs a unit of size (bit, kbit, B or kB)"},
		{"%", "only % may stand there"},
		{"km/h", "needs a unit of speed (m/s or km/h)"},
		{"km", "needs a unit of distance (m or km)"},
		{"deg", "needs a unit of angle (rad or deg)"},
	} {
		if _, known := d(kind.unit); known {
			return kind.advice
		}
	}
	return "should be only a number"
}

// denominator reads what follows the numerator of a fraction: the /4s of 1/4s.
func denominator(rest string) (Number, bool) {
	rest, slashed := strings.CutPrefix(rest, "/")
	if !slashed {
		return Number{}, false
	}
	below, err := Split(rest)
	return below, err == nil && below.Value > 0
}

var timePart = regexp.MustCompile(`^(\d+(?:\.\d+)?) ?(\pL+) ?`)

// hoursAndMinutes reads a time in several units, each smaller than the one before.
func (d Dimension) hoursAndMinutes(text string) (sum float64, ok bool) {
	previous := math.Inf(1)
	for text = Clean(text); text != ""; {
		part := timePart.FindStringSubmatch(text)
		if part == nil {
			return 0, false
		}
		unit := part[2]
		if alone := math.IsInf(previous, 1) && part[0] == text; unit == "m" && !alone {
			unit = "min" // beside another unit of time, it can mean nothing else
		}
		worth, known := d(unit)
		if _, isTime := seconds(unit); !known || !isTime || worth >= previous {
			return 0, false
		}
		amount, _ := strconv.ParseFloat(part[1], 64)
		sum, previous, text = sum+amount*worth, worth, text[len(part[0]):]
	}
	return sum, true
}

// NotNegative is Any for a value that is zero or of a sane size.
func (d Dimension) NotNegative(text string) (float64, error) {
	x, err := d.Any(text)
	switch {
	case err != nil:
		return 0, err
	case x < 0:
		return 0, errors.New("is negative")
	case x > 1e30 || x != 0 && x < 1e-30: // so that a product of a few values cannot overflow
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
	_, hasUnit, _ := d.read(text)
	return hasUnit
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
		1e-12: "ps",
		1e-9:  "ns nsec nanosecond",
		1e-6:  "us µs usec µsec microsecond microsec",
		1e-3:  "ms msec millisecond millisec",
		1:     "s sec second",
		60:    "min minute",
		3600:  "h hr hour",
		86400: "d day",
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

// per reads an amount in a time, such as Mbit/s, "packets per minute" or /30min.
func per(unit string, amount Dimension) (float64, bool) {
	for _, slash := range []string{"/", "per "} {
		if above, below, ok := strings.Cut(unit, slash); ok && strings.TrimSpace(below) != "" {
			a, knownAbove := amount(strings.TrimSpace(above))
			b, knownBelow := period(strings.TrimSpace(below))
			return a / b, knownAbove && knownBelow
		}
	}
	return amount(unit)
}

// period reads the time under a rate's slash: min, or 30min.
func period(text string) (float64, bool) {
	if worth, known := seconds(text); known {
		return worth, true
	}
	worth, hasUnit, _ := Dimension(seconds).read(text)
	return worth, hasUnit && worth > 0
}

// Period returns the time in which a rate was typed, as typed and in seconds:
// the 30min of 100/30min. The name is "" for a rate without one.
func Period(rate string) (name string, inSeconds float64) {
	rate = strings.ReplaceAll(Clean(rate), "per ", "/")
	slash := strings.LastIndexByte(rate, '/')
	name = strings.TrimSpace(rate[slash+1:])
	if inSeconds, known := period(name); known && slash >= 0 && name != "" {
		return name, inSeconds
	}
	return "", 1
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
