package check

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"queuelab/queues"
	"queuelab/queues/marking"
	"queuelab/queues/replay"
	"queuelab/report/internal/show"
)

// why says what the first difference is, and where to look.
func (l logReport) why() string {
	d := l.First
	left := fmt.Sprintf("Packet %d leaves at tick %s", d.Packet, logTick(d.Tick))
	if !math.IsNaN(d.Expected) && !math.IsInf(d.Expected, 0) {
		left += ", but should leave at tick " + logTick(d.Expected)
	}
	switch d.Reason {
	case replay.WrongStart:
		return fmt.Sprintf("Packet %d starts at tick %s, but should start at tick %s. "+
			"That is when it has arrived and the packet ahead has left.",
			d.Packet, logTick(d.Tick), logTick(d.Expected))
	case replay.Restarted:
		return fmt.Sprintf("%s. Its service started again when packet %d arrived. "+
			"An arrival should start a service only if the server is idle.", left, d.Other)
	case replay.Overtook:
		return fmt.Sprintf("%s. It overtakes packet %d, which arrived first. "+
			"Serve the oldest packet in the queue.", left, d.Other)
	case replay.NeverLeft:
		return fmt.Sprintf("Packet %d has no departure, although its service starts at tick %s. "+
			"Check that every service ends, and that every departure is written.", d.Packet, logTick(d.Began))
	case replay.NotThere:
		return "A packet leaves at tick " + logTick(d.Tick) + ", but it has already left or has never arrived. " +
			"Check that an empty queue has no departures, and that a lost packet is not served."
	case replay.LostButServed:
		return fmt.Sprintf("%s. Packet %d was lost, but it still took the server's time. "+
			"A lost packet should never join the queue.", left, d.Other)
	case replay.LostWithRoom:
		return fmt.Sprintf("Packet %d is lost at tick %s, but it finds only %s in the system, and K is %s. %s",
			d.Packet, logTick(d.Tick), show.Many(d.Present, "packet"), l.asked.K, l.bufferAdvice())
	case replay.KeptWhenFull:
		return fmt.Sprintf("Packet %d should be lost at tick %s, since it finds %s in the system, and K is %s. %s",
			d.Packet, logTick(d.Expected), show.Many(d.Present, "packet"), l.asked.K, l.bufferAdvice())
	}
	return fmt.Sprintf("%s. Its service starts at tick %s, once it has arrived and the server is free. "+
		"Check when a service starts, and that it takes L/C.", left, logTick(d.Began))
}

func (l logReport) bufferAdvice() string {
	switch {
	case slices.Contains(l.Causes, marking.OnePlaceTooFew):
		return "The buffer has one place too few. Test for a full buffer before you add the packet."
	case slices.Contains(l.Causes, marking.OnePlaceTooMany):
		return "The buffer has one place too many. Look for a > that should be >=."
	}
	return "Check the test for a full buffer, and that every loss is written."
}

func (l logReport) conventions() (c logConventions) {
	var all []string
	choose := func(yes bool, ifSo, ifNot string) *bool {
		if !yes {
			ifSo = ifNot
		}
		all = append(all, ifSo)
		return &yes
	}
	if l.KIsShown {
		c.KExcludesService = choose(l.Places > l.asked.K,
			"K counts only the packets that wait", "K counts the packet in service")
	}
	if (l.Ties.Lost > 0) != (l.Ties.Kept > 0) {
		c.ArrivalFirst = choose(l.Ties.Lost > 0,
			"at a tie, the arrival comes first", "at a tie, the departure comes first")
	}
	c.Text = strings.Join(all, "; ")
	return c
}

func (l logReport) notes() []string {
	notes := []string{l.sampleNote("gaps", "1/λ", l.Gaps)}
	add := func(applies bool, format string, args ...any) {
		if applies {
			notes = append(notes, fmt.Sprintf(format, args...))
		}
	}
	add(l.asked.Gap == 0 && l.Gaps.Tested(), "Add --lambda or --rho to check the mean gap too.")
	add(l.asked.Exponential && !l.HasServices, "The log gives no service times, so the time of each departure "+
		"cannot be checked. The order of service, the losses and any starts were checked.")
	add(l.asked.Exponential && l.First == nil, "%s", l.sampleNote("services", "L/C", l.Services))
	size := "That is within"
	if l.OffsetFails {
		size = "Use a shorter tick, or correct the count: that is more than"
	}
	size += " " + show.Given(100*l.asked.Tolerance) + "% of a service."
	add(l.Offset.Service != 0, "Each service is %s, which builds up in a busy period. %s",
		logOffset(l.Offset.Service, "too long", "too short"), size)
	add(l.Offset.Logged != 0, "Every departure is logged %s. %s", logOffset(l.Offset.Logged, "late", "early"), size)
	add(l.Ties.Lost > 0 && l.Ties.Kept > 0, "An arrival at a full buffer at the time of a departure is sometimes "+
		"lost and sometimes kept. Both were allowed, since rounded times can hide which came first.")
	add(l.Step > 1.5, "The times are rounded to as much as %s, so a smaller difference is not seen.",
		queues.Duration(l.Step*l.asked.Tick))
	add(l.TooCoarse, "That is too coarse to check a service. Print the times with more digits.")
	add(l.Departures == 0, "No packet leaves in this log. Write the departures too, or run for longer.")
	add(l.asked.UnitIsAssumed, "The log names no unit, so 1 was read as %s. --time-unit changes that.",
		queues.Duration(l.asked.Unit))
	add(l.asked.LeftOut > 0, "Left out: %s with no arrival, departure or loss.", show.Many(l.asked.LeftOut, "line"))
	return notes
}

func logOffset(ticks float64, more, less string) string {
	if ticks < 0 {
		more = less
	}
	if math.Abs(ticks) == 1 {
		return "one tick " + more
	}
	return show.Digits(math.Abs(ticks), 2) + " of a tick " + more
}

// sampleNote compares the gaps or the services with an exponential distribution.
func (l logReport) sampleNote(name, formula string, s replay.Sample) string {
	if !s.Tested() {
		return fmt.Sprintf("There are too few %s to check their mean and variance.", name)
	}
	note := fmt.Sprintf("The %s have a mean of %s ticks", name, show.Digits(s.Mean, 4))
	if s.WrongMean {
		note += fmt.Sprintf(", but %s is %s ticks", formula, show.Short(s.Expected))
	} else if s.Expected > 0 {
		note += fmt.Sprintf(", which fits %s = %s ticks", formula, show.Short(s.Expected))
	}
	if s.Mean == 0 {
		return note + "."
	}
	note += fmt.Sprintf(". Their variance is %.2f times the mean squared", s.Variance/(s.Mean*s.Mean))
	if s.WrongVariance {
		return note + ", but an exponential distribution gives 1. Draw each as −ln(1−U) times the mean, with a new U."
	}
	return note + ", which fits the 1 of an exponential distribution."
}
