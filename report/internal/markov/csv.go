package markov

import (
	"strconv"

	"queuelab/report/internal/data"
)

// column is a column of the CSV, which has a row for each state.
type column struct {
	name string
	cell func(state int) string
}

func numberColumn(name string, value func(state int) float64) column {
	var text []byte
	return column{name, func(state int) string {
		text = appendNumber(text[:0], value(state), "")
		return string(text)
	}}
}

// listColumn is a column of the values, or none if they are nil.
func listColumn(name string, values []float64) []column {
	if values == nil {
		return nil
	}
	return []column{numberColumn(name, func(state int) float64 { return values[state] })}
}

// Rows is the results as CSV. It has the columns that apply.
func (o Object) Rows() [][]string {
	s := o.solved
	columns := []column{{"state", func(state int) string { return data.Text(o.States[state]) }}}
	if s.LongRun != nil {
		columns = append(columns, s.longRunColumns()...)
	}
	columns = append(columns, listColumn("start", s.Start)...)
	columns = append(columns, listColumn("law", s.Law)...)
	columns = append(columns, listColumn("long_run", s.Shares)...)
	if s.Simulated != nil {
		columns = append(columns,
			numberColumn("simulated", func(state int) float64 { return s.Simulated[state].Mean }),
			numberColumn("simulated_half_width", func(state int) float64 { return s.Simulated[state].HalfWidth }))
	}
	for to := range s.Transition {
		name := data.Text("to_" + o.States[to])
		columns = append(columns, numberColumn(name, func(state int) float64 { return s.Transition[state][to] }))
	}
	columns = append(columns, listColumn("passage_mean_time", s.Passage)...)

	rows := make([][]string, 1+len(o.States))
	for i := range rows {
		rows[i] = make([]string, len(columns))
	}
	for i, c := range columns {
		rows[0][i] = c.name
		for state := range o.States {
			rows[1+state][i] = c.cell(state)
		}
	}
	return rows
}

func (s Solved) longRunColumns() []column {
	l := s.LongRun
	columns := []column{
		{"class", func(state int) string { return strconv.Itoa(l.ClassOf[state] + 1) }},
		{"closed", func(state int) string { return strconv.FormatBool(l.Classes[l.ClassOf[state]].Closed) }},
		{"period", func(state int) string {
			if period := l.Classes[l.ClassOf[state]].Period; period > 0 {
				return strconv.Itoa(period)
			}
			return ""
		}},
	}
	columns = append(columns, listColumn("stationary", byState(l, stationary))...)
	columns = append(columns, listColumn("mean_stay", l.MeanStay)...)
	columns = append(columns, listColumn("mean_return", byState(l, meanReturn))...)
	if l.Absorption == nil {
		return columns
	}
	columns = append(columns, listColumn("absorption_mean_time", l.Absorption.MeanTime)...)
	for i, class := range l.Closed() {
		columns = append(columns, numberColumn("absorption_class_"+strconv.Itoa(class+1),
			func(state int) float64 { return l.Absorption.Probabilities[state][i] }))
	}
	return columns
}
