package show

import (
	"cmp"
	"slices"
	"strings"

	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
)

// Variants cuts the points into those of each variant.
func (s Sweep) Variants() (variants [][]study.Point) {
	start := 0
	for i, p := range s.Points {
		if end := i + 1; end == len(s.Points) || s.Points[end].Variant != p.Variant {
			variants, start = append(variants, s.Points[start:end]), end
		}
	}
	return variants
}

// Shared keeps what is true of every variant, out of what describe says of each.
func Shared[T comparable](s Sweep, describe func([]study.Point) []T) (shared []T) {
	for i, points := range s.Variants() {
		said := describe(points)
		if i == 0 {
			shared = said
		}
		shared = slices.DeleteFunc(shared, func(one T) bool { return !slices.Contains(said, one) })
	}
	return shared
}

// Name names the variants together, such as "M/D/1 and M/M/1".
func (s Sweep) Name() string {
	if s.Points[0].Scenario != nil {
		return "Scenario"
	}
	const most = 4 // names that fit in a title
	var names []string
	for _, points := range s.Variants() {
		if name := Family(points); !slices.Contains(names, name) {
			names = append(names, name)
		}
		if len(names) > most {
			return "Several queues"
		}
	}
	return List(names)
}

// Fixed lists the keys of --vary that have only one value, such as "link.K = 5".
func (s Sweep) Fixed() (settings []string) {
	for _, setting := range s.variant().Settings {
		if setting.Values == 1 {
			settings = append(settings, doc.Plain(setting.Name+" = "+setting.Value))
		}
	}
	return settings
}

// variedTitle is the title of a plot of variants.
func (s Sweep) variedTitle() string {
	if first := &s.Points[0]; first.Scenario != nil {
		title := "Scenario"
		if len(s.Parts()) == 1 {
			title += ": " + partOf(first)
		}
		return strings.Join(append([]string{title}, s.Fixed()...), ", ")
	}
	parameters := Shared(s, func(points []study.Point) []string {
		return strings.Split(Sweep{Points: points}.queueTitle(), ", ")[1:]
	})
	return strings.Join(slices.Concat([]string{s.Name()}, parameters, s.Fixed()), ", ")
}

// partOf names the part of a scenario that a point is. It is "" for a single queue.
func partOf(p *study.Point) string {
	if p.Kind == study.Queue {
		return ""
	}
	return doc.Plain(PartName(p))
}

// Parts has a sweep for each station, each class and the whole. Single queues make only one.
func (s Sweep) Parts() (parts []Sweep) {
	if !slices.ContainsFunc(s.Points, func(p study.Point) bool { return p.Kind != study.Queue }) {
		return []Sweep{s} // without a copy of its points, which may be many
	}
	at := map[string]int{}
	for i := range s.Points {
		name := partOf(&s.Points[i])
		if _, seen := at[name]; !seen {
			at[name], parts = len(parts), append(parts, Sweep{Axes: s.Axes})
		}
		parts[at[name]].Points = append(parts[at[name]].Points, s.Points[i])
	}
	return parts
}

// PartLabel is Label after the name of the point's part, if it has one.
func (s Sweep) PartLabel(p *study.Point) string { return joined(partOf(p), s.Label(p)) }

func joined(a, b string) string {
	if a == "" || b == "" {
		return cmp.Or(a, b)
	}
	return a + ", " + b
}

// VariedTables has a table for each part, and then any details and sampled values.
func (s Sweep) VariedTables(detail bool) (tables doc.Document) {
	for _, part := range s.Parts() {
		first, metrics := &part.Points[0], part.Metrics()
		if network := first.Scenario; network != nil && (first.CanLose || len(network.Populations) > 0) {
			metrics = append(metrics, queues.Throughput)
		}
		t := part.Table(metrics, false)
		if name := partOf(first); name != "" {
			t.Caption = strings.ToUpper(name[:1]) + name[1:]
		}
		tables.Add(t)
		if detail {
			shown := func(m queues.Metric) bool { return slices.Contains(metrics, m) }
			details := slices.DeleteFunc(Details(first), shown)
			tables.Add(part.Table(append([]queues.Metric{queues.ENq}, details...), false))
		}
	}
	if SampledValues(s.Points...) > 0 {
		tables.Add(sampledTable(s.Points, []string{"Point"}, func(p *study.Point) []string {
			return []string{s.PartLabel(p)}
		}))
	}
	return tables
}
