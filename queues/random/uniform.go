package random

// Uniform is equally likely anywhere between Min and Max. Its density is
//
//	f(x) = 1/(Max − Min), for Min ≤ x ≤ Max.
//
// See https://en.wikipedia.org/wiki/Continuous_uniform_distribution.
type Uniform struct {
	Min, Max float64 // 0 ≤ Min ≤ Max
}

// Mean implements Distribution.
func (u Uniform) Mean() float64 { return (u.Min + u.Max) / 2 }

// Variance implements Distribution.
func (u Uniform) Variance() float64 { return (u.Max - u.Min) * (u.Max - u.Min) / 12 }

// Scaled implements Distribution.
func (u Uniform) Scaled(factor float64) Distribution { return Uniform{u.Min * factor, u.Max * factor} }

// Atoms implements Distribution.
func (u Uniform) Atoms() []Atom {
	return fromScore(func(z float64) float64 { return u.at(above(z)) })
}

func (u Uniform) String() string { return "uniform:" + seconds(u.Min) + "," + seconds(u.Max) }

func (u Uniform) drawer(s Stream) func([]float64) {
	return func(block []float64) { s.fill(block, u.Min, u.Max-u.Min) }
}

func (u Uniform) at(share float64) float64 { return u.Min + float64(share*(u.Max-u.Min)) }
