package report

import (
	"fmt"
	"io"
	"os"
	"regexp"
	"strconv"
	"strings"

	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"golang.org/x/term"

	"queuelab/report/internal/doc"
	"queuelab/report/internal/files"
)

// Error prints the one message of a failed command.
func Error(stderr io.Writer, err error) {
	message := "queuelab: " + err.Error()
	if files.IsDiskFull(err) && !strings.Contains(message, files.DiskFullRemedy) {
		message += ": " + files.DiskFullRemedy
	}
	Tell(stderr, message)
}

// phrase finds the pieces that a line is not broken within: a word, a short
// quotation, or a flag with its value, which a person may want to copy.
var phrase = regexp.MustCompile(`"[^"]{0,40}"\S*|--?\pL\S* [\d.]\S*|\S+`)

// Tell prints a message, wrapped between words so that it fits.
func Tell(w io.Writer, message string) {
	const indent = "  "
	line, width := "", widthOf(w)
	for i, piece := range phrase.FindAllString(doc.Plain(message), -1) {
		switch {
		case i == 0:
			line = piece
		case twwidth.Width(line+" "+piece) <= width:
			line += " " + piece
		default:
			_, _ = fmt.Fprintln(w, line)
			line = indent + piece
		}
	}
	_, _ = fmt.Fprintln(w, line)
}

// widthOf is a terminal's width. Anything else gets $COLUMNS, or 80.
func widthOf(w io.Writer) int {
	if file, ok := w.(*os.File); ok {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
			return width
		}
	}
	if width, err := strconv.Atoi(os.Getenv("COLUMNS")); err == nil && width > 0 {
		return width
	}
	return 80
}
