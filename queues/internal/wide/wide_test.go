package wide

import (
	"math"
	"testing"
)

// Powers of 2 round nothing, so each result is exact, also across the edge of a block.
func TestArithmeticFarBeyondAFloat64(t *testing.T) {
	for _, factor := range []float64{2, 0.5} {
		a := Of(1)
		for power := range 3000 {
			if sum := a.Plus(a.Scaled(0x1p-40)).Plus(Number{}); sum.Ratio(a) != 1+0x1p-40 {
				t.Fatalf("%v^%d × (1 + 2^-40) is %v", factor, power, sum)
			}
			a = a.Scaled(factor)
		}
		if x := a.Float(); x != math.Pow(factor, 3000) || a.Times(a).Over(a).Ratio(a) != 1 {
			t.Errorf("%v^3000 is %v, or %v as a float64", factor, a, x)
		}
	}
}
