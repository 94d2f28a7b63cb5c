package grade

import (
	"errors"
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
	isClass := len(m.files) > 1
	if isClass {
		summary = doc.Table{Header: []string{"File", "Verdict", "Passed", "Cause"}, Text: []int{0, 1, 3}, Keys: 1}
	}
	var assignment, details doc.Document
	folder := m.commonFolder()
	for _, f := range m.files {
		name := strings.TrimPrefix(f.Name, folder)
		row := []string{name, shouted(f), fmt.Sprintf("%d of %d", f.Count(marking.Pass), len(f.Values)), mainCause(f)}
		if !isClass {
			row = row[:2]
			for _, verdict := range []marking.Verdict{marking.Pass, marking.Fail, marking.NotGradable} {
				row = append(row, strconv.Itoa(f.Count(verdict)))
			}
		}
		summary.Rows = append(summary.Rows, row)
		details.Add(doc.Heading{Level: 2, Text: name + ": " + shouted(f)})
		details.Add(detailsOf(f)...)
		if f.Assignment != "" {
			assignment = doc.Document{doc.Paragraph(f.Assignment + ".")}
		}
	}
	rule := doc.Paragraph("A value passes within " + show.Given(queues.Tidy(100*m.request.Tolerance)) +
		"% of the exact one, or within the sampling noise of a run if that is wider.")
	switch {
	case len(m.files) == 1 && m.files[0].Err != nil: // no value was judged
		return slices.Concat(assignment, doc.Document{summary}, details[1:])
	case len(m.files) == 1:
		return slices.Concat(assignment, doc.Document{summary}, details[1:], doc.Document{rule})
	}
	return slices.Concat(assignment, doc.Document{summary, rule}, details)
}

// mainCause says in a few words why a file did not pass.
func mainCause(f marking.File) string {
	switch {
	case f.Verdict == marking.Pass:
		return ""
	case f.Verdict != marking.Fail && f.Suggestion != nil:
		return "try " + show.Command(f.Suggestion)
	case f.Err != nil:
		const longest = 60 // letters; the whole message stands under the file's name
		fault := []rune(faultOf(f).Error())
		if len(fault) > longest {
			return string(fault[:longest-1]) + "…"
		}
		return string(fault)
	case f.Verdict == marking.NotGradable && len(f.Unchecked) > 0:
		return "some numbers were not read"
	}
	var causes []string
	seen := map[marking.CauseID]bool{}
	for _, v := range f.Values {
		if v.Verdict == f.Verdict && !seen[v.CauseID] {
			seen[v.CauseID], causes = true, append(causes, v.Cause)
		}
	}
	return strings.Join(causes, "; ")
}

// faultOf is a file's error without its remedy.
func faultOf(f marking.File) error {
	if question, ok := errors.AsType[marking.Question](f.Err); ok {
		return question.Fault
	}
	return f.Err
}

// suggestion words the flags that fit a file.
func suggestion(f marking.File) string {
	return "These flags fit the file. Add them if they are right: " + show.Command(f.Suggestion)
}

// commonFolder is the folder that all the files are in or under, which need not be repeated.
func (m Marks) commonFolder() string {
	if len(m.files) == 0 {
		return ""
	}
	folder, _ := filepath.Split(m.files[0].Name)
	for folder != "" {
		if !slices.ContainsFunc(m.files, func(f marking.File) bool { return !strings.HasPrefix(f.Name, folder) }) {
			break
		}
		folder, _ = filepath.Split(folder[:len(folder)-1])
	}
	return folder
}

func shouted(f marking.File) string {
	if f.Verdict == marking.Pass {
		return f.Verdict.String()
	}
	return strings.ToUpper(f.Verdict.String())
}

func detailsOf(f marking.File) doc.Document {
	if isTypedIn := len(f.Values) > 0 && f.Values[0].Where == ""; isTypedIn {
		return doc.Document{factsOf(f), typedInTable(f.Values)}
	}
	return append(doc.Document{factsOf(f)}, failures(f.Values)...)
}

// factsOf says how a file was read, and what there is to remark on it.
func factsOf(f marking.File) (facts doc.Facts) {
	if f.Err != nil {
		facts = append(facts, [2]string{"Error", f.Err.Error()})
	}
	if len(f.Reading) > 0 {
		facts = append(facts, [2]string{"Read", strings.Join(f.Reading, "; ")})
	}
	if len(f.Points) > 0 {
		facts = append(facts, [2]string{"Queue", queueWords(f.Points)}, [2]string{"Conventions", f.Convention.String()})
	}
	for _, note := range remarks(f) {
		facts = append(facts, [2]string{"Note", note})
	}
	if f.Suggestion != nil {
		facts = append(facts, [2]string{"Suggestion", suggestion(f)})
	}
	return facts
}

