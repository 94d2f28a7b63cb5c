package lab

import (
	"fmt"
	"math"

	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/show"
)

// sampled explains importance sampling where the report first uses it, and sets
// the sampled values beside their counts.
func (r *Report) sampled(s show.Sweep) {
	if show.SampledValues(s.Points...) == 0 {
		return
	}
	r.explainSampling(s.Points)
	r.table(s.SampledTable(), "The sampled values (†), each beside what the runs counted.")
}

func (r *Report) explainSampling(points []study.Point) {
	if r.samplingExplained || show.SampledValues(points...) == 0 {
		return
	}
	r.samplingExplained = true
	r.say("%sThe values marked † come from a second simulation, by importance sampling, which uses no exact value. "+
		"Below ρ = 1 a queue keeps returning to empty, and then starts afresh. That cuts a run into independent "+
		"cycles, and P_LOSS is the losses in a cycle divided by the arrivals in a cycle. Ordinary cycles give "+
		"the arrivals. For the losses we load the dice: more packets arrive during each service, so that the buffer "+
		"often fills. Each loss is then counted not as 1, but as the true probability of the draws that led to it "+
		"divided by their probability with the loaded dice. These weights undo the loading on average. "+
		"P_IDLE above ρ = 1 is the mirror image: cycles start from a full buffer, and fewer packets arrive. "+
		"Each value is the mean of five independent repeats, which are lengthened until each is within 5%% of "+
		"the one before, or until a cap on the work.", whyNotCount(points))
}

// whyNotCount opens the explanation with the least of the sampled losses.
func whyNotCount(points []study.Point) string {
	least, packets := math.Inf(1), int64(0)
	for i := range points {
		if s := points[i].Of(queues.PLoss).Sampled; s != nil && !s.BelowRange && s.Mean < least {
			least, packets = s.Mean, points[i].Total().Arrived
		}
	}
	if least*float64(packets) >= 1 || packets == 0 {
		return ""
	}
	return fmt.Sprintf("Counting cannot see a loss of %s: it takes about %s packets to lose one, and the runs had %s. ",
		show.Digits(least, 2), show.Digits(1/least, 2), show.Count(packets))
}
