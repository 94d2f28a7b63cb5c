package submissions

import (
	"slices"

	"queuelab/queues/marking"
)

// series is the columns of a table that describe one queue in each row. A table with a
// column for each K has several, and so do tables side by side.
type series struct {
	*table
	parameters, results []column
	said                settings // by the results' own headers
	twin                int      // how many earlier series have the same parameters and results
	isBesideAnother     bool
	sources             []*marking.Column
}

// metrics is a set of results.
type metrics [quantities]bool

func (s *series) metrics() (set metrics) {
	for _, c := range s.results {
		set[c.quantity] = true
	}
	return set
}

// seriesOf parts a table's results by the queue that they describe.
func seriesOf(t *table) (all []*series) {
	var inherited []column
	for _, group := range sideBySide(t.columns) {
		parameters := slices.DeleteFunc(slices.Clone(group), func(c column) bool { return !c.isParameter() })
		ownLoad := slices.ContainsFunc(parameters, func(c column) bool { return c.isLoad() })
		for _, c := range inherited {
			overridden := slices.ContainsFunc(parameters, func(own column) bool { return own.quantity == c.quantity })
			if !overridden && (!ownLoad || !c.isLoad() && c.quantity != places) {
				parameters = append(parameters, c)
			}
		}
		inherited = parameters

		first := len(all)
		for _, c := range group {
			if !c.isResult() {
				continue
			}
			said, twin := settingsOf(c.said), 0
			hasRoom := func(s *series) bool { return s.said == said && !s.metrics()[c.quantity] }
			at := slices.IndexFunc(all[first:], hasRoom)
			if at < 0 {
				for _, s := range all {
					if s.said == said && s.metrics()[c.quantity] {
						twin++
					}
				}
				all, at = append(all, &series{table: t, parameters: parameters, said: said, twin: twin}), len(all)-first
			}
			all[first+at].results = append(all[first+at].results, c)
		}
	}
	for _, s := range all {
		s.isBesideAnother = len(all) > 1
	}
	return all
}

// sideBySide cuts columns into the tables that stand beside each other, which show in a
// parameter that comes again. Each has its parameters on the side that the first has them.
func sideBySide(columns []column) (groups [][]column) {
	read := slices.DeleteFunc(slices.Clone(columns), func(c column) bool { return !c.isRead() })
	var times [quantities]int
	for _, c := range read {
		times[c.quantity]++
	}
	if slices.Max(times[:en]) < 2 {
		return [][]column{read}
	}
	for i, c := range read {
		if leads := c.isResult() == read[0].isResult(); i == 0 || leads && c.isResult() != read[i-1].isResult() {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], c)
	}
	return groups
}
