package markov

import (
	"math"
	"strconv"

	"queuelab/queues/chain"
	"queuelab/report/internal/data"
)

// Object is the results as JSON. What was not asked for, or does not exist, is null.
type Object struct {
	Version  int      `json:"version"`
	Time     string   `json:"time"`
	States   []string `json:"states"`
	Matrices int      `json:"matrices"`

	Irreducible        *bool       `json:"irreducible"`
	Ergodic            *bool       `json:"ergodic"`
	Regular            *bool       `json:"regular"`
	LeastPositivePower *int        `json:"least_positive_power"`
	HasLimit           *bool       `json:"has_limit"`
	Classes            []class     `json:"classes"`
	MeanStay           numbers     `json:"mean_stay"`
	Absorption         *absorption `json:"absorption"`
	Passage            *passage    `json:"passage,omitempty"`

	Steps      *int64    `json:"steps"`
	At         *float64  `json:"at"`
	Transition []numbers `json:"transition"`
	Start      numbers   `json:"start"`
	Law        numbers   `json:"law"`
	LongRun    numbers   `json:"long_run"`

	Simulation *simulation `json:"simulation"`
	LeftOut    []string    `json:"left_out"`
	Warnings   []string    `json:"warnings"`

	solved Solved
}

type class struct {
	States     []int   `json:"states"`
	Closed     bool    `json:"closed"`
	Period     *int    `json:"period"`
	Stationary numbers `json:"stationary"`
	MeanReturn numbers `json:"mean_return"`
}

type absorption struct {
	MeanTime      numbers   `json:"mean_time"`
	Probabilities []numbers `json:"probabilities"`
}

type passage struct {
	To       int     `json:"to"`
	MeanTime numbers `json:"mean_time"`
}

type simulation struct {
	Moves    *int64   `json:"moves"`
	Duration *float64 `json:"duration"`
	Runs     int      `json:"runs"`
	Seed     uint64   `json:"seed"`
	Shares   []share  `json:"shares"`
}

type share struct {
	Mean      data.Number `json:"mean"`
	HalfWidth data.Number `json:"half_width"`
	Theory    data.Number `json:"theory"`
	Runs      numbers     `json:"runs"`
}

// numbers is a list of data.Number that is written in one go, for it can be a million long.
type numbers []float64

// MarshalJSON implements json.Marshaler.
func (n numbers) MarshalJSON() ([]byte, error) {
	if n == nil {
		return []byte("null"), nil
	}
	text := []byte{'['}
	for i, x := range n {
		if i > 0 {
			text = append(text, ',')
		}
		text = appendNumber(text, x, "null")
	}
	return append(text, ']'), nil
}

func appendNumber(text []byte, x float64, none string) []byte {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return append(text, none...)
	}
	return strconv.AppendFloat(text, x, 'g', -1, 64)
}

func matrix(rows [][]float64) (out []numbers) {
	for _, row := range rows {
		out = append(out, row)
	}
	return out
}

func unlessZero[N int | int64 | float64](n N) *N {
	if n == 0 {
		return nil
	}
	return &n
}

// Object is the results for a program.
func (s Solved) Object() Object {
	o := Object{
		Version: data.Version, Time: s.Asked.Stages[0].Time().String(), Matrices: len(s.Asked.Stages),
		States:     make([]string, s.states()),
		Transition: matrix(s.Transition), Start: s.Start, Law: s.Law, LongRun: s.Shares,
		LeftOut: append([]string{}, s.Asked.LeftOut...), Warnings: s.warnings(), solved: s,
	}
	for state := range o.States {
		o.States[state] = s.Asked.Name(state)
	}
	if s.LongRun != nil {
		o.putLongRun(s.LongRun, s.inSteps())
	}
	if s.Passage != nil {
		o.Passage = &passage{*s.Asked.To, s.Passage}
	}
	if hasHorizon := s.Transition != nil || s.Law != nil; hasHorizon && s.inSteps() {
		o.Steps = new(int64(s.Horizon))
	} else if hasHorizon {
		o.At = &s.Horizon
	}
	if paths := s.Asked.Paths; paths != nil {
		o.Simulation = &simulation{unlessZero(paths.Moves), unlessZero(paths.Duration), paths.Runs, paths.Seed, nil}
		for _, e := range s.Simulated {
			o.Simulation.Shares = append(o.Simulation.Shares,
				share{data.Number(e.Mean), data.Number(e.HalfWidth), data.Number(e.Exact), e.Runs})
		}
	}
	return o
}

func (o *Object) putLongRun(l *chain.LongRun, inSteps bool) {
	o.Irreducible, o.Ergodic, o.HasLimit = new(l.Irreducible()), new(l.Ergodic()), new(l.HasLimit())
	if inSteps {
		o.Regular, o.LeastPositivePower = o.Ergodic, unlessZero(l.LeastPositivePower)
	}
	for _, c := range l.Classes {
		o.Classes = append(o.Classes, class{c.States, c.Closed, unlessZero(c.Period), c.Stationary, c.MeanReturn})
	}
	o.MeanStay = l.MeanStay
	if a := l.Absorption; a != nil {
		o.Absorption = &absorption{a.MeanTime, matrix(a.Probabilities)}
	}
}
