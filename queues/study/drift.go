package study

import (
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// drift compares the two halves of the runs. It is used where there is no exact value:
// a queue that has settled holds as many packets early as late.
type drift struct {
	early, late float64 // the mean of N in each half
	significant bool    // they differ by more than chance explains
	noise       float64 // the standard error of the mean of both
}

// driftOf takes the mean of N in equal windows, for each run.
func driftOf(trends [][]float64) (d drift) {
	// falseAlarms is the share of settled queues that the test may suspect.
	const falseAlarms = 1e-4
	const fewestWindows = 8 // so that each half of a run has a few
	if len(trends) == 0 || len(trends[0]) < fewestWindows {
		return d
	}
	runs, half := float64(len(trends)), len(trends[0])/2
	var squares, steps float64
	for _, windows := range trends {
		early, late := windows[:half], windows[half:]
		d.early += stat.Mean(early, nil) / runs
		d.late += stat.Mean(late, nil) / runs
		for i := 1; i < len(late); i++ {
			step := late[i] - late[i-1]
			squares, steps = squares+step*step, steps+1
		}
	}
	// Half the mean square of the steps is a window's variance (von Neumann). A slow
	// climb hardly adds to it. Neighbouring steps share a window, so three of them
	// are worth two degrees of freedom.
	variance := squares / steps / 2
	d.noise = math.Sqrt(variance / (runs * float64(2*half)))
	critical := distuv.StudentsT{Sigma: 1, Nu: steps * 2 / 3}.Quantile(1 - falseAlarms/2)
	d.significant = math.Abs(d.late-d.early) > critical*2*d.noise
	return d
}

// matters reports whether the drift is real, and moves the results. The mean of
// a run lies midway between its halves, so halves 5% apart put E[N] 2.5% off,
// and the P_LOSS of a buffer that was filling twice as far.
func (d drift) matters() bool {
	return d.significant && math.Abs(d.late-d.early) > tolerance*d.late
}

// grows reports whether N climbs throughout. The later half holds 3 times as
// much if N grows as T, and 1.8 times if it grows as √T.
func (d drift) grows() bool { return d.significant && d.late > 1.5*d.early }
