package submissions

import (
	"math"
	"slices"

	"queuelab/configs/internal/sheet"
	"queuelab/queues/marking"
)

// talk is a result in a sentence, as in "E[N] rises to 4.9". It may be about any row, or about
// theory, so it never fails.
type talk struct {
	pair
	said    settings // on its line, or else above it
	hasLoad bool     // its line gives one
}

// skipTalk lists such a result as not read, and remembers one that looks measured.
func (f *finder) skipTalk(p pair, line []pair) {
	const mostKept = 100
	looksMeasured := !isRound(p) || profileOf(p.texts()).unit != ""
	if !p.isResult() || !looksMeasured || wrongUnit(*p.name, p.values[0].text) != "" || len(f.ledger.talk) == mostKept {
		f.ledger.skipRow(p.values[0].row)
		return
	}
	said := f.log.settings().after(f.log.pairs).after(line)
	f.ledger.talk = append(f.ledger.talk, talk{p, said, slices.ContainsFunc(line, pair.isLoad)})
}

// after is the settings once some pairs have been said too.
func (s settings) after(pairs []pair) settings {
	for _, p := range pairs {
		if p.isParameter() && p.values == nil {
			s[p.quantity] = ""
		} else if p.isParameter() {
			s.override(new(settingsOf([]setting{{p.quantity, withUnit(p.values[0].text, p.unit)}})))
		}
	}
	return s
}

// reviewTalk checks the results that only a sentence gives. Where a table has that result too, the
// sentence is taken to be about the table, unless it has a load of its own and a value that is new.
func (a adviser) reviewTalk(s *marking.Submission) {
	var told metrics
	for _, t := range a.ledger.talk {
		hasLoad := t.hasLoad || t.said.hasLoad() && hasFraction(t.values[0].text)
		isNew := hasLoad && t.sure && hasAllItsDigits(t.values[0].text) && !t.quotes(s.Claims)
		needsCheck := isNew || !a.hasColumnOf(t.quantity)
		if needsCheck && a.addIfRight(s, t) {
			a.ledger.read("a sentence on "+t.values[0].row.Where(), "as "+t.String())
			continue
		}
		a.ledger.skipRow(t.values[0].row)
		if needsCheck && !told[t.quantity] {
			told[t.quantity] = true
			a.ledger.doubt("%s gives %v only in a sentence, and it is not right for the queue last named: "+
				"put it in a table, or write it with its load as %[2]v = NUMBER", t.values[0].row.Where(), t.quantity)
		}
	}
}

// addIfRight makes a claim of a sentence, if that passes under the file's own conventions.
func (a adviser) addIfRight(s *marking.Submission, t talk) bool {
	const mostClaims = 500 // for each is marked again
	if !t.said.hasLoad() || len(t.values) > 1 || len(s.Claims) > mostClaims {
		return false
	}
	q, err := a.queueOf(a.share(t.said))
	if err != nil {
		return false
	}
	metric, row := about[t.quantity].metric, t.values[0].row
	r, err := a.Reported(metric, withoutSpread(t.values[0].text), t.unit, a.decimal)
	if err != nil {
		return false
	}
	r.Line, r.Column = row.Line, &marking.Column{Header: t.label, Counting: row.Counting()}
	with, claim := *s, q.claimAt(row)
	claim.Values[metric] = r
	with.Tick, with.Claims = q.tick, append(slices.Clip(s.Claims), claim)
	if notPassed(a.mark(with)) > notPassed(a.mark(*s)) {
		return false
	}
	*s = with
	return true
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
