package theory

import "queuelab/queues"

const (
	// negligible is a probability too near the end of float64's range to keep.
	negligible = 1e-305
	// A chain that needs more states or steps than these is left unsolved.
	maxStates = 1 << 23
	maxSteps  = 2e9
)

// occupancy is the distribution of N over time, up to a common factor.
type occupancy struct {
	first   int64     // the least n that is not negligible
	weights []float64 // of first, first+1, …
}

// result sums the metrics for Poisson arrivals, which see time averages (PASTA: Wolff, 1982). Every
// sum has positive terms only, so the smallest results keep their digits.
func (o occupancy) result(m queues.Model) Result {
	servers := float64(m.Servers)
	var total, waiting, busy, idle, full, admitted, delayed float64
	for i, w := range o.weights {
		n := float64(o.first + int64(i))
		total += w
		waiting += w * max(n-servers, 0)
		busy += w * min(n, servers)
		idle += w * max(servers-n, 0)
		if n == float64(m.Capacity) {
			full = w
			continue
		}
		admitted += w
		if n >= servers {
			delayed += w
		}
	}
	r := Result{Values: queues.Values{
		queues.ENq: waiting / total, queues.PLoss: full / total, queues.PWait: delayed / admitted,
		queues.PIdle: idle / (idle + busy), queues.Utilisation: busy / (idle + busy),
		queues.Throughput: busy / total / m.Service.Mean(),
	}}
	if o.first < queues.MaxOccupancy {
		r.Occupancy = make([]float64, min(o.first+int64(len(o.weights)), queues.MaxOccupancy))
		for n := o.first; n < int64(len(r.Occupancy)); n++ {
			r.Occupancy[n] = o.weights[n-o.first] / total
		}
	}
	return r
}

// geometric appends first, first·ratio, first·ratio², … while they matter.
func geometric(p []float64, first, ratio float64) []float64 {
	for x := first; x > negligible && len(p) < queues.MaxOccupancy; x *= ratio {
		p = append(p, x)
	}
	return p
}
