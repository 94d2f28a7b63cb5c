package cells

import "math/bits"

// calendar holds the calls in progress by the time of their next event. It is a calendar queue
// (Brown, 1988). It cuts time into short intervals, called days, and keeps a bucket of calls for
// each day of a year. Later years use the same buckets. An event costs a few steps however many
// calls there are, where a heap would take their logarithm.
type calendar struct {
	buckets     []*call // the first of a list, in no order; their number is a power of two
	daysASecond float64
	today       int64
	fetched     float64 // a sum that keeps the compiler from leaving out the reads of prefetch
}

// newCalendar is sized for the traffic. Other traffic is only slower.
func newCalendar(eventsASecond, calls float64) calendar {
	// With these a bucket holds a few calls, most of them due this year, and the buckets
	// themselves are few enough to stay in the processor's cache.
	const eventsADay, bucketsACall = 4, 0.25
	buckets := 1 << bits.Len(uint(bucketsACall*calls))
	return calendar{buckets: make([]*call, buckets), daysASecond: eventsASecond / eventsADay}
}

func (k *calendar) dayOf(time float64) int64 {
	const never = 1 << 62 // fits an int64, as the end of a very long call might not
	return int64(min(time*k.daysASecond, never))
}

func (k *calendar) bucket(day int64) **call { return &k.buckets[day&int64(len(k.buckets)-1)] }

func (k *calendar) add(c *call) {
	bucket := k.bucket(k.dayOf(c.due))
	c.next, *bucket = *bucket, c
}

// take removes the call that is due first, or returns nil if none is due by the time.
func (k *calendar) take(by float64) *call {
	for last := k.dayOf(by); ; k.today++ {
		link := earliest(k.bucket(k.today))
		if c := *link; c != nil && c.due <= by && k.dayOf(c.due) <= k.today {
			*link = c.next
			return c
		}
		if k.today >= last {
			return nil
		}
		if k.today%week == 0 && len(k.buckets) > cachedBuckets {
			k.prefetch()
		}
	}
}

const (
	week          = 16   // days
	cachedBuckets = 1024 // have at most half a megabyte of calls, which a cache holds
)

// prefetch reads the calls of the coming week. Those of a large grid are not in the
// processor's cache, and it fetches many in little more time than one.
func (k *calendar) prefetch() {
	var calls [week]*call
	for day := range calls {
		calls[day] = *k.bucket(k.today + 1 + int64(day))
	}
	for more := true; more; { // down all the lists side by side
		more = false
		for day, c := range calls {
			if c != nil {
				k.fetched += c.velocity.X + c.meanDirection // its middle and its end
				calls[day], more = c.next, true
			}
		}
	}
}

// earliest returns the link to the call of a bucket that is due first.
func earliest(bucket **call) **call {
	first := bucket
	for link := bucket; *link != nil; link = &(*link).next {
		if (*link).due < (*first).due {
			first = link
		}
	}
	return first
}
