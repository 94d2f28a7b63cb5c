package random

import (
	"math"
	"testing"
)

// The first four values of the trace have a mean of 2.5 and squares about it of 5.
func TestTheSampleVarianceDividesByOneLessThanTheDraws(t *testing.T) {
	c := CheckGenerator(1, 4, NewTrace("t", []float64{1, 2, 3, 4, 15}))[1]
	if c.Mean.Sample != 2.5 || c.Mean.Expected != 5 || math.Abs(c.Variance.Sample-5.0/3) > 1e-12 {
		t.Errorf("%+v", c)
	}
}

func TestTheBoundOnASymmetricMeanIsSixStandardErrors(t *testing.T) {
	if bound := CheckGenerator(1, 1200)[0].Mean.Bound; math.Abs(bound-6.0/120) > 1e-6 { // √(1/12 ÷ 1200) = 1/120
		t.Error(bound)
	}
}
