package check

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strings"

	"queuelab/configs/request"
	"queuelab/queues/checking"
	"queuelab/report/internal/data"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// classMarks is the object that check --class prints.
type classMarks struct {
	Version  int            `json:"version"`
	Students []studentMarks `json:"students"`
}

type studentMarks struct {
	Name     string                 `json:"student"`
	Verdict  string                 `json:"verdict"`
	Mark     data.Number            `json:"mark"`
	OutOf    data.Number            `json:"out_of"`
	Points   map[string]data.Number `json:"points"`
	Causes   []string               `json:"causes"`
	Notes    []string               `json:"notes"`
	Feedback string                 `json:"feedback"` // the page, within the folder of marks

	awards []award
}

// columnOf is en, et, p_idle or p_loss.
func columnOf(a award) string { return strings.TrimSuffix(a.Metric.Key(), "_seconds") }

func marksOf(name string, f findings, points request.Points, page string) studentMarks {
	awards := f.awards(points)
	mark, outOf := total(awards)
	s := studentMarks{
		Name: name, Verdict: f.Verdict.String(), Mark: data.Number(mark), OutOf: data.Number(outOf),
		Points: map[string]data.Number{}, Causes: []string{}, Notes: append([]string{}, f.Notes...),
		Feedback: page, awards: awards,
	}
	for _, fault := range f.Faults {
		s.Notes = append(s.Notes, fault.Name)
		if fault.ID != "" {
			s.Causes = append(s.Causes, string(fault.ID))
		}
	}
	for _, a := range awards {
		s.Points[columnOf(a)] = data.Number(a.given)
		if a.why == neverPrinted || a.why == notChecked {
			s.Notes = append(s.Notes, a.Metric.String()+" was "+a.why)
		}
	}
	return s
}

func (s studentMarks) hasMark() bool { return !math.IsNaN(float64(s.Mark)) }

// outOf is "3 of 4", or "- of 4" where a person must decide.
func outOf(given, most float64) string {
	return cmp.Or(data.Number(given).String(), show.None) + " of " + data.Number(most).String()
}

// page is the student's points, followed by the feedback.
func (s studentMarks) page(feedback string) []byte {
	mark := outOf(total(s.awards))
	if !s.hasMark() {
		mark = "none yet. Your TA will decide it"
	}
	table := doc.Table{Header: []string{"Metric", "Points", "Why"}, Text: []int{0, 2}}
	for _, a := range s.awards {
		table.Rows = append(table.Rows, []string{a.Metric.String(), outOf(a.given, a.Points), a.why})
	}
	var page bytes.Buffer
	head := doc.Document{doc.Heading{Level: 1, Text: s.Name}, doc.Paragraph("Mark: " + mark + "."), table}
	_ = head.WriteMarkdown(&page) // a buffer takes everything
	return append(page.Bytes(), "\n"+feedback...)
}

func (c classMarks) count(v checking.Verdict) (n int) {
	for _, s := range c.Students {
		if s.Verdict == v.String() {
			n++
		}
	}
	return n
}

func (c classMarks) rows() [][]string {
	header := []string{"student", "verdict", "mark", "out_of"}
	for _, a := range c.Students[0].awards {
		header = append(header, columnOf(a))
	}
	rows := [][]string{append(header, "causes", "notes", "feedback")}
	for _, s := range c.Students {
		row := []string{data.Text(s.Name), s.Verdict, s.Mark.String(), s.OutOf.String()}
		for _, a := range s.awards {
			row = append(row, data.Number(a.given).String())
		}
		notes := doc.Plain(strings.Join(s.Notes, "; "))
		rows = append(rows, append(row, strings.Join(s.Causes, " "), data.Text(notes), s.Feedback))
	}
	return rows
}

func (c classMarks) print(w io.Writer, asked request.Class) error {
	return show.Output[classMarks]{
		Document: func() doc.Document { return c.document(asked.Out) },
		Object:   func() classMarks { return c },
		Rows:     classMarks.rows,
	}.Write(w, asked.Format)
}

func (c classMarks) document(folder string) doc.Document {
	table := doc.Table{Header: []string{"Student", "Verdict", "Mark", "Notes"}, Text: []int{0, 1, 3}, Keys: 1}
	undecided := 0
	for _, s := range c.Students {
		table.Rows = append(table.Rows, []string{s.Name, s.Verdict, outOf(total(s.awards)), strings.Join(s.Notes, "; ")})
		if !s.hasMark() {
			undecided++
		}
	}
	d := doc.Document{table}
	if undecided > 0 {
		d.Add(doc.Note(fmt.Sprintf("The mark is left to you for %s.", show.Many(undecided, "student"))))
	}
	return append(d, doc.Paragraph(fmt.Sprintf("The marks are in %s, and each student's page is in %s.",
		filepath.Join(folder, marksFile), filepath.Join(folder, feedbackFolder))))
}
