package submissions

import (
	"regexp"
	"slices"
	"strings"
)

// The lab's question 5 has a packet length of its own, which reports give in its heading.

var (
	questionNumber = regexp.MustCompile(`(?i)^\W*(?:question|q|problem|exercise) ?#?(\d+)`)
	lengthInWords  = regexp.MustCompile(`(?i)\bpackets of (\d+) ?(bit|byte)s\b|\b(\d+)[- ](bit|byte) packets\b`)
)

// withPacketLength writes "packets of 5000 bits" and "5000-bit packets" as L = 5000 bits.
func withPacketLength(text string) string {
	if !strings.Contains(text, "ackets") || !strings.Contains(text, "bit") && !strings.Contains(text, "yte") {
		return text // which spares a long log the search
	}
	return lengthInWords.ReplaceAllString(text, "L = $1$3 ${2}${4}s")
}

// question is the one that is being read.
type question struct {
	number       string
	hasOwnLength bool // its heading gave an L
	usualLength  pair // the last L that was given in no such heading
}

// limitToQuestion ends an L from a question's heading where another question starts.
func (f *finder) limitToQuestion(text string, pairs []pair) {
	q := &f.question
	heading := questionNumber.FindStringSubmatch(text)
	if heading != nil && heading[1] != q.number {
		if q.hasOwnLength && q.usualLength.values != nil {
			f.log.add(q.usualLength)
		} else if q.hasOwnLength {
			f.log.forget(packetLength)
		}
		q.number, q.hasOwnLength = heading[1], false
	}
	isLength := func(p pair) bool { return p.quantity == packetLength && confirm(*p.name, p.texts()).isRead() }
	at := slices.IndexFunc(pairs, isLength)
	if at >= 0 && heading != nil {
		q.hasOwnLength = true
	} else if at >= 0 && !q.hasOwnLength {
		q.usualLength = pairs[at]
	}
}
