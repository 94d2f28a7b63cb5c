package lab

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"queuelab/configs/request"
	"queuelab/queues/labwork"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// digest is what the terminal shows of the report: the tables of numbers under
// their headings, and the words of an answer that is all in its words.
func (r *Report) digest() (d doc.Document) {
	var section doc.Block // a heading that waits for something to head
	inWords, sections := false, 0
	keep := func(b doc.Block) {
		if section != nil {
			d.Add(section)
		}
		d, section = append(d, b), nil
	}
	for _, block := range r.document {
		switch b := block.(type) {
		case doc.Heading:
			switch b.Level {
			case 1:
				d.Add(b, doc.Paragraph(r.provenance()))
			case 2: // each question has one, and then come the appendices
				section, inWords = b, sections < len(r.lab.Questions) && r.printsWords(r.lab.Questions[sections])
				sections++
			}
		case doc.Paragraph:
			if inWords {
				keep(b)
			}
		case doc.Table:
			if hasNumbers := len(b.Text) < len(b.Header); hasNumbers || inWords {
				keep(b)
			}
		case doc.Note:
			keep(b)
		}
	}
	return d
}

func (r *Report) provenance() string {
	text := fmt.Sprintf("On the %v engine, seed %d.", r.lab.Plan.Engine, r.lab.Plan.Seed)
	if r.lab.KExcludesService {
		text += " K counts only the packets that wait."
	}
	if r.lab.Author != "" {
		text = "By " + strings.TrimSuffix(r.lab.Author, ".") + ". " + text
	}
	return text
}

// printsWords reports whether a question's prose goes to the terminal. How the
// simulator works would bury the lab's tables, so that is printed only when it
// was asked for, or when there is nothing to bury.
func (r *Report) printsWords(q request.Question) bool {
	nothingSimulated := len(r.answers) == 0
	aboutTheSimulator := q.Kind < labwork.Runs
	return q.Kind == labwork.Formulas || aboutTheSimulator && (r.lab.Chosen || nothingSimulated)
}

// receipt says what was written, and what else is in the folder.
func (r *Report) receipt(written, kept, stale []string) (d doc.Document) {
	isSource := func(name string) bool { return strings.HasPrefix(name, sourceFolder+"/") }
	others := len(slices.DeleteFunc(slices.Clone(written), isSource)) - 1
	text := fmt.Sprintf("Wrote %s and %s beside it.",
		filepath.Join(r.lab.Out, "report.pdf"), show.Many(others, "more file"))
	if slices.ContainsFunc(written, isSource) {
		text += fmt.Sprintf(` In %s, "go run ." runs the simulator.`, filepath.Join(r.lab.Out, sourceFolder))
	}
	d.Add(doc.Paragraph(text))
	if warning := r.document.PDFWarning(); warning != "" {
		d.Add(doc.Note("Warning: " + warning + " report.md has the text as you wrote it."))
	}
	if stale != nil {
		d.Add(doc.Note("From an earlier report, and not part of this one: " + strings.Join(stale, ", ") + "."))
	}
	for _, name := range kept {
		const inTheWay = "A file that was edited, or not written by queuelab, was in the way."
		d.Add(doc.Note(inTheWay + " It is kept as " + name + "."))
	}
	return d
}
