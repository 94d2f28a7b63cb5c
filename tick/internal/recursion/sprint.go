package recursion

import "queuelab/tick/internal/fixed"

// sprint is step for ordinary packets: those that set no record for the number
// present, and leave within the open stretch. It starts at packet first of the block,
// and returns the first that is not ordinary. Its loop makes no call and keeps its
// state in local variables, which is what makes it several times faster than step.
func (q *queue) sprint(b *block, services *[blockSize]float64, first int) int {
	if q.most == 0 || len(q.departures) > smallRing {
		return first
	}
	var (
		i            = uint(first) // unsigned, so that indexing needs no check of its own
		bits         = q.clock.Bits()
		gap, service = q.gap * q.clock.PerTick(), q.service * q.clock.PerTick()
		end          = q.ledger.open().end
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
			if isLost := q.most == q.capacity && t <= end; isLost {
				continue
			}
			break
		}
		starts := max(arrived, ended)
		ends := starts + fixed.Instant(services[i]*service)
		leaves := int64(ends >> bits)
		if leaves > end {
			break
		}
		ended = ends
		q.small[admitted&(smallRing-1)] = leaves
		b.passages[admitted&(blockSize-1)] = passage{arrived, ends}
		admitted++
		waiting += int64(starts>>bits) - t
		sojourn += leaves - t
	}
	if i < blockSize {
		arrived -= fixed.Instant(b.gaps[i] * gap) // step will take that packet afresh
	}

	q.ledger.book(bunch{int64(i) - int64(first), admitted - q.admitted, waiting, sojourn})
	if q.follower != nil {
		for n := q.admitted; n < admitted; n++ {
			p := b.passages[n&(blockSize-1)]
			q.follower.admit(passage{p.arrives - up, p.ends - up})
		}
	}
	q.arrived, q.ended, q.admitted = arrived-up, ended-up, admitted
	return int(i)
}
