package data

import (
	"bytes"
	"encoding/json"
	"io"

	"queuelab/queues/study"
)

// The indents of the list of points, and of a point in it.
const listIndent, pointIndent = "  ", "    "

// Stream writes the bytes of WriteJSON for results that come in parts, so that a
// large sweep is never held whole.
type Stream struct {
	To        io.Writer
	tail      []byte // what follows the list, once the first part has come
	separator string // goes before the next point
}

// Add writes the next points.
func (s *Stream) Add(part study.Results) error {
	var out bytes.Buffer
	if s.tail == nil {
		var frame bytes.Buffer // the object without points, to be parted where they go
		if err := WriteJSON(&frame, Of(nil, part.Generator)); err != nil {
			return err
		}
		head, tail, _ := bytes.Cut(frame.Bytes(), []byte("[]"))
		out.WriteString(string(head) + "[")
		s.tail = tail
	}
	encoder := json.NewEncoder(&out)
	encoder.SetIndent(pointIndent, "  ")
	encoder.SetEscapeHTML(false)
	for i := range part.Points {
		out.WriteString(s.separator + "\n" + pointIndent)
		if err := encoder.Encode(pointOf(&part.Points[i])); err != nil {
			return err
		}
		out.Truncate(out.Len() - 1) // the encoder's line break
		s.separator = ","
	}
	_, err := out.WriteTo(s.To)
	return err
}

// HasBegun reports whether anything was written.
func (s *Stream) HasBegun() bool { return s.tail != nil }

// CloseIncomplete ends the object of a sweep that stopped early, and says so in it.
func (s *Stream) CloseIncomplete() error {
	if err := s.Add(study.Results{}); err != nil { // which begins the object, if no part did
		return err
	}
	s.tail = append([]byte(",\n"+listIndent+`"incomplete": true`), s.tail...)
	return s.Close()
}

// Close ends the object.
func (s *Stream) Close() error {
	_, err := io.WriteString(s.To, "\n"+listIndent+"]"+string(s.tail))
	return err
}
