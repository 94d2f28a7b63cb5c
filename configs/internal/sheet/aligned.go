package sheet

import (
	"regexp"
	"strings"
)

// addAligned reads text whose columns are set apart by spaces.
func (l *rowList) addAligned(text string) {
	number := 0
	for line := range strings.SplitSeq(text, "\n") {
		if number++; !isRule(line) {
			l.add(looseRow(number, line))
		}
	}
	refitHeaders(l.rows)
}

// keyedNumber is a row of two numbers, printed as "0.5: 0.75" or "0.5 -> 0.75".
var keyedNumber = regexp.MustCompile(`^\d*\.?\d+ *(: |->|=>) *\d*\.?\d[\d.eE+%-]*$`)

func looseRow(number int, line string) Row {
	line = strings.TrimSpace(line)
	row := Row{Line: number, Text: line, Loose: true, Comment: isComment(line)}
	if row.Comment {
		line = strings.TrimLeft(line, "# ")
	}
	if arrow := keyedNumber.FindStringSubmatchIndex(line); arrow != nil {
		line = line[:arrow[2]] + " " + line[arrow[3]:]
	}
	row.Cells = words(withoutBrackets(line))
	return row
}

var wideGap = regexp.MustCompile(`\s{2,}|\t`)

// refitHeaders allows for names that hold single spaces: a row is cut at its wider
// gaps if that gives as many cells as the numbers below it have.
func refitHeaders(rows []Row) {
	below := 0
	for i := len(rows) - 1; i >= 0; i-- {
		row := &rows[i]
		if row.Loose && below > 1 && len(row.Cells) > below {
			if wide := wideGap.Split(strings.TrimLeft(row.Text, "# "), -1); len(wide) == below {
				for j, cell := range wide {
					wide[j] = tidy(cell)
				}
				row.Cells = wide
			}
		}
		if row.HasNumbers() && IsNumber(row.Cells[len(row.Cells)/2]) {
			below = len(row.Cells)
		}
	}
}

// words cuts at spaces, but keeps together what is read as one: 3 ms, E[T] (ms),
// K = 5 and 0.75 ± 0.01.
func words(line string) []string {
	const longest = 200 // bytes of a cell, beyond which it is no name or number
	fields := strings.Fields(line)
	cells := fields[:0]
	for _, word := range fields {
		if last := len(cells) - 1; last >= 0 && len(cells[last]) < longest && belongTogether(cells[last], word) {
			cells[last] += " " + word
		} else {
			cells = append(cells, word)
		}
	}
	return cells
}

func belongTogether(left, right string) bool {
	if left == "95% ±" { // the label of a row of intervals
		return false
	}
	for _, sign := range []string{"=", "±", "+/-", "+-"} {
		if strings.HasSuffix(left, sign) || strings.HasPrefix(right, sign) {
			return true
		}
	}
	return right[0] == '(' || right[0] == '[' || isUnit(right) && IsNumber(left)
}
