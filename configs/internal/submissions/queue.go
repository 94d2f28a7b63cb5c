package submissions

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
	"queuelab/queues"
	"queuelab/queues/marking"
)

// A queue's parameters come from the file, then from the flags, and last from the assignment.

// AllowNoLimit takes K = 0, K = −1 and the largest int as students mean them.
func AllowNoLimit(p *param.Set) {
	if k, err := typed.Count.Any(p.Text(param.K)); err == nil && (k == 0 || k == -1 || k >= math.MaxInt32) {
		p.Put(param.K, "inf")
	}
}

// spelledDistributions are those that are taken from this program's JSON. Kendall's letter says
// enough of the rest but for a trace, and a student's file may not have another opened.
var spelledDistributions = []string{"uniform", "pareto", "hyperexp", "lognormal", "gamma", "weibull", "table"}

// parametersIn rewrites a file's numbers as flags would have them.
func parametersIn(said *settings, decimal sheet.Decimal) (*param.Set, error) {
	p := param.NewSet()
	for q := rho; q < en; q++ {
		switch text := said.of(q); {
		case text == "" || text == missing:
		case q == serviceTimes || q == gaps:
			if kind, _, _ := strings.Cut(text, ":"); slices.Contains(spelledDistributions, kind) {
				p.Put(about[q].param, text)
			}
		case q == kendall || typed.IsUnlimited(text):
			p.Put(about[q].param, text)
		default:
			mark := decimal
			if mark != sheet.Comma && q != rho {
				mark = sheet.Point // nobody means 2 bits by L = 2,000
			}
			n, err := mark.Read(text)
			if err != nil && q < runSeconds { // the run's length is a help, and no need
				return nil, cellError(q, text, err)
			} else if err == nil {
				p.Put(about[q].param, formatNumber(n.Value)+n.Unit)
			}
		}
	}
	if AllowNoLimit(p); p.Has(param.L) {
		p.Delete(param.Mu)
	}
	if p.Has(param.Service) {
		p.Delete(param.Mu)
		p.Delete(param.L)
		p.Delete(param.C)
	}
	return p, nil
}

func cellError(q quantity, cell string, err error) error {
	if errors.Is(err, sheet.ErrAmbiguous) {
		return fmt.Errorf("%v %s %w: give --decimal comma or --decimal point", q, quote(cell), err)
	}
	return fmt.Errorf("%v %s %w: correct the cell, or leave the column out with --columns", q, quote(cell), err)
}

// shapeFlags are those that hold for every row, and so may contradict one.
var shapeFlags = []*param.Param{param.L, param.C, param.Mu, param.Servers, param.Model, param.Service, param.Arrival}

// TypedIn makes a submission of values whose queue the flags give.
func (r Reader) TypedIn(values map[queues.Metric]marking.Reported) (marking.Submission, error) {
	s, flags := marking.Submission{Name: "typed in", Tick: r.Tick}, r.defaults(0)
	models, _ := param.ReadGrid(flags)
	if flags.Err() != nil {
		return s, flags.Err()
	}
	claim := marking.Claim{Model: models[0], Values: values, ByRate: flags.Has(param.Lambda)}
	claim.Seconds, claim.LengthAssumed = r.Length(0)
	s.Claims, s.Assignment = []marking.Claim{claim}, r.Sentence()
	return s, checkPins(s.Claims, r.Pins)
}

// defaults is the flags, and what the assignment adds to them under a question's heading.
func (r Reader) defaults(question int) *param.Set {
	usual := settingsOf(r.Assignment.usualIn(question))
	assigned, _ := parametersIn(&usual, sheet.Point) // which this program wrote
	if r.Flags.Has(param.Service) || r.Flags.Has(param.Arrival) || r.Flags.Has(param.Servers) {
		assigned.Delete(param.Model)
	}
	if r.Flags.Has(param.Service) {
		assigned.Delete(param.C)
	}
	flags := r.Flags.Clone()
	flags.Inherit(assigned)
	return flags
}

// modelOf reads a queue from what a file states, and holds the flags against that.
func (r Reader) modelOf(stated *param.Set, question int) (queues.Model, error) {
	defaults := r.defaults(question)
	for _, dealt := range []*param.Param{param.K, param.Rho, param.Lambda} {
		defaults.Delete(dealt)
	}
	if r.Flags.Has(param.Service) {
		for _, replaced := range []*param.Param{param.Mu, param.L, param.C} {
			stated.Delete(replaced)
		}
	}
	hasSeveralServers := stated.Has(param.Servers) && stated.Text(param.Servers) != "1"
	if !r.Flags.Has(param.Model) && (stated.Has(param.Service) || hasSeveralServers) {
		defaults.Delete(param.Model)
	}
	m, err := readModel(stated, defaults)
	if err != nil {
		return m, err
	}
	for _, flag := range shapeFlags {
		if !r.Flags.Has(flag) {
			continue
		}
		obeyed := param.NewSet()
		obeyed.Put(flag, r.Flags.Text(flag))
		obeyed.Inherit(stated)
		other, err := readModel(obeyed, defaults)
		if err != nil || other.Name() != m.Name() || !isClose(other.Service.Mean(), m.Service.Mean()) {
			return m, fmt.Errorf("the file gives %s with a service of %s, which contradicts %s %s: remove that setting",
				m.Name(), queues.Duration(m.Service.Mean()), flagName(flag), r.Flags.Text(flag))
		}
	}
	return m, nil
}

