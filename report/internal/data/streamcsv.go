package data

import (
	"errors"
	"io"
	"slices"

	"queuelab/queues/study"
)

// CSVStream writes CSV for results that come in parts, a whole number of rows at a time.
//
// The header goes first, but its columns depend on all the points. So the stream keeps a few points
// as examples, which between them have every column. Each part is laid out together with those.
type CSVStream struct {
	To   io.Writer
	Rows func(Results) [][]string

	examples []Point
	header   []string // nil until it is written
}

// Expect tells the stream of points like some that will come. Call it before Add.
func (s *CSVStream) Expect(like study.Results) error {
	for i := range like.Points {
		s.expect(pointOf(&like.Points[i]))
	}
	return nil
}

// ExpectApproximations tells the stream that some points may have an approximation.
func (s *CSVStream) ExpectApproximations() { s.expect(Point{Approximation: &approximation{}}) }

func (s *CSVStream) expect(p Point) {
	p.Distribution = nil // which is large, and has no column
	more := append(slices.Clone(s.examples), p)
	if !slices.Equal(s.rowsOf(more)[0], s.rowsOf(s.examples)[0]) {
		s.examples = more
	}
}

func (s *CSVStream) rowsOf(points []Point) [][]string { return s.Rows(Results{Points: points}) }

// Add writes the next points.
func (s *CSVStream) Add(part study.Results) error {
	r := Of(part.Points, part.Generator)
	r.Points = slices.Concat(s.examples, r.Points)
	rows := s.Rows(r)
	header, rows := rows[0], rows[len(s.rowsOf(s.examples)):]
	if s.header == nil {
		s.header, rows = header, append([][]string{header}, rows...)
	} else if !slices.Equal(header, s.header) {
		return errors.New("the points of this sweep do not all have the same columns: use --format json")
	}
	return WriteCSV(s.To, rows)
}
