package tick

import (
	"queuelab/queues"
	"queuelab/queues/random"
)

// recursion is the skip engine's fast path for the lab's queues, M/D/1/K and
// M/M/1/K. With one server a packet's fate is known when it arrives (Lindley):
// its service ends at max(its arrival, the previous end) + its service time.
// So there are no departure events, only one step for each packet.
type recursion struct {
	gap, service float64 // means, in ticks
	constant     bool    // the service time is not drawn
	capacity     int64
	last         int64 // the run's last tick
	clock        clock

	arrived, ended instant // of the latest packet, and the latest service
	// leaves is a ring of the departure ticks of the latest admitted packets.
	// They leave in order, so an arrival on tick t finds at least n present
	// just if the n-th latest of them leaves on t or after.
	leaves   []int64
	admitted int64
	small    [smallRing]int64 // holds leaves until that has to grow

	tally    tally
	progress func(share float64)
}

const smallRing = 1024

// fitsRecursion reports whether the fast path can simulate the trial.
func fitsRecursion(trial queues.Trial) bool {
	m, _ := trial.Queue()
	const longestDraw = 37 // 53 × ln 2
	clock := newClock(trial.Ticks)
	fits := func(d random.Distribution) bool {
		return clock.span(longestDraw*d.Mean()*trial.PerSecond()) < longest
	}
	service := queues.LetterOf(m.Service)
	labQueue := queues.LetterOf(m.Gaps) == queues.M && (service == queues.M || service == queues.D)
	plainRun := !trial.Detail && trial.Warmup == 0 && trial.Windows == 0 && !trial.Trend && trial.Packets == 0 && trial.Log == nil && trial.ReadAt == nil
	return labQueue && m.Servers == 1 && plainRun && fits(m.Gaps) && fits(m.Service)
}

func newRecursion(trial queues.Trial) *recursion {
	m, _ := trial.Queue()
	r := &recursion{
		gap:      m.Gaps.Scaled(trial.PerSecond()).Mean(),
		service:  m.Service.Scaled(trial.PerSecond()).Mean(),
		constant: m.Service.Variance() == 0,
		capacity: int64(m.Capacity),
		last:     trial.Ticks,
		clock:    newClock(trial.Ticks),
		tally:    newTally(trial),
		progress: trial.Progress,
	}
	r.leaves = r.small[:]
	return r
}

func (r *recursion) finished() bool { return r.tally.upTo == r.last }

// feed takes the next block of packets.
func (r *recursion) feed(b *block) {
	before := r.tally.upTo
	for i := 0; i < blockSize && !r.finished(); i++ {
		if i = r.sprint(b, i); i < blockSize {
			r.step(b.gaps[i], b.services[i])
		}
	}
	if !r.finished() {
		r.tally.upTo = r.clock.tick(r.arrived) - 1
	}
	if r.progress != nil {
		r.progress(float64(r.tally.upTo-before) / float64(r.last))
	}
}

// step takes one packet, whatever becomes of it.
func (r *recursion) step(gap, service float64) {
	r.arrived = max(r.arrived+r.clock.span(gap*r.gap), 1)
	t := r.clock.tick(r.arrived)
	if t > r.last {
		r.tally.upTo = r.last
		return
	}
	r.tally.arrived++
	if r.tally.most == 0 || *r.latest(r.tally.most) >= t {
		if r.tally.most == r.capacity {
			r.tally.lost++
			return
		}
		r.tally.most++
		r.makeRoom()
	}

	// Readings stop with the run, so its end stands in for any later tick.
	starts := min(max(t, r.clock.tick(r.ended)), r.last+1)
	r.ended = min(max(r.arrived, r.ended)+r.clock.span(service*r.service), longest)
	leaves := min(r.clock.tick(r.ended), r.last+1)
	r.tally.waiting.add(starts-t, 1)
	r.tally.busy.add(leaves-starts, 1)
	if leaves <= r.last {
		r.tally.depart(leaves-t, 0, false)
	}
	r.admitted++
	*r.latest(1) = leaves
}

// sprint is step for the ordinary packet, which sets no record for the number
// present and leaves within the run. It starts at packet i of the block and
// returns the first that is not ordinary. Nearly all of a sweep's time is
// spent here.
func (r *recursion) sprint(b *block, first int) int {
	if r.tally.most == 0 || r.tally.most > smallRing {
		return first
	}
	var (
		i            = uint(first)
		shift        = r.clock.fraction & 63
		gap, service = r.gap * r.clock.perTick, r.service * r.clock.perTick
		// Moved up by all but a whole tick, an instant's tick is a mere shift.
		up               = int64(1)<<shift - 1
		arrived, ended   = int64(r.arrived) + up, int64(r.ended) + up
		admitted         = r.admitted
		sojourn, waiting int64
	)
	for ; i < blockSize; i++ {
		arrived += int64(b.gaps[i] * gap)
		t := arrived >> shift
		if r.small[(admitted-r.tally.most)&(smallRing-1)] >= t {
			if r.tally.most == r.capacity && t <= r.last {
				continue // lost
			}
			break
		}
		starts := max(arrived, ended)
		ends := starts + int64(b.services[i]*service)
		leaves := ends >> shift
		if leaves > r.last {
			break
		}
		ended = ends
		r.small[admitted&(smallRing-1)] = leaves
		admitted++
		waiting += starts>>shift - t
		sojourn += leaves - t
	}
	if i < blockSize {
		arrived -= int64(b.gaps[i] * gap) // step will take that packet afresh
	}

	came, left := int64(i)-int64(first), admitted-r.admitted
	r.tally.arrived += came
	r.tally.departed += left
	r.tally.lost += came - left
	r.tally.sojourn.add(sojourn, 1)
	r.tally.waiting.add(waiting, 1)
	r.tally.busy.add(sojourn-waiting, 1)
	r.arrived, r.ended, r.admitted = instant(arrived-up), instant(ended-up), admitted
	return int(i)
}

// latest is the departure tick of the n-th latest admitted packet.
func (r *recursion) latest(n int64) *int64 {
	return &r.leaves[(r.admitted-n)&int64(len(r.leaves)-1)]
}

// makeRoom keeps the ring as long as the most packets that were present.
func (r *recursion) makeRoom() {
	if r.tally.most > int64(len(r.leaves)) {
		// Two copies side by side keep every packet at its index modulo the length.
		r.leaves = append(r.leaves, r.leaves...)
	}
}
