package sheet

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// addAligned reads text whose columns are set apart by spaces.
func (l *rowList) addAligned(text string) {
	number, above := 0, ""
	for line := range strings.SplitSeq(text, "\n") {
		if number++; !isRule(line) && !l.liftUnits(above, line) {
			l.add(looseRow(number, line))
		}
		above = line
	}
	refitHeaders(l.rows)
}

var (
	onlyUnits = regexp.MustCompile(`^( +\([\pL%/]+\))+\s*$`)
	nonSpace  = regexp.MustCompile(`\S+`)
)

// liftUnits takes a line such as "(ms)" that gives units to only some of a header's
// names. Each joins the name that it stands under, which its cell alone cannot show.
func (l *rowList) liftUnits(header, line string) bool {
	if !strings.HasSuffix(strings.TrimSpace(line), ")") || !onlyUnits.MatchString(line) ||
		strings.TrimSpace(header) == "" || isRule(header) || len(l.rows) == 0 {
		return false
	}
	names := []rune(header)
	for _, at := range slices.Backward(nonSpace.FindAllStringIndex(line, -1)) {
		end := utf8.RuneCountInString(line[:at[1]])
		start := end - utf8.RuneCountInString(line[at[0]:at[1]])
		for end = min(end, len(names)); end > start && names[end-1] == ' '; {
			end--
		}
		if end <= start { // nothing stands above it
			return false
		}
		for end < len(names) && names[end] != ' ' {
			end++
		}
		names = slices.Insert(names, end, []rune(" "+line[at[0]:at[1]])...)
	}
	last := &l.rows[len(l.rows)-1]
	lifted := looseRow(last.Line, string(names))
	last.Text, last.Cells = lifted.Text, lifted.Cells
	return true
}

// keyedNumber is a row of two numbers, printed as "0.5: 0.75" or "0.5 -> 0.75".
var keyedNumber = regexp.MustCompile(`^\d*\.?\d+ *(: |->|=>) *\d*\.?\d[\d.eE+%-]*( [^\d]*)?$`)

func looseRow(number int, line string) Row {
	indented := strings.HasPrefix(line, " ")
	line = strings.TrimSpace(line)
	row := Row{Line: number, Text: line, Loose: true, Comment: isComment(line), Indented: indented}
	if row.Comment {
		line = strings.TrimLeft(line, "# ")
	}
	if before, _, hasRemark := strings.Cut(line, " # "); hasRemark {
		if fields := strings.Fields(before); len(fields) > 0 && IsNumber(fields[0]) {
			line = before
		}
	}
	if arrow := keyedNumber.FindStringSubmatchIndex(line); arrow != nil {
		line = line[:arrow[2]] + " " + line[arrow[3]:]
	}
	row.Cells = words(withoutBrackets(line))
	return row
}

var (
	wideGap   = regexp.MustCompile(`\s{2,}|\t`)
	listLabel = regexp.MustCompile(`^[# ]*(\pL+:)?`)
)

// refitHeaders allows for names that hold single spaces: a row is cut at its wider
// gaps if that gives as many cells as the numbers below it have.
func refitHeaders(rows []Row) {
	below := 0
	for i := len(rows) - 1; i >= 0; i-- {
		row := &rows[i]
		if row.Loose && below > 1 && len(row.Cells) > below {
			wide := wideGap.Split(strings.TrimLeft(row.Text, "# "), -1)
			if row.Comment && len(wide) != below { // "# columns: rho, E[N], E[T] in ms"
				wide = strings.Split(listLabel.ReplaceAllString(row.Text, ""), ", ")
			}
			if len(wide) == below && !slices.ContainsFunc(wide, startsWithTwoNumbers) {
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

// startsWithTwoNumbers tells tightly set columns from a name.
func startsWithTwoNumbers(text string) bool {
	cells := words(text)
	return len(cells) > 1 && IsNumber(cells[0]) && IsNumber(cells[1])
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

// ownPhrases are the cells of this program's tables that hold a space.
var ownPhrases = []string{"none seen", "T p50", "T p95", "T p99"}

func belongTogether(left, right string) bool {
	if left == "95% ±" { // the label of a row of intervals
		return false
	}
	if areOneTime(left, right) || right[0] > '9' && slices.Contains(ownPhrases, left+" "+right) {
		return true
	}
	if isOpen := strings.LastIndexByte(left, '(') > max(0, strings.LastIndexByte(left, ')')); isOpen {
		return true
	}
	for _, sign := range []string{"=", "±", "+/-", "+-"} {
		if strings.HasSuffix(left, sign) || strings.HasPrefix(right, sign) {
			return true
		}
	}
	return right[0] == '(' || right[0] == '[' || isUnit(right) && IsNumber(left)
}
