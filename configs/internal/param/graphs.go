package param

import (
	"slices"
	"strings"

	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
	"queuelab/queues"
)

// MaxCurves is the most curves that can be told apart in one graph.
const MaxCurves = 12

// metricName is a metric's key without its unit, as flags and lab files write it.
type metricName queues.Metric

func (m metricName) String() string { return strings.TrimSuffix(queues.Metric(m).Key(), "_seconds") }

// ParseMetrics reads a list of metrics, such as en,p_loss.
func ParseMetrics(text string) ([]queues.Metric, error) { return parseMetrics(text) }

// ParseGraphs is ParseMetrics for a command that takes --patience and --within.
func ParseGraphs(text string) ([]queues.Metric, error) {
	return parseMetrics(text, metricName(queues.PAbandon), metricName(queues.ServiceLevel), metricName(queues.NAtEnd))
}

func parseMetrics(text string, more ...metricName) (metrics []queues.Metric, err error) {
	var names []metricName
	for m := queues.EN; m <= queues.T99; m++ {
		names = append(names, metricName(m))
	}
	names = append(append(names, metricName(queues.Lost)), more...)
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

// NeedsDetail reports whether a metric is measured only with --details.
func NeedsDetail(m queues.Metric) bool { return m > queues.PLoss && m <= queues.T99 }

// CountCurves counts the combinations of all the swept axes but the first.
func CountCurves(setups []queues.Setup, swept []request.Axis) int {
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
