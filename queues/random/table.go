package random

import (
	"sort"
	"strings"
)

// Table takes each of a few values in proportion to its weight, as in a mix of packet sizes:
//
//	P(X = Valueᵢ) = Weightᵢ / Σ Weight.
//
// No value or weight is negative, and some weight is above 0.
// See https://en.wikipedia.org/wiki/Categorical_distribution.
type Table []Atom

// Mean implements Distribution.
func (t Table) Mean() float64 {
	mean := 0.0
	for _, a := range t.Atoms() {
		mean += a.Weight * a.Value
	}
	return mean
}

// Variance implements Distribution.
func (t Table) Variance() float64 {
	mean, variance := t.Mean(), 0.0
	for _, a := range t.Atoms() {
		variance += a.Weight * (a.Value - mean) * (a.Value - mean)
	}
	return variance
}

// Scaled implements Distribution.
func (t Table) Scaled(factor float64) Distribution { return t.scaled(factor) }

func (t Table) scaled(factor float64) Table {
	scaled := make(Table, len(t))
	for i, a := range t {
		scaled[i] = Atom{scale(a.Value, factor), a.Weight}
	}
	return scaled
}

// Atoms implements Distribution.
func (t Table) Atoms() []Atom { return normalised(t) }

func (t Table) String() string { return "table:" + t.rows() }

func (t Table) rows() string {
	rows := make([]string, len(t))
	for i, a := range t {
		rows[i] = seconds(a.Value) + "=" + number(a.Weight)
	}
	return strings.Join(rows, ",")
}

func (t Table) drawer(s Stream) func([]float64) {
	upTo, total := make([]float64, len(t)), 0.0
	for i, a := range t.Atoms() {
		total += a.Weight
		upTo[i] = total
	}
	return oneByOne(func() float64 {
		return t[sort.SearchFloat64s(upTo[:len(t)-1], s.Uniform())].Value
	})
}
