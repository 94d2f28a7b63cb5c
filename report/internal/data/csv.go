package data

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"queuelab/queues"
	"queuelab/report/internal/doc"
)

func (n Number) String() string {
	if !n.exists() {
		return ""
	}
	text, _ := n.MarshalJSON()
	return string(text)
}

// Text keeps a cell from being taken for a formula by a spreadsheet.
func Text(cell string) string {
	cell = doc.Plain(cell)
	if trimmed := strings.TrimSpace(cell); trimmed != "" && strings.ContainsAny(trimmed[:1], "=+-@") {
		return "'" + cell
	}
	return cell
}

func optional[T any](value *T) string {
	if value == nil {
		return ""
	}
	return fmt.Sprint(*value)
}

// Rows is the results as CSV, a row a point. The counts are summed over the runs.
func (r Results) Rows() [][]string {
	var c columns
	for _, p := range r.Points {
		c.keys, c.pairedKeys = appendKeys(c.keys, p.Metrics), appendKeys(c.pairedKeys, p.MinusEvent)
	}
	c.keys = slices.DeleteFunc(c.keys, isWaitingKey) // their columns come last
	c.keys = slices.DeleteFunc(c.keys, isEvictionKey)
	rows := [][]string{c.header()}
	for _, p := range r.Points {
		rows = append(rows, c.row(p, r.totals(p)))
	}
	r.addWaitingColumns(rows)
	r.addEvictionColumns(rows)
	if slices.ContainsFunc(r.Points, func(p Point) bool { return p.Approximation != nil }) {
		for i, m := range []queues.Metric{queues.EN, queues.ENq, queues.ET} {
			r.addColumn(rows, m.Key()+"_approximation", func(p Point) string { return p.Approximation.cells()[i] })
		}
	}
	r.addColumn(rows, "notes", func(p Point) string { return p.Metrics.notes() })
	r.addComparisonColumns(rows)
	r.addPoissonColumns(rows)
	return rows
}

// addColumn appends a name to the header, and a cell to each point's row.
func (r Results) addColumn(rows [][]string, name string, cell func(Point) string) {
	rows[0] = append(rows[0], name)
	for i, p := range r.Points {
		rows[i+1] = append(rows[i+1], cell(p))
	}
}

func (a *approximation) cells() []string {
	if a == nil {
		return make([]string, 3)
	}
	return []string{a.EN.String(), a.ENq.String(), a.ET.String()}
}

// columns is the metrics that any point has, and those that have a difference from the event engine.
type columns struct{ keys, pairedKeys []string }

// header and row keep in step, line by line.
func (c columns) header() []string {
	header := []string{
		"name", "kind", "engine",
		"lambda", "rho", "K", "servers",
		"L", "C", "mu",
		"ticks", "tick_seconds", "warmup_ticks",
		"runs", "seed",
		"stable", "steady_state",
	}
	for _, key := range c.keys {
		header = append(header, metricColumns(key)...)
	}
	for _, key := range c.pairedKeys {
		header = append(header, key+"_minus_event", key+"_minus_event_half_width")
	}
	header = append(header, "arrived", "departed", "lost", "remaining", "max_in_system", "generator_ok", "warnings")
	for _, key := range rareKeys {
		header = append(header, key+"_rare", key+"_rare_half_width", key+"_rare_cycles")
	}
	return header
}

func (c columns) row(p Point, totals []string) []string {
	row := []string{
		Text(p.Name), p.Kind, optional(p.Engine),
		p.Lambda.String(), p.Rho.String(), p.K.String(), p.Servers.String(),
		p.L.String(), p.C.String(), p.Mu.String(),
		optional(p.Ticks), p.TickSeconds.String(), optional(p.WarmupTicks),
		strconv.Itoa(len(p.Counts)), optional(p.Seed),
		optional(p.Stable), optional(p.SteadyState),
	}
	for _, key := range c.keys {
		row = append(row, p.Metrics.find(key).cells()...)
	}
	for _, key := range c.pairedKeys {
		m := p.MinusEvent.find(key)
		row = append(row, m.Mean.String(), m.HalfWidth.String())
	}
	row = append(append(row, totals...), Text(strings.Join(p.Warnings, " ")))
	for _, key := range rareKeys {
		row = append(row, p.Metrics.find(key).Rare.cells()...)
	}
	return row
}

// metricColumns names the columns that Metric.cells fills.
func metricColumns(key string) []string { return []string{key, key + "_half_width", key + "_theory"} }

func (m Metric) cells() []string {
	return []string{m.Mean.String(), m.HalfWidth.String(), m.Theory.String()}
}

// rareKeys have their columns whether or not anything was sampled, so that the
// rows of several jobs can be joined.
var rareKeys = []string{queues.PIdle.Key(), queues.PLoss.Key()}

func (s *sampled) cells() []string {
	if s == nil {
		return make([]string, 3)
	}
	return []string{s.Mean.String(), s.HalfWidth.String(), strconv.FormatInt(s.Cycles, 10)}
}

func appendKeys(keys []string, metrics Metrics) []string {
	for _, m := range metrics {
		if !slices.Contains(keys, m.key) {
			keys = append(keys, m.key)
		}
	}
	return keys
}

func (r Results) totals(p Point) []string {
	cells := make([]string, 6)
	if len(p.Counts) == 0 {
		return cells
	}
	total := p.total
	for i, sum := range []int64{total.Arrived, total.Departed, total.Lost, total.Remaining, total.MaxInSystem} {
		cells[i] = strconv.FormatInt(sum, 10)
	}
	cells[5] = strconv.FormatBool(!slices.ContainsFunc(r.Generator, func(c Check) bool { return !c.OK }))
	return cells
}

// WriteCSV writes rows whose text has been through Text.
func WriteCSV(w io.Writer, rows [][]string) error { return csv.NewWriter(w).WriteAll(rows) }
