package web

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/request"
	"queuelab/queues/marking"
	"queuelab/queues/study"
	"queuelab/report/grade"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// class is the Grade form, taken apart. A field such as 3.columns is for the third file
// alone, and 3.name is that file's name with its folders. With the field lab, the last
// file is a lab file.
type class struct {
	shared  map[string]string
	lab     []request.File // one, or none
	members []member
}

type member struct {
	request.File
	answers map[string]string
}

// row is a file's marks. page/js/grade/row.js shows it.
type row struct {
	Name    string   `json:"name"`
	Verdict string   `json:"verdict"`
	Passed  string   `json:"passed"`
	Cause   string   `json:"cause"`
	HTML    string   `json:"html"`
	Advice  []advice `json:"advice,omitempty"`
	Refusal *refusal `json:"refusal,omitempty"` // of the answers for this file
}

const labField = "lab"

func classOf(form request.Form) class {
	c, files := class{shared: map[string]string{}}, form.Files
	if last := len(files) - 1; last >= 0 && strings.TrimSpace(form.Fields[labField]) != "" {
		c.lab, files = files[last:], files[:last]
	}
	for _, file := range files {
		c.members = append(c.members, member{file, map[string]string{}})
	}
	for key, text := range form.Fields {
		prefix, name, _ := strings.Cut(key, ".")
		switch number, _ := strconv.Atoi(prefix); {
		case number < 1 || number > len(c.members) || name == labField:
			c.shared[key] = text
		case name == "name":
			c.members[number-1].Name = text
		default:
			c.members[number-1].answers[name] = text
		}
	}
	return c
}

// formOf is the form that would mark one file alone.
func (c class) formOf(m member) request.Form {
	fields := maps.Clone(c.shared)
	maps.Copy(fields, m.answers)
	if m.answers["edition"] != "" || c.lab == nil {
		delete(fields, labField)
		return request.Form{Fields: fields, Files: []request.File{m.File}}
	}
	return request.Form{Fields: fields, Files: append([]request.File{m.File}, c.lab...)}
}

// mark reads and marks each file by itself, so that an answer about one changes no other.
func (s Site) mark(ctx context.Context, form request.Form, progress study.Progress) (answer, error) {
	c := classOf(form)
	ofNobody := c.formOf(member{}) // whose faults are in the shared fields
	if len(c.members) == 0 {
		ofNobody.Files = nil
	}
	shared, err := s.Read.GradeContext(ctx, ofNobody)
	if err != nil {
		return answer{}, err
	}

	progress.Expect(float64(len(c.members)))
	usual := marking.NewMarker(shared.Tolerance, shared.Pins) // which remembers the exact values
	files, rows := make([]marking.File, len(c.members)), make([]row, len(c.members))
	for i, m := range c.members {
		asked, err := s.Read.GradeContext(ctx, c.formOf(m))
		marker := usual
		if err != nil {
			rows[i].Refusal = refuse(err).Refusal
			fault := fmt.Errorf("an answer for this file is wrong: %s", rows[i].Refusal.Text)
			asked = request.Grading{Submissions: []marking.Submission{{Name: m.Name, Err: fault}}}
		} else if len(m.answers) > 0 {
			marker = marking.NewMarker(asked.Tolerance, asked.Pins)
		}
		if files[i], err = marker.Mark(ctx, asked.Submissions[0]); err != nil {
			return answer{}, err
		}
		if asked.Review != nil {
			files[i] = asked.Review(ctx, marker, 0, files[i])
		}
		progress.Done(1)
	}
	if err := ctx.Err(); err != nil {
		return answer{}, err
	}
	return classAnswer(shared, files, rows)
}

func classAnswer(asked request.Grading, files []marking.File, rows []row) (answer, error) {
	// The feedback is made first, so that no student's names another.
	feedback, err := feedbackOn(files)
	if err != nil {
		return answer{}, err
	}
	marking.NoteCopies(files)
	for i, f := range files {
		marks := grade.RowOf(f)
		details, err := textOf(documentInPageTerms(marks.Details).WriteHTML)
		if err != nil {
			return answer{}, err
		}
		rows[i] = row{
			Name: f.Name, Verdict: f.Verdict.String(), Passed: marks.Passed, Cause: doc.Plain(inPageTerms(marks.Cause)),
			HTML: details, Advice: suggested(f.Suggestion), Refusal: rows[i].Refusal,
		}
	}

	asked.Format = request.CSV
	table, tableErr := textOf(grade.Of(asked, files).Print)
	asked.Format = request.HTML
	all, err := printed(grade.Of(asked, files).Print)
	all.Rows, all.Summary = rows, summaryOf(files)
	all.Downloads = []download{{"marks.csv", "text/csv", []byte(table)}, feedback}
	return all, cmp.Or(tableErr, err)
}

// suggested makes a button of a suggestion, which is flags that each have a value.
func suggested(words []string) []advice {
	if words == nil {
		return nil
	}
	fields, settings := map[string]string{}, []string{}
	for pair := range slices.Chunk(words, 2) {
		flag, value := pair[0], pair[1]
		fields[strings.TrimLeft(flag, "-")] = value
		settings = append(settings, labels[flag]+" to "+doc.Plain(value))
	}
	return []advice{{"This fits the file. If it is right, set " + show.List(settings), fields}}
}

// summaryOf counts the verdicts, as in "3 files: 2 pass, 1 fail."
func summaryOf(files []marking.File) string {
	counts := map[marking.Verdict]int{}
	for _, f := range files {
		counts[f.Verdict]++
	}
	var parts []string
	for _, verdict := range slices.Sorted(maps.Keys(counts)) {
		parts = append(parts, fmt.Sprintf("%d %v", counts[verdict], verdict))
	}
	return fmt.Sprintf("%s: %s.", show.Many(len(files), "file"), strings.Join(parts, ", "))
}
