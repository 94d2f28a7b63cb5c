package grade

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"queuelab/queues"
	"queuelab/queues/marking"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// Print writes a summary row for each file, and the details of each failure.
func (m Marks) Print(w io.Writer) error {
	return show.Output[object]{Document: m.document, Object: m.object, Rows: object.rows}.Write(w, m.request.Format)
}

func (m Marks) document() doc.Document {
	summary := doc.Table{Header: []string{"File", "Verdict", "Passed", "Failed", "Not\ngradable"}, Text: []int{0, 1}}
	var details doc.Document
	folder, _ := filepath.Split(m.files[0].Name)
	if slices.ContainsFunc(m.files, func(f marking.File) bool { return !strings.HasPrefix(f.Name, folder) }) {
		folder = ""
	}
	for _, f := range m.files {
		name := strings.TrimPrefix(f.Name, folder)
		summary.Rows = append(summary.Rows, []string{name, shouted(f), strconv.Itoa(f.Count(marking.Pass)), strconv.Itoa(f.Count(marking.Fail)), strconv.Itoa(f.Count(marking.NotGradable))})
		details.Add(doc.Heading{Level: 2, Text: name + ": " + shouted(f)})
		details.Add(detailsOf(f)...)
	}
	rule := doc.Paragraph("A value passes within " + show.Given(queues.Tidy(100*m.request.Tolerance)) +
		"% of the exact one, or within the sampling noise of a run if that is wider.")
	if len(m.files) == 1 {
		return slices.Concat(doc.Document{summary}, details[1:], doc.Document{rule})
	}
	return slices.Concat(doc.Document{summary, rule}, details)
}

func shouted(f marking.File) string {
	if f.Verdict == marking.Pass {
		return f.Verdict.String()
	}
	return strings.ToUpper(f.Verdict.String())
}

func detailsOf(f marking.File) doc.Document {
	if f.Err != nil {
		return doc.Document{doc.Facts{{"Error", f.Err.Error()}}}
	}
	var facts doc.Facts
	if len(f.Reading) > 0 {
		facts = append(facts, [2]string{"Read", strings.Join(f.Reading, ", ")})
	}
	if points := f.Points; len(points) > 0 {
		m := points[0].Model
		facts = append(facts, [2]string{"Queue", strings.TrimSuffix(m.Name(), "/"+m.Capacity.String()) + ", service " + queues.Duration(m.Service.Mean()) +
			", runs of " + queues.Duration(points[0].Seconds) + "; " + show.Many(len(f.Claims), "row") + " for " + show.Many(len(points), "point")},
			[2]string{"Conventions", f.Convention.Describe(points)})
	}
	for _, note := range remarks(f) {
		facts = append(facts, [2]string{"Note", note})
	}

	t := doc.Table{Header: []string{"Point", "Metric", "Reported", "Exact", "Off by", "Finding"}, Text: []int{0, 1, 5}, Keys: 2}
	for _, m := range f.Values {
		typedIn := m.Point.Where == ""
		if m.Verdict != marking.Fail && !typedIn {
			continue
		}
		unit := queues.UnitFor(f.Convention.Unit(queues.ET, m.Point.Rows[0][queues.ET]))
		c, finding := show.In(m.Metric, unit), m.Cause
		if typedIn {
			finding = strings.TrimSuffix(m.Verdict.String()+": "+m.Cause, ": ")
		}
		off := show.None
		if m.Exact > 0 && m.Reported < 1e4*m.Exact {
			off = show.Signed(m.Reported/m.Exact - 1)
		}
		t.Rows = append(t.Rows, []string{strings.ReplaceAll(label(m.Point), " = ", "="), c.Name(), c.Cell(m.Reported, 4), c.Cell(m.Exact, 4), off, finding})
	}
	if t.Rows == nil {
		return doc.Document{facts}
	}
	return doc.Document{facts, t}
}

// remarks adds to the notes what could not be graded, and why.
func remarks(f marking.File) []string {
	notes := slices.Clone(f.Notes)
	var causes []string
	places := map[string][]string{}
	for _, m := range f.Values {
		if m.Verdict == marking.NotGradable {
			if places[m.Cause] == nil {
				causes = append(causes, m.Cause)
			}
			places[m.Cause] = slices.Compact(append(places[m.Cause], label(m.Point)))
		}
	}
	for _, cause := range causes {
		notes = append(notes, "Not gradable at "+strings.Join(places[cause], "; ")+": "+cause)
	}
	if f.Verdict == marking.NotGradable {
		notes = append(notes, "Nothing could be checked, so this is no pass")
	}
	return notes
}

// label names a point by its load and its buffer.
func label(p *marking.Point) string {
	if p.Model.Finite() {
		return fmt.Sprintf("ρ = %s, K = %v", show.Short(p.Model.Rho()), p.Model.Capacity)
	}
	return "ρ = " + show.Short(p.Model.Rho())
}
