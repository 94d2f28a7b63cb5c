package sheet

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"strings"
)

// addDelimited reads CSV by RFC 4180, with any delimiter.
func (l *rowList) addDelimited(text string, delimiter rune) error {
	quoted := newQuotedReader(delimiter)
	for number := 1; text != ""; number++ {
		line, rest, _ := strings.Cut(text, "\n")
		row := Row{Line: number, Text: line}
		if !strings.Contains(line, `"`) {
			row.Cells = quoted.cutLine(withoutBrackets(line))
		} else if cells, length, err := quoted.record(text); err == nil {
			row.Cells, rest = cells, text[length:]
			number += strings.Count(strings.TrimSuffix(text[:length], "\n"), "\n")
		} else if isUnclosed(err, line) {
			return fmt.Errorf("has a quote on line %d that is not closed: close it or take it out", number)
		} else {
			row.Cells = quoted.cutLine(line)
		}
		if text = rest; !isRule(line) {
			l.add(row)
		}
	}
	return nil
}

// isUnclosed tells a quote that would swallow the rows below it from one that is
// only out of place, as in 5" disk or "E[N]" (mean).
func isUnclosed(err error, line string) bool {
	fault, ok := errors.AsType[*csv.ParseError](err)
	return ok && errors.Is(err, csv.ErrQuote) && (fault.Line > fault.StartLine || strings.Count(line, `"`)%2 == 1)
}

// quotedReader leaves the records that hold quotes to encoding/csv. It reads them
// one at a time, so that a stray quote costs only its own line.
type quotedReader struct {
	delimiter rune
	buffer    *bufio.Reader
}

func newQuotedReader(delimiter rune) quotedReader {
	return quotedReader{delimiter, bufio.NewReader(nil)}
}

func (q quotedReader) open(text string) *csv.Reader {
	q.buffer.Reset(strings.NewReader(text))
	reader := csv.NewReader(q.buffer)
	reader.Comma, reader.TrimLeadingSpace = q.delimiter, q.delimiter != '\t'
	return reader
}

// record reads the first record of a text, and says how many bytes it took.
func (q quotedReader) record(text string) (cells []string, length int, err error) {
	reader := q.open(text)
	cells, err = reader.Read()
	return cells, int(reader.InputOffset()), err
}

// cutLine cuts one line, whatever its quotes.
func (q quotedReader) cutLine(line string) []string {
	if q.delimiter == '|' { // a table's left side is no column
		line = strings.TrimPrefix(strings.TrimSpace(line), "|")
	}
	if !strings.Contains(line, `"`) {
		return strings.Split(line, string(q.delimiter))
	}
	reader := q.open(line)
	reader.LazyQuotes = true
	cells, _ := reader.Read() // a lazy reader accepts every line
	return cells
}
