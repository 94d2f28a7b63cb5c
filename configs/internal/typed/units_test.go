package typed

import (
	"strings"
	"testing"
)

func TestAWrongUnitIsAnsweredWithUnitsThatFit(t *testing.T) {
	for _, c := range []struct {
		dimension Dimension
		want      string
	}{
		{Seconds, "unit of time"}, {Speed, "unit of link speed"}, {Rate, "unit of rate"}, {CallRate, "unit of rate"},
		{Bits, "unit of size"}, {Share, "only %"}, {Velocity, "unit of speed"}, {Metres, "unit of distance"},
		{Radians, "unit of angle"}, {Count, "only a number"},
	} {
		if _, err := c.dimension.Any("2xyz"); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
