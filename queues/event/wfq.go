package event

// newWFQ is weighted fair queueing. It sends whole packets, in the order in
// which GPS would finish them, and to know that order it runs GPS on the side.
func newWFQ(s *station) discipline {
	gps := fluid{sharer: newWeightedSharing(s.net.scenario.Classes)}
	s.savedTimes = append(s.savedTimes, &gps.upTo)
	// A packet may be long gone when GPS is done with it, so GPS is given one that
	// stands for all of its class. GPS later reads only its class, so all stations share it.
	if s.net.proxies == nil {
		s.net.proxies = make([]packet, len(s.byClass))
	}
	proxies := s.net.proxies
	return &ordered{station: s, key: func(p *packet) float64 {
		for gps.packets.Len() > 0 && gps.nextEnd() <= s.net.now {
			gps.complete()
		}
		proxies[p.class] = *p
		return gps.add(&proxies[p.class], s.net.now)
	}}
}
