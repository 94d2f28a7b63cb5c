package event

import "fmt"

// mostImpatient limits the packets that wait with a timer. With the reneged packets between them
// they take about 600 bytes each, over ten times as much as other packets.
const mostImpatient = 2_000_000

// OverLimit ends a run that holds too many of them.
func (net *network) OverLimit() error {
	waiting := 0.0
	for _, s := range net.stations {
		if s.spec.Patience != nil {
			waiting += s.waiting
		}
	}
	if waiting > mostImpatient {
		return fmt.Errorf("the impatient packets that wait at once passed the limit of %d: "+
			"lower the load or the patience, or give a finite K", mostImpatient)
	}
	return nil
}
