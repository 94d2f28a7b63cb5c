package distribution

import (
	"fmt"
	"strings"

	"queuelab/configs/internal/typed"
	"queuelab/queues/random"
)

// phases reads RATE=TIME,RATE=TIME,… for the process mmpp or schedule.
func (r *reader) phases(name string) random.Distribution {
	var phases []random.Phase
	for _, text := range r.args {
		rateText, stayText, hasBoth := strings.Cut(text, "=")
		r.check(hasBoth, fmt.Sprintf("has %q, which lacks its rate or its time", text))
		rate, err := typed.Rate.NotNegative(rateText)
		r.check(err == nil, fmt.Sprintf("has the rate %q, which is not a number of packets a second", rateText))
		stay, err := typed.Seconds.Positive(stayText)
		r.check(err == nil, fmt.Sprintf("has the time %q, which is not a duration above 0", stayText))
		phases = append(phases, random.Phase{Rate: rate, Stay: stay})
	}
	const mostModulated = 100 // the work on its Markov chain grows as the cube of their number
	var process random.Process = random.Schedule(phases)
	if name == "mmpp" {
		r.check(len(phases) <= mostModulated, fmt.Sprintf("has more than the limit of %d phases", mostModulated))
		process = random.Modulated(phases)
	}
	if r.err == nil {
		r.err = process.Validate()
	}
	return random.GapsOf(process)
}

// ParseBatch reads the sizes of batches: 2, or SIZE=WEIGHT,… as in 1=1,2=2,3=1.
func ParseBatch(text string) (sizes random.Table, err error) {
	for item := range strings.SplitSeq(text, ",") {
		sizeText, weightText, isWeighted := strings.Cut(item, "=")
		size, err := typed.Whole(sizeText, 1, random.MaxBatch)
		weight := 1.0
		if err == nil && isWeighted {
			weight, err = typed.Share.Positive(weightText)
		}
		if err != nil {
			return nil, typed.WithRemedy(fmt.Errorf("has %q, which %w. Give a number of packets such as 2, "+
				"or sizes with their weights, such as 1=1,2=2,3=1", item, err))
		}
		sizes = append(sizes, random.Atom{Value: float64(size), Weight: weight})
	}
	return sizes, nil
}
