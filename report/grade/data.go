package grade

import (
	"slices"
	"strconv"
	"strings"

	"queuelab/queues/marking"
	"queuelab/report/internal/data"
	"queuelab/report/internal/show"
)

type object struct {
	Version int          `json:"version"`
	Files   []fileObject `json:"files"`
}

type fileObject struct {
	Name        string            `json:"name"`
	Verdict     string            `json:"verdict"`
	Passed      int               `json:"passed"`
	Failed      int               `json:"failed"`
	NotGradable int               `json:"not_gradable"`
	Error       *string           `json:"error"`
	Read        []string          `json:"read"`
	Conventions *data.Conventions `json:"conventions"`
	Notes       []string          `json:"notes"`
	Values      []data.Mark       `json:"values"`
	Unchecked   []string          `json:"unchecked"`
	Assignment  string            `json:"assignment"`
	Suggestion  []string          `json:"suggestion"`
}

func (m Marks) object() object {
	o := object{Version: data.Version}
	for _, f := range m.files {
		o.Files = append(o.Files, fileObjectOf(f))
	}
	return o
}

func fileObjectOf(f marking.File) fileObject {
	out := fileObject{
		Name: f.Name, Verdict: f.Verdict.String(),
		Passed: f.Count(marking.Pass), Failed: f.Count(marking.Fail), NotGradable: f.Count(marking.NotGradable),
		// An empty list is [], and not null.
		Read: append([]string{}, f.Reading...), Notes: append([]string{}, remarks(f)...),
		Unchecked: append([]string{}, f.Unchecked...), Values: data.Marks(f.Values),
		Assignment: f.Assignment, Suggestion: f.Suggestion,
	}
	if f.Err != nil {
		out.Error = new(f.Err.Error())
	} else {
		out.Conventions = data.ConventionsOf(f.Convention)
	}
	return out
}

// rows has a row for each file, followed by one for each of its failures.
func (o object) rows() [][]string {
	rows := [][]string{{"name", "row", "verdict", "passed", "failed", "not_gradable", "conventions", "read",
		"where", "rho", "K", "metric", "reported", "theory", "allowed", "cause", "cause_id", "assignment", "suggestion"}}
	for _, f := range o.Files {
		conventions, remark := "", strings.Join(f.Notes, ". ")
		if f.Error != nil {
			remark = *f.Error
		} else {
			conventions = f.Conventions.Text
		}
		rows = append(rows, []string{
			data.Text(f.Name), "file", f.Verdict, strconv.Itoa(f.Passed), strconv.Itoa(f.Failed),
			strconv.Itoa(f.NotGradable), conventions, data.Text(strings.Join(f.Read, ", ")),
			"", "", "", "", "", "", "", data.Text(remark),
			strings.Join(f.causeIDs(), " "), data.Text(f.Assignment), data.Text(show.Command(f.Suggestion)),
		})
		for _, v := range f.Values {
			if v.Verdict == marking.Fail.String() {
				rows = append(rows, []string{
					data.Text(f.Name), "value", v.Verdict, "", "", "", "", "",
					data.Text(v.Where), v.Rho.String(), v.K.String(), v.Metric,
					v.Reported.String(), v.Theory.String(), v.Allowed.String(), v.Cause, v.ID(), "", "",
				})
			}
		}
	}
	return rows
}

func (f fileObject) causeIDs() (ids []string) {
	for _, v := range f.Values {
		if v.CauseID != nil && !slices.Contains(ids, v.ID()) {
			ids = append(ids, v.ID())
		}
	}
	return ids
}
