package data

import (
	"cmp"
	"strings"

	"queuelab/queues/theory"
)

// explained is what --explain adds to a point.
type explained struct {
	Method      *method `json:"explanation_method,omitempty"`
	Explanation []step  `json:"explanation,omitzero"`
}

// method is all of a working that has no numbers.
type method struct {
	Name        string     `json:"name"`
	Assumptions []string   `json:"assumptions"`
	Equations   []equation `json:"equations"`
	Remarks     []string   `json:"remarks"`
}

type equation struct {
	Name    string `json:"name"`
	Formula string `json:"formula"`
}

type step struct {
	equation
	WithNumbers string `json:"with_numbers"`
	Value       Number `json:"value"`
}

// forPrograms writes arithmetic in ASCII.
var forPrograms = strings.NewReplacer("×", "*", "−", "-", "²", "^2", "∞", "inf")

func explainedOf(e *theory.Explanation) explained {
	if e == nil {
		return explained{}
	}
	m := &method{Name: e.Name, Equations: []equation{}, Remarks: []string{}}
	m.Assumptions = append([]string{}, e.Assumptions...) // [] in JSON, not null
	steps := []step{}
	for _, s := range e.Steps {
		switch line := s.Text; {
		case line == theory.Line{}:
			m.Remarks = append(m.Remarks, s.Name)
		case line.Symbol == "":
			m.Equations = append(m.Equations, equation{s.Name, line.Formula})
		default:
			formula := strings.TrimSuffix(line.Symbol+" = "+line.Formula, " = ")
			numbers := forPrograms.Replace(cmp.Or(line.WithNumbers, line.Value))
			steps = append(steps, step{equation{s.Name, formula}, numbers, Number(s.Value)})
		}
	}
	return explained{m, steps}
}
