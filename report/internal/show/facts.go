package show

import (
	"fmt"
	"slices"
	"strings"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
)

// values writes what a parameter is over the points: one value, a few, or a span.
func values(points []study.Point, of func(*study.Point) float64, write func(float64) string) string {
	all := make([]float64, len(points))
	for i := range points {
		all[i] = of(&points[i])
	}
	slices.Sort(all)
	all = slices.Compact(all)
	const few = 5 // more would not fit on a line
	if len(all) > few {
		return write(all[0]) + " to " + write(all[len(all)-1])
	}
	var texts []string
	for _, x := range all {
		texts = append(texts, write(x))
	}
	if slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(text, ",") }) {
		return strings.Join(texts, "; ")
	}
	return strings.Join(texts, ", ")
}

// Values writes what an axis is over the points.
func Values(points []study.Point, axis request.Axis) string {
	return values(points, func(p *study.Point) float64 { return axis.Of(p.Model) }, Short)
}

// Family is the points' Kendall name, with a letter for each number that varies.
func Family(points []study.Point) string {
	m := points[0].Model
	servers, capacity, finite := m.Servers.String(), m.Capacity.String(), false
	for _, p := range points {
		finite = finite || p.Model.Finite()
		if p.Model.Servers != m.Servers {
			servers = "c"
		}
		if p.Model.Capacity != m.Capacity {
			capacity = "K"
		}
	}
	name := fmt.Sprintf("%s/%s/%s", queues.LetterOf(m.Gaps), queues.LetterOf(m.Service), servers)
	if finite {
		name += "/" + capacity
	}
	if hasPopulation(points) {
		name = withPopulation(name, finite, points)
	}
	if m.Patience != nil {
		name += "+" + string(queues.LetterOf(m.Patience))
	}
	return name
}

// QueueFacts repeats the parameters of single queues, as they were understood.
func QueueFacts(points []study.Point, per request.Period) doc.Facts {
	facts := doc.Facts{
		{"Arrivals", arrivalsFact(points, per)},
		{"Service", serviceFact(points)},
		{"Load", loadFact(points)},
		{"Buffer", bufferFact(points)},
	}
	if initial := points[0].Model.Initial; initial > 0 {
		facts = append(facts, [2]string{"Start", Many(int64(initial), "packet") + " present at time 0"})
	}
	return append(facts, waitingFacts(points)...)
}

// distributionOver writes a distribution. Over several points its mean varies, so only its name is given.
func distributionOver(points []study.Point, d random.Distribution) string {
	if _, isTrace := d.(random.Trace); len(points) > 1 && !isTrace {
		name, _, _ := strings.Cut(d.String(), ":")
		return name
	}
	return d.String()
}

func arrivalsFact(points []study.Point, per request.Period) string {
	arrivals := "λ = " + Values(points, request.Lambda) + " packets/s"
	if per.Name != "" && per.Seconds != 1 {
		asTyped := func(p *study.Point) float64 { return queues.Tidy(p.Model.Lambda() * per.Seconds) }
		arrivals = "λ = " + values(points, asTyped, Short) + " packets/" + per.Name
		if len(points) == 1 {
			arrivals += " = " + Values(points, request.Lambda) + "/s"
		}
	}
	if recording, isRecorded := random.RecordingOf(points[0].Model.Gaps); isRecorded {
		arrivals += ", from " + recording.Name()
	} else if gaps := points[0].Model.Gaps; queues.LetterOf(gaps) != queues.M {
		arrivals += ", gaps " + firstItems(distributionOver(points, gaps))
	}
	return arrivals
}

func serviceFact(points []study.Point) string {
	first, m := &points[0], points[0].Model
	mean := func(p *study.Point) float64 { return queues.Tidy(p.Model.Service.Mean()) }
	service := values(points, mean, queues.Duration)
	if len(points) == 1 && first.Counts != nil {
		service += " = " + Amount(m.Service.Mean()/first.Tick, "tick")
	}
	if letter := queues.LetterOf(m.Service); letter == queues.M {
		service += " on average, exponential"
	} else if letter != queues.D {
		service += " on average, " + distributionOver(points, m.Service)
	}
	if m.Link.C > 0 {
		link := fmt.Sprintf("L = %s bits at C = %s bit/s", Values(points, request.L), Values(points, request.C))
		return link + ": " + service
	}
	return service
}

func loadFact(points []study.Point) string {
	switch servers := Values(points, request.Servers); servers {
	case "1":
		return "ρ = " + Values(points, request.Rho)
	case "∞":
		erlangs := func(p *study.Point) float64 { return p.Model.Erlangs() }
		return "λ × service = " + values(points, erlangs, Short) + ", on unlimited servers"
	default:
		return "ρ = " + Values(points, request.Rho) + " on each server; c = " + servers
	}
}

func bufferFact(points []study.Point) string {
	if k := Values(points, request.K); k != "∞" {
		return "K = " + k + ", the packets in service included"
	}
	return "K = ∞"
}

// RunFacts says how the points were simulated. It is empty if they were not.
func RunFacts(r study.Results) doc.Facts {
	first := &r.Points[0]
	if first.Counts == nil {
		return nil
	}
	length := values(r.Points, func(p *study.Point) float64 { return p.Seconds() }, queues.Duration)
	runs := fmt.Sprintf("%d of %s", r.Plan.Runs, length)
	if first.Kind != study.Cells {
		ticks := values(r.Points, func(p *study.Point) float64 { return float64(p.Ticks) }, Given)
		runs += fmt.Sprintf(": n = %s ticks of %s", ticks, queues.Duration(first.Tick))
	}
	if slices.ContainsFunc(r.Points, func(p study.Point) bool { return p.Doublings > 0 }) {
		runs += fmt.Sprintf(", lengthened by doubling (at most %d times)", r.Plan.Doublings)
	}
	if r.Plan.Packets > 0 {
		runs = fmt.Sprintf("%d of %s; the longest took %s: n = %s ticks of %s", r.Plan.Runs,
			Amount(float64(r.Plan.Packets), "packet"), length, Given(float64(first.Ticks)), queues.Duration(first.Tick))
	}
	facts := doc.Facts{{"Runs", runs}}
	if r.Plan.AutoWarmup || r.Plan.Warmup > 0 {
		seconds := func(p *study.Point) float64 { return queues.Tidy(float64(p.Warmup) * p.Tick) }
		warmup := "the first " + values(r.Points, seconds, queues.Duration) + " of each run is left out"
		if r.Plan.AutoWarmup {
			warmup += " (MSER-5)"
		}
		facts = append(facts, [2]string{"Warm-up", warmup})
	}
	u, x := r.Generator[0], r.Generator[1]
	moments := fmt.Sprintf("passed: mean, variance %.4f, %.4f (U); %.3f, %.3f (exponential)",
		u.Mean.Sample, u.Variance.Sample, x.Mean.Sample, x.Variance.Sample)
	return append(facts, [2]string{"Generator", moments})
}

// firstItems shortens a long list of parameters, such as a schedule that came from a file.
func firstItems(text string) string {
	const most = 12
	items := strings.Split(text, ",")
	if len(items) <= most {
		return text
	}
	return fmt.Sprintf("%s and %d more", strings.Join(items[:most/2], ","), len(items)-most/2)
}
