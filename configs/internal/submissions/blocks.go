package submissions

import (
	"fmt"
	"math"
	"slices"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
)

// The flags -K and --rho may be lists. They are dealt, in order, to the values that have no K
// or no load of their own.

func (r Reader) hasFlaggedLoad() bool { return param.HasLoad(r.Flags) }

// FlaggedK lists the values of -K.
func (r Reader) FlaggedK() []string { return r.flagged(places) }

// flagged lists the values of a flag, as a file would write them.
func (r Reader) flagged(q quantity) (texts []string) {
	const most = 100_000
	if !r.Flags.Has(about[q].param) {
		return nil
	}
	read := func(text string) (float64, error) {
		if typed.IsUnlimited(text) {
			return math.Inf(1), nil
		}
		return about[q].dimension.Any(text)
	}
	values, _ := typed.List(r.Flags.Text(about[q].param), most, about[q].dimension, read) // checked with the flags
	for _, x := range values {
		if texts = append(texts, formatNumber(x)); math.IsInf(x, 1) {
			texts[len(texts)-1] = "inf"
		}
	}
	return texts
}

func (b *binder) give(r *reading, q quantity, text string) {
	said := *r.said
	said.set(q, text)
	r.said = b.share(said)
}

// dealLoads gives each column's values the loads of the flag, over and over.
func (b *binder) dealLoads() (dealt bool, err error) {
	q := rho
	if b.Flags.Has(param.Lambda) {
		q = lambda
	}
	loads, taken := b.flagged(q), map[*source]int{}
	for i := range b.readings {
		r := &b.readings[i]
		switch setups := b.Assignment.setups(int(r.question)); {
		case r.said.hasLoad():
		case loads != nil && !r.isInSentence:
			b.give(r, q, loads[taken[r.source]%len(loads)])
			taken[r.source]++
		case len(setups) == 1:
			b.give(r, rho, formatNumber(setups[0].Model.Rho()))
		}
	}
	for _, r := range b.readings {
		if count := taken[r.source]; count > 0 && count%len(loads) != 0 {
			return true, fmt.Errorf("has %d values of %v from %s, but %s lists %d loads: give one for each row",
				count, r.quantity, r.where(), flagName(about[q].param), len(loads))
		}
	}
	return len(taken) > 0, nil
}

// blocksOf numbers the blocks of values that have no K, from 0. A block ends with its table, or
// where the load falls. Within such a stretch, the second value at a load is in the second block.
// It also returns the stretch of each value.
func (b *binder) blocksOf(lacksK func(reading) bool) (blocks, stretches []int32, count int) {
	type point struct {
		load string
		quantity
	}
	blocks, stretches = make([]int32, len(b.readings)), make([]int32, len(b.readings))
	var last *reading
	first, stretch, seen := 0, int32(-1), map[point]int{}
	for i := range b.readings {
		r := &b.readings[i]
		if !lacksK(*r) {
			continue
		}
		if last == nil || r.source.group != last.source.group || r.question != last.question ||
			r.said != last.said && loadOf(r.said) < loadOf(last.said) {
			first, stretch = count, stretch+1
			clear(seen)
		}
		at := point{r.said.of(rho) + r.said.of(lambda), r.quantity}
		blocks[i], stretches[i] = int32(first+seen[at]), stretch
		seen[at]++
		last, count = r, max(count, first+seen[at])
	}
	return blocks, stretches, count
}

func loadOf(said *settings) float64 {
	n, _ := typed.Split(said.of(rho) + said.of(lambda))
	return n.Value
}

func lacksK(r reading) bool {
	return r.said.of(places) == "" && r.said.of(kendall) == "" && r.said.hasLoad() && !r.isInSentence
}

// dealPlaces gives each block its K from the flag. It returns how many blocks have none of their own.
func (b *binder) dealPlaces() (count int, err error) {
	list := b.flagged(places)
	if len(list) < 2 && len(b.readings) > manyRows { // which spares a long file the search
		count = 1
	}
	var blocks, stretches []int32
	if count == 0 {
		blocks, stretches, count = b.blocksOf(lacksK)
	}
	switch {
	case list == nil || count == 0:
		return count, nil
	case len(list) == 1 || count == len(list):
	case int(slices.Max(stretches))+1 == len(list): // each stretch repeats its loads
		blocks = stretches
	case count%len(list) != 0 || !b.differInMetrics(blocks, len(list)):
		return count, ask(param.K, fmt.Errorf("has %d blocks that give no K, but -K lists %d", count, len(list)),
			"give one for each block")
	}
	for i := range b.readings {
		if r := &b.readings[i]; lacksK(*r) && len(list) == 1 {
			b.give(r, places, list[0])
		} else if lacksK(*r) {
			b.give(r, places, list[int(blocks[i])%len(list)])
		}
	}
	return count, nil
}

// differInMetrics reports whether each round of so many blocks has metrics of its own, as when
// there is a table for each metric.
func (b *binder) differInMetrics(blocks []int32, round int) bool {
	roundOf := map[quantity]int{}
	for i, r := range b.readings {
		if !lacksK(r) {
			continue
		}
		if earlier, seen := roundOf[r.quantity]; seen && earlier != int(blocks[i])/round {
			return false
		}
		roundOf[r.quantity] = int(blocks[i]) / round
	}
	return true
}
