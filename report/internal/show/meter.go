package show

import "sync"

// Meter adds up a job's progress, for a bar to show. It is a study.Progress.
type Meter struct {
	mutex          sync.Mutex
	expected, done float64
}

// Expect adds to the work ahead.
func (m *Meter) Expect(work float64) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.expected += work
}

// Done adds to the work behind.
func (m *Meter) Done(work float64) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.done += work
}

// Share is how much of the work is done, from 0 to 1.
func (m *Meter) Share() float64 {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	return min(m.done/max(m.expected, 1), 1)
}
