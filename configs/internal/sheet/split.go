package sheet

import (
	"regexp"
	"slices"
	"strings"
)

// spaces stands for the delimiter of aligned text.
const spaces = ' '

// split cuts plain text into cells, at the delimiter that suits it best.
func split(text string) ([]Row, error) {
	if first, rest, _ := strings.Cut(text, "\n"); excelsDelimiter.MatchString(first) {
		return splitAt(rune(first[len("sep=")]), "\n"+rest)
	}
	return splitAt(findDelimiter(sampleOf(text)), text)
}

var excelsDelimiter = regexp.MustCompile(`^(?i:sep)=[,;|:\t ]$`)

func splitAt(delimiter rune, text string) ([]Row, error) {
	list := rowList{rows: make([]Row, 0, countLines(text))}
	var err error
	if delimiter == spaces {
		list.addAligned(text)
	} else {
		err = list.addDelimited(text, delimiter)
		if strings.Contains(text, "able") { // which spares a large file the search
			liftCaptions(list.rows)
		}
	}
	cutBoxedRows(list.rows)
	return list.rows, err
}

// cutBoxedRows cuts the rows of a drawn table, where the rest of the file has another delimiter.
func cutBoxedRows(rows []Row) {
	for i, row := range rows {
		if len(row.Text) > 2 && row.Text[0] == '|' && strings.HasSuffix(row.Text, "|") && row.Cell(0) != "" {
			var boxed rowList
			if boxed.add(Row{Cells: strings.Split(row.Text, "|")[1:]}); boxed.rows != nil {
				rows[i].Cells, rows[i].Loose = boxed.rows[0].Cells, false
			}
		}
	}
}

// sampleOf returns the starts of some lines that hold digits, each with the line
// above it, which may be its header. They come from both ends of the text, since a
// program may chatter at length before its table.
func sampleOf(text string) string {
	const (
		fromEachEnd = 100
		longest     = 400 // bytes, which hold dozens of cells
	)
	var head, tail []string
	above := ""
	for line := range strings.Lines(text) {
		line = strings.TrimSuffix(line[:min(len(line), longest)], "\n")
		switch {
		case !strings.ContainsAny(line, "0123456789"):
			if !isRule(line) && strings.TrimSpace(line) != "" {
				above = line
			}
		case len(head) < fromEachEnd:
			head, above = append(head, above, line), ""
		default:
			tail = append(tail[max(0, len(tail)-fromEachEnd):], line)
		}
	}
	return strings.Join(append(head, tail...), "\n")
}

// findDelimiter takes the delimiter that sets the most numbers free. The later one
// wins a tie, because 0,5;0,7 has two numbers both between commas and between
// semicolons.
func findDelimiter(sample string) rune {
	if colonsBetween.MatchString(sample) {
		return ':'
	}
	best, most := spaces, countNumbers(cutSample(sample, spaces))
	for _, delimiter := range ",|;\t" {
		if !strings.ContainsRune(sample, delimiter) {
			continue
		}
		rows := cutSample(sample, delimiter)
		numbers := countNumbers(rows)
		if delimiter == '\t' && isRagged(rows) && numbers >= most {
			return spaces
		}
		quotesCells := strings.Contains(sample, string(delimiter)+`"`) // whose words may hold numbers
		if numbers > 0 && (numbers >= most || best == spaces && quotesCells && 2*numbers > most) {
			best, most = delimiter, numbers
		}
	}
	return best
}

// A colon has so many other uses that it takes two whole rows of results to make it the delimiter.
var colonsBetween = regexp.MustCompile(`(?m)(?:^(?:\d+:)*\d*\.\d+(?::[\d.eE-]+)+$\n*){2}`)

// cutSample cuts each line by itself, so that no quote can hide the rest.
func cutSample(sample string, delimiter rune) []Row {
	var list rowList
	quoted := newQuotedReader(delimiter)
	for line := range strings.SplitSeq(sample, "\n") {
		if line = withoutBrackets(line); delimiter == spaces {
			list.add(Row{Cells: words(line), Loose: true})
		} else {
			list.add(Row{Cells: quoted.cutLine(line)})
		}
	}
	return list.rows
}

var (
	fraction     = regexp.MustCompile(`^-?\d+/\d+$`)
	splitNumbers = regexp.MustCompile(`^[\d.,]+( [\d.,]+)+$`)
)

// countNumbers counts the numbers in the rows that were cut as a table's would be.
func countNumbers(rows []Row) (total int) {
	for _, row := range rows {
		numbers, badlyCut := 0, len(row.Cells) == 1
		for _, cell := range row.Cells {
			if IsNumber(cell) || IsTime(cell) || fraction.MatchString(cell) {
				numbers++
			} else if cell == "|" || splitNumbers.MatchString(cell) { // as the "5 0" of 0,5 0,75
				badlyCut = true
			}
		}
		if sentence := row.Loose && 2*numbers < len(row.Cells); !badlyCut && !sentence {
			total += numbers
		}
	}
	return total
}

// isRagged reports whether tabs were typed to line columns up: the header and a
// full row then have their empty cells in different places.
func isRagged(rows []Row) bool {
	first := slices.IndexFunc(rows, func(r Row) bool { return r.HasNumbers() && len(r.Cells) > 1 })
	if first < 1 {
		return false
	}
	header := rows[first-1]
	return slices.ContainsFunc(rows[first:], func(r Row) bool {
		return r.HasNumbers() && len(r.Filled()) == len(header.Filled()) && len(r.Cells) != len(header.Cells)
	})
}

// isRule reports whether a line is only drawn, as under a header.
func isRule(line string) bool {
	return len(line) > 2 && strings.Trim(line, " \t-=+|:_*~─━═┼┬┴├┤┌┐└┘╭╮╰╯╞╡╪╒╕╘╛╤╧┏┓┳┡┩╇") == "" &&
		strings.Trim(line, " \t|") != ""
}

// withoutBrackets opens a printed tuple or list of numbers, such as (0.5, 0.75).
func withoutBrackets(line string) string {
	trimmed := strings.Trim(line, " ,")
	if strings.IndexAny(trimmed, "([") != 0 || !strings.ContainsAny(trimmed[len(trimmed)-1:], ")]") {
		return line
	}
	if inner := strings.Trim(trimmed, "()[] "); strings.Trim(inner, "0123456789.,eE+- ") == "" {
		return inner
	} else if inner = trimmed[1 : len(trimmed)-1]; listWithTexts.MatchString(inner) {
		return inner
	}
	return line
}

var listWithTexts = regexp.MustCompile(`^(?:(?:'[^',]*'|[\d.eE+-]+)(?:, |$))+$`)
