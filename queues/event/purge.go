package event

import "queuelab/queues"

// purger is a discipline whose packets may give up: see patience.go. Both methods
// must remove every packet for which discard returns true.
type purger interface {
	// trim removes the reneged packets at the front, so that the next packet can be served.
	trim(discard func(*packet) bool)
	// purge removes all the reneged packets.
	purge(discard func(*packet) bool)
}

func trimLine(line *queues.Buffer[*packet], discard func(*packet) bool) (removed int) {
	for ; line.Len() > 0 && discard(*line.Front()); removed++ {
		line.Pop()
	}
	return removed
}

// purgeLine goes once round the line, and counts the reneged packets among its first packets.
func purgeLine(line *queues.Buffer[*packet], discard func(*packet) bool, first int) (removed int) {
	for place := range line.Len() {
		hasReneged := discard(*line.Front())
		if p := line.Pop(); !hasReneged {
			line.Push(p)
		} else if place < first {
			removed++
		}
	}
	return removed
}

func (f *fifo) trim(discard func(*packet) bool)  { trimLine(&f.line, discard) }
func (f *fifo) purge(discard func(*packet) bool) { purgeLine(&f.line, discard, 0) }

func (r *roundRobin) trim(discard func(*packet) bool)  { trimLine(&r.line, discard) }
func (r *roundRobin) purge(discard func(*packet) bool) { purgeLine(&r.line, discard, 0) }

func (o *ordered) trim(discard func(*packet) bool) {
	for o.line.Len() > 0 && discard(*o.line.Front()) {
		o.line.Pop()
	}
}

func (o *ordered) purge(discard func(*packet) bool) {
	var kept queues.Ranked[float64, *packet]
	for o.trim(discard); o.line.Len() > 0; o.trim(discard) {
		key := o.line.Least()
		kept.Push(key, o.line.Pop())
	}
	o.line = kept
}

func (d *polling) trim(discard func(*packet) bool) {
	for _, class := range d.classesHere {
		d.shortenVisit(class, trimLine(&d.lines[class], discard))
	}
}

func (d *polling) purge(discard func(*packet) bool) {
	for _, class := range d.classesHere {
		d.shortenVisit(class, purgeLine(&d.lines[class], discard, d.allowed))
	}
}

// shortenVisit keeps a gated visit from serving later packets in place of those that reneged.
func (d *polling) shortenVisit(class, reneged int) {
	if d.spec.Visit == queues.Gated && class == d.classesHere[d.at] {
		d.allowed = max(0, d.allowed-reneged)
	}
}
