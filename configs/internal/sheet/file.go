// Package sheet reads text and tables as editors and spreadsheets save them.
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
	var data []byte
	file, err := os.Open(path)
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(file, megabytes*1e6+1))
		_ = file.Close()
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("cannot be read (%w): check the path", pathErr.Err)
	}
	if err != nil {
		return nil, err
	}
	return data, CheckSize(data, megabytes)
}

// CheckSize refuses a file of more than the given megabytes.
func CheckSize(data []byte, megabytes int64) error {
	if int64(len(data)) > megabytes*1e6 {
		return fmt.Errorf("is over the limit of %d MB: cut it down to what is needed", megabytes)
	}
	return nil
}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\ufeff", "")

// Decode turns UTF-8, UTF-16, UTF-32 or Windows-1252 into text whose lines end in \n.
func Decode(data []byte) (string, error) {
	var from encoding.Encoding
	var zeros [2]int
	for i, b := range data[:min(len(data), 1000)] {
		if b == 0 {
			zeros[i%2]++
		}
	}
	has := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch few := min(len(data), 1000) / 8; {
	case has("\xff\xfe\x00\x00") || has("\x00\x00\xfe\xff"):
		from = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case has("\xff\xfe") || !has("\xfe\xff") && zeros[1] > few && zeros[1] > 4*zeros[0]:
		from = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case has("\xfe\xff") || zeros[0] > few && zeros[0] > 4*zeros[1]:
		from = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case !utf8.Valid(data):
		from = charmap.Windows1252
		data = bytes.TrimPrefix(data, []byte("\ufeff"))
	default:
		from = encoding.Nop
	}
	decoded, err := from.NewDecoder().Bytes(data)
	text := strings.TrimRight(lineEnds.Replace(string(decoded)), "\x00\x1a")
	if err != nil || strings.ContainsRune(text, 0) {
		return "", errors.New("is not a text file: save it as UTF-8 text, or a table as CSV or xlsx")
	}
	return text, nil
}
