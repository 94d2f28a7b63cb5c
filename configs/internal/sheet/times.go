package sheet

import (
	"regexp"
	"strings"
)

const (
	clockPattern = `\d+:\d\d(?::\d\d)?(?:[.,]\d+)?`
	monthPattern = `(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)`
	daysPattern  = `\d+ days?,?`
	datePattern  = `(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d|` +
		monthPattern + ` \d\d?, \d{4}|\d\d?[- ]` + monthPattern + `[- ]\d{4})`
	// After a clock there may be a half of the day, or a time zone.
	afterClockPattern = `(?:[AaPp][Mm]|Z|UTC|GMT|[A-Z]{1,3}T|[+-]\d\d(?::?\d\d)?)`

	// WorkbookDate starts a cell that a workbook shows as a date. The days from 1900 follow it.
	WorkbookDate = "date "
)

var (
	dateAlone   = regexp.MustCompile(`^` + datePattern + `$`)
	monthFirst  = regexp.MustCompile(`^` + monthPattern + ` \d\d?,( \d{4})?$`)
	beforeClock = regexp.MustCompile(`^(?:` + datePattern + `|` + daysPattern + `)$`)
	timeCell    = regexp.MustCompile(`^(?:` + datePattern + `[ T]|` + daysPattern + ` )?` + clockPattern +
		`(?: ?` + afterClockPattern + `)?$`)
)

// IsDate reports whether a cell is a date, with no time of day.
func IsDate(cell string) bool { return dateAlone.MatchString(cell) }

// IsTime reports whether a cell is written like a clock, such as 0:03:20, perhaps after a date or
// a number of days. A workbook's date counts too.
func IsTime(cell string) bool {
	if days, isDate := strings.CutPrefix(cell, WorkbookDate); isDate {
		return IsNumber(days)
	}
	return strings.Contains(cell, ":") && timeCell.MatchString(cell)
}

// areOneTime reports whether two words are parts of one time, as a date and a clock are.
func areOneTime(left, right string) bool {
	hasComma := strings.HasSuffix(left, ",") || strings.HasSuffix(right, ",")
	if hasComma && monthFirst.MatchString(left+" "+right) {
		return true
	}
	if strings.Contains(right, ":") && beforeClock.MatchString(left) {
		return IsTime(right)
	}
	return strings.Contains(left, ":") && IsTime(left+" "+right)
}
