package submissions

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/extract"
)

// Unread is numbers that were not understood: a column, a label in the text, or a row.
type Unread struct {
	Header string
	Column int // from 1, in a table
	Form   extract.Form
	Where  string
	Why    string // for a row

	beside     quantity // it is no result, if this one is given too
	group      *group
	isPreamble bool
}

// Key is what --columns calls it. It is "" for a row.
func (u Unread) Key() string {
	if key := simplify(u.Header); key != "" || u.Column == 0 {
		return key
	}
	return strconv.Itoa(u.Column)
}

func (u Unread) String() string {
	switch {
	case u.Why != "":
		return u.Where + " " + u.Why
	case u.Header != "":
		return fmt.Sprintf("%s (%s) may hold a result", quote(u.Header), u.Where)
	case u.Column > 0:
		return fmt.Sprintf("column %d from %s has no name, and may hold a result", u.Column, u.Where)
	}
	return u.Where + " has a number with no name, which may be a result"
}

func (b *binder) addOtherCell(m meaning, column int, f extract.Field, r extract.Record) {
	before := len(b.unread)
	if b.addOther(m, f.Label, f, r.Source, b.table.group); len(b.unread) == before {
		return
	}
	last := &b.unread[before]
	last.Column, last.Form, last.isPreamble = column+1, f.Form, last.isPreamble && r.Table.Rows == 1
	isKnown := func(u Unread) bool {
		return u.group == last.group && u.Column == last.Column && u.beside == last.beside
	}
	if slices.ContainsFunc(b.unread[:before], isKnown) {
		b.unread = b.unread[:before]
	}
}

const noClearLoad = "has no clear load"

func (b *binder) addUnread(u Unread, g *group) {
	const most = 200 // which is far more than a message lists
	// What stands before the first queue is named is no result of one, such as the generator's check.
	u.group, u.isPreamble = g, !b.anyLoad && len(b.readings) == 0 && !b.hasFlaggedLoad() && u.Why != noClearLoad
	const mostInPreamble = 12 // numbers, which is more than a check of the generator has
	if u.isPreamble && u.Header == "" {
		b.unnamedInPreamble++
		u.isPreamble = b.unnamedInPreamble <= mostInPreamble
	}
	isKnown := func(other Unread) bool {
		return g == b.lines && other.group == g && other.Header == u.Header && other.Why == u.Why &&
			other.isPreamble == u.isPreamble && other.beside == u.beside
	}
	if len(b.unread) < most && !slices.ContainsFunc(b.unread, isKnown) {
		b.unread = append(b.unread, u)
	}
}

// blocking lists what was not read and keeps the file from passing.
func (b *binder) blocking(read map[quantity]bool) (blocking []Unread) {
	loadCameFirst := len(b.readings) > 0 && !b.loadCameLast
	for _, u := range b.unread {
		results := u.group.results
		hasAllFour := results[en] && results[et] && results[pIdle] && results[pLoss] && u.Why == ""
		switch {
		case u.beside != unknown && (read[u.beside] || u.beside == enq):
		case b.hasVariance && u.group == b.lines && slices.Equal(names().wordsOf(u.Header), []string{"average"}):
		case hasAllFour || u.isPreamble && loadCameFirst:
			b.ledger.leaveOut(cmp.Or(quote(u.Header), "numbers with no name"), u.Where)
		default:
			blocking = append(blocking, u)
		}
	}
	return blocking
}

// ledger keeps what a person should be told of the reading.
type ledger struct {
	notes     []string
	leftOut   []string // each kind, with where it was first seen
	kinds     []string
	usedNames map[string]bool // of --columns
}

func (l *ledger) note(text string) {
	if !slices.Contains(l.notes, text) {
		l.notes = append(l.notes, text)
	}
}

func (l *ledger) has(kind string) bool { return slices.Contains(l.kinds, kind) }

func (l *ledger) leaveOut(kind, from string) {
	if !l.has(kind) {
		l.kinds, l.leftOut = append(l.kinds, kind), append(l.leftOut, kind+" from "+from)
	}
}

// shortList joins a few texts, and counts the rest.
func shortList(texts []string) string {
	const most = 5
	if len(texts) <= most {
		return strings.Join(texts, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(texts[:most], ", "), len(texts)-most)
}

// quote shows a student's text, cut to a length that fits in a message.
func quote(text string) string {
	const longest = 40
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest-1]) + "…"
	} else if text == "" {
		return ""
	}
	return `"` + text + `"`
}
