package submissions

import (
	"regexp"
	"slices"

	"queuelab/configs/internal/sheet"
)

var (
	commandLine = anyOf(`^`,
		`(?i:usage):`,
		`(?:int|long|float|double) \w+ = [^;]*;$`,
		`(?:(?:\S+ ?){0,2}[$>] )?(?:\./|(?:java|python\d?|make|go run|cargo run|g\+\+|gcc) )[^=]*$`,
		`>>.*\w\([^=]*$`)
	option = regexp.MustCompile(` --?(\pL[\w-]*) (\d\S*)`)
)

// isCommand reports whether a line is no output: it was typed at a prompt, explains what to
// type, or is code that a compiler quotes.
func isCommand(line string) bool { return commandLine.MatchString(line) }

// readCommand takes the options that can mean only one thing, as --lambda 100 and -K 5 do.
func (f *finder) readCommand(row *sheet.Row) {
	f.next, f.broken = f.next+1, true
	var pairs []pair
	for _, match := range option.FindAllStringSubmatch(row.Text, -1) {
		label, n := match[1], f.names.of(match[1])
		if n.isParameter() && (n.sure || label == "L" || label == "C") && isNumber(match[2]) {
			pairs = append(pairs, newPair(n, label, []value{{match[2], row}}, true))
		}
	}
	if f.ledger.skipNumbersIn(row, row.Text); pairs != nil {
		if f.commandGavePlaces { // which was for that run alone
			f.log.forgetUsed(places)
		}
		f.commandGavePlaces = slices.ContainsFunc(pairs, func(p pair) bool { return p.quantity == places })
		f.takePairs(row, pairs, "")
	}
}
