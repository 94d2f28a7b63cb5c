package marking

const sameRepeats = "the repeats are identical: the same seed in every run"

// hasIdenticalRepeats reports whether a point has three rows or more in one table, and they
// all say the same. A report may well show one value in several tables.
func (p *Point) hasIdenticalRepeats() bool {
	const fewest = 3 // two may be one row that was pasted twice
	most := 0
	for _, m := range graded {
		first, rows := firstOf(p.reports(m)), 0
		for r := range p.reports(m) {
			if r.Column != first.Column {
				continue
			}
			if rows++; r.Value != first.Value {
				return false
			}
		}
		most = max(most, rows)
	}
	return most >= fewest
}

// failIdenticalRepeats fails one value of each point whose rows are the same in digits that
// chance would have moved.
func failIdenticalRepeats(f *File) {
	identical := map[*Point]bool{}
	for _, p := range f.Points {
		identical[p] = p.hasIdenticalRepeats()
	}
	for i := range f.Values {
		v := &f.Values[i]
		if !identical[v.Point] || v.Verdict != Pass || v.step >= v.truth.standardError(v.meant, runs{v.Point.Seconds, 1}) {
			continue
		}
		v.Verdict, v.Cause, v.CauseID = Fail, sameRepeats, SameSeed
		identical[v.Point] = false
	}
}
