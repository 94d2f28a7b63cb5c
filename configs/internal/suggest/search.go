package suggest

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"queuelab/configs/internal/extract"
	"queuelab/configs/internal/param"
	"queuelab/configs/internal/submissions"
	"queuelab/queues/marking"
)

// mostTrials ends a search that would be slow. A table of five unnamed columns takes about 200.
const mostTrials = 600

// search tries the readings of one file. Each step answers one thing that the file left open.
type search struct {
	Adviser
	ctx    context.Context
	marker *marking.Marker
	file   submissions.File

	tried, isOneFactor map[string]bool // by a reading's key
	trials             int
	found              []candidate
}

// candidate is a reading under which every value passes, or fails for one named cause.
type candidate struct {
	reading
	verdict marking.Verdict
	telling int // the values that are far from 0. Any small number passes as a rare loss.
}

func (s *search) key(r reading) string { return strings.Join(r.flags(s.Reader), " ") }

func (s *search) explore(r reading) {
	key, sameModel := s.key(r), r
	if sameModel.edition = nil; r.edition != nil && s.isOneFactor[s.key(sameModel)] {
		return
	}
	if s.tried[key] || s.trials > mostTrials || s.ctx.Err() != nil {
		return
	}
	s.tried[key], s.trials = true, s.trials+1
	reader, err := r.reader(s.Reader)
	if err != nil {
		return
	}
	f := reader.Reread(s.ctx, s.file)
	if ask, isAsk := errors.AsType[submissions.Ask](f.Err); isAsk {
		s.answer(r, f, ask.About)
	} else if f.Err == nil {
		s.judge(r, f)
	}
}

// answer tries each answer to the reader's question.
func (s *search) answer(r reading, f submissions.File, about *param.Param) {
	switch about {
	case param.Rho:
		s.nameAnyColumn(r, f, extract.Round, "rho")
		s.nameAnyColumn(r, f, extract.Whole, "lambda")
		s.tryLoads(r)
	case param.K:
		s.tryPlaces(r, f)
	case param.L:
		s.tryPacketLengths(r)
	default:
		s.nameNextColumn(r, f)
	}
}

// judge marks what was read so far, and goes on from there.
func (s *search) judge(r reading, f submissions.File) {
	marks, err := s.marker.MarkAsStated(s.ctx, f.Submission)
	if err != nil {
		return
	}
	if marks.Verdict == marking.Fail {
		// A wrong metric may match some buffer or model by chance. At ρ = 0.5, an E[N] that is
		// 30% too high is that of M/M/1.
		if s.isOneFactor[s.key(r)] = marks.IsOffByOneFactor(); !s.isOneFactor[s.key(r)] {
			s.tryPlaces(r, f)
		}
		if slices.ContainsFunc(marks.Values, dependsOnPacketLength) {
			s.tryPacketLengths(r)
		}
	}
	const fewestPoints = 3 // that can tell one model from another
	switch {
	case !r.isExplained(marks) || r.edition != nil && len(marks.Points) < fewestPoints:
	case len(f.Unread) > 0:
		s.nameNextColumn(r, f)
	case marks.Verdict != marking.NotGradable && len(f.Unchecked) == 0:
		c := candidate{reading: r, verdict: marks.Verdict}
		for _, v := range marks.Values {
			if v.Allowed < v.Exact/2 {
				c.telling++
			}
		}
		s.found = append(s.found, c)
	}
}

// dependsOnPacketLength reports whether another L could mend a value. At a given ρ, it moves only E[T].
func dependsOnPacketLength(v marking.Value) bool {
	return v.Verdict == marking.Fail && (v.Metric.IsTime() || v.Point.ByRate)
}

// isExplained reports whether all that fails has one cause, which a wrong reading would not give.
func (r reading) isExplained(marks marking.File) bool {
	var causes []marking.CauseID
	for _, v := range marks.Values {
		if v.Verdict == marking.Fail && !slices.Contains(causes, v.CauseID) {
			causes = append(causes, v.CauseID)
		}
	}
	signsOfMisreading := []marking.CauseID{
		"", marking.WrongHeader, marking.WrongUnit, marking.SojournOffByAFactor, marking.OtherModel, marking.SameSeed,
	}
	if r.columns != nil { // the column may rightly hold the wait, or the utilisation
		signsOfMisreading = append(signsOfMisreading, marking.SojournWithoutService, marking.BusyForIdle)
	}
	return causes == nil || len(causes) == 1 && !slices.Contains(signsOfMisreading, causes[0])
}

// nameNextColumn gives the first unread column each meaning. It never leaves one out, since
// that could hide a wrong result.
func (s *search) nameNextColumn(r reading, f submissions.File) {
	next := f.Unread[0]
	if next.Key() == "" || r.names(next.Key()) {
		return
	}
	meanings := []string{"en", "et", "p_idle", "p_loss"}
	switch {
	case f.Err == nil: // results were read, so their loads are known
	case next.Form == extract.Whole:
		meanings = append(meanings, "K", "lambda")
	case next.Form == extract.Round:
		meanings = append(meanings, "rho")
	}
	for _, meaning := range meanings {
		s.name(r, next, meaning)
	}
}

// nameAnyColumn tries a parameter in each unread column whose numbers have its form.
func (s *search) nameAnyColumn(r reading, f submissions.File, form extract.Form, parameter string) {
	for _, u := range f.Unread {
		if u.Form == form && u.Key() != "" && !r.names(u.Key()) {
			s.name(r, u, parameter)
		}
	}
}

// name tries a meaning for a column. Several may hold one result, but only one the load, or K.
func (s *search) name(r reading, column submissions.Unread, meaning string) {
	taken := slices.Collect(maps.Values(r.columns))
	hasLoad := r.loads != "" || slices.Contains(taken, "rho") || slices.Contains(taken, "lambda")
	hasK := r.places != "" || slices.Contains(taken, "K")
	if isTaken := map[string]bool{"rho": hasLoad, "lambda": hasLoad, "K": hasK}; !isTaken[meaning] {
		s.explore(r.naming(column.Key(), meaning))
	}
}

func (s *search) tryLoads(r reading) {
	if r.loads != "" || param.HasLoad(s.Reader.Flags) {
		return
	}
	for _, a := range s.assignments() {
		for _, r.loads = range loadsOf(a) {
			s.explore(r)
		}
	}
}

func (s *search) tryPlaces(r reading, f submissions.File) {
	if r.places != "" || r.length != "" || f.BlocksWithoutK == 0 {
		return
	}
	s.nameAnyColumn(r, f, extract.Whole, "K")
	for _, r.places = range s.listsOfPlaces(f.BlocksWithoutK) {
		s.explore(r)
	}
}

func (s *search) tryPacketLengths(r reading) {
	if r.length != "" || r.places != "" || s.Reader.Flags.Has(param.L) {
		return
	}
	assignment := s.Reader.Assignment
	if r.edition != nil {
		assignment = r.edition.Assignment
	}
	for _, r.length = range otherPacketLengths(assignment) {
		s.explore(r)
	}
}
