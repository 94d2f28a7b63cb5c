package show

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
)

// Occupancy is the distribution of N. A wide one is gathered into ranges, and
// the last ten-thousandth at either end joins its neighbour.
func Occupancy(p *study.Point) doc.Table {
	first, last := likelyStates(p)
	t := doc.Table{Caption: "The number in the system", Header: []string{"n", "P(N = n)", "Exact"}}
	width, sum := (last-first)/mostRows+1, 0.0
	for start := first; start <= last; start += width {
		from, to := start, start+width-1
		if start == first {
			from = 0
		}
		if to >= last {
			to = len(p.Occupancy) - 1
		}
		var mean, exact float64
		for _, e := range p.Occupancy[from : to+1] {
			mean, exact = mean+e.Mean, exact+e.Exact
		}
		name := strconv.Itoa(from)
		switch {
		case p.Counts == nil && to == len(p.Occupancy)-1 && canHoldMore(p, to):
			name, exact = name+" or more", max(exact, 1-sum)
		case to == queues.MaxOccupancy:
			name += " or more"
		case to > from:
			name = fmt.Sprintf("%d to %d", from, to)
		}
		sum += exact
		t.Rows = append(t.Rows, []string{name, Digits(mean, 4), Digits(exact, 4)})
	}
	if p.Counts == nil {
		t.Header = slices.Delete(t.Header, 2, 3)
		for i := range t.Rows {
			t.Rows[i] = slices.Delete(t.Rows[i], 1, 2)
		}
	}
	return t
}

// mostRows keeps the distribution of N to a terminal's height.
const mostRows = 24

// likelyStates is the values of N that are left when the negligible ones are cut from both ends.
func likelyStates(p *study.Point) (first, last int) {
	const negligible = 1e-4
	weight := func(n int) float64 {
		if p.Counts == nil {
			return p.Occupancy[n].Exact
		}
		return p.Occupancy[n].Mean
	}
	last = len(p.Occupancy) - 1
	for tail := weight(last); last > mostRows/2 && tail < negligible; tail += weight(last) {
		last--
	}
	for head := weight(0); last-first >= mostRows && head < negligible; head += weight(first) {
		first++
	}
	return first, last
}

// canHoldMore reports whether the system can ever have more than n packets.
func canHoldMore(p *study.Point, n int) bool {
	return queues.Count(n) < min(p.Capacity, cmp.Or(p.Model.Population, queues.Unlimited))
}
