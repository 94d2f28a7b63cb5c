package event

// packet carries what is left to do for it and what it has been through.
type packet struct {
	number     int64 // from 1, in the order in which the sources made them
	class      int
	size, left float64 // its service at this station, and the part not yet given
	// waited is its wait at this station. While it waits the station's waitClock
	// is taken off, so that adding it when service starts leaves the time between.
	waited             float64
	allSpent, allWaits float64 // before this station
	ticket             ticket  // until its service starts, at a station with patience or a service level
}

// newPacket counts a new packet into the network. It uses again one that has left, if
// it can, so that a steady stream of packets allocates nothing.
func (net *network) newPacket(class int) (p *packet) {
	if last := len(net.spare) - 1; last >= 0 {
		p, net.spare = net.spare[last], net.spare[:last]
		*p = packet{class: class}
	} else {
		p = &packet{class: class}
	}
	net.countEntry(p)
	return p
}

// recycle takes back a packet that no line, server or link holds any more.
func (net *network) recycle(p *packet) { net.spare = append(net.spare, p) }