func queueWords(points []*marking.Point) string {
	m := points[0].Model
	shortest, longest := points[0].Seconds, points[0].Seconds
	for _, p := range points {
		shortest, longest = min(shortest, p.Seconds), max(longest, p.Seconds)
	}
	runs := queues.Duration(shortest)
	if longest > shortest {
		runs += " to " + queues.Duration(longest)
	}
	family := m
	family.Capacity = queues.Unlimited
	return fmt.Sprintf("%s, service %s, runs of %s; %s",
		family.Name(), queues.Duration(m.Service.Mean()), runs, show.Many(len(points), "point"))
}

var valueHeader = []string{"Point", "Metric", "Reported", "Exact", "Off by"}

// valueCells shows a value in the unit in which the student wrote it.
func valueCells(v marking.Value) []string {
	const digits = 4
	const widestFactor = 1e4 // beyond which a percentage says nothing
	column, off := show.In(v.Metric, queues.UnitFor(v.Unit)), show.None
	if v.Exact > 0 && v.Reported < widestFactor*v.Exact {
		off = show.Signed(v.Reported/v.Exact - 1)
	}
	point := strings.ReplaceAll(label(v.Point), " = ", "=")
	return []string{point, column.Name(), column.Cell(v.Reported, digits), column.Cell(v.Exact, digits), off}
}

func typedInTable(values []marking.Value) doc.Table {
	t := doc.Table{Header: slices.Concat(valueHeader, []string{"Finding"}), Text: []int{0, 1, 5}, Keys: 2}
	for _, v := range values {
		t.Rows = append(t.Rows, append(valueCells(v), strings.TrimSuffix(v.Verdict.String()+": "+v.Cause, ": ")))
	}
	return t
}

// failures has a table for each cause, under that cause.
func failures(values []marking.Value) (d doc.Document) {
	const mostRows = 60 // every point of the lab; JSON and CSV have them all
	causes, byCause := groupByCause(values, marking.Fail)
	for _, cause := range causes {
		failed := byCause[cause]
		t := doc.Table{Header: slices.Concat([]string{"Where"}, valueHeader), Text: []int{0, 1, 2}, Keys: 3}
		for _, v := range failed[:min(len(failed), mostRows)] {
			t.Rows = append(t.Rows, append([]string{v.Where}, valueCells(v)...))
		}
		d.Add(doc.Heading{Level: 3, Text: "Failed: " + cause}, t)
		if more := len(failed) - mostRows; more > 0 {
			d.Add(doc.Note(fmt.Sprintf("And %d more, which --format csv lists.", more)))
		}
	}
	return d
}

// groupByCause gathers the values that have a verdict, with their causes in order.
func groupByCause(values []marking.Value, verdict marking.Verdict) ([]string, map[string][]marking.Value) {
	var causes []string
	byCause := map[string][]marking.Value{}
	for _, v := range values {
		if v.Verdict != verdict {
			continue
		}
		if byCause[v.Cause] = append(byCause[v.Cause], v); len(byCause[v.Cause]) == 1 {
			causes = append(causes, v.Cause)
		}
	}
	return causes, byCause
}

// remarks adds to the notes what was not checked or could not be graded, and why.
func remarks(f marking.File) []string {
	const mostPoints = 6
	notes := slices.Clone(f.Notes)
	for _, doubt := range f.Unchecked {
		notes = append(notes, "Not checked: "+doubt)
	}
	causes, byCause := groupByCause(f.Values, marking.NotGradable)
	for _, cause := range causes {
		var points []string
		for _, v := range byCause[cause] {
			points = append(points, label(v.Point))
		}
		if points = slices.Compact(points); len(points) > mostPoints {
			points = append(points[:mostPoints], fmt.Sprintf("and %d more", len(points)-mostPoints))
		}
		notes = append(notes, "Not gradable at "+strings.Join(points, "; ")+": "+cause)
	}
	switch {
	case f.Verdict != marking.NotGradable:
	case f.Count(marking.Pass) == 0:
		notes = append(notes, "Nothing could be checked, so this is no pass")
	case len(f.Unchecked) > 0:
		notes = append(notes, "Something that looks like a result was not checked, so this is no pass")
	default:
		notes = append(notes, "Too little could be checked, so this is no pass")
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
