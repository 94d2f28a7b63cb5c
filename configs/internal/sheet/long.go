package sheet

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"iter"
	"os"
	"strings"
)

// partBytes is how much of a long text is cut into cells at a time.
const partBytes = 1 << 20

// Open opens a file, and unpacks it if it is packed with gzip. Its errors leave the file's name
// to the caller.
func Open(path string) (content *bufio.Reader, file io.Closer, err error) {
	opened, err := os.Open(path)
	if err != nil {
		return nil, nil, unreadable(err)
	}
	content = bufio.NewReaderSize(opened, partBytes)
	if start, _ := content.Peek(len(gzipStart)); string(start) != gzipStart {
		return content, opened, nil
	}
	unpacked, err := gzip.NewReader(content)
	if err != nil {
		return nil, nil, errors.Join(errors.New("is a damaged gzip file: pack it again"), opened.Close())
	}
	return bufio.NewReaderSize(unpacked, partBytes), opened, nil
}

const gzipStart = "\x1f\x8b"

// Head reads the start of a file from Open. The rest of a long text follows in parts, so that
// millions of rows need little memory. Any other file is all in the head, up to the given megabytes.
func Head(content *bufio.Reader, megabytes int64) (head []byte, rest iter.Seq2[[]Row, error], err error) {
	start, _ := content.Peek(partBytes)
	hasLines := bytes.IndexByte(start, '\n') >= 0 && bytes.IndexByte(start, 0) < 0 // UTF-16 and xlsx have zeros
	if len(start) < partBytes || !hasLines || start[0] == '[' || start[0] == '{' {
		head, err = ReadAll(content, megabytes)
		return head, func(func([]Row, error) bool) {}, err
	}
	if head, err = nextPart(content); err != nil {
		return nil, nil, err
	}
	text, err := Decode(head)
	return head, func(yield func([]Row, error) bool) {
		delimiter, above := findDelimiter(sampleOf(text)), strings.Count(text, "\n")
		for {
			rows, lines, err := nextRows(content, delimiter, above)
			if errors.Is(err, io.EOF) || !yield(rows, err) || err != nil {
				return
			}
			above += lines
		}
	}, err
}

// nextPart reads whole lines, of about partBytes in all. At the end it returns io.EOF.
func nextPart(content *bufio.Reader) ([]byte, error) {
	part, err := content.Peek(partBytes)
	switch {
	case err == nil && bytes.IndexByte(part, '\n') < 0:
		return nil, errors.New("has a line of over 1 MB: put each packet on a line of its own")
	case err == nil:
		part = part[:bytes.LastIndexByte(part, '\n')+1]
	case !errors.Is(err, io.EOF):
		return nil, unreadable(err)
	case len(part) == 0:
		return nil, io.EOF
	}
	part = bytes.Clone(part)
	_, err = content.Discard(len(part))
	return part, err
}

// nextRows cuts the next part into cells. So many lines are above it.
func nextRows(content *bufio.Reader, delimiter rune, above int) (rows []Row, lines int, err error) {
	part, err := nextPart(content)
	if err != nil {
		return nil, 0, err
	}
	text, err := Decode(part)
	if err != nil {
		return nil, 0, err
	}
	rows, err = splitAt(delimiter, text)
	for i := range rows {
		rows[i].Line += above
	}
	return rows, strings.Count(text, "\n"), err
}
