package configs

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"queuelab/configs/internal/typed"
	"queuelab/queues"
)

const maxCurves = 12

// metricName is a metric's key without its unit, as flags and lab files write it.
type metricName queues.Metric

func (m metricName) String() string { return strings.TrimSuffix(queues.Metric(m).Key(), "_seconds") }

func parseMetrics(text string) (metrics []queues.Metric, err error) {
	var names []metricName
	for m := queues.EN; m <= queues.T99; m++ {
		names = append(names, metricName(m))
	}
	for _, item := range typed.Items(text) {
		name, err := typed.Choice(strings.TrimSuffix(strings.ReplaceAll(item, "-", "_"), "_seconds"), names...)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(metrics, queues.Metric(name)) {
			metrics = append(metrics, queues.Metric(name))
		}
	}
	return metrics, nil
}

func needsDetail(m queues.Metric) bool { return m > queues.PLoss }

// checkPlot finds out before the simulation whether the plot can be made.
func (r Request) checkPlot(path string) (string, error) {
	if extension := strings.ToLower(filepath.Ext(path)); extension != ".svg" && extension != ".png" {
		return "", errors.New("does not end in .svg or .png")
	}
	if curves := countCurves(r.Setups, r.Swept); curves > maxCurves {
		return "", remedied{fmt.Errorf("would have %d curves, and more than %d cannot be told apart: list fewer values", curves, maxCurves)}
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return "", errors.New("is a folder")
	}
	probe, err := os.CreateTemp(filepath.Dir(path), ".queuelab-*")
	if err != nil {
		return "", fmt.Errorf("cannot be written (%w)", errors.Unwrap(err))
	}
	return path, errors.Join(probe.Close(), os.Remove(probe.Name()))
}

// countCurves counts the combinations of all the swept axes but the first.
func countCurves(setups []queues.Setup, swept []Axis) int {
	curves := map[spot]bool{}
	for _, s := range setups {
		var at spot
		for _, axis := range swept[min(1, len(swept)):] {
			at[axis] = axis.Of(s.Model)
		}
		curves[at] = true
	}
	return len(curves)
}
