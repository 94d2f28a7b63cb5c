package grade

import (
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"queuelab/queues"
	"queuelab/report/internal/data"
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
	if slices.ContainsFunc(m.files, func(f file) bool { return !strings.HasPrefix(f.Name, folder) }) {
		folder = ""
	}
	for _, f := range m.files {
		name := strings.TrimPrefix(f.Name, folder)
		summary.Rows = append(summary.Rows, []string{name, f.shouted(), strconv.Itoa(f.count(pass)), strconv.Itoa(f.count(fail)), strconv.Itoa(f.count(notGradable))})
		details.Add(doc.Heading{Level: 2, Text: name + ": " + f.shouted()})
		details.Add(f.details()...)
	}
	rule := doc.Paragraph("A value passes within " + show.Given(queues.Tidy(100*m.request.Tolerance)) +
		"% of the exact one, or within the sampling noise of a run if that is wider.")
	if len(m.files) == 1 {
		return slices.Concat(doc.Document{summary}, details[1:], doc.Document{rule})
	}
	return slices.Concat(doc.Document{summary, rule}, details)
}

func (f *file) shouted() string {
	if f.verdict == pass {
		return f.verdict.String()
	}
	return strings.ToUpper(f.verdict.String())
}

func (f *file) details() doc.Document {
	if f.Err != nil {
		return doc.Document{doc.Facts{{"Error", f.Err.Error()}}}
	}
	var facts doc.Facts
	if len(f.Reading) > 0 {
		facts = append(facts, [2]string{"Read", strings.Join(f.Reading, ", ")})
	}
	if points := f.points; len(points) > 0 {
		m := points[0].Model
		facts = append(facts, [2]string{"Queue", strings.TrimSuffix(m.Name(), "/"+m.Capacity.String()) + ", service " + queues.Duration(m.Service.Mean()) +
			", runs of " + queues.Duration(points[0].Seconds) + "; " + show.Many(len(f.Claims), "row") + " for " + show.Many(len(points), "point")},
			[2]string{"Conventions", f.convention.describe(points)})
	}
	for _, note := range f.remarks() {
		facts = append(facts, [2]string{"Note", note})
	}

	t := doc.Table{Header: []string{"Point", "Metric", "Reported", "Exact", "Off by", "Finding"}, Text: []int{0, 1, 5}, Keys: 2}
	for _, m := range f.marks {
		typedIn := m.point.Where == ""
		if m.verdict != fail && !typedIn {
			continue
		}
		unit := queues.UnitFor(f.convention.unit(queues.ET, m.point.rows[0][queues.ET]))
		c, finding := show.In(m.metric, unit), m.cause
		if typedIn {
			finding = strings.TrimSuffix(m.verdict.String()+": "+m.cause, ": ")
		}
		off := show.None
		if m.exact > 0 && m.reported < 1e4*m.exact {
			off = show.Signed(m.reported/m.exact - 1)
		}
		t.Rows = append(t.Rows, []string{strings.ReplaceAll(m.point.String(), " = ", "="), c.Name(), c.Cell(m.reported, 4), c.Cell(m.exact, 4), off, finding})
	}
	if t.Rows == nil {
		return doc.Document{facts}
	}
	return doc.Document{facts, t}
}

// remarks adds to the notes what could not be graded, and why.
func (f *file) remarks() []string {
	notes := slices.Clone(f.Notes)
	var causes []string
	places := map[string][]string{}
	for _, m := range f.marks {
		if m.verdict == notGradable {
			if places[m.cause] == nil {
				causes = append(causes, m.cause)
			}
			places[m.cause] = slices.Compact(append(places[m.cause], m.point.String()))
		}
	}
	for _, cause := range causes {
		notes = append(notes, "Not gradable at "+strings.Join(places[cause], "; ")+": "+cause)
	}
	if f.verdict == notGradable {
		notes = append(notes, "Nothing could be checked, so this is no pass")
	}
	return notes
}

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
			Name: f.Name, Verdict: f.verdict.String(), Passed: f.count(pass), Failed: f.count(fail), NotGradable: f.count(notGradable),
			Read: append([]string{}, f.Reading...), Notes: append([]string{}, f.remarks()...), Values: []valueObject{},
		}
		if c := f.convention; f.Err != nil {
			out.Error = new(f.Err.Error())
		} else {
			out.Conventions = &conventionsObject{c.enExcludesService, c.kExcludesService, c.percent, c.timeUnit, c.describe(f.points)}
		}
		for _, k := range f.marks {
			out.Values = append(out.Values, valueObject{
				k.point.Where, data.Number(k.point.Model.Rho()), data.Number(k.point.Model.Capacity.Float()), k.metric.Key(),
				data.Number(queues.Tidy(k.reported)), data.Number(k.exact), data.Number(k.allowed), k.verdict.String(), k.cause,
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
			if v.Verdict == fail.String() {
				rows = append(rows, []string{data.Text(f.Name), "value", v.Verdict, "", "", "", "", "",
					data.Text(v.Where), v.Rho.String(), v.K.String(), v.Metric, v.Reported.String(), v.Theory.String(), v.Allowed.String(), v.Cause})
			}
		}
	}
	return rows
}