func flagName(p *param.Param) string {
	if len(p.Name) == 1 {
		return "-" + p.Name
	}
	return "--" + p.Name
}

// isClose allows for a parameter that was printed to three digits.
func isClose(a, b float64) bool { return a == b || math.Abs(a-b) <= 0.005*min(a, b) }

// isSame is isClose for two numbers as they were written.
func isSame(a, b string) bool {
	x, errA := typed.Split(a)
	y, errB := typed.Split(b)
	return errA == nil && errB == nil && isClose(x.Value, y.Value)
}

// readModel reads a queue from first, and from second what that lacks.
func readModel(first, second *param.Set) (queues.Model, error) {
	p := first.Clone()
	p.Inherit(second)
	// Where a row has both, λ makes the queue and ρ checks L and C.
	statedRho := param.Get(p, param.Rho, typed.Share.Positive)
	if p.Has(param.Lambda) {
		p.Delete(param.Rho)
	}
	models, _ := param.ReadGrid(p)
	if p.Err() != nil {
		return queues.Model{}, p.Err()
	}
	m := models[0]
	const twoDecimals = 0.005
	if statedRho > 0 && m.Servers != queues.Unlimited && math.Abs(m.Rho()-statedRho) > twoDecimals*(1+statedRho) {
		fault := fmt.Errorf("ρ is %.6g, but λ = %.6g and a service of %s make it %.6g",
			statedRho, m.Lambda(), queues.Duration(m.Service.Mean()), m.Rho())
		return m, ask(param.L, fault, fmt.Sprintf("give the student's -L and -C (-L %.0f would fit), "+
			"or leave λ out with --columns lambda=-", m.Link.L*statedRho/m.Rho()))
	}
	if statedRho == 1 && m.Rho() < 1 { // λ was rounded down
		m.Gaps = m.Gaps.Scaled(m.Rho())
	}
	return m, nil
}

// Length is how long the runs were where a file does not say: by the flags, or else as assigned.
func (r Reader) Length(question int) (seconds float64, isAssumed bool) {
	if r.Flags.Has(param.Time) || r.Flags.Has(param.Ticks) {
		return r.Seconds, false
	}
	return r.Assignment.usualIn(question).Seconds(), true
}

// claimOf makes a claim with no values yet. It also returns the file's own tick.
func (b *binder) claimOf(said *settings, question int, decimal sheet.Decimal) (marking.Claim, float64, error) {
	const (
		longestTick   = 0.1 // seconds; a longer one is in some other unit
		fewestPackets = 20  // in a run; so is a length that gives fewer
	)
	stated, err := parametersIn(said, decimal)
	if err != nil {
		return marking.Claim{}, 0, err
	}
	claim := marking.Claim{ByRate: stated.Has(param.Lambda)}
	if claim.Model, err = b.modelOf(stated, question); err != nil {
		return claim, 0, err
	}
	tick, _ := typed.Seconds.Positive(stated.Text(param.Tick))
	if b.Flags.Has(param.Tick) || !stated.Has(param.Tick) || tick == 0 || tick > longestTick {
		tick = b.Tick
	}
	if stated.Has(param.Runs) {
		count, _ := typed.Whole(stated.Text(param.Runs), 1, math.MaxInt32)
		claim.Runs = int(count)
	}
	claim.Seconds, claim.LengthAssumed = b.Length(question)
	switch seconds := statedLength(stated, tick); {
	case seconds == 0:
	case !claim.LengthAssumed && !isClose(seconds, claim.Seconds):
		b.ledger.note("The file gives its runs another length, but the one that you gave was used")
	case seconds*claim.Model.Lambda() < fewestPackets:
		b.ledger.note("The file's length of a run is too short to be believed, and was not used: give it with -T")
	default:
		claim.Seconds, claim.LengthAssumed = seconds, false
	}
	return claim, tick, nil
}

// statedLength is in seconds, and 0 if the file gives none.
func statedLength(stated *param.Set, tick float64) float64 {
	text := stated.Text(param.Ticks)
	if stated.Has(param.Time) {
		if text = stated.Text(param.Time); !strings.HasSuffix(text, "ticks") {
			seconds, _ := typed.Seconds.Positive(text)
			return seconds
		}
	}
	ticks, _ := typed.Count.Positive(text)
	return ticks * tick
}
