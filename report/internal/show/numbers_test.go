package show

import (
	"math"
	"testing"

	"queuelab/queues/study"
)

func TestNumbersAsTheyAreWritten(t *testing.T) {
	difference := func(mean, exact float64) string { return Difference(study.Estimate{Mean: mean, Exact: exact}) }
	for i, c := range []struct{ got, want string }{
		{Digits(0.225, 5), "0.22500"}, {Digits(-12.345, 3), "-12.3"}, {Digits(9.9996, 4), "10.00"},
		{Digits(123456, 3), "123456"}, {Digits(0.001, 2), "0.0010"}, {Digits(1.4219e-11, 5), "1.42e-11"},
		{Digits(2.5e9, 4), "2.5e9"}, {Digits(0, 5), "0"}, {Digits(math.NaN(), 5), "-"}, {Digits(math.Inf(1), 5), "∞"},
		{Given(2000), "2000"}, {Given(1e6), "1,000,000"}, {Given(1e-6), "1e-6"},
		{Short(1.0 / 6), "0.166667"}, {Short(0.9999999), "0.9999999"}, {Short(123456.7), "123,457"},
		{Percent(0.05), "5.0%"}, {Percent(0.0004), "0.040%"}, {Signed(0.25), "+25%"}, {Signed(-0.012), "-1.2%"},
		{Many(1, "run"), "1 run"}, {Many(5000, "run"), "5,000 runs"}, {List([]string{"a", "b", "c"}), "a, b and c"},
		{difference(3, 2), "+50%"}, {difference(1, 2), "-50%"}, {difference(0, 0), "0%"},
		{difference(0, 1e-9), "-"}, {difference(0, 0.5), "-100%"}, {difference(1e-7, 1e-20), "-"},
	} {
		if c.got != c.want {
			t.Errorf("case %d: %q, want %q", i, c.got, c.want)
		}
	}
}
