package submissions

import (
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
)

// A table whose names run down the side is read as pairs, each with a list of numbers.
// This file gives the places in those lists their headers.

// labelsAcross returns the headers in row i, if the next row is a name and a number for each.
func (f *finder) labelsAcross(i int) []string {
	if i+1 == len(f.rows) || !f.isWords(i) {
		return nil
	}
	below := &f.rows[i+1]
	if isNumber(below.Filled()[0]) || f.isRecord(below) {
		return nil
	}
	pairs, _ := pairsOf(textOf(below), below, f.names)
	if len(pairs) != 1 || len(pairs[0].values) < 2 {
		return nil
	}
	labels, width := f.rows[i].Filled(), len(pairs[0].values)
	if f.rows[i].Loose && len(labels) > width+1 {
		labels = wideCells(f.rows[i].Text)
	}
	if len(labels) != width && len(labels) != width+1 {
		return nil
	}
	labels = labels[len(labels)-width:]
	tells := func(label string) bool { return f.names.of(label).said != nil || f.names.isReference(label) }
	if known, _ := f.names.count(labels); known > 0 || !slices.ContainsFunc(labels, tells) {
		return nil
	}
	return labels
}

// isReference reports whether a header stands over exact values. "Expected" alone is no mean.
func (known names) isReference(header string) bool {
	return known.of(header).concepts.has(reference) || strings.EqualFold(header, "expected")
}

func (f *finder) readSidewaysHeader() {
	f.across, f.header, f.open = f.labelsAcross(f.next), nil, nil
	f.next++
}

// dealAcross turns a list under such headers into a pair for each. Any other line ends the table.
func (f *finder) dealAcross(pairs []pair, row *sheet.Row) (dealt []pair) {
	if len(pairs) != 1 || len(pairs[0].values) != len(f.across) {
		if len(pairs) != 1 || row.AfterGap {
			f.across = nil
		}
		return pairs
	}
	p := pairs[0]
	kept := p
	kept.values = nil
	var settings [en][]value
	for i, label := range f.across {
		header := f.names.of(label)
		if f.names.isReference(label) {
			f.ledger.skipName(label, row)
			continue
		}
		kept.values = append(kept.values, p.values[i])
		for _, one := range header.said {
			settings[one.quantity] = append(settings[one.quantity], value{one.text, row})
		}
	}
	for q, values := range settings {
		if values != nil {
			dealt = append(dealt, newPair(&sureNames[q], about[q].key, values, true))
		}
	}
	if kept.values == nil {
		return nil
	}
	return append(dealt, kept)
}

// unstack parts each table that has a column of the results' names, as in
// "rho,metric,value", into a titled table for each name.
func unstack(found []*table) (tables []*table) {
	known := names{}
	for _, t := range found {
		at := -1
		if !t.isLog && !t.has(quantity.isResult) {
			isName := func(cell string) bool { return !isNumber(cell) && known.of(cell).isResult() }
			at = slices.IndexFunc(t.columns, func(c column) bool { return slices.ContainsFunc(t.sample(c), isName) })
		}
		if at < 0 {
			tables = append(tables, t)
			continue
		}
		byName := map[string]*table{}
		for _, row := range t.rows {
			label := row.Cell(at)
			if byName[label] == nil && len(byName) >= maxColumns {
				label = ""
			}
			if byName[label] == nil {
				// A header of its own lets each result have its own unit.
				part := &table{columns: t.columns, header: new(sheet.Row), said: t.said, title: recognise(label)}
				byName[label], tables = part, append(tables, part)
			}
			byName[label].rows = append(byName[label].rows, row)
		}
	}
	return tables
}
