package command

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
)

// The flags of plots.
var (
	plotFlag = &param.Param{
		Name: "plot", Value: "FILE",
		Usage:   "draw the results as .svg or .png",
		Example: "a file such as sweep.svg or sweep.png, in a folder that can be written",
	}
	graphsFlag = &param.Param{
		Name: "graphs", Value: "METRICS",
		Usage: "what to plot, such as en,p_loss,lost, or distribution for P(N = n) " +
			"(default: en, et, p_idle and any p_loss)",
	}
	runGraphsFlag = &param.Param{
		Name: graphsFlag.Name, Value: "GRAPH",
		Usage: "distribution plots P(N = n), in place of the course of run 1",
	}
)

// readGraphs reads --graphs: some metrics, or the distribution of N.
func readGraphs(p *param.Set, r *request.Simulation) {
	items := typed.Items(strings.ToLower(p.Text(graphsFlag)))
	r.Distribution = slices.Contains(items, "distribution")
	switch {
	case !r.Distribution:
		r.Graphs = param.Get(p, graphsFlag, param.ParseGraphs)
	case len(items) > 1:
		p.Fail(graphsFlag, "--graphs: distribution has n on its x axis, so it needs a plot of its own: give it alone")
	case p.Has(param.Every) || p.Has(param.File):
		p.Fail(graphsFlag, "--graphs: distribution is for the whole run of one queue: leave out --every and --file")
	case !p.Has(plotFlag):
		p.Fail(graphsFlag, "--graphs needs a file to draw in: add --plot distribution.svg")
	}
	r.Detail = r.Detail || r.Distribution || slices.ContainsFunc(r.Graphs, param.NeedsDetail)
}

// checkPlot finds out before the simulation whether the plot can be made.
func checkPlot(path string, curves int) (string, error) {
	if extension := strings.ToLower(filepath.Ext(path)); extension != ".svg" && extension != ".png" {
		return "", errors.New("does not end in .svg or .png")
	}
	if curves > param.MaxCurves {
		const tooMany = "would have %d curves, but one plot can show only %d clearly: list fewer values"
		return "", typed.WithRemedy(fmt.Errorf(tooMany, curves, param.MaxCurves))
	}
	return path, checkWritable(path)
}

// checkWritable tries the place of a file, or of the file that it is a link to.
func checkWritable(path string) error {
	switch info, missing := os.Stat(path); {
	case missing != nil:
	case info.IsDir():
		return errors.New("is a folder")
	case !info.Mode().IsRegular(): // a pipe or a device is written as it is
		return nil
	case info.Mode().Perm()&0o222 == 0:
		return typed.WithRemedy(errors.New("is read-only: make it writable, or choose another name"))
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	probe, err := os.CreateTemp(filepath.Dir(path), ".queuelab-*")
	if err == nil {
		return errors.Join(probe.Close(), os.Remove(probe.Name()))
	}
	fault := fmt.Errorf("cannot be written (%w)", errors.Unwrap(err))
	if errors.Is(err, syscall.ENOSPC) { // another name would not help
		return typed.WithRemedy(fmt.Errorf("%w: free some space on that disk, or write to another", fault))
	}
	return fault
}
