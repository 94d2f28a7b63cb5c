package sheet

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"
)

// notebook is a Jupyter notebook (nbformat 4), without its source, which holds no results.
type notebook struct {
	Cells []struct{ Outputs []output }
}

// output is something that a cell printed, or showed in one or more forms.
type output struct {
	Name string // of the stream, such as "stdout"
	Text notebookText
	Data struct {
		Plain    notebookText `json:"text/plain"`
		HTML     notebookText `json:"text/html"`
		Markdown notebookText `json:"text/markdown"`
	}
}

// notebookText is stored whole, or as a list of lines.
type notebookText string

func (t *notebookText) UnmarshalJSON(data []byte) error {
	if data[0] != '[' {
		return json.Unmarshal(data, (*string)(t))
	}
	var lines []string
	err := json.Unmarshal(data, &lines)
	*t = notebookText(strings.Join(lines, ""))
	return err
}

func isNotebook(text string) bool {
	return strings.HasPrefix(strings.TrimSpace(text), "{") &&
		(strings.Contains(text, `"cell_type"`) || strings.Contains(text, `"nbformat"`))
}

func readNotebook(text string) ([]Row, error) {
	var book notebook
	if strings.Count(text, "{") > mostObjects {
		return nil, errors.New("is a notebook with too many outputs: copy the results into a text file")
	}
	if err := json.Unmarshal([]byte(text), &book); err != nil {
		return nil, fmt.Errorf("is not a readable notebook (%w): save it again in Jupyter", err)
	}
	if book.Cells == nil {
		return nil, errors.New("is a notebook in an old format: save it again in Jupyter")
	}
	var all []Row
	for i, cell := range book.Cells {
		for j, out := range joinStreams(cell.Outputs) {
			part := new(fmt.Sprintf("cell %d, output %d, line ", i+1, j+1))
			for k, row := range out.rows() {
				row.part, row.AfterGap = part, row.AfterGap || k == 0
				all = append(all, row)
			}
		}
	}
	return all, nil
}

// joinStreams puts together what a slow program printed piece by piece. A warning on the
// other stream may have come between two pieces.
func joinStreams(outputs []output) (joined []output) {
	var streams []*strings.Builder
	open := map[string]*strings.Builder{}
	for _, out := range outputs {
		if out.Name == "" {
			clear(open)
		}
		if open[out.Name] == nil {
			open[out.Name] = &strings.Builder{}
			joined, streams = append(joined, out), append(streams, open[out.Name])
		}
		open[out.Name].WriteString(string(out.Text))
	}
	for i, stream := range streams {
		joined[i].Text = notebookText(stream.String())
	}
	return joined
}

var (
	// What Python shows for an object that is no text, such as <Figure size 640x480> or a plot's title.
	pythonObject = regexp.MustCompile(`^[\[(]?(?:<[\pL_]|Text\()`)
	overwritten  = regexp.MustCompile(`(?m)^.*\r([^\r\n])`) // as a progress bar is
	htmlTable    = regexp.MustCompile(`(?is)<table[ >].*?</table>`)
)

// rows reads one form of an output. A table is read from its HTML, since its text may be cut or wrapped.
func (out output) rows() []Row {
	var list rowList
	for _, table := range htmlTable.FindAllString(string(out.Data.HTML), -1) {
		list.addHTMLTable(1, table)
	}
	text := string(out.Text + out.Data.Markdown)
	if text == "" && !pythonObject.MatchString(string(out.Data.Plain)) {
		text = string(out.Data.Plain)
	}
	if list.rows != nil {
		for i := range list.rows {
			list.rows[i].Line = i + 1 // as it is shown, and not as its HTML has it
		}
		return list.rows
	}
	text = withoutDecoration(lineEnds.Replace(overwritten.ReplaceAllString(text, "$1")))
	rows, err := readText(text)
	if err != nil { // a stray quote in one output does not spoil the notebook
		list.addAligned(text)
		return list.rows
	}
	return rows
}
