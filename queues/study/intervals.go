package study

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"queuelab/queues"
	"queuelab/queues/theory"
)

// Interval is the metrics of one stretch of time, over all the runs.
type Interval struct {
	From, To float64 // seconds
	// Estimates has one for each of IntervalMetrics.
	Estimates []Estimate
}

// IntervalMetrics lists what is measured in each interval. E[T] is that of the packets that leave in it.
func IntervalMetrics() []queues.Metric {
	return []queues.Metric{
		queues.EN, queues.ENq, queues.ET, queues.PIdle, queues.PLoss, queues.Throughput, queues.NAtEnd,
	}
}

// Of returns the estimate of one of IntervalMetrics.
func (i Interval) Of(m queues.Metric) Estimate {
	if at := slices.Index(IntervalMetrics(), m); at >= 0 && at < len(i.Estimates) {
		return i.Estimates[at]
	}
	return estimate(nil, math.NaN())
}

const (
	maxIntervals = 10_000    // in a run, which is more than a table or a graph can show
	maxReadings  = 1_000_000 // intervals × runs × points, at some 300 bytes each
)

func (j Job) checkIntervals(subjects []*subject) error {
	if j.Every == 0 {
		return nil
	}
	if !(j.Every > 0) || j.Warmup > 0 || j.AutoWarmup || j.Windows > 0 || j.lengthens() || j.Rule == Doubling {
		return errors.New("--every follows a run of a fixed length from its start: give a time above 0, " +
			"and no --warmup, --until-stable or --precision")
	}
	readings := 0.0
	for _, sub := range subjects {
		intervals, network := math.Ceil(queues.Tidy(sub.Seconds()/j.Every)), sub.Network()
		switch {
		case network == nil:
			return errors.New("--every is for queues and scenarios")
		case j.Every < sub.Tick:
			return fmt.Errorf("--every is shorter than a tick of %s: lengthen it", queues.Duration(sub.Tick))
		case intervals > maxIntervals:
			return fmt.Errorf("--every %s cuts a run of %s into more than the limit of %s intervals: "+
				"lengthen it, or shorten the run with -T", queues.Duration(j.Every), queues.Duration(sub.Seconds()),
				count(maxIntervals))
		}
		if readings += intervals * float64(j.Runs); sub.Scenario != nil {
			readings += intervals * float64(j.Runs*(len(network.Stations)+len(network.Classes)))
		}
	}
	if readings > maxReadings {
		return fmt.Errorf("--every would take %.3g readings, above the limit of %s: lengthen it, or lower --runs",
			readings, count(maxReadings))
	}
	return nil
}

// intervalEnds lists the ticks on which the intervals end. The last may be shorter than the others.
func (p Plan) intervalEnds(length queues.Length) (ends []int64) {
	for i := 1.0; p.Every > 0 && i <= maxIntervals && (ends == nil || ends[len(ends)-1] < length.Ticks); i++ {
		ends = append(ends, int64(min(math.Round(i*p.Every/length.Tick), float64(length.Ticks))))
	}
	return ends
}

// measureIntervals gives point i of a subject its intervals.
func (p *Point) measureIntervals(plan Plan, runs []queues.Outcome, i int) {
	changes := make([][]queues.Counters, len(runs)) // by run and interval
	var ends []float64
	for run, outcome := range runs {
		before := queues.Counters{Carried: outcome.Parts[min(i, len(outcome.Parts)-1)].Carried}
		before.Arrived = before.Carried
		for _, parts := range append(outcome.PartReadings, outcome.Parts) {
			if now := parts[min(i, len(parts)-1)]; now.Elapsed > before.Elapsed {
				changes[run], before = append(changes[run], now.Since(before)), now
				if len(changes[run]) > len(ends) {
					ends = append(ends, 0)
				}
				last := &ends[len(changes[run])-1]
				*last = max(*last, queues.Tidy(now.Elapsed/now.PerSecond))
			}
		}
	}
	if runs == nil {
		for _, tick := range plan.intervalEnds(p.Length) {
			ends = append(ends, queues.Length{Ticks: tick, Tick: p.Tick}.Seconds())
		}
	}
	var exact []theory.Interval
	if m, single := p.Queue(); single && plan.Packets == 0 {
		exact = theory.Transient(m, int(m.Initial), ends)
	}
	for k, end := range ends {
		interval, known := Interval{To: end}, queues.Values{}
		if k > 0 {
			interval.From = ends[k-1]
		}
		if exact != nil {
			known = exact[k].Values
			known[queues.NAtEnd] = exact[k].AtEnd
		}
		var ofRuns []queues.Counters
		for _, run := range changes {
			ofRuns = append(ofRuns, run[min(k, len(run)):min(k+1, len(run))]...) // a run may have ended sooner
		}
		for _, m := range IntervalMetrics() {
			interval.Estimates = append(interval.Estimates, overInterval(ofRuns, m, known.Get(m)))
		}
		p.Intervals = append(p.Intervals, interval)
	}
}

// overInterval estimates a metric in one interval. A short interval has few packets, and a mean of
// each run's E[T] or P_LOSS would be biased. So these are the ratio of the totals of all the runs,
// with the interval of a ratio estimator (Cochran, "Sampling Techniques", chapter 6).
func overInterval(runs []queues.Counters, m queues.Metric, exact float64) Estimate {
	values, packets := make([]float64, len(runs)), make([]float64, len(runs))
	for i, c := range runs {
		if values[i], packets[i] = c.Value(m), float64(c.Arrived); m == queues.ET {
			packets[i] = float64(c.Departed)
		}
	}
	e, total := estimate(values, exact), floats.Sum(packets)
	if m != queues.ET && m != queues.PLoss || total == 0 {
		return e
	}
	sums := make([]float64, len(runs))
	for i := range runs {
		if packets[i] > 0 {
			sums[i] = values[i] * packets[i]
		}
	}
	e.Mean = floats.Sum(sums) / total
	floats.AddScaled(sums, -e.Mean, packets)
	e.HalfWidth = estimate(sums, exact).HalfWidth * float64(len(runs)) / total
	return e
}
