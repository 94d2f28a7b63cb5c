package lab

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/show"
)

// commentary writes the comment on one graph. A sentence that explains is used
// only where the queue has the property that it explains.
type commentary struct {
	show.Sweep
	show.Column
	curves []show.Curve
	places string // the most packets in the system, in terms of K
}

func sentences(all ...string) string {
	all = slices.DeleteFunc(all, func(s string) bool { return s == "" })
	for i, s := range all {
		all[i] = strings.ToUpper(s[:1]) + s[1:]
	}
	return strings.Join(all, " ")
}

func (c commentary) value(p *study.Point) float64 { return p.Of(c.Metric).Shown().Mean }

func (c commentary) place(p *study.Point) string {
	return c.X().String() + " = " + show.Short(c.X().Of(p.Model))
}

func ends(curve show.Curve) (first, last *study.Point) {
	return curve.Points[0], curve.Points[len(curve.Points)-1]
}

// across lists a value for each curve, at the point that pick chooses.
func (c commentary) across(pick func(show.Curve) *study.Point, write func(*study.Point) string) string {
	var parts []string
	for _, curve := range c.curves {
		parts = append(parts, strings.TrimSuffix(write(pick(curve))+" for "+curve.Label, " for "))
	}
	return show.List(parts)
}

func lowest(curve show.Curve) *study.Point  { return curve.Points[0] }
func highest(curve show.Curve) *study.Point { return curve.Points[len(curve.Points)-1] }

func (c commentary) words(p *study.Point) string { return show.Value(p, c.Metric, c.Words) }

// trend says where the curves start and end.
func (c commentary) trend() string {
	first, last := ends(c.curves[0])
	if first == last {
		return fmt.Sprintf("%v is %s.", c.Metric, c.across(lowest, c.words))
	}
	if !slices.ContainsFunc(c.Points, func(p study.Point) bool { return c.words(&p) != c.words(first) }) {
		return fmt.Sprintf("%v is %s at every point.", c.Metric, c.words(first))
	}
	rises, falls := true, true
	starts := []float64{}
	for _, curve := range c.curves {
		from, to := ends(curve)
		rises, falls = rises && c.value(to) > c.value(from), falls && c.value(to) < c.value(from)
		starts = append(starts, c.value(from))
	}
	verb := "goes"
	if rises {
		verb = "rises"
	} else if falls {
		verb = "falls"
	}
	if len(c.curves) == 1 {
		return fmt.Sprintf("%v %s from %s at %s to %s at %s.", c.Metric, verb, c.words(first), c.place(first), c.words(last), c.place(last))
	}
	start := fmt.Sprintf("between %s and %s", c.Words(slices.Min(starts)), c.Words(slices.Max(starts)))
	if c.Words(slices.Min(starts)) == c.Words(slices.Max(starts)) {
		start = c.Words(starts[0]) + " on every curve"
	}
	return fmt.Sprintf("At %s, %v is %s. By %s it %s to %s.", c.place(first), c.Metric, start, c.place(last), verb, c.across(highest, c.words))
}

// enoughPackets is the fewest in a run whose curves are worth explaining.
const enoughPackets = 1000

// insight explains the shape of a curve over the load, for one server.
func (c commentary) insight() string {
	every := func(holds func(study.Point) bool) bool {
		return !slices.ContainsFunc(c.Points, func(p study.Point) bool { return !holds(p) })
	}
	measured := every(func(p study.Point) bool {
		return p.Servers == 1 && p.SteadyState && p.Of(queues.EN).Mean > 0 && p.Lambda*p.Seconds() >= enoughPackets && queues.LetterOf(p.Model.Gaps) == queues.M
	})
	switch {
	case c.X() > request.Lambda || len(c.curves[0].Points) < 3 || !measured:
		return ""
	case every(func(p study.Point) bool { return !p.CanLose }) && len(c.curves) == 1:
		return c.infiniteBuffer()
	case every(func(p study.Point) bool { return p.CanLose }) && differOnlyInK(c.Axes[1:]):
		return c.finiteBuffers()
	}
	return ""
}

