package grade

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"queuelab/queues"
	"queuelab/queues/marking"
	"queuelab/report/internal/data"
	"queuelab/report/internal/show"
)

type object struct {
	Version int          `json:"version"`
	Files   []fileObject `json:"files"`
}

type fileObject struct {
	Name        string             `json:"name"`
	Verdict     string             `json:"verdict"`
	Passed      int                `json:"passed"`
	Failed      int                `json:"failed"`
	NotGradable int                `json:"not_gradable"`
	Error       *string            `json:"error"`
	Read        []string           `json:"read"`
	Conventions *conventionsObject `json:"conventions"`
	Notes       []string           `json:"notes"`
	Values      []valueObject      `json:"values"`
	Unchecked   []string           `json:"unchecked"`
	Assignment  string             `json:"assignment"`
	Suggestion  []string           `json:"suggestion"`
}

type conventionsObject struct {
	ENExcludesService bool    `json:"en_excludes_service"`
	KExcludesService  bool    `json:"k_excludes_service"`
	Percent           bool    `json:"percent"`
	ETUnitSeconds     float64 `json:"et_unit_seconds"`
	Text              string  `json:"text"`
	IdlePercent       bool    `json:"p_idle_percent"`
	LossPercent       bool    `json:"p_loss_percent"`
}

type valueObject struct {
	Where    string           `json:"where"`
	Rho      data.Number      `json:"rho"`
	K        data.Number      `json:"K"`
	Metric   string           `json:"metric"`
	Reported data.Number      `json:"reported"`
	Theory   data.Number      `json:"theory"`
	Allowed  data.Number      `json:"allowed"`
	Verdict  string           `json:"verdict"`
	Cause    string           `json:"cause"`
	CauseID  *marking.CauseID `json:"cause_id"`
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
		Unchecked: append([]string{}, f.Unchecked...), Values: []valueObject{},
		Assignment: f.Assignment, Suggestion: f.Suggestion,
	}
	if f.Err != nil {
		out.Error = new(f.Err.Error())
	} else {
		out.Conventions = conventionsObjectOf(f.Convention)
	}
	for _, v := range f.Values {
		var id *marking.CauseID
		if v.CauseID != "" {
			id = &v.CauseID
		}
		out.Values = append(out.Values, valueObject{
			Where: v.Where, Rho: data.Number(v.Point.Model.Rho()), K: data.Number(v.Point.Model.Capacity.Float()),
			Metric: v.Metric.Key(), Reported: data.Number(queues.Tidy(v.Reported)), Theory: data.Number(v.Exact),
			Allowed: data.Number(v.Allowed), Verdict: v.Verdict.String(), Cause: v.Cause, CauseID: id,
		})
	}
	return out
}

func conventionsObjectOf(c marking.Convention) *conventionsObject {
	const percent, manualsTick = 0.01, 1e-6
	idle, loss := c.Unit(queues.PIdle), c.Unit(queues.PLoss)
	return &conventionsObject{
		ENExcludesService: c.ENExcludesService, KExcludesService: c.KExcludesService,
		Percent: max(idle, loss) == percent, IdlePercent: idle == percent, LossPercent: loss == percent,
		ETUnitSeconds: cmp.Or(c.Unit(queues.ET), manualsTick), Text: c.String(),
	}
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
					v.Reported.String(), v.Theory.String(), v.Allowed.String(), v.Cause, v.causeID(), "", "",
				})
			}
		}
	}
	return rows
}

func (v valueObject) causeID() string {
	if v.CauseID == nil {
		return ""
	}
	return string(*v.CauseID)
}

func (f fileObject) causeIDs() (ids []string) {
	for _, v := range f.Values {
		if v.CauseID != nil && !slices.Contains(ids, v.causeID()) {
			ids = append(ids, v.causeID())
		}
	}
	return ids
}
