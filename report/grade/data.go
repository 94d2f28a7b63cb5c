package grade

import (
	"strconv"
	"strings"

	"queuelab/queues"
	"queuelab/queues/marking"
	"queuelab/report/internal/data"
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
}

type conventionsObject struct {
	ENExcludesService bool    `json:"en_excludes_service"`
	KExcludesService  bool    `json:"k_excludes_service"`
	Percent           bool    `json:"percent"`
	ETUnitSeconds     float64 `json:"et_unit_seconds"`
	Text              string  `json:"text"`
}

type valueObject struct {
	Where    string      `json:"where"`
	Rho      data.Number `json:"rho"`
	K        data.Number `json:"K"`
	Metric   string      `json:"metric"`
	Reported data.Number `json:"reported"`
	Theory   data.Number `json:"theory"`
	Allowed  data.Number `json:"allowed"`
	Verdict  string      `json:"verdict"`
	Cause    string      `json:"cause"`
}

func (m Marks) object() object {
	o := object{Version: data.Version}
	for _, f := range m.files {
		out := fileObject{
			Name: f.Name, Verdict: f.Verdict.String(), Passed: f.Count(marking.Pass), Failed: f.Count(marking.Fail), NotGradable: f.Count(marking.NotGradable),
			Read: append([]string{}, f.Reading...), Notes: append([]string{}, remarks(f)...), Values: []valueObject{},
		}
		if c := f.Convention; f.Err != nil {
			out.Error = new(f.Err.Error())
		} else {
			out.Conventions = &conventionsObject{c.ENExcludesService, c.KExcludesService, c.Percent, c.TimeUnit, c.Describe(f.Points)}
		}
		for _, k := range f.Values {
			out.Values = append(out.Values, valueObject{
				k.Point.Where, data.Number(k.Point.Model.Rho()), data.Number(k.Point.Model.Capacity.Float()), k.Metric.Key(),
				data.Number(queues.Tidy(k.Reported)), data.Number(k.Exact), data.Number(k.Allowed), k.Verdict.String(), k.Cause,
			})
		}
		o.Files = append(o.Files, out)
	}
	return o
}

// rows has a row for each file, followed by one for each of its failures.
func (o object) rows() [][]string {
	rows := [][]string{{"name", "row", "verdict", "passed", "failed", "not_gradable", "conventions", "read",
		"where", "rho", "K", "metric", "reported", "theory", "allowed", "cause"}}
	for _, f := range o.Files {
		conventions, remark := "", strings.Join(f.Notes, ". ")
		if f.Error != nil {
			remark = *f.Error
		} else {
			conventions = f.Conventions.Text
		}
		rows = append(rows, []string{data.Text(f.Name), "file", f.Verdict, strconv.Itoa(f.Passed), strconv.Itoa(f.Failed), strconv.Itoa(f.NotGradable),
			conventions, data.Text(strings.Join(f.Read, ", ")), "", "", "", "", "", "", "", data.Text(remark)})
		for _, v := range f.Values {
			if v.Verdict == marking.Fail.String() {
				rows = append(rows, []string{data.Text(f.Name), "value", v.Verdict, "", "", "", "", "",
					data.Text(v.Where), v.Rho.String(), v.K.String(), v.Metric, v.Reported.String(), v.Theory.String(), v.Allowed.String(), v.Cause})
			}
		}
	}
	return rows
}
