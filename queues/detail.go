package queues

import "math"

// MaxOccupancy is the last n for which P(N = n) is kept apart. It stands for
// that many packets or more.
const MaxOccupancy = 100_000

// Detail holds the measures that cost extra: waits, percentiles and the
// distribution of N. Its size does not depend on the run's length.
type Detail struct {
	wait      float64
	delayed   int64
	occupancy []float64 // time spent with n packets present

	// Sojourns are sorted into bins by a float's leading bits: its exponent
	// picks the octave, and the next binBits a bin that is under 0.4% wide.
	octaves [octaves]*[1 << binBits]bin
}

const (
	binBits = 8
	octaves = 96 // from 2⁻³² to 2⁶⁴ clock units
)

type bin struct {
	count       int64
	least, most float64
}

// Depart records a packet that leaves. A delayed one found no free server.
func (d *Detail) Depart(sojourn, wait float64, delayed bool) {
	d.DepartAlike(1, sojourn, wait, delayed)
}

// DepartAlike records one or more packets that leave with the same times.
func (d *Detail) DepartAlike(packets int64, sojourn, wait float64, delayed bool) {
	d.wait += float64(float64(packets) * wait)
	if delayed {
		d.delayed += packets
	}
	const mantissaBits, exponentBias = 52, 1023   // of a float64
	const lowest = (exponentBias - 32) << binBits // the bin of 2⁻³²
	index := min(max(int(math.Float64bits(sojourn)>>(mantissaBits-binBits))-lowest, 0), octaves<<binBits-1)
	if d.octaves[index>>binBits] == nil {
		d.octaves[index>>binBits] = new([1 << binBits]bin)
	}
	b := &d.octaves[index>>binBits][index%(1<<binBits)]
	if b.count == 0 || sojourn < b.least {
		b.least = sojourn
	}
	if sojourn > b.most {
		b.most = sojourn
	}
	b.count += packets
}

// Hold records that n packets were present for a time.
func (d *Detail) Hold(n int64, time float64) {
	n = min(n, MaxOccupancy)
	for int64(len(d.occupancy)) <= n {
		d.occupancy = append(d.occupancy, 0)
	}
	d.occupancy[n] += time
}

// Occupancy is the time spent with 0, 1, 2, … packets present.
func (d *Detail) Occupancy() []float64 { return d.occupancy }

// quantile interpolates between the least and the greatest value of its bin.
func (d *Detail) quantile(share float64, departed int64) float64 {
	rank := int64(math.Ceil(share * float64(departed)))
	for _, octave := range d.octaves {
		for i := 0; octave != nil && i < len(octave); i++ {
			b := octave[i]
			if rank <= b.count {
				return b.least + (b.most-b.least)*float64(rank-1)/float64(max(b.count-1, 1))
			}
			rank -= b.count
		}
	}
	return math.NaN()
}
