package submissions

import (
	"cmp"
	"slices"

	"queuelab/configs/internal/param"
	"queuelab/queues"
	"queuelab/queues/marking"
)

// A TA will paste the flags that a message proposes. So they are tried on the file first: they must
// be all that it needs, and must not fail work that only seems wrong through them.

// tryOut adds to a proposal until the file can be read. It is empty if that comes to nothing.
func (r Reader) tryOut(p proposal, data []byte, before marking.Submission) proposal {
	const (
		mostRounds = 8       // each names one table
		largest    = 1 << 20 // bytes, beyond which so many readings take too long
	)
	if p.isEmpty() || len(data) > largest {
		return p
	}
	for range mostRounds {
		s, more := r.with(p).attempt("", data)
		if next := p.and(more); next.columns != p.columns || next.loads != p.loads || next.places != p.places {
			p = next
			continue
		}
		if isSlowToMark(s) {
			return p
		}
		if marks := r.mark(s); s.Err == nil && bearsOut(marks) && !r.spoils(before, marks) {
			return p
		}
		break
	}
	return proposal{}
}

// spoils reports whether fewer values pass with a proposal than did without it.
func (r Reader) spoils(before marking.Submission, after *marking.File) bool {
	return after.Count(marking.Pass) < r.mark(before).Count(marking.Pass)
}

func (p proposal) and(more proposal) proposal {
	if more.isEmpty() {
		return p
	}
	if more.places == "" && more.columns != p.columns { // further columns may make further blocks
		p.places = ""
	}
	return proposal{
		cmp.Or(more.columns, p.columns), cmp.Or(more.loads, p.loads), cmp.Or(more.places, p.places),
		slices.Compact(slices.Concat(p.unfit, more.unfit)),
	}
}

// with is the reader that has a proposal's flags too.
func (r Reader) with(p proposal) Reader {
	r.Flags = r.Flags.Clone()
	if p.columns != "" {
		r.Columns, _ = ParseColumns(p.columns)
	}
	if p.loads != "" {
		r.Flags.Put(param.Rho, p.loads)
	}
	if p.places != "" {
		r.Flags.Put(param.K, p.places)
	}
	return r
}

// draftAgain starts on a file's tables once more, with an account that nobody sees.
func (r Reader) draftAgain(found []*table, l *ledger) (*draft, error) {
	scratch := l.scratch()
	for header := range r.Columns.byName {
		scratch.usedNames[header] = true // a log's names would need the file read again
	}
	return r.newDraft(found, scratch)
}

// bearsOut reports whether some marks are those of a file that was understood. A wrong row or a
// wrong column may be the student's. Most values of one K being wrong for no known cause is ours,
// and so are rows that keep disagreeing with their repeats.
func bearsOut(marks *marking.File) bool {
	const mostApart = 2 // points
	type block struct {
		places  queues.Count
		seconds float64
	}
	balance, apart := map[block]int{}, map[*marking.Point]bool{}
	for _, v := range marks.Values {
		if b := (block{v.Point.Model.Capacity, v.Point.Seconds}); v.LacksCause() {
			balance[b]--
		} else {
			balance[b]++
		}
		if v.Apart {
			apart[v.Point] = true
		}
	}
	for _, lead := range balance {
		if lead < 0 {
			return false
		}
	}
	return len(apart) <= mostApart
}

func (r Reader) mark(s marking.Submission) *marking.File {
	return &marking.Mark([]marking.Submission{s}, r.Tolerance, r.Pins)[0]
}

func notPassed(f *marking.File) int { return len(f.Values) - f.Count(marking.Pass) }

// isSlowToMark reports whether a buffer is so large that its exact values are worth solving only once.
func isSlowToMark(s marking.Submission) bool {
	const mostPlaces = 10_000
	isLarge := func(c marking.Claim) bool { return c.Model.Finite() && c.Model.Capacity > mostPlaces }
	return slices.ContainsFunc(s.Claims, isLarge)
}
