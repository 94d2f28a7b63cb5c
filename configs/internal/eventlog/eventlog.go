// Package eventlog reads a student's log: a line for each event, or a line for each packet.
// table.go reads a log that has a header, and text.go one that has none.
package eventlog

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/queues"
	"queuelab/queues/replay"
)

// The limits keep the memory to about a gigabyte.
const (
	MaxMegabytes = 200
	maxLines     = 2_000_000
)

// Options are what the flags say about a log.
type Options struct {
	Tick        float64 // seconds
	TickIsGiven bool
	Unit        Unit // of the times that name none
	Decimal     sheet.Decimal
}

// Log is the events of a file, with their times in ticks.
type Log struct {
	Runs          [][]replay.Event
	Tick          float64 // seconds
	Unit          float64 // the seconds that a 1 in the file is worth
	UnitIsAssumed bool
	FirstLoss     int // its line, or 0
	LeftOut       int
}

// stamp is a time as it was written.
type stamp struct {
	text string
	unit Unit
}

// entry is one line of the log. On a line for a whole packet, at is its arrival.
type entry struct {
	line                      int
	kind                      replay.Kind
	run, id                   string
	at                        stamp
	start, departure, service stamp
	lost                      bool
}

// reader turns entries into events.
type reader struct {
	Options
	Log
	perPacket  bool
	lostIsFlag *bool   // nil until it is needed
	finest     float64 // the worth of the finest digit in any time, in ticks
	digits     float64 // the most significant digits in any time
	err        error
}

// Parse reads a log. Its errors leave the file's name to the caller.
func Parse(data []byte, o Options) (Log, error) {
	if fence := []byte("```"); bytes.HasPrefix(data, fence) { // a log that was copied from a chat is no report
		data = bytes.ReplaceAll(data, fence, []byte("#"))
	}
	document, err := sheet.ParseAtMost(data, maxLines)
	if err != nil {
		return Log{}, err
	}
	r := reader{Options: o, finest: math.Inf(1)}
	r.Decimal = cmp.Or(o.Decimal, sheet.DecimalOf(document.Rows))
	entries := r.readTable(document.Rows)
	if len(entries) == 0 && r.err == nil {
		entries = r.readText(document.Rows)
	}
	if len(entries) == 0 {
		return Log{}, cmp.Or(r.err, errNoEvents)
	}
	r.LeftOut += len(document.Rows) - len(entries)
	r.Log.Tick = r.Options.Tick
	r.chooseUnit(entries)
	r.addRuns(entries)
	r.setSteps()
	return r.Log, r.err
}

var errNoEvents = errors.New("has no arrivals that can be read. Write a line for each event under the header " +
	"tick,event,packet, such as 4404,arrival,1. Or write a line for each packet under arrival,departure")

func (r *reader) fail(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf(format, args...)
	}
}

// chooseUnit takes whole numbers for ticks and others for seconds, unless something says otherwise.
func (r *reader) chooseUnit(entries []entry) {
	named, hasFractions := r.Options.Unit, false
	for _, e := range entries {
		n, _ := r.Decimal.Read(e.at.text)
		hasFractions = hasFractions || n.Value != math.Floor(n.Value)
		named = cmp.Or(named, e.at.unit, e.departure.unit, units[n.Unit])
	}
	if r.UnitIsAssumed = named == 0; r.UnitIsAssumed && hasFractions {
		named = 1
	}
	r.Options.Unit = cmp.Or(named, ticks)
	r.Log.Unit = r.Options.Unit.seconds(r.Log.Tick)
}

// ticksIn reads a time.
func (r *reader) ticksIn(s stamp, line int) float64 {
	n, err := r.Decimal.Read(s.text)
	unit, known := units[n.Unit]
	unit = cmp.Or(unit, s.unit, r.Options.Unit)
	if unit == ticks && r.Decimal == sheet.Unsaid && strings.Contains(s.text, ".") && err == nil {
		err = sheet.ErrAmbiguous // 1.500 ticks may well be 1500
	}
	switch {
	case errors.Is(err, sheet.ErrAmbiguous):
		r.fail("has %q on line %d, which %w: add --decimal point or --decimal comma", s.text, line, err)
	case err != nil || n.Unit != "" && !known || n.Value < 0 || n.Value > 1e18:
		r.fail("has %.40q on line %d, where a time should be: correct that line, or take it out", s.text, line)
	}
	worth := unit.seconds(r.Log.Tick) / r.Log.Tick
	if n.Value > 0 {
		r.finest, r.digits = min(r.finest, n.Step*worth), max(r.digits, digitsOf(n.Value/n.Step))
	}
	return queues.Tidy(n.Value * worth)
}

