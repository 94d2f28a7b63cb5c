package submissions

import (
	"fmt"
	"regexp"
	"slices"

	"queuelab/configs/internal/param"
	"queuelab/queues/marking"
)

// The lab's question 5 has a packet length of its own, which reports give in its heading or its text.

var (
	questionNumber = regexp.MustCompile(`(?i)^\W*(?:question|q|problem|exercise) ?#?(\d+)`)

	forAllQuestions = regexp.MustCompile(
		`(?i)\b(throughout|unless|from (here|now) on|(all|every|remaining|following) (the )?questions?)\b`)
)

// question is the one that is being read.
type question struct {
	number       string
	hasOwnLength bool // its heading or its text gave an L
	lengthInText pair // that L, if it was the text
	usualLength  pair // the last L that was given for no one question
}

// limitToQuestion ends a question's L where another question starts.
func (f *finder) limitToQuestion(text string, pairs []pair) {
	q := &f.question
	heading := questionNumber.FindStringSubmatch(text)
	if heading != nil && heading[1] != q.number {
		f.endQuestion()
		*q = question{number: heading[1], usualLength: q.usualLength}
	}
	isLength := func(p pair) bool { return p.quantity == packetLength && confirm(*p.name, p.texts()).isRead() }
	switch at := slices.IndexFunc(pairs, isLength); {
	case at < 0:
	case heading != nil:
		q.hasOwnLength = true
	case q.number == "" || forAllQuestions.MatchString(text) || f.lengthCarries && !q.hasOwnLength:
		q.usualLength = pairs[at]
	case !q.hasOwnLength:
		q.hasOwnLength, q.lengthInText = true, pairs[at]
	}
}

func (f *finder) endQuestion() {
	switch q := f.question; {
	case !q.hasOwnLength:
	case q.usualLength.values != nil:
		f.log.add(q.usualLength)
	default:
		f.log.forget(packetLength)
		if f.ledger.endedLength.values == nil {
			f.ledger.endedLength = q.lengthInText
		}
	}
}

// checkEndedLength refuses a file whose later questions fit the L in an earlier one's text.
// Either that L was meant for them all, or the student forgot to put it back.
func (r Reader) checkEndedLength(data []byte, s *marking.Submission, ended pair) error {
	if ended.values == nil || r.Flags.Has(param.L) {
		return nil
	}
	failures := func(s marking.Submission) int { return r.mark(s).Count(marking.Fail) }
	asRead := failures(*s)
	if asRead == 0 {
		return nil
	}
	r.lengthCarries = true
	if carried, _ := r.attempt(s.Name, data); carried.Err == nil && failures(carried) < asRead {
		length := ended.values[0]
		return fmt.Errorf("%s gives L = %s within one question, but later ones fit it too: "+
			"write the L that was asked in their headings, or give it with -L if it holds for all",
			length.row.Where(), withUnit(length.text, ended.unit))
	}
	return nil
}
