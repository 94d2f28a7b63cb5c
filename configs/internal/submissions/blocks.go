package submissions

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
)

// mostListed is more values than any list in a flag needs.
const mostListed = 100_000

func formatNumber(x float64) string {
	if math.IsInf(x, 1) {
		return "inf"
	}
	return strconv.FormatFloat(x, 'e', -1, 64) // in which no point can be taken for thousands
}

// flaggedLoads is the list of --rho or of --lambda.
func (r Reader) flaggedLoads() (quantity, []float64) {
	q := rho
	if r.Flags.Has(param.Lambda) {
		q = lambda
	}
	dimension := about[q].dimension
	loads, _ := typed.List(r.Flags.Text(about[q].param), mostListed, dimension, dimension.Positive)
	return q, loads
}

// flaggedPlaces is the list of -K.
func (r Reader) flaggedPlaces() []float64 {
	if !r.Flags.Has(param.K) {
		return nil
	}
	list, _ := typed.List(r.Flags.Text(param.K), mostListed, typed.Count, func(text string) (float64, error) {
		k, err := param.Count(1, param.MaxPlaces)(text)
		return k.Float(), err
	})
	return list
}

// strand is the entries that one list of loads runs along.
type strand struct {
	said *settings
	metrics
	twin int
}

// dealLoads gives the flag's loads to the rows that have none, in order. Each block of
// rows takes the whole list.
func (d *draft) dealLoads() error {
	q, loads := d.flaggedLoads()
	if loads == nil {
		return nil
	}
	strands := map[strand][]*entry{}
	var order []strand
	for i := range d.entries {
		e := &d.entries[i]
		// A list is surer than a heading such as the λ of the generator's check.
		onlyFromHeading := e.series.table.said.hasLoad() && !e.series.has(quantity.isLoad) && !e.series.said.hasLoad()
		if e.said.hasLoad() && (!onlyFromHeading || len(loads) == 1) {
			continue
		}
		key := strand{e.said, e.series.metrics(), e.series.twin}
		if strands[key] = append(strands[key], e); len(strands[key]) == 1 {
			order = append(order, key)
		}
	}
	for _, key := range order {
		entries := strands[key]
		if !d.divides(entries, len(loads)) {
			return fmt.Errorf("%d rows from %s have no load, but --%s lists %d: give one for each row",
				len(entries), entries[0].row().Where(), about[q].key, len(loads))
		}
		for i, e := range entries {
			said := *e.said
			said.override(new(settingsOf([]setting{{q, formatNumber(loads[i%len(loads)])}})))
			e.said = d.share(said)
		}
		d.tookLoads = true
		d.ledger.read(q.String(), "from --"+about[q].key)
	}
	return nil
}

// divides reports whether rows fall into blocks of the given length. Without a blank
// line or a list of K to show it, they may as well be repeats of each load.
func (d *draft) divides(entries []*entry, length int) bool {
	if length == 1 || len(entries) == length*len(d.flaggedPlaces()) {
		return true
	}
	for i := length; i < len(entries); i += length {
		if !entries[i].row().AfterGap {
			return false
		}
	}
	return len(entries)%length == 0
}

// block is a sweep over the loads, for which the file gives no K.
type block struct {
	first entry
	metrics
	lastLoad float64
	rises    bool
	loads    map[float64]bool
}

const noBlock = -1

// findBlocks numbers the blocks. One ends where the load starts again, or where a blank
// line stands between two rows for the same load.
func (d *draft) findBlocks() {
	open := map[int]int{} // by twin, the block that its next row may join
	loads := map[*settings]float64{}
	for i := range d.entries {
		e := &d.entries[i]
		if e.block = noBlock; e.said[places] != "" || e.said[kendall] != "" && e.series.isOwn {
			continue
		}
		load, seen := loads[e.said]
		if !seen {
			load = profileOf([]string{cmp.Or(e.said[rho], e.said[lambda])}).most
			loads[e.said] = load
		}
		at, isOpen := open[e.series.twin]
		if !isOpen || d.blocks[at].endsBefore(*e, load) && len(d.blocks) < maxTables {
			at = len(d.blocks)
			d.blocks = append(d.blocks, block{*e, e.series.metrics(), load, false, map[float64]bool{}})
			open[e.series.twin] = at
		}
		b := &d.blocks[at]
		e.block, b.loads[load], b.rises, b.lastLoad = int32(at), true, b.rises || load > b.lastLoad, load
	}
}

func (b *block) endsBefore(e entry, load float64) bool {
	if load == b.lastLoad {
		return e.row().AfterGap && (len(b.loads) == 1 || e.index == 0)
	}
	return b.loads[load] || b.rises && load < b.lastLoad
}

// rankBlocks says which item of a list of K each block takes, and how long the list must
// be. Where each result has its own tables, each of those goes through the list.
func (d *draft) rankBlocks(length int) (ranks []int, fits bool) {
	counts := map[metrics]int{}
	for i, b := range d.blocks {
		if ranks = append(ranks, counts[b.metrics]); length == len(d.blocks) {
			ranks[i] = i
		}
		counts[b.metrics]++
	}
	fits = true
	for _, count := range counts {
		fits = fits && count == length
	}
	return ranks, fits || length == len(d.blocks)
}

// dealPlaces gives the flag's K to the rows that have none. A list goes to the blocks in
// order, or to the rows of each load where the loads do not start again.
func (d *draft) dealPlaces() error {
	list := d.flaggedPlaces()
	if list == nil || d.blocks == nil {
		return nil
	}
	ranks, fits := d.rankBlocks(len(list))
	seen := map[strand]int{}
	for i := range d.entries {
		e := &d.entries[i]
		if e.block == noBlock {
			continue
		}
		key := strand{said: e.said, metrics: e.series.metrics()}
		rank := seen[key] % len(list)
		if seen[key]++; fits {
			rank = ranks[e.block]
		}
		said := *e.said
		said[places] = formatNumber(list[rank])
		e.said = d.share(said)
	}
	for _, rows := range seen {
		if !fits && len(list) > 1 && rows != len(list) {
			return fmt.Errorf("has %s with no K, but -K lists %d: give one for each", d.describeBlocks(), len(list))
		}
	}
	d.tookPlaces = true
	d.ledger.read("K", "from -K")
	return nil
}

// describeBlocks is such as "3 blocks (from line 1, line 7 and line 13)".
func (d *draft) describeBlocks() string {
	var starts []string
	for _, b := range d.blocks[:min(len(d.blocks), mostNamed)] {
		starts = append(starts, b.first.row().Where())
	}
	if len(d.blocks) == 1 {
		return "1 block (from " + starts[0] + ")"
	}
	unnamed := len(d.blocks) - len(starts)
	return fmt.Sprintf("%d blocks (from %s)", len(d.blocks), listOf(slices.Compact(starts), unnamed))
}
