package show

import (
	"slices"
	"strings"

	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/queues/theory"
	"queuelab/report/internal/doc"
)

// Workings has a section for each point that has an explanation. label tells the points apart.
func Workings(points []study.Point, label func(*study.Point) string) (d doc.Document) {
	for i := range points {
		p, title := &points[i], "The working"
		if p.Explanation == nil {
			continue
		}
		if len(points) > 1 {
			title += " for " + label(p)
		}
		d.Add(doc.Heading{Level: 2, Text: title})
		d.Add(working(*p.Explanation, p.Per)...)
	}
	return d
}

// WorkingOf is the working of a single queue, without a heading. With no unit it is in seconds.
func WorkingOf(m queues.Model, per queues.Unit) doc.Document {
	return working(theory.Explain(m, per), per)
}

func working(e theory.Explanation, per queues.Unit) (d doc.Document) {
	if e.Name != "" {
		d.Add(doc.Facts{{"Result", e.Name}, {"Assumes", strings.Join(e.Assumptions, "; ")}})
	}
	var block doc.Working
	for i, step := range e.Steps {
		if step.Text == (theory.Line{}) {
			d.Add(doc.Paragraph(step.Name))
			continue
		}
		text, latex := unitOf(step.TimePower, per)
		equation := doc.Equation{Text: sides(step.Text, text), LaTeX: sides(step.LaTeX, latex)}
		block.Equations = append(block.Equations, equation)
		if isLast := i+1 == len(e.Steps) || e.Steps[i+1].Name != step.Name; isLast {
			if block.Words = step.Name + ":"; strings.Contains(step.Name, ":") {
				block.Words = step.Name + "."
			}
			d.Add(block)
			block = doc.Working{}
		}
	}
	return d
}

// sides lists what a line says is equal, with nothing said twice.
func sides(line theory.Line, unit string) []string {
	if line.Symbol == "" {
		return strings.Split(line.Formula, " = ")
	}
	all := slices.Compact([]string{line.Symbol, line.Formula, line.WithNumbers, line.Value})
	all[len(all)-1] += unit
	return slices.DeleteFunc(all, func(side string) bool { return side == "" })
}

// unitOf is the unit to write after a value that has some power of time.
func unitOf(timePower int, per queues.Unit) (text, latex string) {
	name, times := per.OrSecond().Name, ""
	if strings.ContainsAny(name, "0123456789") && timePower > 0 { // as in 100/30min
		name, times = "("+name+")", " ×"
	}
	inLaTeX := strings.ReplaceAll(times, " ×", ` \times`) + `\ \text{` + name + "}"
	switch timePower {
	case -1:
		return "/" + name, `/\text{` + name + "}"
	case 1:
		return times + " " + name, inLaTeX
	case 2:
		return times + " " + name + "²", inLaTeX + "^2"
	}
	return "", ""
}