func (c commentary) infiniteBuffer() string {
	points := c.curves[0].Points
	first, last := ends(c.curves[0])
	switch c.Metric {
	case queues.EN:
		early, late := c.value(points[1])-c.value(first), c.value(last)-c.value(points[len(points)-2])
		if early <= 0 || late <= early {
			return ""
		}
		return fmt.Sprintf("The curve steepens: the first step adds %s packets and the last adds %s. Packets come in random bursts, and only the spare "+
			"capacity 1 − ρ can clear a burst, so the queue grows like 1/(1 − ρ) and without bound as ρ nears 1.", show.Digits(early, 2), show.Digits(late, 2))
	case queues.ET:
		waiting := func(p *study.Point) string { return show.Percent(p.Of(queues.ENq).Mean / p.Of(queues.EN).Mean) }
		return fmt.Sprintf("The service takes %s at every load, so any rise is waiting: it makes up %s of the sojourn at %s and %s at %s. "+
			"The shape follows that of E[N], since E[T] = E[N]/λ by Little's law.",
			queues.Duration(first.Model.Service.Mean()), waiting(first), c.place(first), waiting(last), c.place(last))
	case queues.PIdle:
		worst := 0.0
		for _, p := range points {
			worst = max(worst, math.Abs(c.value(p)-(1-p.Rho)))
		}
		return fmt.Sprintf("No point is further than %s from the straight line 1 − ρ. Nothing is lost, so the server must in the end do all the work "+
			"that is offered, however unevenly it comes.", show.Digits(worst, 2))
	}
	return ""
}

func (c commentary) finiteBuffers() string {
	first, last := ends(c.curves[0])
	balanced := slices.IndexFunc(c.curves[0].Points, func(p *study.Point) bool { return p.Rho == 1 })
	atOne := func(curve show.Curve) *study.Point { return curve.Points[balanced] }
	var said []string
	say := func(when bool, format string, args ...any) {
		if when {
			said = append(said, fmt.Sprintf(format, args...))
		}
	}
	// span is the least and the greatest of a figure over the curves.
	span := func(pick func(show.Curve) *study.Point, of func(*study.Point) float64, write func(float64) string) string {
		var xs []float64
		for _, curve := range c.curves {
			xs = append(xs, of(pick(curve)))
		}
		return strings.Join(slices.Compact([]string{write(slices.Min(xs)), write(slices.Max(xs))}), " to ")
	}
	loss := func(p *study.Point) float64 { return p.Of(queues.PLoss).Shown().Mean }
	digits := func(x float64) string { return show.Digits(x, 3) }
	full := func(p *study.Point) float64 { return p.Of(queues.EN).Mean / float64(p.Capacity) }
	each := func(holds func(show.Curve) bool) bool {
		return !slices.ContainsFunc(c.curves, func(curve show.Curve) bool { return !holds(curve) })
	}
	light := first.Rho < 1 && each(func(curve show.Curve) bool {
		return loss(lowest(curve)) < 0.02 && math.Abs(full(lowest(curve))*float64(lowest(curve).Capacity)/first.Of(queues.EN).Mean-1) < 0.1
	})
	fills := last.Rho > 1 && each(func(curve show.Curve) bool { return full(highest(curve)) > 0.6 })
	loses := each(func(curve show.Curve) bool { return loss(highest(curve)) > 0 })

	switch c.Metric {
	case queues.EN:
		say(light && len(c.curves) > 1, "Under a light load the buffer is seldom full, so its size hardly matters.")
		if balanced >= 0 {
			say(true, "At ρ = 1 the queue drifts neither up nor down, and on average it is %s full.", span(atOne, full, show.Percent))
		}
		say(fills, "Above 1, packets come faster than they leave, so the buffer fills and E[N] levels off below %s: "+
			"at %s it is %s full.", c.places, c.place(last), span(highest, full, show.Percent))
	case queues.ET:
		say(fills, "In overload a packet that gets in finds most places taken, so E[T] nears %s service times; "+
			"at %s it is %s of that.", c.places, c.place(last),
			span(highest, func(p *study.Point) float64 { return c.value(p) / p.Model.Service.Mean() / float64(p.Capacity) }, show.Percent))
		say(loses, "The buffer caps the delay, because dropped packets do not wait and are not counted. A larger K buys fewer losses with a longer delay.")
	case queues.PLoss:
		say(first.Rho < 1 && loses, "Below ρ = 1 only a burst can fill the buffer, so each added place cuts the loss by a further factor.")
		if balanced >= 0 {
			say(true, "At ρ = 1 the loss is %s.", c.across(atOne, c.words))
		}
		say(last.Rho > 1, "Above 1 no buffer can help for long: the link carries at most 1/ρ of the packets, so the loss tends to 1 − 1/ρ, which is %s at %s.",
			digits(1-1/last.Rho), c.place(last))
	case queues.PIdle:
		say(true, "The server works only on the packets that get in, so P_IDLE = 1 − ρ(1 − P_LOSS).")
		say(light, "While few are lost this is the line 1 − ρ.")
		if balanced >= 0 {
			say(loses, "At ρ = 1 the server still idles for %s of the time, because a burst that overflowed is missed in the lull that follows.", span(atOne, c.value, show.Percent))
		}
		startOnly := func(p study.Point) bool { return p.NoneSeen(queues.PIdle) && p.Of(queues.PIdle).Mean > 0 }
		say(slices.ContainsFunc(c.Points, startOnly),
			"Where the exact value is next to nothing, the count cannot follow it down, because every run starts empty.")
	}
	return sentences(said...)
}

