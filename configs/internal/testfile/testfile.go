// Package testfile saves files for the tests of the readers.
package testfile

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

// Save writes a file that lasts as long as the test, and returns its path.
func Save(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// UTF16 is a text as Windows saves it in "Unicode".
func UTF16(text string, mark unicode.BOMPolicy) string {
	encoded, _ := unicode.UTF16(unicode.LittleEndian, mark).NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
	return encoded
}

// Complains checks that reading a text gave an error that matches want.
func Complains(t *testing.T, text string, err error, want string) {
	t.Helper()
	if err == nil || !regexp.MustCompile(want).MatchString(err.Error()) {
		t.Errorf("%.200q gives %v, want %s", text, err, want)
	}
}
