package submissions

import (
	"context"
	"iter"
	"regexp"
	"slices"
	"strconv"

	"queuelab/configs/internal/extract"
	"queuelab/configs/internal/sheet"
)

// reading is one value that a file gives, before its queue is known in full.
type reading struct {
	meaning
	text, unit string
	source     *source
	line       int32
	position   int32     // in its list, from 1
	said       *settings // nil for a value that was taken back
	question   int16     // the number of the question that it stands under, or 0
	// isInSentence is set for a number in a report's prose, which may be about any queue.
	isInSentence bool
	isInProse    bool // the number, or its load, is from any text of a report
}

// source is a column of a table, or a label in the lines of text.
type source struct {
	header, counting string
	group            *group
	index            int // of the column
}

// group is a table, or all the lines of text.
type group struct {
	table   *extract.Table
	results map[quantity]bool
}

// binder gives the numbers of a file their meanings, in one pass from top to bottom.
type binder struct {
	Reader
	labels   labels
	mentions map[mentionKey]mention
	measured map[string]*label // the labels in the text that have had a result with decimals
	shared   map[settings]*settings
	sources  map[source]*source

	readings []reading
	unread   []Unread
	counts   map[quantity]string // of packets and ticks, as last given
	ledger   ledger
	// loadCameLast is set if the file gives a load after its results.
	loadCameLast      bool
	unnamedInPreamble int
	// hasVariance is set if the text has a variance. A bare "mean" is then of the generator's check.
	hasVariance bool

	scope
	lines *group
	table tableScope
}

// scope is what the text above a record has said.
type scope struct {
	base     settings   // for the whole file
	current  settings   // and since then
	across   []settings // by the position in a list
	title    *label     // the result that unnamed numbers are values of
	question int16

	loadIsUsed  bool // a result has taken the load, so the next load replaces it
	pendingFrom int  // the readings from here on may still wait for a load
	sectionFrom int  // the first reading of this question or sheet
	anyLoad     bool // some load has been named
	// loadIsFromSentence is set if only a report's prose gave the load.
	loadIsFromSentence bool
}

func (r Reader) bind(ctx context.Context, records iter.Seq[extract.Record], known labels) (*binder, error) {
	b := &binder{
		Reader: r, labels: known, mentions: map[mentionKey]mention{}, measured: map[string]*label{},
		shared: map[settings]*settings{}, sources: map[source]*source{}, counts: map[quantity]string{},
		lines: &group{results: map[quantity]bool{}},
	}
	for record := range records {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		switch record.Kind {
		case extract.Row:
			b.bindRow(record)
		case extract.List:
			b.bindList(record)
		case extract.Code:
			b.ledger.leaveOut("code", record.Source.Where())
		case extract.Commented:
			b.addUnread(Unread{Where: record.Source.Where(), Why: "is commented out"}, b.lines)
		case extract.Page:
			b.startSection(0)
			b.bindLine(record)
		case extract.Command:
			b.current.forget(rho, lambda, places)
			b.bindLine(record)
		default:
			b.bindLine(record)
		}
	}
	return b, nil
}

var questionHeading = regexp.MustCompile(`^[\W_]*(?i:question|q) ?#?(\d\d?)(?:\D|$)`)

// noticeQuestion starts a section if a line is the heading of another question.
func (b *binder) noticeQuestion(text string) {
	if heading := questionHeading.FindStringSubmatch(text); heading != nil {
		if number, _ := strconv.Atoi(heading[1]); number != int(b.question) {
			b.startSection(int16(number))
		}
	}
}

// startSection ends what was said within a question or a sheet. What was said before any
// result, outside the questions, holds for the whole file. So does the length of a run.
func (b *binder) startSection(question int16) {
	if b.question == 0 && b.sectionFrom == len(b.readings) {
		b.base = b.current
	}
	for _, q := range []quantity{rho, lambda, places, packetLength} {
		b.current.set(q, b.base.of(q))
	}
	if b.Assignment.hasOwnLength(int(question), b.base.of(packetLength)) {
		b.current.forget(packetLength)
	}
	b.question, b.title, b.across = question, nil, nil
	b.sectionFrom, b.pendingFrom, b.loadIsUsed = len(b.readings), len(b.readings), true
}

// state takes in parameters that hold from here on.
func (b *binder) state(said settings) {
	if said.hasLoad() && b.giveLoadToPending(func(reading) *settings { return &said }) {
		said.forget(rho, lambda)
	}
	if said.hasLoad() && !b.loadIsUsed { // ρ and λ may stand on two lines
		for _, q := range []quantity{rho, lambda} {
			if said.of(q) == "" {
				said.set(q, b.current.of(q))
			}
		}
	}
	if said.hasLoad() {
		b.loadIsUsed, b.anyLoad, b.across = false, true, nil
	}
	b.current = b.current.with(&said)
}

// giveLoadToPending serves a program that prints its load after its results.
func (b *binder) giveLoadToPending(loadFor func(reading) *settings) (gave bool) {
	for i := b.pendingFrom; i < len(b.readings); i++ {
		r := &b.readings[i]
		if r.said != nil && !r.said.hasLoad() && r.source.group == b.lines && !r.isInSentence && loadFor(*r) != nil {
			r.said, gave = b.share(r.said.with(loadFor(*r))), true
		}
	}
	b.pendingFrom, b.loadCameLast = len(b.readings), b.loadCameLast || gave
	return gave
}

// share keeps one copy of each set of parameters, which a million values may have.
func (b *binder) share(s settings) *settings { return oneCopy(b.shared, s) }

func (b *binder) sourceOf(s source) *source { return oneCopy(b.sources, s) }

// oneCopy returns the same pointer for all values that are equal.
func oneCopy[T comparable](copies map[T]*T, value T) *T {
	kept := copies[value]
	if kept == nil {
		kept = new(value)
		copies[value] = kept
	}
	return kept
}

// add takes a result. A name that yields is dropped beside a surer one, as "packets in queue" is
// beside "packets in system".
func (b *binder) add(r reading) {
	r.question, b.loadIsUsed = b.question, true
	r.source.group.results[r.quantity] = true
	const nearby = 8 // values of one run
	for i := len(b.readings) - 1; i >= max(0, len(b.readings)-nearby); i-- {
		other := &b.readings[i]
		if other.quantity != r.quantity || other.yields == r.yields || other.said != r.said ||
			other.source.group != r.source.group {
			continue
		}
		if r.yields {
			return
		}
		other.said = nil
	}
	if table := r.source.group.table; table != nil && len(b.readings) == cap(b.readings) {
		b.readings = slices.Grow(b.readings, table.Rows) // a long table has a reading in every row
	}
	b.readings = append(b.readings, r)
}

// addOther takes a number that is neither a result nor a parameter.
func (b *binder) addOther(m meaning, header string, f extract.Field, row *sheet.Row, g *group) {
	if m.quantity == none && m.beside == pIdle && f.Form == extract.Whole &&
		slices.Contains(names().wordsOf(header), "idle") {
		b.counts[idleTicks] = f.Text // as in "Idle time: 80123", which check can use, since it knows n
	}
	switch {
	case m.isCount():
		b.counts[m.quantity] = f.Text
	case m.isAside() && m.beside == unknown || f.Form == extract.Empty && !hasDecimals(f.Text) || isZero(f.Text):
	default:
		b.addUnread(Unread{Header: header, Form: f.Form, Where: row.Where(), beside: m.beside}, g)
	}
}

func isZero(text string) bool {
	x, err := strconv.ParseFloat(text, 64)
	return err == nil && x == 0
}
