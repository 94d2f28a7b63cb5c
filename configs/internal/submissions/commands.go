package submissions

import (
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
)

var (
	commandLine = anyOf(`^`,
		`(?i:usage):`,
		`(?:int|long|float|double) \w+ = [^;]*;$`,
		`(?:(?:\S+ ?){0,2}[$>] )?(?:\./|(?:java|python\d?|make|go run|cargo run|g\+\+|gcc) )[^=]*$`,
		`\S+\.(?:c|cc|cpp|h|java):\d+:`,
		`>>.*\w\([^=]*$`)
	option = regexp.MustCompile(` --?(\pL[\w-]*) (\d\S*)`)
)

// isCommand reports whether a line is no output: it was typed at a prompt, explains what to
// type, or is a compiler's complaint.
func isCommand(line string) bool {
	isTableRow := !strings.Contains(line, " ") || strings.Count(line, ",") > guessColumns // which is spared the search
	return (!isTableRow || strings.HasPrefix(line, "./")) && commandLine.MatchString(line)
}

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
	pairs = append(pairs, f.argumentsOf(row)...)
	if f.ledger.skipNumbersIn(row, row.Text); pairs != nil {
		if f.commandGavePlaces { // which was for that run alone
			f.log.forgetUsed(places)
		}
		f.commandGavePlaces = slices.ContainsFunc(pairs, func(p pair) bool { return p.quantity == places })
		f.takePairs(row, pairs, leftover{})
	}
}

var usageLine = regexp.MustCompile(`^(?i:usage): (?:(?:java|python\d?) )?\S+ (.*)`)

// argumentsOf names the numbers at the end of a command, as the last line of usage did.
func (f *finder) argumentsOf(row *sheet.Row) (pairs []pair) {
	if match := usageLine.FindStringSubmatch(row.Text); match != nil {
		f.usage = argumentName.FindAllString(match[1], -1)
		return nil
	}
	words := strings.Fields(row.Text)
	first := slices.IndexFunc(words, isNumber)
	if first < 1 || len(words[first:]) > len(f.usage) || countNumbers(words) < len(words[first:]) {
		return nil
	}
	for i, label := range f.usage {
		if first+i >= len(words) && !strings.HasPrefix(label, "[") { // one that is needed is missing
			return nil
		}
		label = strings.Trim(label, "<>[]")
		if n := f.names.of(label); n.isParameter() && first+i < len(words) {
			pairs = append(pairs, newPair(n, label, []value{{words[first+i], row}}, true))
		}
	}
	return pairs
}

var argumentName = regexp.MustCompile(`<[^<>]*>|\[[^\[\]]*\]|\S+`)
