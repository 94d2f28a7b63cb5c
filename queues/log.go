package queues

import (
	"context"
	"iter"
)

// EventKind is what an entry of the log records.
type EventKind int

// The kinds of event. A packet that finds no place has an Arrival and then a Loss.
const (
	Arrival      EventKind = iota // a packet comes to a station
	Start                         // a server takes it, or takes it back
	Departure                     // its service is complete, and it leaves the station
	Loss                          // it found the station full
	Interruption                  // it gives up the server before it is done, and waits again
	Abandonment                   // it ran out of patience while it waited
	Eviction                      // it was pushed out to make room for another
	Entry                         // a source makes it, in a network
	Leaving                       // it comes out at the end of a network
	EndOfWarmup                   // the counters start afresh
	EndOfRun
)

// String is the kind's name in a log file.
func (k EventKind) String() string {
	return [...]string{
		Arrival: "arrival", Start: "start", Departure: "departure", Loss: "loss",
		Interruption: "interruption", Abandonment: "abandon", Eviction: "eviction",
		Entry: "entry", Leaving: "exit", EndOfWarmup: "warmup", EndOfRun: "end",
	}[k]
}

// NoStation is the station of an event that concerns a network as a whole.
const NoStation = -1

// LogEntry is one event of a run.
type LogEntry struct {
	Kind EventKind
	// Tick is the tick that handles the event, and Seconds that tick's time. On the
	// event engine Seconds is the event's own time, and Tick the first at or after it.
	Tick    int64
	Seconds float64

	Station int   // an index into Scenario.Stations, 0 for a single queue, or NoStation
	Packet  int64 // counts from 1 in the order of arrival; 0 if the event is no packet's
	Class   int   // an index into Scenario.Classes
	// InSystem is the number of packets at the station after the event, those in
	// service included. With NoStation it is the number in the whole network.
	InSystem int64

	// NextArrival and NextDeparture are the variables of the manual's loop after the
	// event: the ticks on which Arrival and Departure next have work. They are 0 where
	// nothing is due, at the end of a warm-up or a run, and on the event engine.
	NextArrival, NextDeparture int64
}

// Log runs a trial and yields its events in order. It simulates only a little
// ahead of its reader, so leaving the loop ends the run. If the run fails or ctx
// is cancelled, the last pair holds the error.
func (e Engine) Log(ctx context.Context, trial Trial) iter.Seq2[LogEntry, error] {
	return func(yield func(LogEntry, error) bool) {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		wanted := true
		trial.Log = func(entry LogEntry) {
			if wanted = wanted && yield(entry, nil); !wanted {
				cancel()
			}
		}
		if network := trial.Network(); network != nil {
			trial.Work = max(trial.Work, network.arrivalRate()*trial.Seconds())
		}
		if _, err := e.Run(ctx, []Trial{trial}); err != nil && wanted {
			yield(LogEntry{}, err)
		}
	}
}

// logMark notes the end of the warm-up or of the run, if there is a log.
func (t Trial) logMark(kind EventKind, tick int64, seconds float64, present int64) {
	if t.Log == nil {
		return
	}
	entry := LogEntry{Kind: kind, Tick: tick, Seconds: seconds, InSystem: present}
	if _, single := t.Queue(); !single {
		entry.Station = NoStation
	}
	t.Log(entry)
}
