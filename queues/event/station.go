package event

import (
	"slices"

	"queuelab/queues"
	"queuelab/queues/random"
)

// discipline decides who is served when. The station does the counting.
type discipline interface {
	// arrive takes charge of a packet that has found a place.
	arrive(*packet)
	// timerExpired is called when a server's timer expires.
	timerExpired(*server)
}

// station admits packets, hands them to its discipline, and sends them on.
type station struct {
	tally
	net           *network
	index         int
	spec          *queues.Station
	discipline    discipline
	reneging      *reneging // nil without patience or a service level
	pushOut       *pushOut  // nil unless an arrival can evict
	fast          fastPath
	capacity      float64
	classCapacity queues.Count
	classesHere   []int        // the classes that can come here
	byClass       []classState // indexed by class

	servers, free []*server // made when first needed

	// offset is waitClock less the present time. savedTimes are the instants that
	// the discipline keeps, which rebase must move too.
	offset     float64
	savedTimes []*float64
}

// classState is what a station keeps for one class.
type classState struct {
	service prefetcher
	router  router
	present queues.Count
	arrived int64
	level   int // of its line on the fast path
}

func newStation(net *network, index int, classesHere []int, detail bool) *station {
	spec := &net.scenario.Stations[index]
	s := &station{
		tally: net.clock.newTally(detail), net: net, index: index, spec: spec, capacity: float64(spec.Capacity),
		classCapacity: spec.ClassCapacity, classesHere: classesHere,
		byClass: make([]classState, len(net.scenario.Classes)),
	}
	var branches []branch
	for _, class := range classesHere {
		if own := net.branches(spec.Routes.For(class), true); !slices.Equal(own, branches) {
			branches = own // most classes go the same way, and share theirs
		}
		stream := class<<32 | index
		s.byClass[class] = classState{
			service: net.prefetch(spec.Service[class], random.Services, stream),
			router:  net.newRouter(branches, 2*stream),
		}
	}
	switch {
	case spec.PushOut:
		s.pushOut = newPushOut(s)
		s.discipline = s.pushOut
	case spec.ByServer != nil:
		s.discipline = newUnequal(s)
	default:
		s.discipline = disciplines[spec.Discipline](s)
	}
	if spec.Patience != nil || spec.Within != nil {
		s.reneging = newReneging(s, index)
		s.discipline = s.reneging
	}
	s.prepareFastPath()
	return s
}

var disciplines = [...]func(*station) discipline{
	queues.FIFO: newFIFO, queues.LIFO: newLIFO, queues.Priority: newPriority, queues.Preemptive: newPreemptive,
	queues.RoundRobin: newRoundRobin, queues.Sharing: newSharing, queues.GPS: newGPS, queues.WFQ: newWFQ,
	queues.Polling: newPolling, queues.Slotted: newSlotted,
}

// admit takes an arriving packet, or loses it. Either way its service time is
// drawn, so that packet n gets draw n whatever K is, as on the tick engines.
func (s *station) admit(p *packet) {
	class, now := &s.byClass[p.class], s.net.now
	size := class.service.Next()
	s.sums.Arrived++
	class.arrived++
	if class.present >= s.classCapacity || s.present >= s.capacity && !s.evictsFor(p) {
		s.sums.Lost++
		s.note(queues.Arrival, p)
		s.note(queues.Loss, p)
		s.net.countLoss(p)
		s.net.recycle(p)
		return
	}
	s.advance(now)
	s.enter()
	class.present++
	s.note(queues.Arrival, p)
	p.size, p.left, p.waited = size, size, -s.waitClock()
	s.shift(p, 1, 0)
	s.discipline.arrive(p)
}

func (s *station) evictsFor(p *packet) bool { return s.pushOut != nil && s.pushOut.makeRoom(p) }

// shift moves the gauges of waiting packets and busy servers, on p's account.
func (s *station) shift(p *packet, waiting, busy float64) {
	s.waiting += waiting
	s.busy += busy
	if s.spec.Servers == queues.Unlimited {
		busy = 0
	}
	class := &s.net.classes[p.class]
	class.advance(s.net.now)
	class.waiting += waiting
	class.busy += busy
}

// depart sends on a packet whose service is complete.
func (s *station) depart(p *packet) {
	class := &s.byClass[p.class]
	class.present--
	s.leave(p.waited + p.size)
	s.addToDetail(p.waited+p.size, p.waited)
	s.note(queues.Departure, p)
	p.allSpent += p.waited + p.size
	p.allWaits += p.waited
	s.net.send(p, class.router.choose())
}

// waitClock is the time by which waits are measured.
func (s *station) waitClock() float64 { return s.net.now + s.offset }

// rebase moves the origin of time, and keeps each packet's wait: while packets are
// present, waitClock does not move.
func (s *station) rebase(by float64) {
	s.tally.rebase(by)
	for _, mark := range s.savedTimes {
		*mark -= by
	}
	s.offset += by
	if s.present == 0 {
		s.offset = 0
	}
}

// forget ends the warm-up.
func (s *station) forget() {
	s.restart(s.net.now)
	for i := range s.byClass {
		s.byClass[i].arrived = 0
	}
}

func (s *station) counters() queues.Counters {
	c := s.read(s.net.now, float64(s.spec.Servers))
	c.ByClass = make([]int64, len(s.byClass))
	for i := range s.byClass {
		c.ByClass[i] = s.byClass[i].arrived
	}
	if round := s.net.clock.span(s.spec.Switchover) * float64(len(s.classesHere)); round > 0 {
		c.Cycles = c.Idle / round // a polling server that is not serving is switching
	}
	return c
}
