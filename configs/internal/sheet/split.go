package sheet

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
)

// split finds the delimiter from the first lines, and cuts the text with it.
func split(text string) ([]Row, error) {
	if first, rest, _ := strings.Cut(text, "\n"); len(first) == 5 && strings.EqualFold(first[:4], "sep=") {
		return delimited("\n"+rest, rune(first[4]))
	}
	sample := text
	if cut := strings.LastIndexByte(text[:min(len(text), 4000)], '\n'); len(text) > 4000 && cut > 0 {
		sample = text[:cut]
	}

	best, most := ' ', countNumbers(aligned(sample))
	for _, delimiter := range ",|;\t" {
		if !strings.ContainsRune(sample, delimiter) {
			continue
		}
		rows, _ := delimited(sample, delimiter)
		numbers := countNumbers(rows)
		if numbers > 0 && (numbers >= most || best == ' ' && isTable(rows)) && (delimiter != '\t' || !isRagged(rows)) {
			best, most = delimiter, numbers
		}
	}
	if best == ' ' {
		return aligned(text), nil
	}
	return delimited(text, best)
}

func countNumbers(rows []Row) (count int) {
	for _, row := range rows {
		for _, cell := range row.Cells {
			if IsNumber(cell) {
				count++
			}
		}
	}
	return count
}

// isTable reports whether most rows have a number beside another cell, and no
// cell is only several numbers with spaces between.
func isTable(rows []Row) bool {
	wide := 0
	for _, row := range rows {
		for _, cell := range row.Cells {
			if !IsNumber(cell) && numbersOnly.MatchString(cell) {
				return false
			}
		}
		if len(row.Cells) > 1 && row.HasNumbers() {
			wide++
		}
	}
	return 2*wide >= len(rows)
}

// isRagged reports whether tabs were typed to line columns up: the header and
// the numbers then have their empty cells in different places.
func isRagged(rows []Row) bool {
	first := slices.IndexFunc(rows, func(r Row) bool { return r.HasNumbers() && len(r.Cells) > 2 })
	if first < 1 {
		return false
	}
	filled := func(r Row) int {
		return len(slices.DeleteFunc(slices.Clone(r.Cells), func(c string) bool { return c == "" }))
	}
	header, numbers := rows[first-1], rows[first]
	return filled(header) == filled(numbers) && len(header.Cells) != len(numbers.Cells)
}

var spaceBeforeQuote = regexp.MustCompile(`(^|[,;|\n]) +"`)

func delimited(text string, delimiter rune) (rows []Row, err error) {
	if strings.Contains(text, ` "`) {
		text = spaceBeforeQuote.ReplaceAllString(text, `$1"`)
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes = delimiter, -1, true
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return rows, fmt.Errorf("is not a table (%w): save it again as CSV", err)
		}
		line, _ := reader.FieldPos(0)
		for _, cell := range cells {
			if _, rest, broken := strings.Cut(cell, "\n"); broken && strings.Count(rest, string(delimiter)) >= max(len(cells)-1, 1) && swallowedRow.MatchString(rest) {
				return rows, fmt.Errorf("has a quote on line %d that is not closed: close it or take it out", line)
			}
		}
		rows = appendRow(rows, Row{Line: line, Cells: cells})
	}
}

var (
	numbersOnly  = regexp.MustCompile(`^[\d.,]+( [\d.,]+)+$`)
	swallowedRow = regexp.MustCompile(`(?m)^[\d.]+[,;|\t]`)
	wideGap      = regexp.MustCompile(`\s{2,}|\t`)
	ruleLine     = regexp.MustCompile(`^[\s\-=+|:_─━┼┬┴├┤]*$`)
)

// aligned cuts at spaces. A header's names may hold single spaces, so it is cut
// at wider gaps if that gives as many cells as the row below has.
func aligned(text string) (rows []Row) {
	lines := strings.Split(text, "\n")
	below := 0
	for i := len(lines) - 1; i >= 0; i-- {
		line := strings.TrimSpace(lines[i])
		comment := isComment(line)
		if comment {
			line = strings.TrimLeft(line, "# ")
		}
		if line == "" || (line[0] < '0' || line[0] > '9') && ruleLine.MatchString(line) {
			continue
		}
		row := Row{Line: i + 1, Cells: words(line), Comment: comment, Loose: true}
		if len(row.Cells) != below && strings.Contains(line, " ") {
			if wide := wideGap.Split(line, -1); len(wide) == below {
				row.Cells = wide
			}
		}
		if row.HasNumbers() && !strings.Contains(line, "=") {
			below = len(row.Cells)
		}
		rows = appendRow(rows, row)
	}
	slices.Reverse(rows)
	return rows
}

// words keeps a unit with its number, and a bracket with its name.
func words(line string) (cells []string) {
	for word := range strings.FieldsSeq(line) {
		last := len(cells) - 1
		if last >= 0 && (word[0] == '(' || word[0] == '[' || isUnit(word) && IsNumber(cells[last])) {
			cells[last] += " " + word
		} else {
			cells = append(cells, word)
		}
	}
	return cells
}
