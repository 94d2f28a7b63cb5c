package recursion

import "queuelab/tick/internal/fixed"

// stepOrdinary is step for ordinary packets: those that do not raise the maximum
// of N, and leave within the current period. It starts at packet first of the block,
// and returns the first that is not ordinary. Its loop makes no call and keeps its
// state in local variables, which is what makes it several times faster than step.
func (q *queue) stepOrdinary(b *block, first int) int {
	if q.most == 0 || len(q.departures) > smallSize {
		return first
	}
	var (
		i                = uint(first) // unsigned, so that indexing needs no check of its own
		bits             = q.clock.Bits()
		gap, service     = q.gap * q.clock.PerTick(), q.service * q.clock.PerTick()
		up               = q.up()
		arrived, ended   = q.arrived + up, q.ended + up
		admitted         = q.admitted
		sojourn, waiting int64
	)
	for ; i < blockSize; i++ {
		arrived += fixed.Instant(b.gaps[i] * gap)
		t := int64(arrived >> bits)
		if findsTheMost := q.small[(admitted-q.most)&(smallSize-1)] >= t; findsTheMost {
			if isLost := q.most == q.capacity && t <= q.until; isLost {
				b.ends[i] = 0
				continue
			}
			break
		}
		starts := max(arrived, ended)
		ends := starts + fixed.Instant(q.services[i]*service)
		leaves := int64(ends >> bits)
		if leaves > q.until {
			break
		}
		ended = ends
		q.small[admitted&(smallSize-1)] = leaves
		b.ends[i] = ends
		admitted++
		waiting += int64(starts>>bits) - t
		sojourn += leaves - t
	}
	if i < blockSize {
		arrived -= fixed.Instant(b.gaps[i] * gap) // step will take that packet afresh
	}

	q.tally.addGroup(group{int64(i) - int64(first), admitted - q.admitted, waiting, sojourn})
	if q.details != nil {
		q.details.admit(b.listAdmitted(first, int(i), q.arrived, gap, up)...)
	}
	q.arrived, q.ended, q.admitted = arrived-up, ended-up, admitted
	return int(i)
}

// listAdmitted lists the packets that stepOrdinary admitted. Its own loop has no register to
// spare for that, and notes only the end of each service, or 0 for a loss.
func (b *block) listAdmitted(first, end int, arrived fixed.Instant, gap float64, up fixed.Instant) []admission {
	admitted := 0
	for i := first; i < end; i++ {
		arrived += fixed.Instant(b.gaps[i] * gap)
		b.admissions[admitted] = admission{arrived, b.ends[i] - up}
		if b.ends[i] != 0 {
			admitted++
		}
	}
	return b.admissions[:admitted]
}
