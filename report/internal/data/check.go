package data

import (
	"strconv"

	"queuelab/queues/random"
)

// Check is a random.Check.
type Check struct {
	Name     string `json:"name"`
	Samples  int64  `json:"samples"`
	Mean     moment `json:"mean"`
	Variance moment `json:"variance"`
	OK       bool   `json:"ok"`
}

type moment struct {
	Sample   Number `json:"sample"`
	Expected Number `json:"expected"`
	Bound    Number `json:"bound"`
}

// Checks converts the generator's checks, of which U(0,1) is the first.
func Checks(checks random.Checks) (out []Check) {
	convert := func(m random.Moment) moment { return moment{Number(m.Sample), Number(m.Expected), Number(m.Bound)} }
	for _, c := range checks {
		out = append(out, Check{c.Of.String(), c.Samples, convert(c.Mean), convert(c.Variance), c.OK()})
		out[0].Name = "U(0,1)"
	}
	return out
}

// CheckRows is the checks as CSV, a row each.
func CheckRows(checks []Check) [][]string {
	rows := [][]string{{
		"name", "samples",
		"mean", "mean_expected", "mean_bound",
		"variance", "variance_expected", "variance_bound",
		"ok",
	}}
	for _, c := range checks {
		row := []string{Text(c.Name), strconv.FormatInt(c.Samples, 10)}
		for _, m := range []moment{c.Mean, c.Variance} {
			row = append(row, m.Sample.String(), m.Expected.String(), m.Bound.String())
		}
		rows = append(rows, append(row, strconv.FormatBool(c.OK)))
	}
	return rows
}
