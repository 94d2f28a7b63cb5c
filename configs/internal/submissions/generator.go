package submissions

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"queuelab/configs/internal/sheet"
)

// Question 1 checks the generator of exponential gaps. Its numbers are no queue's results.

// longestMeanGap bounds the mean in question 1, which in the lab is 0.01 s.
const longestMeanGap = 0.1

func (t *table) isGeneratorCheck() bool {
	fractions, samples, small := 0, 0, 0
	for _, c := range t.columns {
		if p := profileOf(t.sample(c)); !p.whole {
			fractions++
			if t.holdsSamples(c) {
				samples++
			}
			if p.least < longestMeanGap && !c.hintsAtResult() && c.said == nil {
				small++
			}
		}
	}
	return samples == fractions || t.inQuestionOne && small == fractions && !t.has(quantity.isLoad) || t.holdsMoments()
}

// holdsSamples reports whether a column's numbers scatter as exponential ones do, each by itself.
// Results follow the load from row to row, and repeats hardly scatter.
func (t *table) holdsSamples(c column) bool {
	const (
		fewest         = 20
		leastVariation = 0.5 // the spread over the mean, which for such a law is 1
		standardErrors = 3   // of a correlation, each 1/√n
	)
	var x []float64
	for _, row := range t.rows[:min(len(t.rows), profileSize)] {
		if p := profileOf([]string{t.decimal.WithPoint(row.Cell(c.index))}); p.count == 1 {
			x = append(x, p.most)
		}
	}
	if len(x) < fewest || slices.Min(x) <= 0 {
		return false
	}
	mean, spread := stat.MeanStdDev(x, nil)
	withNext := stat.Correlation(x[1:], x[:len(x)-1], nil)
	return mean < longestMeanGap && spread > leastVariation*mean && withNext < standardErrors/math.Sqrt(float64(len(x)))
}

// holdsMoments reports whether a table is means and variances. For an exponential law, the
// variance is the square of the mean beside it.
func (t *table) holdsMoments() bool {
	const leeway = 0.3 // within which 1000 samples come
	for _, row := range t.rows {
		isCheck := sheet.IsAverage(row.Cells[0]) || sheet.IsTotal(row.Cells[0])
		for i := 1; i < len(row.Cells) && !isCheck; i++ {
			mean, variance := profileOf(row.Cells[i-1:i]).most, profileOf(row.Cells[i:i+1]).most
			isCheck = mean < longestMeanGap && math.Abs(variance/(mean*mean)-1) < leeway
		}
		if !isCheck {
			return false
		}
	}
	return true
}
