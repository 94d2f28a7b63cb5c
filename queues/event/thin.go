package event

import "queuelab/queues"

// thinner is a discipline whose packets may give up: see patience.go. Both methods
// must remove every packet for which dismiss returns true.
type thinner interface {
	// trim removes the ghosts at the front, so that the next packet can be served.
	trim(dismiss func(*packet) bool)
	// sweep removes all the ghosts.
	sweep(dismiss func(*packet) bool)
}

func trimLine(line *queues.Buffer[*packet], dismiss func(*packet) bool) (removed int) {
	for ; line.Len() > 0 && dismiss(*line.Front()); removed++ {
		line.Pop()
	}
	return removed
}

// sweepLine goes once round the line, and counts the ghosts among its first packets.
func sweepLine(line *queues.Buffer[*packet], dismiss func(*packet) bool, first int) (removed int) {
	for place := range line.Len() {
		isGhost := dismiss(*line.Front())
		if p := line.Pop(); !isGhost {
			line.Push(p)
		} else if place < first {
			removed++
		}
	}
	return removed
}

func (f *fifo) trim(dismiss func(*packet) bool)  { trimLine(&f.line, dismiss) }
func (f *fifo) sweep(dismiss func(*packet) bool) { sweepLine(&f.line, dismiss, 0) }

func (r *roundRobin) trim(dismiss func(*packet) bool)  { trimLine(&r.line, dismiss) }
func (r *roundRobin) sweep(dismiss func(*packet) bool) { sweepLine(&r.line, dismiss, 0) }

func (o *ordered) trim(dismiss func(*packet) bool) {
	for o.line.Len() > 0 && dismiss(*o.line.Front()) {
		o.line.Pop()
	}
}

func (o *ordered) sweep(dismiss func(*packet) bool) {
	var kept queues.Ranked[float64, *packet]
	for o.trim(dismiss); o.line.Len() > 0; o.trim(dismiss) {
		key := o.line.Least()
		kept.Push(key, o.line.Pop())
	}
	o.line = kept
}

func (d *polling) trim(dismiss func(*packet) bool) {
	for _, class := range d.visitors {
		d.shortenVisit(class, trimLine(&d.lines[class], dismiss))
	}
}

func (d *polling) sweep(dismiss func(*packet) bool) {
	for _, class := range d.visitors {
		d.shortenVisit(class, sweepLine(&d.lines[class], dismiss, d.allowed))
	}
}

// shortenVisit keeps a gated visit from serving later packets in place of ghosts.
func (d *polling) shortenVisit(class, ghosts int) {
	if d.spec.Visit == queues.Gated && class == d.visitors[d.at] {
		d.allowed = max(0, d.allowed-ghosts)
	}
}
