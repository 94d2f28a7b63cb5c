package random

// Hyperexponential is an exponential whose mean is first drawn from a table. If that
// gives the mean mᵢ with the probability pᵢ, the distribution function is
//
//	F(x) = 1 − Σ pᵢ exp(−x/mᵢ), for x ≥ 0.
//
// See https://en.wikipedia.org/wiki/Hyperexponential_distribution.
type Hyperexponential struct {
	Means Table // the values mᵢ, with their weights
}

// Mean implements Distribution.
func (h Hyperexponential) Mean() float64 { return h.Means.Mean() }

// Variance follows from the law of total variance.
func (h Hyperexponential) Variance() float64 { return 2*h.Means.Variance() + h.Mean()*h.Mean() }

// Scaled implements Distribution.
func (h Hyperexponential) Scaled(factor float64) Distribution {
	return Hyperexponential{h.Means.scaled(factor)}
}

// Atoms implements Distribution.
func (h Hyperexponential) Atoms() []Atom {
	var atoms []Atom
	unit := Exponential(1).Atoms()
	for _, branch := range h.Means.Atoms() {
		for _, a := range unit {
			atoms = append(atoms, Atom{a.Value * branch.Value, a.Weight * branch.Weight})
		}
	}
	return atoms
}

func (h Hyperexponential) String() string { return "hyperexp:" + h.Means.rows() }

func (h Hyperexponential) drawer(s Stream) func([]float64) {
	means, units := h.Means.drawer(s), NewSampler(Exponential(1), s)
	return func(block []float64) {
		means(block)
		for i := range block {
			block[i] *= units.Next()
		}
	}
}
