package eventlog

import (
	"errors"
	"strings"
	"unicode"

	"queuelab/queues/replay"
)

// Unit is a unit of time in seconds, or ticks. It is 0 where none is named.
type Unit float64

const ticks Unit = -1

func (u Unit) seconds(tick float64) float64 {
	if u == ticks {
		return tick
	}
	return float64(u)
}

var units = meanings(map[Unit]string{
	ticks: "tick ticks", 1: "s sec secs second seconds", 1e-3: "ms msec millisecond milliseconds",
	1e-6: "us µs μs usec microsecond microseconds", 1e-9: "ns nanoseconds",
})

// ParseUnit reads the name of a unit.
func ParseUnit(text string) (Unit, error) {
	unit, known := units[strings.ToLower(strings.TrimSpace(text))]
	if !known && text != "" {
		return 0, errors.New("is not a unit of time")
	}
	return unit, nil
}

var (
	kinds = meanings(map[replay.Kind]string{
		replay.Arrival: "arrival arrive arrives arrived arriving arr generated created enqueue enqueued",
		replay.Start:   "start starts started starting begin begins began",
		replay.Departure: "departure depart departs departed departing dep leave leaves left served serviced " +
			"sent transmitted done finish finished finishes completed complete",
		replay.Loss: "loss lost drop drops dropped dropping discard discarded blocked rejected",
	})
	codes = map[string]replay.Kind{"a": replay.Arrival, "d": replay.Departure, "l": replay.Loss}

	timeWords   = meanings(map[bool]string{true: "t time timestamp clock now at tick"})
	packetWords = meanings(map[bool]string{true: "packet pkt id pid customer no"})
	// summaryWords mark a line of parameters or results, even if it names an event.
	summaryWords = meanings(map[bool]string{
		true: "total mean average avg rate ratio probability percent percentage number count simulation run next inter",
	})
)

// meanings turns lists of words into a dictionary.
func meanings[T comparable](lists map[T]string) map[string]T {
	all := map[string]T{}
	for meaning, list := range lists {
		for word := range strings.FieldsSeq(list) {
			all[word] = meaning
		}
	}
	return all
}

// tokens cuts a text into numbers, and words in small letters. It parts arrivalTime and arrival_time alike.
func tokens(text string) []string {
	all := make([]string, 0, 8) // which holds most lines
	for text != "" {
		length := numberLength(text)
		if length == 0 {
			length = wordLength(text)
		}
		if length > 0 {
			all = append(all, strings.ToLower(text[:length]))
		}
		text = text[max(length, 1):]
	}
	return all
}

func wordLength(text string) int {
	previous := ' '
	for i, c := range text {
		if !unicode.IsLetter(c) || unicode.IsUpper(c) && unicode.IsLower(previous) {
			return i
		}
		previous = c
	}
	return len(text)
}

func numberLength(text string) int {
	isDigit := func(i int) bool { return i < len(text) && text[i] >= '0' && text[i] <= '9' }
	isSign := func(i int) bool { return i < len(text) && (text[i] == '+' || text[i] == '-') }
	for i := range len(text) {
		switch c := text[i]; {
		case isDigit(i), c == '-' && i == 0 && isDigit(1):
		case i > 0 && (c == '.' || c == ',') && isDigit(i+1):
		case i > 0 && (c == 'e' || c == 'E') && (isDigit(i+1) || isSign(i+1) && isDigit(i+2)):
		case i > 0 && isSign(i) && (text[i-1] == 'e' || text[i-1] == 'E'):
		default:
			return i
		}
	}
	return len(text)
}

// kindIn finds the event that some words name. A loss goes first, as in "arrival dropped".
func kindIn(words []string) (kind replay.Kind, found bool) {
	for _, word := range words {
		if k, known := kinds[word]; known && (!found || k == replay.Loss) {
			kind, found = k, true
		}
	}
	if !found && len(words) == 1 {
		kind, found = codes[words[0]]
	}
	return kind, found
}
