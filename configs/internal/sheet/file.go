package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ReadFile reads a file of at most the given megabytes. Its errors leave the
// file's name to the caller.
func ReadFile(path string, megabytes int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(err)
	}
	defer func() { _ = file.Close() }()
	return ReadAll(file, megabytes)
}

// ReadAll is ReadFile for a stream, such as standard input.
func ReadAll(from io.Reader, megabytes int64) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(from, megabytes*1e6+1))
	if err != nil {
		return nil, unreadable(err)
	}
	if err := CheckSize(data, megabytes); err != nil {
		return nil, err
	}
	return data, nil
}

func unreadable(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot be read (%w): check the path", err)
}

// CheckSize refuses a file of more than the given megabytes.
func CheckSize(data []byte, megabytes int64) error {
	if int64(len(data)) > megabytes*1e6 {
		return fmt.Errorf("is over the limit of %d MB: keep only the part that is needed", megabytes)
	}
	return nil
}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\ufeff", "")

// Decode turns UTF-8, UTF-16, UTF-32 or Windows-1252 into text whose lines end in \n.
func Decode(data []byte) (string, error) {
	from := encodingOf(data)
	if from == charmap.Windows1252 {
		data = bytes.TrimPrefix(data, []byte("\ufeff"))
	}
	decoded, err := from.NewDecoder().Bytes(data)
	const padding = "\x00\x1a" // and the end-of-file mark of DOS
	text := strings.TrimRight(lineEnds.Replace(string(decoded)), padding)
	if err != nil || strings.ContainsRune(text, 0) {
		return "", errors.New("is not a text file: save it as UTF-8 text, or a table as CSV or xlsx")
	}
	return text, nil
}

// encodingOf goes by the byte-order mark. UTF-16 without one shows in its zeros,
// since every other byte of a Latin text is one.
func encodingOf(data []byte) encoding.Encoding {
	sample := data[:min(len(data), 1000)]
	var zeros [2]int // at even and at odd places
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostlyAt := func(place int) bool { return zeros[place] > len(sample)/8 && zeros[place] > 4*zeros[1-place] }
	has := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case has("\xff\xfe\x00\x00") || has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case has("\xff\xfe") || has("\xfe\xff") || mostlyAt(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case mostlyAt(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case !utf8.Valid(data):
		return charmap.Windows1252
	}
	return encoding.Nop
}
