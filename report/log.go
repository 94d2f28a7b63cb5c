package report

import (
	"io"
	"iter"

	"queuelab/configs/request"
	"queuelab/queues/study"
	"queuelab/report/internal/data"
	"queuelab/report/internal/files"
	"queuelab/report/internal/show"
)

// Log writes the events to the file that was asked for, or to stdout.
func Log(stdout io.Writer, asked request.Simulation, events iter.Seq2[study.Logged, error]) error {
	write := func(w io.Writer) error { return data.WriteLog(w, asked.Setups[0], events) }
	if asked.Log == request.StandardOutput {
		return write(stdout)
	}
	return files.Stream(asked.Log, write)
}

// Path draws the course of a run, or the distribution of N, in the file that was asked for.
func Path(asked request.Simulation, r study.Results, path study.Path) error {
	if asked.Distribution {
		p := &r.Points[0]
		title := p.Name + " at ρ = " + show.Short(p.Rho)
		return plot(asked.Plot, show.OccupancyFigure(title, r.Points, func(*study.Point) string { return p.Name }), nil)
	}
	return plot(asked.Plot, show.PathFigure(&r.Points[path.Point], path), asked.Warn)
}
