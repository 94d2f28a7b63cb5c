package report

import (
	"context"
	"errors"
	"io"
	"slices"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/study"
	"queuelab/report/internal/data"
	"queuelab/report/internal/show"
)

// inParts makes the results of a sweep, and hands them to take a part at a time.
type inParts = func(take func(study.Results) error) error

// SweepAsItRuns prints what Sweep would, and holds no more of the results than it must.
// If run is interrupted, it prints the finished points as CSV or JSON, and returns run's error.
func SweepAsItRuns(ctx context.Context, w io.Writer, asked request.Simulation, run inParts) error {
	if !needsDistributions(asked) {
		run = withEachPoint(run, func(p *study.Point) { p.Occupancy = nil })
	}
	switch {
	case Streams(asked):
		return SweepInParts(w, run)
	case asked.Format == request.CSV && isLarge(asked) && !needsAllPoints(asked):
		return csvInParts(ctx, w, asked, run)
	case !isData(asked) && isLarge(asked) && isOneTable(asked):
		run = withEachPoint(run, new(show.Trimmer).Trim)
	}

	all := study.Results{Points: make([]study.Point, 0, len(asked.Setups))}
	err := run(func(part study.Results) error {
		if len(all.Points) == 0 {
			all.Plan, all.Generator = part.Plan, part.Generator
		}
		all.Points = append(all.Points, part.Points...)
		return nil
	})
	if err == nil {
		return Sweep(w, asked, all)
	}
	if errors.Is(err, context.Canceled) && isData(asked) {
		return finishedPoints(w, asked, all, err)
	}
	return err
}

// finishedPoints prints an interrupted sweep. It has no plot, and no differences: its first point may be missing.
func finishedPoints(w io.Writer, asked request.Simulation, r study.Results, interruption error) error {
	if asked.Parts != nil {
		r.Points = onlyParts(r.Points, asked.Parts...)
	}
	if asked.Format == request.JSON {
		return SweepInParts(w, func(take func(study.Results) error) error {
			return errors.Join(take(r), interruption)
		})
	}
	if len(r.Points) == 0 {
		return interruption
	}
	asked.Plot, asked.Difference = "", false
	return errors.Join(Sweep(w, asked, r), interruption)
}

// Streams reports whether a sweep is for SweepInParts.
func Streams(asked request.Simulation) bool {
	return asked.Format == request.JSON && isLarge(asked) && !needsAllPoints(asked)
}

// SweepInParts prints the JSON that Sweep would, while run hands it the results in parts.
// If run is interrupted, or fails after its first part, the JSON says that it is incomplete.
func SweepInParts(w io.Writer, run func(take func(study.Results) error) error) error {
	stream := data.Stream{To: w}
	err := run(stream.Add)
	if err == nil {
		return stream.Close()
	}
	if stream.HasBegun() || errors.Is(err, context.Canceled) {
		_ = stream.CloseIncomplete() // the first error says more
	}
	return err
}

func csvInParts(ctx context.Context, w io.Writer, asked request.Simulation, run inParts) error {
	stream := data.CSVStream{To: w, Rows: data.Results.Rows}
	if asked.Every > 0 {
		stream.Rows = data.Results.VariedIntervalRows
	}
	// A variant may have columns of its own. Its exact values have the same columns as its runs.
	for i, variant := range asked.Variants {
		if i == 0 || variant != asked.Variants[i-1] {
			first := study.Job{Setups: asked.Setups[i : i+1], Plan: variant.Plan, Variants: asked.Variants[i : i+1]}
			if err := study.ExactInParts(ctx, first, stream.Expect); err != nil {
				return err
			}
		}
	}
	if slices.ContainsFunc(asked.Setups, mayBeApproximated) {
		stream.ExpectApproximations()
	}
	return run(stream.Add)
}

// mayBeApproximated reports whether a single queue has no limit on K, and is not M/G/1 or M/M/c.
func mayBeApproximated(s queues.Setup) bool {
	m := s.Model
	if s.Scenario != nil || m.Finite() || m.SelfLimiting() || m.Servers == queues.Unlimited {
		return false
	}
	serviceHasFormula := m.Servers == 1 && random.Independent(m.Service) || queues.LetterOf(m.Service) == queues.M
	return queues.LetterOf(m.Gaps) != queues.M || !serviceHasFormula
}

func withEachPoint(run inParts, change func(*study.Point)) inParts {
	return func(take func(study.Results) error) error {
		return run(func(part study.Results) error {
			for i := range part.Points {
				change(&part.Points[i])
			}
			return take(part)
		})
	}
}

// isLarge reports whether the results may take more than some ten megabytes. A small
// sweep is better printed after its progress bar.
func isLarge(asked request.Simulation) bool {
	const manyRuns, manyStates = 5000, 200_000
	states := 0.0 // for which there may be a P(N = n)
	for i := 0; asked.Detail && i < len(asked.Setups); i++ {
		states += min(asked.Setups[i].Model.Capacity.Float(), queues.MaxOccupancy)
	}
	return len(asked.Setups) > 1 && (len(asked.Setups)*max(1, asked.Runs) > manyRuns || states > manyStates)
}

func isData(asked request.Simulation) bool {
	return asked.Format == request.JSON || asked.Format == request.CSV
}

func needsAllPoints(asked request.Simulation) bool {
	return asked.Plot != "" || asked.Difference || asked.Parts != nil
}

// needsDistributions reports whether P(N = n) is shown. A table of several points has no room for it.
func needsDistributions(asked request.Simulation) bool {
	return asked.Format == request.JSON || asked.Distribution || asked.Format != request.CSV && !isOneTable(asked)
}

// isOneTable reports whether a sweep is shown as a row for each of several single queues.
func isOneTable(asked request.Simulation) bool {
	isPlain := func(s queues.Setup) bool { return s.Scenario == nil && !study.IsRecorded(s) }
	return len(asked.Setups) > 1 && isPlain(asked.Setups[0]) && !asked.Difference && asked.Every == 0
}
