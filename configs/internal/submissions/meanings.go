package submissions

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/param"
)

// giveMeanings settles what each column holds, from --columns, the header, the title and
// the numbers, in that order. The tables that it was given stay as they are.
func (r Reader) giveMeanings(found []*table, usedNames map[string]bool) ([]*table, error) {
	var tables, nameless []*table
	used := maps.Clone(usedNames)
	for _, original := range unstack(found) {
		t := new(*original)
		t.columns = slices.Clone(t.columns)
		for i := range t.columns {
			r.giveMeaning(t, &t.columns[i], used)
		}
		t.applyTitle()
		t.dropRatios()
		t.tellQueueFromSystem()
		t.findRunLengths()
		if tables = append(tables, t); !t.has(quantity.isResult) && !t.isLog && t.mayHoldResults() {
			nameless = append(nameless, t)
		}
	}
	for _, header := range slices.Sorted(maps.Keys(r.Columns.byName)) {
		if !used[header] && r.Columns.byName[header].isRead() {
			return nil, fmt.Errorf("no header is called %q: correct the name in --columns", header)
		}
	}
	if r.Columns.inOrder != nil {
		if nameless == nil {
			nameless = tables
		}
		if err := r.Columns.applyInOrder(nameless); err != nil {
			return nil, err
		}
	}
	for _, t := range tables {
		t.dropDoubtful(param.HasLoad(r.Flags))
	}
	return tables, nil
}

func (r Reader) giveMeaning(t *table, c *column, used map[string]bool) {
	if t.isLog {
		return // whose pairs were settled one by one
	}
	for _, key := range []string{simplify(c.header), strconv.Itoa(c.index + 1)} {
		if meaning, ok := r.Columns.byName[key]; ok {
			c.name, used[key] = meaning.renaming(c.name, c.header), true
			return
		}
	}
	if !t.isOwn {
		c.name = confirm(c.name, t.sample(*c))
	}
}

// applyTitle names the plain columns of a table whose header names no result. Without a
// header, the title must name the load too, as "E[N] against rho" does, or the numbers show it.
func (t *table) applyTitle() {
	if !t.title.isResult() || t.has(quantity.isResult) {
		return
	}
	if t.header == nil && !t.has(quantity.isLoad) {
		switch {
		case len(t.columns) == 2 && t.title.concepts.has(saysRho|load|utilisation):
			t.columns[0].name = sureNames[rho]
		case len(t.columns) == 2 && t.title.concepts.has(saysLambda):
			t.columns[0].name = sureNames[lambda]
		case len(t.columns) == 2 && sweepsLoad(t.sample(t.columns[0])):
			t.columns[0].name = name{quantity: rho}
		case len(t.columns) > 1:
			return
		}
	}
	if first := &t.columns[0]; t.header != nil && first.header == "" && sweepsLoad(t.sample(*first)) {
		first.name = name{quantity: rho}
	}
	for i := range t.columns {
		c := &t.columns[i]
		p := profileOf(t.sample(*c))
		// An unnamed first column may be the load, and one headed "Run" numbers the rows.
		isFirst := c.said == nil && i == 0 && len(t.columns) > 1
		numbersRows := c.said == nil && p.whole && p.most > 0 && c.concepts.only(counter) && !hasDigit(c.header)
		if (c.isPlain() || c.echoes(t.title)) && p.count > 0 && !isFirst && !numbersRows {
			title := t.title
			if unit := unitIn(c.header, title.quantity); unit != "" {
				title.unit = unit
			}
			title.said = c.said
			c.name = title
		}
	}
}

func sweepsLoad(cells []string) bool {
	p := profileOf(cells)
	const start = 4 // rows, after which the steps may widen
	return isSweep(cells[:min(len(cells), start)]) && !p.whole && p.least >= lowestLoad && p.most <= highestLoad
}

// echoes reports whether a header only repeats some of a title, as "Packets" and "Time (ms)" may.
func (n name) echoes(title name) bool {
	return !n.isRead() && n.concepts != 0 && !n.concepts.has(reference|stranger) && n.concepts.only(title.concepts)
}

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

// mayHoldResults reports whether a table has a column of unknown numbers, and does not
// look like the generator's check or a list of parts.
func (t *table) mayHoldResults() bool {
	const fewestRows = 3
	measured := 0
	for _, c := range t.columns {
		if c.quantity != unknown {
			continue
		}
		p := profileOf(t.sample(c))
		if followsLoad := t.has(quantity.isLoad) && (c.said != nil || p.mayBeInTicks()); !p.whole || followsLoad {
			measured++
		}
	}
	// A table with variances, errors or clock times may be any check, unless it is by ρ or hints at more.
	hasSpread := slices.ContainsFunc(t.columns, func(c column) bool { return c.concepts.has(reference | unrelated) })
	hints := func(c column) bool { return c.quantity == rho || c.hintsAtResult() || c.said != nil }
	switch {
	case measured == 0 || t.isGeneratorCheck() || t.rows[0].Prose && len(t.rows) < fewestRows:
		return false
	case t.header == nil:
		return len(t.columns) > 1 || len(t.rows) >= fewestRows || t.said.hasLoad()
	}
	return slices.ContainsFunc(t.columns, hints) || !hasSpread && (measured > 1 || t.has(quantity.isLoad))
}
