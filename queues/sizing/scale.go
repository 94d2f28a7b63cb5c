package sizing

import (
	"math"

	"queuelab/queues"
	"queuelab/queues/theory"
)

// scale numbers the candidates in rising order. K and the servers are their own numbers. C and μ
// are rounded to a few digits: with three, 998, 999, 1000 and 1010 are neighbours.
type scale struct {
	least, start, most int64
	digits             int // 0 for whole numbers
}

func (s Search) isRate() bool { return s.Find == theory.Speed || s.Find == theory.Rate }

func (s Search) scale() scale {
	m := s.Model
	if !s.isRate() {
		least, most := s.Bounds()
		start := least
		if s.Find == theory.Servers {
			start = max(least, int64(min(m.Erlangs(), float64(most))))
		}
		return scale{least: least, most: most, start: start}
	}
	// The search starts from the rate that just keeps up with the arrivals.
	keepingUp := m.Erlangs() / m.Service.Mean()
	if s.Find == theory.Speed {
		keepingUp = m.Erlangs() * m.Link.C
	}
	if m.Servers != queues.Unlimited {
		keepingUp /= float64(m.Servers)
	}
	sc := scale{digits: 3} // since runs tell values apart that differ by about 1%
	if s.isExact() {
		sc.digits++
	}
	const slowest, fastest = 1e-3, 1e6 // times that rate
	sc.least, sc.start, sc.most = sc.place(slowest*keepingUp), sc.place(keepingUp), sc.place(fastest*keepingUp)
	return sc
}

// perDecade is the candidates from 1 up to 10.
func (s scale) perDecade() float64 { return 9 * math.Pow10(s.digits-1) }

func (s scale) place(value float64) int64 {
	decade := math.Floor(math.Log10(value))
	return int64(s.perDecade() * (decade + (value/math.Pow10(int(decade))-1)/9))
}

// firstStep is a few per cent of a candidate's value, or else 1.
func (s scale) firstStep(at int64) int64 {
	if s.digits == 0 {
		return max(1, at/16)
	}
	return int64(s.perDecade()) / 100
}

// farAbove is a candidate that is several times as large.
func (s scale) farAbove(at int64) int64 {
	if s.digits == 0 {
		return min(2*at+2, s.most+1)
	}
	return min(at+int64(s.perDecade()), s.most+1)
}

func (s *search) value(at int64) float64 {
	if s.digits == 0 {
		return float64(at)
	}
	decade := math.Floor(float64(at) / s.perDecade())
	digits := math.Pow10(s.digits-1) + float64(at) - decade*s.perDecade()
	value := queues.Tidy(digits * math.Pow10(int(decade)-s.digits+1))
	if s.Find == theory.Speed {
		return math.Ceil(value) // in whole bits a second
	}
	return value
}

// counted is a candidate's value as the user counts it.
func (s *search) counted(at int64) float64 {
	if s.Find == theory.Places && s.KExcludesService {
		return float64(at) - float64(s.Model.Servers)
	}
	return s.value(at)
}
