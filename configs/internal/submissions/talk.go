package submissions

import (
	"math"
	"slices"

	"queuelab/configs/internal/sheet"
	"queuelab/queues/marking"
)

// talk is a result in a sentence, as in "E[N] rises to 4.9". It may be about any row, or about
// theory, so it is not marked.
type talk struct {
	pair
	hasLoad bool // its line gives one
}

// skipTalk lists such a result as not read, and remembers one that looks measured.
func (l *ledger) skipTalk(t talk) {
	const mostKept = 100
	l.skipRow(t.values[0].row)
	looksMeasured := !isRound(t.pair) || profileOf(t.texts()).unit != ""
	if t.isResult() && looksMeasured && len(l.talk) < mostKept {
		l.talk = append(l.talk, t)
	}
}

// doubtTalk tells of a result that only a sentence gives. Where a table has that result too, the
// sentence is taken to be about the table, unless it has a load of its own and a value that is new.
func (a adviser) doubtTalk(s *marking.Submission) {
	var told metrics
	for _, t := range a.ledger.talk {
		isNew := t.hasLoad && t.sure && hasAllItsDigits(t.values[0].text) && !t.quotes(s.Claims)
		if !told[t.quantity] && (isNew || !a.hasColumnOf(t.quantity)) {
			told[t.quantity] = true
			a.ledger.doubt("%s gives %v only in a sentence: put it in a table, or write it as %[2]v = NUMBER "+
				"with all its digits", t.values[0].row.Where(), t.quantity)
		}
	}
}

// hasAllItsDigits tells a number that was copied from a program from one that was rounded for a reader.
func hasAllItsDigits(number string) bool {
	const threeDigits = 100
	n, err := sheet.Point.Read(withoutSpread(number))
	return err == nil && n.Value/n.Step >= threeDigits
}

// quotes reports whether a claim has about the same value, in any of its units.
func (t talk) quotes(claims []marking.Claim) bool {
	x := profileOf(t.texts()).most
	return slices.ContainsFunc(claims, func(c marking.Claim) bool {
		r, found := c.Values[about[t.quantity].metric]
		decades := math.Log10(x / r.Value)
		return found && math.Abs(decades-math.Round(decades)) < math.Log10(1+closeFit)
	})
}
