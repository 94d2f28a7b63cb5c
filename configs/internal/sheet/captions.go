package sheet

import (
	"regexp"
	"slices"
)

var caption = regexp.MustCompile(`^[*_]*(?i:table) ?([\dIVX:]|[A-Z][-.]?\d)`)

func (r Row) isInTable() bool { return !r.Prose && !r.Loose && len(r.Filled()) > 1 }

func (r Row) isCaption() bool {
	cells := r.Filled()
	return len(cells) > 0 && !r.isInTable() && (caption.MatchString(r.Text) || caption.MatchString(cells[0]))
}

// liftCaptions puts each caption above its table, in a file that has them below.
// A caption such as "Table 2: K = 10" would otherwise be taken for the next table's.
func liftCaptions(rows []Row) []Row {
	inTable := func(i int) bool { return i >= 0 && i < len(rows) && rows[i].isInTable() }
	below := 0 // how many more captions touch only the table above than only the one below
	for i, row := range rows {
		if !row.isCaption() {
			continue
		}
		touchesAbove, touchesBelow := inTable(i-1), inTable(i+1)
		if touchesAbove && touchesBelow {
			touchesAbove, touchesBelow = !row.AfterGap, !rows[i+1].AfterGap
		}
		if touchesAbove && !touchesBelow {
			below++
		} else if touchesBelow && !touchesAbove {
			below--
		}
	}
	start := 0
	for i := 0; i < len(rows) && below > 0; i++ {
		switch row := rows[i]; {
		case inTable(i) && (row.AfterGap || !inTable(i-1)):
			start = i
		case inTable(i-1) && row.Page == rows[i-1].Page && row.isCaption():
			moveToFront(rows[start : i+1])
			start = i + 1
		}
	}
	return rows
}

var figureCaption = regexp.MustCompile(`^(?i:fig(?:ure|\.)?|graph|chart|plot) ?\d+(?:[.-]\d+)*(?:$|[.:]| [^a-z])`)

// moveBelowCaptions does the same for the charts of a report, which are not among its rows yet.
func moveBelowCaptions(charts []chart, rows []Row) {
	isCaption := func(i int) bool { return i >= 0 && i < len(rows) && figureCaption.MatchString(tidy(rows[i].Text)) }
	below := 0
	for _, c := range charts {
		if isCaption(c.at) {
			below++
		}
		if isCaption(c.at - 1) {
			below--
		}
	}
	for i, c := range charts {
		if below > 0 && isCaption(c.at) {
			charts[i].at++
		}
	}
}

// moveToFront makes the last row the first.
func moveToFront(rows []Row) {
	slices.Reverse(rows[:len(rows)-1])
	slices.Reverse(rows)
}
