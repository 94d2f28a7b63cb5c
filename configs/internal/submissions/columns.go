package submissions

import (
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
)

// readHeader takes the header at f.next, and makes its columns those in force.
func (f *finder) readHeader() {
	i, height := f.next, max(1, f.headerHeight(f.next))
	f.next += height
	var units *sheet.Row
	if height > 1 && f.isUnits(i+height-1) {
		units, height = &f.rows[i+height-1], height-1
	}
	groups := f.rows[i : i+height-1]
	i += height - 1
	row := &f.rows[i]
	if f.isNumberedHeader(i) {
		f.spellOut(row, &f.rows[i+1])
	}

	t := &table{header: row, isOwn: isOwn(row.Cells)}
	for j, cell := range row.Cells {
		if units != nil && !sheet.IsBlank(units.Cell(j)) && (!units.Loose || len(units.Cells) == len(row.Cells)) {
			cell += " (" + strings.Trim(units.Cell(j), "()[]") + ")"
		}
		c := column{name: *f.names.of(cell), index: j, header: cell}
		if t.isOwn {
			c.name = ownName(cell)
		} else if m := kendallName.FindStringSubmatch(cell); m != nil && m[1] == "" && c.said == nil && c.isPlain() {
			c.said = []setting{{places, "inf"}}
		}
		t.columns = append(t.columns, c)
	}
	for j := range slices.Backward(groups) {
		f.applyGroups(t, &groups[j])
	}
	if f.header != nil && f.open == nil && f.titleUsed { // the last header was a title that was not understood
		f.title = name{}
	}
	if below := f.numbersAt(f.next); below != nil && !t.isOwn {
		t.spreadPlaces(below)
		f.takeCornerTitle(t, below)
	}
	f.header, f.open, f.broken = t, nil, true
}

// spreadPlaces lets a K that heads a load or an empty column hold for the results to its right.
func (t *table) spreadPlaces(below *sheet.Row) {
	k := ""
	for i, c := range t.columns {
		own := settingsOf(c.said)[places]
		switch {
		case c.header == "" || c.is(places):
			k = ""
		case own != "" && (c.isLoad() || c.isPlain() && below.Cell(i) == ""):
			k = own
		case own == "" && k != "" && !c.isParameter():
			t.columns[i].said = append(slices.Clip(c.said), setting{places, k})
		}
	}
}

// takeCornerTitle reads a header such as "P_loss,K=5,K=10", whose corner stands above the loads.
func (f *finder) takeCornerTitle(t *table, below *sheet.Row) {
	isOther := func(c column) bool { return !c.isPlain() || settingsOf(c.said)[places] == "" }
	if len(t.columns) < 2 || len(below.Cells) < 2 || slices.ContainsFunc(t.columns[1:], isOther) {
		return
	}
	if corner := &t.columns[0]; corner.isResult() && corner.said == nil {
		f.title, f.titleUsed = corner.name, false
		corner.name = name{quantity: rho}
	}
}

// applyGroups gives each column the label above it. Where there is a label for each time
// that a result comes, they go in order, wherever they were centred.
func (f *finder) applyGroups(t *table, groups *sheet.Row) {
	labels := groups.Filled()
	if groups.Loose {
		labels = wideCells(groups.Text)
	}
	if len(labels) > 1 && f.names.of(labels[0]).isParameter() {
		labels = labels[1:] // the load's own name, which spans both rows
	}
	var times, seen [quantities]int
	for _, c := range t.columns {
		times[c.quantity]++
	}
	t.widen(len(groups.Cells))
	label := ""
	for j := range t.columns {
		c := &t.columns[j]
		if above := groups.Cell(j); !groups.Loose && (above != "" || c.header == "") {
			label = above
		}
		if q := c.quantity; q.isResult() && times[q] == len(labels) && len(labels) > 1 {
			f.applyGroup(c, labels[seen[q]])
			seen[q]++
		} else if label != "" {
			f.applyGroup(c, label)
		}
	}
}

func (f *finder) applyGroup(c *column, label string) {
	group := f.names.of(label)
	if label == c.header || c.isParameter() {
		return
	}
	if group.isParameter() && c.header != "" { // "Buffer size" over K=5 and K=10
		return
	}
	c.header = strings.TrimSpace(label + " " + c.header)
	if c.quantity == unknown || group.concepts.has(reference) {
		c.name = *f.names.of(c.header)
	} else {
		c.said = slices.Concat(group.said, c.said)
	}
}

// isOwn reports whether a header is that of this program's CSV or JSON.
func isOwn(headers []string) bool {
	has := func(header string) bool { return slices.Contains(headers, header) }
	return has("name") && has("tick_seconds") && has("et_seconds")
}

// ownName reads such a header, whose many columns need no guessing.
func ownName(header string) name {
	switch header {
	case "name":
		return sureNames[kendall]
	case "service":
		return sureNames[serviceLaw]
	case "arrival":
		return sureNames[arrivalLaw]
	case "tick_seconds":
		return name{quantity: tickLength, sure: true, unit: "s"}
	case "et_seconds":
		return name{quantity: et, sure: true, unit: "s"}
	}
	return sureNames[max(quantityKeyed(header), aside)]
}

// quantityKeyed is the quantity that has a key, or unknown.
func quantityKeyed(key string) quantity {
	for q := rho; q < quantities; q++ {
		if about[q].key == key && key != "" {
			return q
		}
	}
	return unknown
}
