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
)

// statedQueue is a queue and its run, from what a file says and the flags add.
type statedQueue struct {
	model         queues.Model
	seconds, tick float64
	byRate        bool
}

// AllowNoLimit takes K = 0, K = −1 and the largest int as students mean them.
func AllowNoLimit(p *param.Set) {
	if k, err := typed.Count.Any(p.Text(param.K)); err == nil && (k == 0 || k == -1 || k >= math.MaxInt32) {
		p.Put(param.K, "inf")
	}
}

func (d *draft) queueOf(said *settings) (statedQueue, error) {
	if q, known := d.queues[said]; known {
		return q, nil
	}
	stated, err := d.toParameters(said)
	if err != nil {
		return statedQueue{}, err
	}
	q := statedQueue{byRate: stated.Has(param.Lambda)}
	if q.model, err = d.modelOf(stated); err != nil {
		return q, err
	}
	q.seconds, q.tick = d.lengthOf(stated, q.model)
	d.queues[said] = q
	return q, nil
}

// spelledLaws are the laws that are taken from this program's JSON. Kendall's letter says
// enough of the rest but for a trace, and a student's file may not have another opened.
var spelledLaws = []string{"uniform", "pareto", "hyperexp", "lognormal", "gamma", "weibull", "table"}

// toParameters rewrites a file's numbers as flags would have them.
func (d *draft) toParameters(said *settings) (*param.Set, error) {
	p := param.NewSet()
	for q := rho; q < en; q++ {
		switch text := said[q]; {
		case text == "":
		case q == serviceLaw || q == arrivalLaw:
			if kind, _, _ := strings.Cut(text, ":"); slices.Contains(spelledLaws, kind) {
				p.Put(about[q].param, text)
			}
		case q == kendall || typed.IsUnlimited(text):
			p.Put(about[q].param, text)
		default:
			decimal := d.decimal
			if decimal != sheet.Comma && q != rho {
				decimal = sheet.Point // nobody means 2 bits by L = 2,000
			}
			n, err := decimal.Read(text)
			if err != nil && q >= runSeconds { // the run's length is a help, and no need
				continue
			} else if err != nil {
				return nil, cellError(q, text, err)
			}
			if n.Unit == perSecond && q == tickLength {
				n.Value, n.Unit = 1/n.Value, "s"
			}
			p.Put(about[q].param, formatNumber(n.Value)+n.Unit)
		}
	}
	if AllowNoLimit(p); p.Has(param.L) {
		p.Delete(param.Mu)
	}
	if p.Has(param.Service) || d.Flags.Has(param.Service) {
		p.Delete(param.Mu)
		p.Delete(param.L)
		p.Delete(param.C)
	}
	return p, nil
}

func cellError(q quantity, cell string, err error) error {
	if errors.Is(err, sheet.ErrAmbiguous) {
		return fmt.Errorf("%v %q %w: give --decimal comma or --decimal point", q, cell, err)
	}
	return fmt.Errorf("%v %q %w: correct the cell, or leave the column out with --columns", q, cell, err)
}

// shapeFlags are those that hold for every row, and so may contradict one.
var shapeFlags = []*param.Param{param.L, param.C, param.Mu, param.Servers, param.Model, param.Service, param.Arrival}

func (d *draft) modelOf(stated *param.Set) (queues.Model, error) {
	flags := d.Flags.Clone()
	for _, dealt := range []*param.Param{param.K, param.Rho, param.Lambda} {
		flags.Delete(dealt)
	}
	m, err := readModel(stated, flags)
	if err != nil {
		return m, err
	}
	for _, flag := range shapeFlags {
		if !flags.Has(flag) {
			continue
		}
		obeyed := flags.Clone()
		for _, other := range shapeFlags {
			if other != flag {
				obeyed.Delete(other)
			}
		}
		obeyed.Inherit(stated)
		other, err := readModel(obeyed, flags)
		if err != nil || other.Name() != m.Name() || !isClose(other.Service.Mean(), m.Service.Mean()) {
			return m, fmt.Errorf("the file gives %s with a service of %s, which contradicts %s %s: leave the flag out",
				m.Name(), queues.Duration(m.Service.Mean()), flagName(flag), flags.Text(flag))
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
		return m, fmt.Errorf("ρ is %.6g, but λ = %.6g and a service of %s make it %.6g: give the student's -L and -C "+
			"(-L %.0f would fit), or leave λ out with --columns lambda=-", statedRho, m.Lambda(),
			queues.Duration(m.Service.Mean()), m.Rho(), m.Link.L*statedRho/m.Rho())
	}
	if statedRho == 1 && m.Rho() < 1 { // λ was rounded down
		m.Gaps = m.Gaps.Scaled(m.Rho())
	}
	return m, nil
}

// lengthOf is the length of a run, and of a tick if that is known. -T goes before the file.
func (d *draft) lengthOf(stated *param.Set, m queues.Model) (seconds, tick float64) {
	const (
		longestTick   = 0.1 // seconds; a longer one is in some other unit
		fewestPackets = 20  // in a run; so is a length that gives fewer
	)
	tick, _ = typed.Seconds.Positive(stated.Text(param.Tick))
	if d.Flags.Has(param.Tick) || tick == 0 || tick > longestTick {
		tick = d.Tick
	}
	ticks, _ := typed.Count.Positive(stated.Text(param.Ticks))
	switch text := stated.Text(param.Time); {
	case !stated.Has(param.Time):
		seconds = ticks * tick
	case strings.HasSuffix(text, "ticks"):
		ticks, _ = typed.Count.Positive(text)
		seconds = ticks * tick
	default:
		seconds, _ = typed.Seconds.Positive(text)
	}
	switch flagged := d.Flags.Has(param.Time) || d.Flags.Has(param.Ticks); {
	case seconds == 0:
	case flagged && !isClose(seconds, d.Seconds):
		d.ledger.note("The file gives its runs another length, but the flag's was used")
	case seconds*m.Lambda() < fewestPackets:
		d.ledger.note("The file's length of a run is too short to be believed, and was not used: give it with -T")
	default:
		return seconds, tick
	}
	return d.Seconds, tick
}

// checkUnusedFlags refuses a load or a K that no row took, if a row says otherwise.
func (d *draft) checkUnusedFlags(e entry, m queues.Model) error {
	contradiction := func(q quantity, value float64) error {
		flag := about[q].param
		return fmt.Errorf("%s gives %v = %g, which contradicts %s %s: leave the flag out",
			e.row().Where(), q, value, flagName(flag), d.Flags.Text(flag))
	}
	if list := d.flaggedPlaces(); list != nil && !d.tookPlaces && !slices.Contains(list, m.Capacity.Float()) {
		return contradiction(places, m.Capacity.Float())
	}
	q, loads := d.flaggedLoads()
	load := m.Rho()
	if q == lambda {
		load = m.Lambda()
	}
	if loads != nil && !d.tookLoads && !slices.ContainsFunc(loads, func(x float64) bool { return isClose(x, load) }) {
		return contradiction(q, queues.Tidy(load))
	}
	return nil
}