// against compares the curve with that of another question.
func (c commentary) against(both []pair, number int) string {
	if len(both) == 0 {
		return ""
	}
	var ratios []float64
	for _, p := range both {
		ratios = append(ratios, p.ratio(c.Metric))
	}
	measured := fmt.Sprintf("At the same %v it is %s to %s times the value of question %d", c.X(),
		show.Digits(slices.Min(ratios), 4), show.Digits(slices.Max(ratios), 4), number)
	switch {
	case !onlySlower(both):
		return measured + "."
	case c.Metric.IsTime():
		return fmt.Sprintf("%s: the same shape, scaled by the ratio of the service times, %s.", measured,
			show.Short(both[0].this.Model.Service.Mean()/both[0].other.Model.Service.Mean()))
	case c.Metric == queues.Throughput:
		return measured + "."
	}
	return fmt.Sprintf("%s. The exact curves coincide: %v depends on ρ, and not on how long a service takes.", measured, c.Metric)
}

// agreement says how near the points are to theory.
func (c commentary) agreement() string {
	var worst *study.Point
	compared, covered, rare := 0, 0, ""
	for i := range c.Points {
		p := &c.Points[i]
		e := p.Of(c.Metric).Shown()
		if math.IsNaN(e.Error()) || math.IsInf(e.Exact, 0) {
			continue
		}
		tooRare := c.Metric.IsProbability() && e.Exact < study.Rare
		if tooRare && (slices.Contains(p.Loose(), c.Metric) || e.Mean == 0) {
			rare = " Values too rare to measure to 5% are left out of this count."
			continue
		}
		if compared++; e.Covers() {
			covered++
		}
		if worst == nil || math.Abs(e.Error()) > math.Abs(worst.Of(c.Metric).Shown().Error()) {
			worst = p
		}
	}
	if worst == nil {
		return ""
	}
	gap := math.Abs(worst.Of(c.Metric).Shown().Error())
	text := fmt.Sprintf("The largest gap from theory is %s, at %s", show.Percent(gap), c.Label(worst))
	if len(worst.Counts) == 1 {
		return text + "."
	}
	return text + fmt.Sprintf(", and %d of %d intervals hold the exact value.%s", covered, compared, rare)
}
