package eventlog

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/queues"
	"queuelab/queues/replay"
)

// role is what a column holds.
type role int

const (
	unknown role = iota
	runColumn
	stationColumn
	packetColumn
	eventColumn // in a table of packets, this is what became of each
	timeColumn
	tickColumn
	arrivalColumn
	startColumn
	departureColumn
	serviceColumn
	lostColumn
	roles
)

var namedRoles = meanings(map[role]string{
	runColumn: "run trial", stationColumn: "station", serviceColumn: "service transmission",
	eventColumn: "event type kind action status outcome",
})

// header gives each role its column, from 1, and its unit.
type header struct {
	column [roles]int
	unit   [roles]Unit
	width  int
}

func roleOf(words []string) role {
	has := func(list map[string]bool) bool {
		return slices.ContainsFunc(words, func(w string) bool { return list[w] })
	}
	if len(words) == 0 || slices.Contains(words, "inter") || slices.Contains(words, "next") {
		return unknown
	}
	if kind, found := kindIn(words); found && len(words[0]) > 1 || found && len(words) > 1 {
		return [...]role{arrivalColumn, startColumn, departureColumn, lostColumn}[kind]
	}
	isTime := timeWords[words[0]] || len(words) == 1 && units[words[0]] != 0 ||
		has(timeWords) && slices.Contains([]string{"event", "sim", "simulation", "current"}, words[0])
	last := words[len(words)-1]
	switch {
	case isTime && units[last] == ticks:
		return tickColumn
	case isTime && !slices.Contains(words, "in"), isTime && units[last] != 0:
		return timeColumn
	case packetWords[words[0]] && (packetWords[last] || last == "number" || last == "num"):
		return packetColumn
	}
	return namedRoles[words[0]]
}

func headerOf(row sheet.Row) (h header) {
	h.width = len(row.Cells)
	for i, cell := range row.Cells {
		words := tokens(cell)
		if role := roleOf(words); role != unknown && h.column[role] == 0 {
			h.column[role], h.unit[role] = i+1, units[words[len(words)-1]]
		}
	}
	return h
}

func (h *header) isOfPackets() bool {
	return h.column[arrivalColumn] > 0 && h.column[departureColumn] > 0
}

func (h *header) isOfEvents() bool {
	return h.column[eventColumn] > 0 && h.column[timeColumn]+h.column[tickColumn] > 0
}

func (h *header) cell(row sheet.Row, role role) string {
	if h.column[role] == 0 {
		return ""
	}
	return row.Cell(h.column[role] - 1)
}

func (h *header) stamp(row sheet.Row, role role) stamp { return stamp{h.cell(row, role), h.unit[role]} }

// readTable reads the rows below a header. It returns nothing if there is no header.
func (r *reader) readTable(rows []sheet.Row) []entry {
	for i, row := range rows {
		if row.HasNumbers() || strings.ContainsAny(row.Text, "0123456789") {
			continue
		}
		if h := headerOf(row); h.isOfEvents() || h.isOfPackets() {
			r.LeftOut-- // the header was read
			return r.readRows(&h, rows[i+1:])
		}
	}
	return nil
}

func (r *reader) readRows(h *header, rows []sheet.Row) []entry {
	r.perPacket = !h.isOfEvents()
	clock := r.chooseClock(h, rows)
	entries := make([]entry, 0, len(rows))
	station := ""
	for _, row := range rows {
		kind, named := kindIn(tokens(h.cell(row, eventColumn)))
		e := entry{
			line: row.Line, run: h.cell(row, runColumn), service: h.stamp(row, serviceColumn),
			lost: slices.Contains([]string{"1", "true", "yes", "y"}, strings.ToLower(h.cell(row, lostColumn))),
		}
		switch {
		case row.Comment || !row.HasNumbers() || sheet.IsTotal(row.Cell(0)) || sheet.IsAverage(row.Cell(0)):
			continue
		case r.perPacket && !isChatter(row) &&
			(sheet.IsNumber(h.cell(row, arrivalColumn)) || sheet.IsNumber(h.cell(row, departureColumn)) && h.width > 2):
			e.at, e.start = h.stamp(row, arrivalColumn), h.stamp(row, startColumn)
			if !row.Loose || len(row.Cells) >= h.width { // aligned text does not show which cell is empty
				e.departure = h.stamp(row, departureColumn)
			}
			e.lost = e.lost || named && kind == replay.Loss
		case !r.perPacket && named && (!isChatter(row) || sheet.IsNumber(h.cell(row, clock))):
			e.kind, e.id, e.at = kind, h.cell(row, packetColumn), h.stamp(row, clock)
			e.lost = e.lost && kind == replay.Arrival && (h.cell(row, lostColumn) != "1" || r.isFlag(h, rows))
		default:
			continue
		}
		if station = cmp.Or(station, h.cell(row, stationColumn)); station != h.cell(row, stationColumn) {
			r.fail("has a second station on line %d, but only a single queue can be checked", row.Line)
		}
		entries = append(entries, e)
	}
	return entries
}

// isChatter reports whether a row starts with a word, as a line of results does.
func isChatter(row sheet.Row) bool {
	words := tokens(row.Cell(0))
	return len(words) > 0 && !slices.ContainsFunc(words, sheet.IsNumber) && row.Loose
}

// isFlag tells a column of 0 and 1 from a count of the losses so far.
func (r *reader) isFlag(h *header, rows []sheet.Row) bool {
	if r.lostIsFlag == nil {
		countsTwo := func(row sheet.Row) bool { return h.cell(row, lostColumn) == "2" }
		r.lostIsFlag = new(!slices.ContainsFunc(rows, countsTwo))
	}
	return *r.lostIsFlag
}

// chooseClock picks the column of times. A log with both ticks and seconds, such as ours, also shows its tick.
func (r *reader) chooseClock(h *header, rows []sheet.Row) role {
	switch {
	case h.column[tickColumn] == 0:
		return timeColumn
	case h.unit[timeColumn] == 0:
		return tickColumn
	}
	shortest, longest := math.Inf(1), 0.0
	for _, row := range rows {
		count, _ := r.Decimal.Read(h.cell(row, tickColumn))
		if time, _ := r.Decimal.Read(h.cell(row, timeColumn)); count.Value > 0 && time.Value > 0 {
			tick := time.Value * float64(h.unit[timeColumn]) / count.Value
			shortest, longest = min(shortest, tick), max(longest, tick)
		}
	}
	if longest == 0 || longest-shortest > 1e-12*longest {
		return timeColumn // the events fall between the ticks
	}
	if !r.TickIsGiven {
		r.Options.Tick = queues.Tidy(longest)
	}
	return tickColumn
}
