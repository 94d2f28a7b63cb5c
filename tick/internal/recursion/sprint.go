package recursion

import "queuelab/tick/internal/fixed"

// sprint is step for ordinary packets: those that set no record for the number
// present, and leave within the open stretch. It starts at packet first of the block,
// and returns the first that is not ordinary. Its loop makes no call and keeps its
// state in local variables, which is what makes it several times faster than step.
func (q *queue) sprint(b *block, first int) int {
	if q.most == 0 || len(q.departures) > smallRing {
		return first
	}
	var (
		i            = uint(first) // unsigned, so that indexing needs no check of its own
		bits         = q.clock.Bits()
		gap, service = q.gap * q.clock.PerTick(), q.service * q.clock.PerTick()
		// Moved up by all but a whole tick, an instant's tick is a mere shift.
		up               = fixed.Instant(1)<<bits - 1
		arrived, ended   = q.arrived + up, q.ended + up
		admitted         = q.admitted
		sojourn, waiting int64
	)
	for ; i < blockSize; i++ {
		arrived += fixed.Instant(b.gaps[i] * gap)
		t := int64(arrived >> bits)
		if findsTheMost := q.small[(admitted-q.most)&(smallRing-1)] >= t; findsTheMost {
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
		q.small[admitted&(smallRing-1)] = leaves
		b.ends[i] = ends
		admitted++
		waiting += int64(starts>>bits) - t
		sojourn += leaves - t
	}
	if i < blockSize {
		arrived -= fixed.Instant(b.gaps[i] * gap) // step will take that packet afresh
	}

	q.ledger.book(bunch{int64(i) - int64(first), admitted - q.admitted, waiting, sojourn})
	if q.follower != nil {
		q.follower.admit(b.retrace(first, int(i), q.arrived, gap, up)...)
	}
	q.arrived, q.ended, q.admitted = arrived-up, ended-up, admitted
	return int(i)
}

// retrace lists the packets that a sprint admitted. Its own loop has no register to
// spare for that, and notes only the end of each service, or 0 for a loss.
func (b *block) retrace(first, end int, arrived fixed.Instant, gap float64, up fixed.Instant) []passage {
	admitted := 0
	for i := first; i < end; i++ {
		arrived += fixed.Instant(b.gaps[i] * gap)
		b.passages[admitted] = passage{arrived, b.ends[i] - up}
		if b.ends[i] != 0 {
			admitted++
		}
	}
	return b.passages[:admitted]
}
