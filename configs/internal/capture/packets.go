// Package capture reads the instants and lengths of packets from a pcap or pcapng file, and puts
// measured packets in order. Start with [Read].
package capture

import (
	"errors"
	"fmt"
	"slices"
	"sort"
	"time"

	"queuelab/queues"
)

// MaxPackets is the most that are read. They all stay in memory, and take up to 1 GB.
const MaxPackets = 20_000_000

// Packets are measured arrivals.
type Packets struct {
	At []time.Duration // from any origin
	// Bits is the length of each, or nil. A float32 holds whole bytes up to 16 MB, in half the memory.
	Bits []float32
	// Notes say what was unusual in the file. Each follows the file's name.
	Notes []string
}

var errTooMany = fmt.Errorf("has more than the limit of %d million packets: "+
	"keep a part of it, or split a capture with editcap -c", MaxPackets/1_000_000)

// Add adds the instant of a packet.
func (p *Packets) Add(at time.Duration) error {
	if len(p.At) == MaxPackets {
		return errTooMany
	}
	p.At = append(p.At, at)
	return nil
}

// Sort puts slightly disordered packets in order, as those of several interfaces often are.
// A long step back in time is an error, since the times then mean something else.
func (p *Packets) Sort() error {
	if len(p.At) < 2 || slices.Min(p.At) == slices.Max(p.At) {
		return errors.New("needs at least two packets at different times, or it has no rate: measure for longer")
	}
	span := slices.Max(p.At) - slices.Min(p.At)
	const mostGaps = 10 // a packet may be this many mean gaps out of its place, or else a second
	slight := min(span/2, max(time.Second, span/time.Duration(max(len(p.At), mostGaps))*mostGaps))

	latest, late, furthest := p.At[0], 0, time.Duration(0)
	for i, at := range p.At {
		if back := latest - at; back > slight {
			return fmt.Errorf("goes back in time by %s at packet %d. If its values are gaps, read it as trace:FILE. "+
				"If they are instants, add their dates, or sort them (reordercap sorts a capture)",
				queues.Duration(back.Seconds()), i+1)
		} else if back > 0 {
			late, furthest = late+1, max(furthest, back)
		}
		latest = max(latest, at)
	}
	if late > 0 {
		sort.Stable(byTime{p})
		p.Notes = append(p.Notes, fmt.Sprintf("was sorted by time: %d of its %d packets came out of order, by up to %s",
			late, len(p.At), queues.Duration(furthest.Seconds())))
	}
	return nil
}

type byTime struct{ *Packets }

func (p byTime) Len() int           { return len(p.At) }
func (p byTime) Less(i, j int) bool { return p.At[i] < p.At[j] }

func (p byTime) Swap(i, j int) {
	p.At[i], p.At[j] = p.At[j], p.At[i]
	if p.Bits != nil {
		p.Bits[i], p.Bits[j] = p.Bits[j], p.Bits[i]
	}
}