// digitsOf counts the digits before the point. The small factor keeps 0.001/0.000001 from being 999.99….
func digitsOf(x float64) float64 { return math.Floor(math.Log10(x*(1+1e-12))) + 1 }

// setSteps allows for a fixed number of decimals, and for a fixed number of digits, as C++ prints.
func (r *reader) setSteps() {
	worth := r.Log.Unit / r.Log.Tick
	for _, events := range r.Runs {
		for i, e := range events {
			if e.Tick > 0 {
				events[i].Step = max(r.finest, worth*math.Pow10(int(digitsOf(e.Tick/worth)-r.digits)))
			}
		}
	}
}

// addRuns starts a new run where the log says so, or where its time starts again.
func (r *reader) addRuns(entries []entry) {
	var events []replay.Event
	var arrived, departed float64
	arrivals, restarts := 0, 0
	for i, e := range entries {
		own := r.eventsOf(e)
		first, last := own[0], own[len(own)-1]
		// Lines for whole packets may be in the order of departure.
		goesBack := first.Kind == replay.Arrival && first.Tick < arrived &&
			(last.Kind != replay.Departure || last.Tick < departed)
		if i > 0 && (e.run != entries[i-1].run || e.run == "" && goesBack) {
			r.endRun(events)
			if events, arrived, departed = nil, 0, 0; e.run == "" {
				restarts++
			}
		}
		if first.Kind == replay.Arrival {
			arrivals++
			if !r.perPacket || last.Kind == replay.Departure {
				arrived, departed = first.Tick, last.Tick
			}
		}
		events = append(events, own...)
	}
	r.endRun(events)
	if arrivals == 0 {
		r.fail("%w", errNoEvents)
	} else if restarts > 1 && 4*restarts > arrivals {
		r.fail("is not in time order: sort it, with the earliest line first")
	}
}

func (r *reader) eventsOf(e entry) []replay.Event {
	if r.perPacket {
		e.id = fmt.Sprint(e.line)
	}
	event := func(kind replay.Kind, at stamp) replay.Event {
		return replay.Event{Line: e.line, Kind: kind, ID: e.id, Tick: r.ticksIn(at, e.line)}
	}
	events := []replay.Event{event(e.kind, e.at)}
	if isTime(e.service.text) {
		finest, digits := r.finest, r.digits // a service may be printed with more care than the clock
		events[0].Service = r.ticksIn(e.service, e.line)
		r.finest, r.digits = finest, digits
	}
	switch hasLeft := isTime(e.departure.text); {
	case e.lost, r.perPacket && !hasLeft:
		return append(events, event(replay.Loss, e.at))
	case hasLeft && isTime(e.start.text):
		return append(events, event(replay.Start, e.start), event(replay.Departure, e.departure))
	case hasLeft:
		return append(events, event(replay.Departure, e.departure))
	}
	return events
}

// isTime tells a time from the blank, the -1, the 0 or the word that stands for none.
func isTime(cell string) bool {
	return sheet.IsNumber(cell) && cell[0] != '-' && strings.Trim(cell, "0.,") != ""
}

// endRun knows that the last packets of a table have no departure because the run ended, lost or not.
func (r *reader) endRun(events []replay.Event) {
	lastServed := math.Inf(-1) // the arrival of the last packet that left
	var arrival float64
	for _, e := range events {
		switch e.Kind {
		case replay.Arrival:
			arrival = e.Tick
		case replay.Departure:
			lastServed = max(lastServed, arrival)
		}
	}
	for i, e := range events {
		if e.Kind == replay.Loss && r.perPacket && e.Tick >= lastServed {
			events[i].Kind = replay.Unfinished
		} else if e.Kind == replay.Loss && r.FirstLoss == 0 {
			r.FirstLoss = e.Line
		}
	}
	r.Runs = append(r.Runs, events)
}
