package recursion

import (
	"queuelab/queues"
	"queuelab/tick/internal/fixed"
)

// passage is an admitted packet: when it arrives, and when its service ends.
type passage struct {
	arrives, ends fixed.Instant
}

// follower fills in the details. The distribution of N needs arrivals and departures
// in one order, so it keeps each packet from the one to the other.
type follower struct {
	clock  fixed.Clock
	detail *queues.Detail

	present queues.Buffer[passage]
	ended   fixed.Instant // the service of the latest to leave
	unread  int64         // the first tick that has no reading yet
}

func newFollower(clock fixed.Clock) *follower {
	return &follower{clock: clock, detail: new(queues.Detail), unread: 1}
}

// admit takes the next packet.
func (f *follower) admit(p passage) {
	f.readBefore(f.clock.Tick(p.arrives))
	f.present.Push(p)
}

// readBefore sends off the packets that leave before a tick, and reads N until then.
func (f *follower) readBefore(tick int64) {
	for ; f.present.Len() > 0; f.present.Pop() {
		p := *f.present.Front()
		leaves := f.clock.Tick(p.ends)
		if leaves >= tick {
			break
		}
		f.hold(leaves)
		arrived := f.clock.Tick(p.arrives)
		starts := max(arrived, f.clock.Tick(f.ended))
		f.detail.Depart(float64(leaves-arrived), float64(starts-arrived), f.ended > p.arrives)
		f.ended = p.ends
	}
	f.hold(tick)
}

func (f *follower) hold(until int64) {
	f.detail.Hold(int64(f.present.Len()), float64(until-f.unread))
	f.unread = until
}

// restart ends the warm-up.
func (f *follower) restart(lastTick int64) {
	f.readBefore(lastTick + 1)
	f.detail = new(queues.Detail)
}

// finish ends the run. The distribution reaches to the most packets present, even
// if no tick ended with so many.
func (f *follower) finish(lastTick, most int64) *queues.Detail {
	f.readBefore(lastTick + 1)
	f.detail.Hold(most, 0)
	return f.detail
}
