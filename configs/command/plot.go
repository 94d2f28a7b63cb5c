package command

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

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
		Usage: "what to plot, such as en,p_loss,lost (default: en, et, p_idle and any p_loss)",
	}
)

// checkPlot finds out before the simulation whether the plot can be made.
func checkPlot(r request.Simulation, path string) (string, error) {
	if extension := strings.ToLower(filepath.Ext(path)); extension != ".svg" && extension != ".png" {
		return "", errors.New("does not end in .svg or .png")
	}
	if curves := param.CountCurves(r.Setups, r.Swept); curves > param.MaxCurves {
		return "", typed.WithRemedy(fmt.Errorf("would have %d curves, and more than %d cannot be told apart: list fewer values", curves, param.MaxCurves))
	}
	return path, checkWritable(path)
}

func checkWritable(path string) error {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return errors.New("is a folder")
	}
	probe, err := os.CreateTemp(filepath.Dir(path), ".queuelab-*")
	if err != nil {
		return fmt.Errorf("cannot be written (%w)", errors.Unwrap(err))
	}
	return errors.Join(probe.Close(), os.Remove(probe.Name()))
}
