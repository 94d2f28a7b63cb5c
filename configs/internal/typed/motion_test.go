package typed

import (
	"math"
	"testing"
)

func TestUnitsOfMotion(t *testing.T) {
	for _, c := range []struct {
		Dimension
		want      float64
		same, bad []string
	}{
		{Metres, 1500, []string{"1500", "1500m", "1.5km", "1,5 KM", "1500 metres"}, []string{"1.5km/h", "2min"}},
		{Velocity, 15, []string{"15", "15m/s", "54km/h", "54 kph", "900 m per minute"}, []string{"54km", "15m", "3s"}},
		{Radians, math.Pi / 6, []string{"30deg", "30°", "0.5235987755982988 rad"}, []string{"30%"}},
		{CallRate, 0.05, []string{"0.05", "3/min", "3 calls/min", "180 calls per hour"}, []string{"3min"}},
	} {
		for _, text := range c.same {
			if got, err := c.Any(text); err != nil || math.Abs(got/c.want-1) > 1e-15 {
				t.Errorf("%q is %v (%v), not %v", text, got, err, c.want)
			}
		}
		for _, text := range c.bad {
			if got, err := c.Any(text); err == nil {
				t.Errorf("%q is read as %v", text, got)
			}
		}
	}
}
