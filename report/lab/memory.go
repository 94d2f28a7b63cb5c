package lab

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"queuelab/queues/labwork"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// Files makes the report's folder in memory, by the files' names with slashes.
func (r *Report) Files(ctx context.Context) (map[string][]byte, error) { return r.render(ctx) }

// WriteAnswers writes the report as HTML, without the listing of the source. It starts
// with the points that are not stable, which a reader of a long page would miss.
func (r *Report) WriteAnswers(w io.Writer) error {
	answers := r.document[1:] // after the title
	if len(r.listed) > 0 {
		answers = answers[:lastSection(answers)]
	}
	start := doc.Document{r.document[0], doc.Paragraph(r.provenance())}
	answers = slices.DeleteFunc(slices.Clone(answers), func(b doc.Block) bool { return b == doc.Byline(r.lab.Author) })
	return slices.Concat(start, r.unstablePoints(), answers).WriteHTML(w)
}

func lastSection(d doc.Document) (start int) {
	for i, block := range d {
		if heading, ok := block.(doc.Heading); ok && heading.Level == 2 {
			start = i
		}
	}
	return start
}

// unstablePoints has a note for each question with points that miss the 5% criterion.
func (r *Report) unstablePoints() (notes doc.Document) {
	if points := r.points(labwork.Runs, labwork.Curves); len(points) > 0 && r.lab.Plan.UntilStable {
		notes.Add(doc.Note(fmt.Sprintf("A point is stable if %s. %s", show.Criterion(r.lab.Plan.Rule), outcome(points))))
	}
	for _, q := range r.lab.Questions {
		if q.Kind != labwork.Runs && q.Kind != labwork.Curves {
			continue
		}
		s := show.Sweep{Points: slices.Concat(r.answers[q.Number].Points, r.answers[q.Number].Extra), Axes: q.Swept}
		var labels []string
		for i := range s.Points {
			if p := &s.Points[i]; !p.SteadyState || p.Verdict.Judged && !p.Verdict.Stable() {
				labels = append(labels, s.Label(p))
			}
		}
		if labels != nil {
			notes.Add(doc.Note(fmt.Sprintf("Not stable in question %d: %s.", q.Number, strings.Join(labels, "; "))))
		}
	}
	return notes
}

// WriteGraphs writes the report's title and its figures as HTML, each under the
// heading of its question.
func (r *Report) WriteGraphs(w io.Writer) error {
	graphs := doc.Document{doc.Heading{Level: 1, Text: r.lab.Title}, doc.Paragraph(r.provenance())}
	var section doc.Document // a heading that waits for a figure
	for _, block := range r.document {
		switch b := block.(type) {
		case doc.Heading:
			if b.Level == 2 {
				section = doc.Document{b}
			}
		case doc.Figure:
			graphs.Add(append(section, b)...)
			section = nil
		}
	}
	return graphs.WriteHTML(w)
}
