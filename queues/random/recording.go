package random

import (
	"errors"
	"math"
	"slices"
	"time"
)

// Recording is a process of measured instants, such as those of a packet capture. Its first
// packet comes at time 0. One mean gap after its last packet, it starts again.
type Recording struct {
	name        string
	at          []time.Duration
	step        time.Duration // divides every gap
	variability float64       // of the gaps
	unit        float64       // the seconds that a recorded nanosecond takes
	once        bool
}

// NewRecording makes a recording of instants in rising order, which it keeps. Some may be equal,
// but not all. They may count from any origin.
func NewRecording(name string, at []time.Duration) Recording {
	r := Recording{name: name, at: at, unit: time.Nanosecond.Seconds()}
	if len(at) < 2 || !slices.IsSorted(at) {
		return r
	}
	mean := r.meanGap()
	for i := 1; i < len(at); i++ {
		gap := at[i] - at[i-1]
		r.variability += (float64(gap)/mean - 1) * (float64(gap)/mean - 1) / float64(len(at)-1)
		for gap != 0 { // Euclid's algorithm
			r.step, gap = gap, r.step%gap
		}
	}
	return r
}

// RecordingOf returns the recording whose gaps these are, if they are those of one.
func RecordingOf(gaps Distribution) (r Recording, isRecorded bool) {
	r, isRecorded = ProcessOf(gaps).(Recording)
	return r, isRecorded
}

// meanGap is in recorded nanoseconds.
func (r Recording) meanGap() float64 {
	if r.Len() < 2 {
		return math.NaN()
	}
	return float64(r.at[r.Len()-1]-r.at[0]) / float64(r.Len()-1)
}

// Name is the one that it was made with, such as that of its file.
func (r Recording) Name() string { return r.name }

// Len is the number of packets.
func (r Recording) Len() int { return len(r.at) }

// Step is a time, in seconds, of which every recorded gap is a whole multiple.
func (r Recording) Step() float64 { return float64(r.step) * r.unit }

// Once is the same recording, but it does not start again.
func (r Recording) Once() Recording {
	r.once = true
	return r
}

// Repeats reports whether the recording starts again after its last packet.
func (r Recording) Repeats() bool { return !r.once }

// Rate is 1 divided by the mean gap.
func (r Recording) Rate() float64 { return 1 / (r.meanGap() * r.unit) }

// Dispersion counts only how much the gaps vary, and not their order.
func (r Recording) Dispersion() float64 { return r.variability }

// Period is the time from the first packet until the recording starts again.
func (r Recording) Period() float64 { return float64(r.Len()) / r.Rate() }

// Stretched implements Process.
func (r Recording) Stretched(factor float64) Process {
	r.unit *= factor
	return r
}

// AtRate stretches the time.
func (r Recording) AtRate(rate float64) Process { return r.Stretched(r.Rate() / rate) }

// Validate implements Process.
func (r Recording) Validate() error {
	if !isTime(r.Step()) || r.Step() == 0 {
		return errors.New("needs instants in rising order, of which at least two differ")
	}
	return nil
}

func (r Recording) String() string { return "times:" + r.name }

func (r Recording) instants(Stream) func() (float64, int) {
	played := -1
	return func() (gap float64, packets int) {
		played++
		switch i := played % r.Len(); {
		case i > 0:
			return scale(float64(r.at[i]-r.at[i-1]), r.unit), 1
		case played == 0:
			return 0, 1
		case r.once:
			return math.Inf(1), 1
		}
		return scale(r.meanGap(), r.unit), 1
	}
}
