package distribution

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
)

const day = 24 * time.Hour

var (
	// clockParts finds the days, the two or three numbers between colons, the decimals, and AM or PM.
	clockParts = regexp.MustCompile(`^(?:(\d+) days?,? )?(\d+):([0-5]\d)(?::([0-5]\d))?([.,]\d+)? ?((?i:[AP]M))?$`)

	errTwoParts = errors.New("may be minutes and seconds, or hours and minutes: add ,unit=min or ,unit=h")
	errTooLate  = errors.New("is too large for a time in seconds: if it has another unit, add one such as ,unit=ms")
)

// readClock reads 0:03:20, 2 days 00:03:20 or 9:05 PM. In 3:20, the 3 counts leadingUnit.
// If that is 0, such a cell is an error.
func readClock(cell string, leadingUnit time.Duration) (time.Duration, error) {
	parts := clockParts.FindStringSubmatch(cell)
	if parts == nil {
		return 0, errors.New("is not a time such as 0:03:20")
	}
	number := func(i int) float64 {
		x, _ := strconv.ParseFloat("0"+strings.Replace(parts[i], ",", ".", 1), 64)
		return x
	}
	days, first, second, third, decimals, half := number(1), number(2), number(3), number(4), number(5), parts[6]
	switch {
	case parts[4] != "" || half != "":
		leadingUnit = time.Hour
	case parts[5] != "": // only seconds have decimals
		leadingUnit = time.Minute
	case leadingUnit == 0:
		return 0, typed.WithRemedy(errTwoParts)
	}
	if half != "" {
		if first = math.Mod(first, 12); strings.EqualFold(half, "PM") {
			first += 12
		}
	}
	whole, err := nanoseconds(days*day.Seconds() + (first*60+second)*leadingUnit.Minutes() + third)
	return whole + time.Duration(math.Round(decimals*1e9)), err
}

func nanoseconds(seconds float64) (time.Duration, error) {
	const earliest, latest = -1e8, 9e9 // so that the difference of two times fits in a time.Duration
	if !(seconds >= earliest && seconds <= latest) {
		return 0, typed.WithRemedy(errTooLate)
	}
	return time.Duration(math.Round(seconds * 1e9)), nil
}

// hasDate reports whether a cell is an instant with its date.
func hasDate(cell string) bool { return sheet.IsTime(cell) && !clockParts.MatchString(cell) }

// instants reads a column of instants, from the top down.
type instants struct {
	*table
	layouts  []dateLayout  // those that fit every date so far
	previous time.Duration // on a clock without a date
	started  bool
}

// dateLayout is one way to read dates.
type dateLayout struct {
	layout string
	first  time.Time // the first date, as it reads in this layout
}

// read reads a number, a time of day, or a date with its time.
func (in *instants) read(row sheet.Row, column int) (time.Duration, error) {
	cell := row.Cell(column)
	if days, isDate := strings.CutPrefix(cell, sheet.WorkbookDate); isDate {
		x, err := strconv.ParseFloat(days, 64)
		at, tooLate := nanoseconds(x * day.Seconds())
		return at.Round(time.Millisecond), errors.Join(err, tooLate) // a spreadsheet keeps no finer time
	}
	if !strings.Contains(cell, ":") {
		at, err := in.number(cell)
		if isWorkbookTime := row.Page != "" && strings.HasSuffix(cell, "s"); isWorkbookTime {
			return in.pastMidnight(at), err
		}
		return at, err
	}
	if left := row.Cell(column - 1); sheet.IsDate(left) {
		cell = left + " " + cell
	}
	if in.layouts != nil || hasDate(cell) {
		return in.date(cell)
	}
	at, err := readClock(cell, in.clockUnit(time.Hour))
	return in.pastMidnight(at), err
}

// number keeps every nanosecond of a time such as 1700000000.123456789, which a float64 cannot.
func (in *instants) number(cell string) (time.Duration, error) {
	if whole, decimals, _ := strings.Cut(cell, "."); in.decimal == sheet.Point || in.decimal == sheet.Unsaid {
		count, badCount := strconv.ParseUint(whole, 10, 63)
		digits, badDigits := strconv.ParseUint("0"+decimals, 10, 63)
		worth, isTime := typed.Seconds(in.unit)
		if unit := math.Round(worth * 1e9); badCount == nil && badDigits == nil && isTime && unit >= 1 {
			_, err := nanoseconds(float64(count) * worth)
			rest := math.Round(float64(digits) / math.Pow10(len(decimals)) * unit)
			return time.Duration(count)*time.Duration(unit) + time.Duration(rest), err
		}
	}
	x, bits, err := in.amount(cell, in.unit)
	if err == nil && bits {
		err = errors.New("is a length, and not a time")
	}
	if err != nil {
		return 0, err
	}
	return nanoseconds(x)
}

// pastMidnight puts a time of day on the day of the one before it, or on the next if the clock
// went back by over 12 hours.
func (in *instants) pastMidnight(at time.Duration) time.Duration {
	if in.started && at < day {
		at += in.previous.Truncate(day)
		if at < in.previous-day/2 {
			at += day
		} else if isJustBeforeMidnight := at > in.previous+day-time.Minute; isJustBeforeMidnight {
			at -= day
		}
	}
	in.previous, in.started = at, true
	return at
}

// date returns the time since the first date. It guesses nothing: if 01/02 may be January or
// February, both readings must give the same time.
func (in *instants) date(cell string) (time.Duration, error) {
	if in.layouts == nil {
		in.layouts = layoutsOf(cell)
	}
	var readings []time.Duration
	in.layouts = slices.DeleteFunc(in.layouts, func(d dateLayout) bool {
		at, err := time.Parse(d.layout, cell)
		if err == nil {
			readings = append(readings, at.Sub(d.first))
		}
		return err != nil
	})
	const remedy = "write the dates as in 2026-01-31 09:00:00"
	switch {
	case readings == nil:
		return 0, typed.WithRemedy(fmt.Errorf("is not a date and time like those above it: %s", remedy))
	case slices.Min(readings) != slices.Max(readings):
		return 0, typed.WithRemedy(fmt.Errorf("may have its day or its month first: %s", remedy))
	}
	return readings[0], nil
}

// ruleOutLayouts looks ahead at the dates, since a late one such as 13/02 explains the early ones.
func (in *instants) ruleOutLayouts(column int) {
	for _, row := range in.rows {
		before := slices.Clone(in.layouts)
		if _, _ = in.read(row, column); len(in.layouts) == 0 {
			in.layouts = before
			break
		}
	}
	in.started = false
}

func layoutsOf(cell string) (layouts []dateLayout) {
	dates := []string{
		"2006-1-2T", "2006-1-2 ", "2006/1/2 ", "2006.1.2 ", "Jan 2, 2006 ", "2.1.2006 ",
		"2 Jan 2006 ", "2-Jan-2006 ",
		"2/1/2006 ", "1/2/2006 ", "2-1-2006 ", "1-2-2006 ", "2/1/06 ", "1/2/06 ",
	}
	for _, date := range dates {
		for _, clock := range []string{"15:04:05", "15:04", "3:04:05 PM", "3:04 PM", "3:04:05 pm", "3:04 pm"} {
			for _, zone := range []string{"", "Z07:00", "Z0700", "Z07", " Z07:00", " Z0700", " MST"} {
				if first, err := time.Parse(date+clock+zone, cell); err == nil {
					layouts = append(layouts, dateLayout{date + clock + zone, first})
				}
			}
		}
	}
	return layouts
}
