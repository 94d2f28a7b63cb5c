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
	To   io.Writer
	tail []byte // what follows the list, once the first part has come
}

// Add writes the next points.
func (s *Stream) Add(part study.Results) error {
	var out bytes.Buffer
	separator := ","
	if s.tail == nil {
		var frame bytes.Buffer // the object without points, to be parted where they go
		if err := WriteJSON(&frame, Of(nil, part.Generator)); err != nil {
			return err
		}
		head, tail, _ := bytes.Cut(frame.Bytes(), []byte("[]"))
		separator, s.tail = string(head)+"[", tail
	}
	encoder := json.NewEncoder(&out)
	encoder.SetIndent(pointIndent, "  ")
	encoder.SetEscapeHTML(false)
	for i := range part.Points {
		out.WriteString(separator + "\n" + pointIndent)
		if err := encoder.Encode(pointOf(&part.Points[i])); err != nil {
			return err
		}
		out.Truncate(out.Len() - 1) // the encoder's line break
		separator = ","
	}
	_, err := out.WriteTo(s.To)
	return err
}

// Close ends the object.
func (s *Stream) Close() error {
	_, err := io.WriteString(s.To, "\n"+listIndent+"]"+string(s.tail))
	return err
}
