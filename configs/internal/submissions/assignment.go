package submissions

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
	"queuelab/queues"
)

// Assignment is what the students were asked to simulate.
type Assignment struct {
	Name string // such as "the standard edition"
	// Usual is the queue and the length wherever a question does not say otherwise.
	Usual     queues.Setup
	Questions []Question
	// Asked lists the metrics that the questions draw. It is nil if they name none, and so ask for all.
	Asked []queues.Metric
}

// Question is the queues that one question simulates.
type Question struct {
	Number int
	Setups []queues.Setup
	Extra  int // how many of them, at the end, stand beside the graphs
}

// AssignmentOf takes the queues of a lab. The usual one has the first question's model, L and C.
func AssignmentOf(name string, lab request.Lab) Assignment {
	a := Assignment{Name: name, Usual: lab.Questions[0].Setups[0]}
	for _, q := range lab.Questions {
		if q.Kind.Simulates() {
			a.Questions = append(a.Questions, Question{q.Number, slices.Concat(q.Setups, q.Extra), len(q.Extra)})
			a.Asked = append(a.Asked, q.Graphs...)
		}
	}
	if lab.KExcludesService { // a student writes K as the lab does
		for _, q := range a.Questions {
			for i := range q.Setups {
				if m := &q.Setups[i].Model; m.Finite() {
					m.Capacity -= m.Servers
				}
			}
		}
	}
	a.Usual.Model.Capacity = queues.Unlimited
	return a
}

// IsLike reports whether two assignments have the same usual queue and length.
func (a Assignment) IsLike(other Assignment) bool {
	return settingsOf(a.Usual) == settingsOf(other.Usual) && a.Usual.Seconds() == other.Usual.Seconds()
}

// setups lists the queues of a question. There are none if it has no such question.
func (a Assignment) setups(question int) []queues.Setup {
	if at := slices.IndexFunc(a.Questions, func(q Question) bool { return q.Number == question }); at >= 0 {
		return a.Questions[at].Setups
	}
	return nil
}

// usualIn is the queue and the length that hold under a question's heading.
func (a Assignment) usualIn(question int) queues.Setup {
	if setups := a.setups(question); setups != nil {
		return setups[0]
	}
	return a.Usual
}

// hasOwnLength reports whether a question has an L of its own, which then goes before the
// usual L at the top of a file.
func (a Assignment) hasOwnLength(question int, stated string) bool {
	bits, _ := typed.Bits.Any(stated)
	return bits == a.Usual.Model.Link.L && a.usualIn(question).Model.Link.L != bits
}

// hasOverload reports whether some question asks for an infinite buffer at this load.
func (a Assignment) hasOverload(rho float64) bool {
	isIt := func(s queues.Setup) bool { return !s.Model.Finite() && isClose(s.Model.Rho(), rho) }
	return slices.ContainsFunc(a.Questions, func(q Question) bool {
		return slices.ContainsFunc(q.Setups, isIt)
	})
}

// settingsOf writes a setup as a file would state it, but for its load and its K.
func settingsOf(s queues.Setup) (said settings) {
	m := s.Model
	m.Capacity = queues.Unlimited
	said.set(kendall, m.Name())
	if letter := queues.LetterOf(m.Service); m.Link.L > 0 && (letter == queues.M || letter == queues.D) {
		said.set(packetLength, formatNumber(m.Link.L))
		said.set(linkSpeed, formatNumber(m.Link.C))
	} else {
		said.set(mu, formatNumber(1/m.Service.Mean()))
	}
	return said
}

func formatNumber(x float64) string { return strconv.FormatFloat(queues.Tidy(x), 'f', -1, 64) }

// UsualSetup is the assignment's first queue with no limit, after the flags.
func (r Reader) UsualSetup() (queues.Setup, error) {
	usual, load := r.Assignment.Usual, param.NewSet()
	if len(r.Assignment.Questions) > 0 {
		usual.Model.Gaps = r.Assignment.Questions[0].Setups[0].Model.Gaps
	}
	load.Put(param.Lambda, formatNumber(usual.Model.Lambda()))
	m, err := r.modelOf(load, 0)
	if err == nil {
		usual.Model, usual.Model.Capacity = m, queues.Unlimited
	}
	if r.Flags.Has(param.Tick) {
		usual.Tick = r.Tick
	}
	return usual, err
}

// Queue names the assignment and its usual queue.
func (r Reader) Queue() string {
	usual, _ := r.UsualSetup() // a fault is told with the first file that it stops
	m := usual.Model
	service := "a service of " + queues.Duration(m.Service.Mean())
	if m.Link.L > 0 {
		service = fmt.Sprintf("L = %s bits, C = %s bit/s", formatNumber(m.Link.L), formatNumber(m.Link.C))
	}
	return fmt.Sprintf("%s: %s, %s", strings.ToUpper(r.Assignment.Name[:1])+r.Assignment.Name[1:], m.Name(), service)
}

// Sentence says what is assumed of a file, after the flags.
func (r Reader) Sentence() string {
	seconds, _ := r.Length(0)
	return r.Queue() + ", runs of " + queues.Duration(seconds)
}
