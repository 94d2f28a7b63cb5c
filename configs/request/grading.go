package request

import (
	"context"

	"queuelab/queues/marking"
)

// Grading is the grade command.
type Grading struct {
	Submissions []marking.Submission
	Tolerance   float64
	Pins        marking.Pins
	Format      Format
	// Review may add a suggestion to the marks of submission i. It may be nil.
	Review func(ctx context.Context, marker *marking.Marker, i int, marks marking.File) marking.File
}

// Mark marks every submission. Its only error is that of a cancelled context.
func (g Grading) Mark(ctx context.Context) (files []marking.File, err error) {
	marker := marking.NewMarker(g.Tolerance, g.Pins)
	for i, s := range g.Submissions {
		marks, err := marker.Mark(ctx, s)
		if err != nil {
			return nil, err
		}
		if g.Review != nil {
			marks = g.Review(ctx, marker, i, marks)
		}
		files = append(files, marks)
	}
	marking.NoteCopies(files)
	return files, ctx.Err()
}
