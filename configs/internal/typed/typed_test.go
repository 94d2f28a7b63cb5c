package typed

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestQuantitiesAsPeopleTypeThem(t *testing.T) {
	for _, c := range []struct {
		dimension Dimension
		want      float64
		texts     string
	}{
		{Speed, 1e6, "1e6|1E+06|1,000,000|1_000_000|1 000 000|1.000.000|1'000'000|" +
			"1M|1 Mbps|1mbps|1MBPS|1Mbit/s|1 Mbits/second|1Mb/s|125kB/s|125 kBps|" +
			"10^6|1×10⁶|\ufeff 1e6\r"},
		{Count, 5e9, "5x10^9|5 * 10^9|5G|5e9 ticks|５e9"},
		{Bits, 2000, "2000|2,000|250B|250 bytes|2kbit|2 kb|2000 bits|2000."},
		{Share, 0.5, "0,5|.5|,5|50%|0,500|5e-1|+0.5"},
		{Seconds, 1e-6, "1µs|1μs|1 us|1000ns|0.001ms|1e-6"},
		{Seconds, 120, "2min|2 minutes|120s"},
		{Rate, 2, "2|120/min|2 packets/second|120 per minute|2pps|7200/h|2 Hz"},
	} {
		for text := range strings.SplitSeq(c.texts, "|") {
			if got, err := c.dimension.Positive(text); got != c.want || err != nil {
				t.Errorf("%q = %v, %v; want %v", text, got, err, c.want)
			}
		}
	}
}

func TestWhatIsNoPositiveQuantity(t *testing.T) {
	for text := range strings.SplitSeq("|0|-1|−1|NaN|Inf|1e999|1e-99|abc|1,2,3|1.2.3|1 2|0x10|2m|1e|.|5 parsecs", "|") {
		if got, err := Seconds.Positive(text); err == nil {
			t.Errorf("%q = %v", text, got)
		}
	}
}

func TestLists(t *testing.T) {
	for text, want := range map[string][]float64{
		"0.5:1.5:0.1":   {0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.3, 1.4, 1.5},
		"0,5:0,7:0,1":   {0.5, 0.6, 0.7},
		"5, 10,20,50":   {5, 10, 20, 50},
		"50,100,200":    {50, 100, 200},
		"1,500,000":     {1.5e6},
		"1,000,2,000":   {1000, 2000},
		"0,5":           {0.5},
		"0,5;1,5":       {0.5, 1.5},
		"1k:2k:600,5":   {1000, 1600, 5},
		"0.2:0.2:0.001": {0.2},
	} {
		if got, err := List(text, 100, Count, Count.Positive); !slices.Equal(got, want) {
			t.Errorf("%q = %v, %v", text, got, err)
		}
	}
	for text, want := range map[string]string{
		"2:1:0.1": "reversed", "1:2:0": "step", "1:2:-1": "step", "1:2:1e-9": "100,000",
		"1:2": "FROM:TO:STEP", "1,,2": "not a number",
	} {
		if _, err := List(text, 100, Count, Count.Positive); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestFractionsAndCompoundUnits(t *testing.T) {
	for _, c := range []struct {
		d    Dimension
		text string
		want float64 // or 0 for a refusal
	}{
		{Rate, "90/30min", 0.05}, {Rate, "9 per 1h30min", 1.0 / 600}, {Rate, "1/4", 0.25}, {Rate, "3/4/min", 0.0125},
		{Share, "1/4", 0.25}, {Seconds, "1/4min", 15}, {Speed, "1/2Mbps", 5e5},
		{Seconds, "1h30min", 5400}, {Seconds, "1h 30m", 5400}, {Seconds, "1min30s", 90},
		{Seconds, "30m", 0}, {Seconds, "30min1h", 0}, {Seconds, "1h30", 0}, {Share, "1/0", 0}, {Rate, "1/0min", 0},
		{Count, "1h30min", 0}, {Bits, "1m30s", 0},
	} {
		got, err := c.d.Any(c.text)
		if (err != nil) != (c.want == 0) || math.Abs(got-c.want) > 1e-12*c.want {
			t.Errorf("%s = %v, %v; want %v", c.text, got, err, c.want)
		}
	}
}

func TestOnlyANearNameIsSuggested(t *testing.T) {
	names := []string{"lambda", "rho", "service", "servers", "workers", "K"}
	for slip, want := range map[string]string{
		"lamda": "lambda", "roh": "rho", "work": "workers", "server": "servers", "k": "K", "json": "", "x": "", "": "",
	} {
		if got, _ := Nearest(slip, names); got != want {
			t.Errorf("%q suggests %q, want %q", slip, got, want)
		}
	}
}

func TestDoubts(t *testing.T) {
	for list, want := range map[string]string{
		"1,2,3/min": "1/min", "1,2,5Mbps": "1Mbps", "1:5:1/min": "1/min", "5:5:50": "5:50:5", "1M:1M:5M": "1M:5M:1M",
		"500,1000,2k": "", "0.5,60%": "", "1/min,2/min": "", "1,2,3/s": "", "5:50:5": "", "5:5:1": "", "exp:1,2ms": "",
	} {
		if got := Doubt(list); (got == "") != (want == "") || !strings.HasSuffix(got, want+".") && got != "" {
			t.Errorf("%s: %q, want %q", list, got, want)
		}
	}
}
