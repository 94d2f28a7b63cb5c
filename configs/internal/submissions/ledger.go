package submissions

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/queues/marking"
)

// ledger accounts for every number of a file: it was read, it was not, or it was not
// although it looks like a result.
type ledger struct {
	readings      []*reading
	notes, doubts shortList
	names, rows   shortList // that were not read
	missing       shortList // the results that a row has no value for
	leftOut       map[string]*shortList
	usedNames     map[string]bool // of --columns
	talk          []talk
	spares        []spare
	placesSaid    []float64 // by lines of text
	proposal      proposal  // for the first thing that the file leaves open
	endedLength   pair      // the first L in a question's text that later questions did not take
}

func newLedger() *ledger {
	return &ledger{leftOut: map[string]*shortList{}, usedNames: map[string]bool{}}
}

// scratch is a ledger for a trial reading, whose account nobody sees.
func (l *ledger) scratch() *ledger {
	other := newLedger()
	other.usedNames = maps.Clone(l.usedNames)
	return other
}

// mostNamed is how many things a sentence names before it only counts them.
const mostNamed = 12

// shortList keeps the first different texts, and counts the rest.
type shortList struct {
	texts []string
	more  int
	last  string
}

func (l *shortList) add(text string, limit int) {
	switch {
	case text == l.last || slices.Contains(l.texts, text):
	case len(l.texts) < limit:
		l.texts = append(l.texts, text)
	default:
		l.more++
	}
	l.last = text
}

func (l *shortList) String() string { return listOf(l.texts, l.more) }

func listOf(texts []string, more int) string {
	if more > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(texts, ", "), more)
	}
	if last := len(texts) - 1; last > 0 {
		return strings.Join(texts[:last], ", ") + " and " + texts[last]
	}
	return strings.Join(texts, "")
}

const mostUnread = 40 // four tables of ten columns

// reading is all the names that were taken to mean one thing.
type reading struct {
	labels  shortList
	meaning string // such as "as E[T] in ms"
}

func (l *ledger) read(label, meaning string) {
	at := slices.IndexFunc(l.readings, func(r *reading) bool { return r.meaning == meaning })
	if at < 0 {
		at, l.readings = len(l.readings), append(l.readings, &reading{meaning: meaning})
	}
	l.readings[at].labels.add(label, mostNamed)
}

func (l *ledger) note(text string) { l.notes.add(text, mostNamed) }

// doubt tells of something that looks like a result and was not checked.
func (l *ledger) doubt(format string, args ...any) {
	l.doubts.add(fmt.Sprintf(format, args...), mostNamed)
}

// readSetting names each parameter once, and the values of those that make up the queue.
func (l *ledger) readSetting(p pair) {
	if p.quantity == places && len(l.placesSaid) < mostNamed {
		if k := profileOf(p.texts()).most; k >= 1 && !slices.Contains(l.placesSaid, k) {
			l.placesSaid = append(l.placesSaid, k)
		}
	}
	if p.isLoad() {
		l.readList(p)
	} else {
		l.read(quote(p.label)+" = "+p.values[0].text, "as "+p.String())
	}
}

func (l *ledger) readList(p pair) { l.read(quote(p.label), "as "+p.String()) }

func (l *ledger) skipRow(row *sheet.Row) { l.rows.add(row.Where(), mostNamed) }

func (l *ledger) skipNumbersIn(row *sheet.Row, text string) {
	if hasDigit(text) {
		l.skipRow(row)
		l.keepSpares(row, text)
	}
}

func (l *ledger) skipName(label string, row *sheet.Row) {
	if label == "" || row.Prose {
		l.skipRow(row)
	} else {
		l.names.add(quote(label), mostUnread)
	}
}

func (l *ledger) skipPair(p pair) {
	l.skipName(p.label, p.values[0].row)
	l.keepSpares(p.values[0].row, p.values[0].text)
}

func (l *ledger) skipMissing(q quantity, row *sheet.Row) {
	l.missing.add(q.String()+" on "+row.Where(), mostNamed)
}

func (l *ledger) leaveOut(row *sheet.Row, why string) {
	if l.leftOut[why] == nil {
		l.leftOut[why] = &shortList{}
	}
	l.leftOut[why].add(row.Where(), mostNamed)
}

func quote(label string) string {
	const longest = 60
	if letters := []rune(label); len(letters) > longest {
		label = string(letters[:longest]) + "…"
	}
	return strconv.Quote(label)
}

func (c column) label() string {
	if c.header == "" {
		return fmt.Sprintf("column %d", c.index+1)
	}
	return quote(c.header)
}

// account enters each column of a table as read or as not read.
func (l *ledger) account(t *table) {
	if !t.has(quantity.isResult) && !t.isLog {
		l.leaveOut(t.rows[0], "the start of a table that names no result")
		return
	}
	for _, c := range t.columns {
		switch {
		case t.isLog && c.isParameter(): // entered when it was given
		case c.isRead() && c.unit != "":
			l.read(c.label(), fmt.Sprintf("as %v in %s", c.quantity, c.unit))
		case c.isRead():
			l.read(c.label(), "as "+c.String())
		case t.isOwn:
			l.names.add("this program's other columns", mostUnread)
		case slices.ContainsFunc(t.rows, func(row *sheet.Row) bool { return hasDigit(row.Cell(c.index)) }):
			l.names.add(c.label(), mostUnread)
			for _, row := range t.rows[:min(len(t.rows), guessRows)] {
				l.keepSpares(row, row.Cell(c.index))
			}
		}
	}
}

// close writes the account into a submission.
func (l *ledger) close(s *marking.Submission) {
	s.Unchecked = l.doubts.texts
	for _, r := range l.readings {
		s.Reading = append(s.Reading, r.labels.String()+" "+r.meaning)
	}
	if l.names.texts != nil {
		s.Reading = append(s.Reading, "but not "+l.names.String())
	}
	s.Notes = l.notes.texts
	if l.missing.texts != nil {
		s.Notes = append(s.Notes, "No value is given for "+l.missing.String())
	}
	if l.rows.texts != nil {
		s.Notes = append(s.Notes, "Not read: numbers in the text of "+l.rows.String())
	}
	for _, why := range slices.Sorted(maps.Keys(l.leftOut)) {
		s.Notes = append(s.Notes, fmt.Sprintf("Left out, as %s: %v", why, l.leftOut[why]))
	}
}
