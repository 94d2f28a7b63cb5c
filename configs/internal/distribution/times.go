package distribution

import (
	"bufio"
	"errors"
	"fmt"
	"slices"

	"queuelab/configs/internal/capture"
	"queuelab/configs/internal/sheet"
	"queuelab/queues/random"
)

// readTimes reads the instants of arrivals.
func (t *table) readTimes(name string) (Parsed, error) {
	packets, err := t.readPackets(false)
	if err != nil {
		return Parsed{}, err
	}
	return Parsed{Distribution: random.GapsOf(random.NewRecording(name, packets.At))}, nil
}

// readCapture reads the instants of packets, and their lengths.
func (t *table) readCapture(name string) (Parsed, error) {
	packets, err := t.readPackets(true)
	if err != nil {
		return Parsed{}, err
	}
	bits := make([]float64, len(packets.Bits))
	for i, length := range packets.Bits {
		bits[i] = float64(length)
	}
	lengths := random.NewTrace(name, bits)
	if lengths.Mean() == 0 {
		return Parsed{}, errors.New("has only packets of length 0: name the column of lengths, as in ,length=frame.len")
	}
	return Parsed{Distribution: random.GapsOf(random.NewRecording(name, packets.At)), Lengths: lengths}, nil
}

// readPackets reads a capture or a table, and puts its packets in order.
func (t *table) readPackets(withLengths bool) (packets capture.Packets, err error) {
	content, file, err := sheet.Open(t.path)
	if err != nil {
		return packets, err
	}
	defer func() { _ = file.Close() }()
	if capture.Is(content) {
		packets, err = capture.Read(content)
	} else {
		packets, err = t.readList(content, withLengths)
	}
	if err == nil {
		err = packets.Sort()
	}
	t.notes = append(t.notes, packets.Notes...)
	return packets, err
}

// packetList reads the rows of a table, a packet from each.
type packetList struct {
	instants
	packets      capture.Packets
	time, length int // columns; length is -1 if it is not wanted
	lengthUnit   string
}

func (t *table) readList(content *bufio.Reader, withLengths bool) (capture.Packets, error) {
	t.needsColumns = withLengths
	head, rest, err := sheet.Head(content, maxMegabytes)
	if err == nil {
		err = t.load(head)
	}
	if err != nil {
		return capture.Packets{}, err
	}
	list := packetList{instants: instants{table: t}, length: -1}
	if err := list.findColumns(withLengths); err != nil {
		return capture.Packets{}, err
	}
	list.ruleOutLayouts(list.time)
	if err := list.add(t.rows); err != nil {
		return capture.Packets{}, err
	}
	for rows, err := range rest {
		if err == nil {
			err = list.add(t.moreRows(rows))
		}
		if err != nil {
			return capture.Packets{}, err
		}
	}
	return list.packets, nil
}

func (l *packetList) findColumns(withLengths bool) (err error) {
	candidates := l.valueColumns()
	if all := l.filledColumns(); withLengths && len(all) == 2 {
		candidates = all // whole seconds may look like row numbers
	}
	if withLengths {
		if l.length, err = l.lengthColumn(candidates); err != nil {
			return err
		}
		if l.lengthUnit = unitOfHeader(l.header.Cell(l.length)); l.lengthUnit == "" {
			l.lengthUnit = "B"
		}
		candidates = slices.DeleteFunc(candidates, func(column int) bool { return column == l.length })
	}
	// tshark's fields of time all give the same instants, but for the gaps in frame.time_delta.
	for _, words := range []string{"epoch", "relative", "arrival arrivals arrived", "time timestamp ts t"} {
		if named := l.mentioning(candidates, words); len(named) == 1 {
			candidates = named
		}
	}
	if l.time, err = l.onlyColumn(candidates); err != nil {
		return err
	}
	if name := l.header.Cell(l.time); l.column == "" && mentions(name, "delta gap gaps interarrival") {
		return fmt.Errorf("has gaps in its column %q, but instants are needed: "+
			"export frame.time_epoch, or read the gaps with trace:FILE", name)
	}
	if l.unit == "" && !sheet.IsTime(l.rows[0].Cell(l.time)) {
		l.unit = l.unitOf(l.time)
		l.doubtSeconds()
	}
	return nil
}

// doubtSeconds warns of bare numbers that may well be something else.
func (l *packetList) doubtSeconds() {
	const year2000, year2050 = 36_526, 54_789 // as a spreadsheet counts its days
	first, err := l.decimal.Read(l.rows[0].Cell(l.time))
	switch {
	case err != nil || first.Unit != "" || l.unit != "":
	case first.Value >= year2000 && first.Value < year2050:
		l.note("has times that are read as seconds. If they are a spreadsheet's dates, add ,unit=d")
	case l.length < 0 && len(l.rows) > 2 && first.Value <= 1 && l.holdsRisingWholeNumbers(l.time, true):
		l.note("has times that count up like row numbers, and they are read as seconds. If that is right, add ,unit=s")
	}
}

// mentioning keeps the columns whose headers have one of some words.
func (t *table) mentioning(columns []int, words string) []int {
	lacksThem := func(column int) bool { return !mentions(t.header.Cell(column), words) }
	return slices.DeleteFunc(slices.Clone(columns), lacksThem)
}

// lengthColumn is the one that was named, or the only one with such a name, or else the second of two.
func (t *table) lengthColumn(candidates []int) (int, error) {
	if t.length != "" {
		return t.columnNamed(t.length)
	}
	if onTheWire := slices.Index(t.header.Cells, "frame.len"); onTheWire >= 0 {
		return onTheWire, nil
	}
	if named := t.mentioning(candidates, "len length size bytes bits octets"); len(named) == 1 {
		return named[0], nil
	}
	if len(candidates) == 2 && t.header.Cells == nil {
		return candidates[1], nil
	}
	return 0, errors.New("does not show which column has the packets' lengths: add ,length=NAME or its number. " +
		"tshark writes both columns with -T fields -e frame.time_epoch -e frame.len. " +
		"For instants alone, give --arrival times:FILE")
}

func (l *packetList) add(rows []sheet.Row) error {
	for _, row := range rows {
		at, err := l.read(row, l.time)
		if err != nil {
			return badCell(row, l.time, err)
		}
		if err := l.packets.Add(at); err != nil {
			return err
		}
		if err := l.checkWidth(row); err != nil && !row.Loose { // a remark in aligned text has many words
			return err
		}
		if l.length < 0 {
			continue
		}
		bits, isLength, err := l.size(row.Cell(l.length), l.lengthUnit)
		if err == nil && !isLength {
			err = errors.New("is a time, and not a length")
		}
		if err != nil {
			return badCell(row, l.length, err)
		}
		l.packets.Bits = append(l.packets.Bits, float32(bits))
	}
	return nil
}
