package lab

import (
	"fmt"
	"math"
	"slices"
	"strings"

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

// sentences joins those that are not empty, each with a capital.
func sentences(texts ...string) string {
	texts = slices.DeleteFunc(texts, func(s string) bool { return s == "" })
	for i, s := range texts {
		texts[i] = strings.ToUpper(s[:1]) + s[1:]
	}
	return strings.Join(texts, " ")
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
		return fmt.Sprintf("%v %s from %s at %s to %s at %s.",
			c.Metric, verb, c.words(first), c.place(first), c.words(last), c.place(last))
	}
	start := fmt.Sprintf("between %s and %s", c.Words(slices.Min(starts)), c.Words(slices.Max(starts)))
	if c.Words(slices.Min(starts)) == c.Words(slices.Max(starts)) {
		start = c.Words(starts[0]) + " on every curve"
	}
	return fmt.Sprintf("At %s, %v is %s. By %s it %s to %s.",
		c.place(first), c.Metric, start, c.place(last), verb, c.across(highest, c.words))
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
		return fmt.Sprintf("%s. The shape is the same, scaled by the ratio of the service times, %s.", measured,
			show.Short(both[0].this.Model.Service.Mean()/both[0].other.Model.Service.Mean()))
	case c.Metric == queues.Throughput:
		return measured + "."
	}
	return measured + fmt.Sprintf(". The exact curves are the same, because %v depends on ρ "+
		"and not on how long a service takes.", c.Metric)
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
	text := fmt.Sprintf("The largest difference from theory is %s, at %s", show.Percent(gap), c.Label(worst))
	if len(worst.Counts) == 1 {
		return text + "."
	}
	return text + fmt.Sprintf(". The exact value is inside %d of the %d confidence intervals.%s",
		covered, compared, rare)
}
