package markov

import (
	"fmt"

	"queuelab/report/internal/chart"
	"queuelab/report/internal/show"
)

// Figure is the distribution against time, with a curve for each state.
func (s Solved) Figure() chart.Figure {
	const mostMarkers = 41 // on a curve; more would run together
	course := s.Course
	f := chart.Figure{
		Title: "The distribution against time, from " + s.start(),
		Key:   "Exact probability of each state.",
	}
	if len(course.States) < s.states() {
		f.Key = fmt.Sprintf("Exact probability of %d of %s: the likeliest at the start, and those at the end.",
			len(course.States), show.Many(s.states(), "state"))
	}
	if s.inSteps() && len(course.Times) < int(course.Times[len(course.Times)-1])+1 {
		f.Note = "The curves join some of the steps, and leave out those between."
	}

	panel := chart.Panel{X: chart.Axis{Label: s.either("Steps", "Time (s)")}, Y: chart.Axis{Label: "Probability"}}
	for i, state := range course.States {
		series := chart.Series{Label: "State " + s.name(state)}
		for at, time := range course.Times {
			series.Line = append(series.Line, chart.Point{X: time, Y: course.Laws[at][i]})
		}
		if s.inSteps() && len(series.Line) <= mostMarkers {
			series.Points = series.Line
		}
		panel.Series = append(panel.Series, series)
	}
	f.Panels = []chart.Panel{panel}
	return f
}
