// Package suggest is the last step of grading. For a file that does not pass, it looks for
// flags under which the file would be understood. It is the only part that tries several
// readings. It passes nothing: a person must give the flags.
package suggest

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"queuelab/configs/internal/submissions"
	"queuelab/queues/marking"
)

// Edition is an assignment that --edition can name.
type Edition struct {
	Name string
	submissions.Assignment
}

// Adviser knows the reading that the user asked for, and the other editions.
type Adviser struct {
	Reader submissions.Reader
	// Editions lend their loads and buffers.
	Editions []Edition
	// AssignmentIsStated is set if the user named the assignment, so that no other is tried.
	AssignmentIsStated bool
}

// Review adds a suggestion to a file's marks, if there is one. A file that fails only for want
// of something that it never said, such as its K, becomes a question instead.
func (a Adviser) Review(ctx context.Context, marker *marking.Marker, file submissions.File,
	marks marking.File,
) marking.File {
	if marks.Verdict == marking.Pass || !file.CanBeReread() {
		return marks
	}
	s := search{Adviser: a, ctx: ctx, marker: marker, file: file, tried: map[string]bool{}, isOneFactor: map[string]bool{}}
	best, found := s.best()
	switch {
	case marks.Verdict != marking.Fail:
	case found && best.verdict == marking.Pass && best.edition == nil && best.columns == nil:
		marks = asked(marks, errors.New("seems to be about another queue than the usual one"), "give its -K or -L")
	case file.BlocksWithoutK > max(1, len(a.Reader.FlaggedK())) && blocksDisagree(marks):
		marks = asked(marks, fmt.Errorf("has %d blocks with no K that disagree", file.BlocksWithoutK),
			"give a K for each, as in -K 5,10,20")
	}
	if found {
		marks.Suggestion = best.flags(a.Reader)
	}
	return marks
}

func asked(marks marking.File, fault error, remedy string) marking.File {
	question := marking.Question{Fault: fault, Remedy: remedy}
	s := marking.Submission{Name: marks.Name, Assignment: marks.Assignment, Err: question}
	return marking.File{Submission: s, Verdict: marking.Unreadable}
}

// blocksDisagree reports whether most rows differ from others for the same queue. A stray row,
// or a single metric, is just wrong.
func blocksDisagree(marks marking.File) bool {
	points, apart := map[*marking.Point]bool{}, 0
	for _, v := range marks.Values {
		if v.Apart {
			points[v.Point] = true
			apart++
		}
	}
	return len(points) > 1 && 2*apart > len(marks.Values)
}

// best finds the one reading that does better than all others.
func (s *search) best() (candidate, bool) {
	s.explore(reading{})
	passes := func(c candidate) bool { return c.verdict == marking.Pass }
	staysWithAssignment := s.AssignmentIsStated || slices.ContainsFunc(s.found, passes)
	for i := range s.Editions {
		if !staysWithAssignment && !s.Editions[i].IsLike(s.Reader.Assignment) {
			s.explore(reading{edition: &s.Editions[i]})
		}
	}
	found := s.found
	keepIfAny := func(keep func(candidate) bool) {
		if slices.ContainsFunc(found, keep) {
			found = slices.DeleteFunc(slices.Clone(found), func(c candidate) bool { return !keep(c) })
		}
	}
	keepIfAny(passes)
	keepIfAny(func(c candidate) bool {
		return !slices.ContainsFunc(found, func(other candidate) bool { return other.telling > c.telling })
	})
	keepIfAny(func(c candidate) bool { // a flag that changes nothing makes no other reading
		return !slices.ContainsFunc(found, func(simpler candidate) bool { return c.addsTo(simpler.reading) })
	})
	if hint := placesIn(s.file.Name); hint != "" {
		keepIfAny(func(c candidate) bool { return slices.Contains(strings.Split(c.places, ","), hint) })
	}
	if len(found) != 1 || s.trials > mostTrials || found[0].flags(s.Reader) == nil {
		return candidate{}, false
	}
	return found[0], true
}
