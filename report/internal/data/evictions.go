package data

import (
	"slices"
	"strconv"

	"queuelab/queues"
)

var evictionKeys = []string{queues.PRefuse.Key(), queues.PEvict.Key()}

func isEvictionKey(key string) bool { return slices.Contains(evictionKeys, key) }

// addEvictionColumns tells refusals from evictions, if some station pushes out.
func (r Results) addEvictionColumns(rows [][]string) {
	evicts := func(p Point) bool { return p.Metrics.find(queues.PEvict.Key()).key != "" }
	if !slices.ContainsFunc(r.Points, evicts) {
		return
	}
	for _, key := range evictionKeys {
		rows[0] = append(rows[0], metricColumns(key)...)
	}
	rows[0] = append(rows[0], "refused", "evicted")
	for i, p := range r.Points {
		row := rows[i+1]
		for _, key := range evictionKeys {
			row = append(row, p.Metrics.find(key).cells()...)
		}
		refused, evicted := "", ""
		if len(p.Counts) > 0 {
			refused = strconv.FormatInt(p.total.Lost-p.total.Evicted, 10)
			evicted = strconv.FormatInt(p.total.Evicted, 10)
		}
		rows[i+1] = append(row, refused, evicted)
	}
}
