package submissions

import (
	"fmt"
	"regexp"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
)

// A printout is what run, sweep or theory printed, as text or Markdown. Its tables are
// read like any other. This file reads the facts above them, and passes over the remarks
// below them, whose numbers are about the results and are none themselves.

var (
	printoutTitle = regexp.MustCompile(`^(\S+/\S+)(?: on the \w+ engine, seed \d+|: exact values)$`)
	// The models that a name describes in full. The group leaves out K, which is among the facts.
	wholeModel = regexp.MustCompile(`^([MD]/[MD]/(?:\d+|∞))(?:/(?:\d+|K))?$`)
	fact       = regexp.MustCompile(`^(?:- )?([A-Z][\w-]+):? +(.*)`)

	meanService = regexp.MustCompile(`^([\d.]+ \pL+)(?:$| [^,\d])`)

	stability = regexp.MustCompile(`^(Stable: |Stable at \d|Not stable (at|by) )`)
	warning   = regexp.MustCompile(`^Warning(: | at )`)
)

// readPrintoutHead takes the title at f.next, and the facts under it.
func (f *finder) readPrintoutHead() error {
	title := &f.rows[f.next]
	beyondText := fmt.Errorf("%s starts this program's text, which is graded only for queues such as M/D/1 and "+
		"M/M/2/5: for other laws or several numbers of servers, save the results with --format json", title.Where())
	model := wholeModel.FindStringSubmatch(printoutTitle.FindStringSubmatch(title.Text)[1])
	if model == nil {
		return beyondText
	}
	f.flushLog(atEnd)
	f.log = consoleLog{ledger: f.ledger, loadIsFlagged: f.log.loadIsFlagged}
	f.header, f.open, f.title, f.broken = nil, nil, name{}, true
	f.log.add(pairOf(setting{kendall, model[1]}, title))

	for f.next++; f.isFact(f.next, title); {
		row := &f.rows[f.next]
		parts := fact.FindStringSubmatch(row.Text)
		said, isKnown := settingsInFact(parts[1], parts[2])
		if !isKnown {
			return beyondText
		}
		for _, one := range said {
			f.log.add(pairOf(one, row))
		}
		f.next = f.endOfParagraph(f.next)
	}
	return nil
}

// isFact reports whether row i goes on the list under a title, which ends at a blank line.
func (f *finder) isFact(i int, title *sheet.Row) bool {
	if i == len(f.rows) || !fact.MatchString(f.rows[i].Text) {
		return false
	}
	return &f.rows[i-1] == title || !f.rows[i].AfterGap && !f.isNames(i)
}

// The facts' values, where there is just one. What a sweep varies has a column instead.
var singleValues = map[quantity]*regexp.Regexp{
	lambda:       regexp.MustCompile(`^λ = ([^ ]*\d) packets/s`),
	rho:          regexp.MustCompile(`^ρ = ([\d.e-]+)(?:$| [^t])`),
	places:       regexp.MustCompile(`^K = ([\d,]*\d|∞)(?:$|, \pL| [^t])`),
	packetLength: regexp.MustCompile(`^L = ([^ ]*\d) bits`),
	linkSpeed:    regexp.MustCompile(`at C = ([^ ]*\d) bit/s`),
	runSeconds:   regexp.MustCompile(`^\d+ of ([\d.,e+]+ \pL+)`),
	tickLength:   regexp.MustCompile(`ticks of ([\d.]+ \pL+)`),
}

// settingsInFact reads a fact such as "Runs   5 of 100 s: n = 100,000,000 ticks of 1 µs".
func settingsInFact(label, text string) (said []setting, isKnown bool) {
	stated, isKnown := factsState[label]
	for _, q := range stated {
		if m := singleValues[q].FindStringSubmatch(text); m != nil {
			said = append(said, setting{q, strings.ReplaceAll(m[1], ",", "")})
		}
	}
	if m := meanService.FindStringSubmatch(text); m != nil && label == "Service" {
		if seconds, err := typed.Seconds.Positive(m[1]); err == nil {
			said = append(said, setting{mu, fmt.Sprintf("%.6g", 1/seconds)})
		}
	}
	return said, isKnown
}

// factsState lists what each fact may state. Any other, such as Patience, changes the queue.
var factsState = map[string][]quantity{
	"Arrivals": {lambda}, "Service": {packetLength, linkSpeed}, "Load": {rho}, "Buffer": {places},
	"Runs": {runSeconds, tickLength}, "Warm-up": nil, "Generator": nil,
}

// isRemark reports whether row i starts a remark. Other programs warn too, so a warning
// counts only below a remark on stability.
func (f *finder) isRemark(i int) bool {
	text := f.rows[i].Text
	return (stability.MatchString(text) || f.inRemarks && warning.MatchString(text)) &&
		strings.HasSuffix(f.rows[f.endOfParagraph(i)-1].Text, ".")
}

func (f *finder) skipRemark() {
	end := f.endOfParagraph(f.next)
	f.ledger.leaveOut(&f.rows[f.next], "a remark on the runs")
	f.next, f.inRemarks, f.broken = end, true, true
}

// endOfParagraph is the row after those that row i was wrapped into, which are indented.
func (f *finder) endOfParagraph(i int) int {
	for i++; i < len(f.rows) && f.rows[i].Indented && !f.rows[i].AfterGap; {
		i++
	}
	return i
}
