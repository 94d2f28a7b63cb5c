package check

import (
	"cmp"
	"fmt"

	"queuelab/configs/request"
	"queuelab/queues/checking"
	"queuelab/queues/marking"
	"queuelab/report/internal/data"
)

type object struct {
	Version     int               `json:"version"`
	Assignment  string            `json:"assignment"`
	Verdict     string            `json:"verdict"`
	Causes      []marking.CauseID `json:"causes"`
	Conventions *data.Conventions `json:"conventions"`
	Notes       []string          `json:"notes"`
	Mistakes    []mistakeObject   `json:"mistakes"`
	Trials      []trialObject     `json:"trials"`
}

type mistakeObject struct {
	ID      *marking.CauseID `json:"id"`
	Name    string           `json:"name"`
	Seen    string           `json:"seen"`
	Command string           `json:"command"`
	Advice  string           `json:"advice"`
}

type trialObject struct {
	N         int64       `json:"n"`
	Lambda    int64       `json:"lambda"`
	L         int64       `json:"L"`
	C         int64       `json:"C"`
	K         data.Number `json:"K"`
	Command   []string    `json:"command"`
	Input     string      `json:"input"`
	Status    string      `json:"status"`
	LastLines []string    `json:"last_lines"`
	Values    []data.Mark `json:"values"`
}

func objectOf(asked request.Check, r checking.Result) object {
	// An empty list is [], and not null.
	o := object{
		Version: data.Version, Assignment: asked.Assignment, Verdict: r.Verdict.String(),
		Causes: []marking.CauseID{}, Notes: append([]string{}, notesOf(r)...),
		Mistakes: []mistakeObject{}, Trials: []trialObject{},
	}
	if r.Verdict != checking.DidNotRun {
		o.Conventions = data.ConventionsOf(r.Convention)
	}
	for _, m := range r.Mistakes {
		one := mistakeObject{Name: nameOf(m), Seen: seen(m), Command: commandOf(*m.Trial), Advice: advice[m.ID].where}
		if m.ID != "" {
			one.ID, o.Causes = &m.ID, append(o.Causes, m.ID)
		}
		o.Mistakes = append(o.Mistakes, one)
	}
	for _, t := range r.Trials {
		one := trialObject{
			N: t.Ticks, Lambda: t.Lambda, L: t.L, C: t.C, K: data.Number(t.K.Float()),
			Command: append([]string{}, t.Command...), Input: t.Input, Status: t.Status.String(),
			LastLines: append([]string{}, plainLines(t.LastLines)...), Values: data.Marks(t.Marks),
		}
		for i, v := range t.Marks {
			if v.CauseID != "" {
				one.Values[i].Cause = cmp.Or(advice[v.CauseID].name, v.Cause)
			}
		}
		o.Trials = append(o.Trials, one)
	}
	return o
}

// rows has a row for each value, and one for a run that gave none.
func (o object) rows() [][]string {
	rows := [][]string{{
		"program_verdict", "n", "lambda", "L", "C", "K", "status",
		"metric", "reported", "theory", "allowed", "verdict", "cause", "cause_id",
	}}
	for _, t := range o.Trials {
		row := func(cells ...string) {
			run := []string{
				o.Verdict, fmt.Sprint(t.N), fmt.Sprint(t.Lambda), fmt.Sprint(t.L), fmt.Sprint(t.C),
				t.K.String(), t.Status,
			}
			rows = append(rows, append(run, cells...))
		}
		for _, v := range t.Values {
			row(v.Metric, v.Reported.String(), v.Theory.String(), v.Allowed.String(), v.Verdict, data.Text(v.Cause), v.ID())
		}
		if len(t.Values) == 0 {
			row("", "", "", "", "", "", "")
		}
	}
	return rows
}
