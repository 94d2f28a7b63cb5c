package eventlog

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/queues/replay"
)

// sentence is a line of free text that names an event.
type sentence struct {
	entry
	verb     string   // the word for the event
	bare     []string // the numbers with no label
	hasColon bool     // as in "Lost: 5", which may be a result
}

// readText reads a log that has no header.
func (r *reader) readText(rows []sheet.Row) []entry {
	sentences := make([]sentence, 0, len(rows))
	verbs := map[string]int{}
	arrivals, timed, whole := 0, 0, 0
	for _, row := range rows {
		s, found := sentenceOf(row)
		if !found {
			continue
		}
		sentences = append(sentences, s)
		if verbs[s.verb]++; s.kind == replay.Arrival {
			arrivals++
			timed += count(s.at.text != "")
			whole += count(s.departure.text != "")
		}
	}
	if len(rows) > 2*len(sentences) && arrivals < 2 || arrivals == 0 {
		return r.readBareRows(rows)
	}
	r.perPacket = 2*whole > arrivals
	sentences = slices.DeleteFunc(sentences, func(s sentence) bool {
		return s.at.text == "" && (2*timed > arrivals || s.hasColon && verbs[s.verb] == 1)
	})
	clock, id := r.bareColumns(sentences)
	entries := make([]entry, 0, len(sentences))
	for _, s := range sentences {
		if s.at.text == "" && len(s.bare) > 0 {
			s.at.text = s.bare[min(clock, len(s.bare)-1)]
		}
		if id >= 0 && id < len(s.bare) {
			s.id = cmp.Or(s.id, s.bare[id])
		}
		if r.perPacket {
			s.kind = replay.Arrival
		} else {
			s.departure = stamp{}
		}
		if s.at.text != "" {
			entries = append(entries, s.entry)
		}
	}
	return entries
}

func count(yes bool) int {
	if yes {
		return 1
	}
	return 0
}

func isNumber(token string) bool { return token[0] == '-' || token[0] >= '0' && token[0] <= '9' }

// sentenceOf reads a line such as "t=4404 arrival" or "Packet 12 departed at tick 3400".
func sentenceOf(row sheet.Row) (s sentence, found bool) {
	text := strings.Join(row.Cells, " ")
	if row.Loose {
		text = cmp.Or(row.Text, text)
	}
	all := tokens(text)
	words := make([]string, 0, 8) // but for the labels of numbers
	afterDeparture := false
	for i, token := range all {
		if summaryWords[token] && s.at.text == "" && len(s.bare) == 0 && s.id == "" {
			return s, false
		}
		if !isNumber(token) {
			if !timeWords[token] && !packetWords[token] && units[token] == 0 {
				afterDeparture = afterDeparture || len(words) > 0 && kinds[token] == replay.Departure
				words = append(words, token)
			}
			continue
		}
		before, after := all[max(0, i-1)], all[min(i+1, len(all)-1)]
		at := stamp{token, units[before]}
		if after != "tick" || i+2 >= len(all) || !isNumber(all[i+2]) { // that word may label the next number
			at.unit = cmp.Or(units[after], at.unit)
		}
		_, afterVerb := kinds[before]
		switch labelled := timeWords[before] || at.unit != 0; {
		case packetWords[before] && s.id == "":
			s.id = token
		case afterDeparture && (labelled || afterVerb) && s.departure.text == "" && (s.at.text != "" || s.bare != nil):
			s.departure = at
		case labelled && s.at.text == "":
			s.at = at
		default:
			s.bare = append(s.bare, token)
		}
	}
	s.line, s.hasColon = row.Line, strings.ContainsAny(text, ":=")
	if s.kind, found = kindIn(words); found {
		s.verb = words[max(0, slices.IndexFunc(words, func(w string) bool { _, is := kinds[w]; return is }))]
	}
	return s, found && !row.Comment && (s.at.text != "" || s.bare != nil)
}

// bareColumns says which of the numbers with no label is the time, and which the packet, or -1.
// The packets count up by one. The time has decimals, or else is the largest.
func (r *reader) bareColumns(sentences []sentence) (clock, id int) {
	const enough = 20
	var columns [4][]float64
	for _, s := range sentences {
		if s.kind == replay.Loss && len(columns[0]) > 2 || len(columns[0]) == enough {
			break // a loss may take a number
		}
		for i := 0; s.kind == replay.Arrival && i < min(len(s.bare), len(columns)); i++ {
			n, _ := r.Decimal.Read(s.bare[i])
			columns[i] = append(columns[i], n.Value)
		}
	}
	id, largest := -1, 0.0
	for i, values := range columns {
		switch {
		case len(values) == 0:
		case countsUp(values) && id < 0 && len(values) >= enough/2:
			id = i
		case slices.ContainsFunc(values, func(x float64) bool { return x != math.Floor(x) }) && !math.IsInf(largest, 0):
			clock, largest = i, math.Inf(1)
		case slices.Max(values) > largest:
			clock, largest = i, slices.Max(values)
		}
	}
	return clock, id
}

func countsUp(values []float64) bool {
	for i, x := range values {
		if x != values[0]+float64(i) {
			return false
		}
	}
	return values[0] <= 1
}

func isNotBare(row sheet.Row) bool { return row.Comment || !sheet.IsNumber(row.Cell(0)) }

// readBareRows reads a line for each packet: its number or not, its arrival and its departure.
func (r *reader) readBareRows(rows []sheet.Row) []entry {
	if first := slices.IndexFunc(rows, func(row sheet.Row) bool { return !isNotBare(row) }); first > 0 {
		if above := rows[first-1]; !above.HasNumbers() && headerOf(above).column != (header{}).column {
			return nil // a header, which lacks a column that is needed
		}
	}
	rows = slices.DeleteFunc(slices.Clone(rows), isNotBare)
	var h header
	width, served := 0, 0
	for _, row := range rows {
		width = max(width, len(row.Cells))
	}
	for _, row := range rows {
		served += count(sheet.IsNumber(row.Cell(max(1, width-1))))
	}
	if served == 0 {
		return nil
	}
	first, err := strconv.Atoi(rows[0].Cell(0))
	if isNumbered := err == nil && first <= 1; width > 3 || width == 3 && !isNumbered {
		r.fail("has %d columns and no header. Which is which? Add a first line such as packet,arrival,start,departure",
			width)
		return nil
	}
	h.column[arrivalColumn], h.column[departureColumn] = width-1, width
	return r.readRows(&h, rows)
}
