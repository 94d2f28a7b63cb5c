package submissions

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"queuelab/configs/internal/extract"
	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
	"queuelab/queues"
	"queuelab/queues/marking"
)

// Ask is a question that only a person can answer, with a flag.
type Ask struct {
	About *param.Param // the flag; nil for --columns
	marking.Question
}

func (a Ask) Unwrap() error { return a.Question }

func ask(about *param.Param, fault error, remedy string) Ask {
	return Ask{about, marking.Question{Fault: fault, Remedy: remedy}}
}

var errNoResults = errors.New("has no results that could be read")

func (r reading) where() string { return r.source.counting + strconv.Itoa(int(r.line)) }

// claimer makes the values that were bound into claims.
type claimer struct {
	*binder
	*File
	document sheet.Document
	decimal  sheet.Decimal
	queues   map[queueKey]*claimedQueue
	columns  map[*source]*marking.Column
	read     map[quantity]bool
	empty    []string // where a cell has no value

	someHaveLoads bool
	doubted       []*source
	firstFault    error
}

type queueKey struct {
	said     *settings
	question int16
}

type claimedQueue struct {
	marking.Claim
	tick         float64
	index        int // among the claims, or -1 before its first value
	err          error
	isOverloaded bool
}

// claim finishes a file.
func (b *binder) claim(f *File, document sheet.Document) error {
	b.readings = slices.DeleteFunc(b.readings, func(r reading) bool { return r.said == nil })
	c := claimer{
		binder: b, File: f, document: document, queues: map[queueKey]*claimedQueue{},
		columns: map[*source]*marking.Column{}, read: map[quantity]bool{},
	}
	for _, r := range b.readings {
		c.read[r.quantity] = c.read[r.quantity] || !r.isInSentence
	}
	f.Unread = b.blocking(c.read)
	if err := b.Columns.checkUsed(&b.ledger, b.table.group != nil); err != nil {
		return err
	}
	if err := c.findDecimal(); err != nil {
		return err
	}
	tookLoads, err := b.dealLoads()
	if err != nil {
		return err
	}
	if f.BlocksWithoutK, err = b.dealPlaces(); err != nil {
		return err
	}
	c.someHaveLoads = slices.ContainsFunc(b.readings, func(r reading) bool { return r.said.hasLoad() && !r.isInProse })
	for _, r := range b.readings {
		if err := c.take(r); err != nil {
			return err
		}
	}
	return c.finish(tookLoads)
}

// findDecimal takes the mark from the numbers that were read, and holds --decimal against them.
func (c *claimer) findDecimal() error {
	telling := "" // where a mark is first seen
	for _, r := range c.readings {
		number, _ := extract.Bare(r.text)
		c.decimal = c.decimal.After(sheet.Row{Cells: []string{number, r.said.of(rho)}})
		if telling == "" && c.decimal != sheet.Unsaid {
			telling = r.where()
		}
	}
	if c.Decimal == sheet.Unsaid {
		return nil
	}
	if isWorkbook := c.document.Rows[0].Page != ""; telling != "" && !isWorkbook && c.decimal&c.Decimal == 0 {
		return fmt.Errorf("%s has a decimal %v, which contradicts --decimal %v: remove that setting",
			telling, c.decimal, c.Decimal)
	}
	c.decimal = c.Decimal
	return nil
}

// take adds a value to its claim. A report's prose may be about any queue, so a fault in it
// stops nothing. Nor does a value with no load, if other parts of the file can be graded.
func (c *claimer) take(r reading) error {
	err := c.add(r)
	switch {
	case err == nil:
		c.read[r.quantity] = true
	case r.isInSentence && c.read[r.quantity]:
	case r.isInProse || !r.said.hasLoad() && c.someHaveLoads:
		if !slices.Contains(c.doubted, r.source) && len(c.doubted) < mostDoubts {
			c.doubted = append(c.doubted, r.source)
			c.doubt(err.Error())
		}
		c.firstFault = cmp.Or(c.firstFault, err)
	default:
		return err
	}
	return nil
}

const mostDoubts = 20

func (c *claimer) doubt(text string) {
	if len(c.Unchecked) < mostDoubts && !slices.Contains(c.Unchecked, text) {
		c.Unchecked = append(c.Unchecked, text)
	}
}

func (c *claimer) add(r reading) error {
	if !r.said.hasLoad() && !c.Flags.Has(param.Arrival) {
		return ask(param.Rho, fmt.Errorf("%s gives %v, but no ρ or λ", r.where(), r.quantity),
			"give the loads with --rho or --lambda, or name their column with --columns")
	}
	key := queueKey{r.said, r.question}
	q := c.queues[key]
	if q == nil {
		q = &claimedQueue{index: -1}
		q.Claim, q.tick, q.err = c.claimOf(r.said, int(r.question), c.decimal)
		q.isOverloaded = !q.Model.SteadyState()
		c.queues[key] = q
	}
	if culprit := param.Culprit(q.err); culprit != nil && !c.Flags.Has(culprit) {
		return fmt.Errorf("%s: %w. Correct the file, or say what its columns hold with --columns", r.where(), q.err)
	} else if q.err != nil {
		return fmt.Errorf("%s: %w", r.where(), q.err)
	}
	reported, isGiven, err := c.valueOf(r, q)
	if err != nil || !isGiven {
		return err
	}
	if why := c.needsK(r, q, reported); why != "" {
		return ask(param.K, fmt.Errorf("%s %s, but gives no K", r.where(), why),
			"give it with -K, as in -K 10, or one for each block, as in -K inf,5,10")
	}
	metric := about[r.quantity].metric
	if q.index < 0 {
		q.Where, q.Values, q.index = r.where(), map[queues.Metric]marking.Reported{}, len(c.Claims)
		c.Claims, c.File.Tick = append(c.Claims, q.Claim), q.tick
	}
	claim := &c.Claims[q.index]
	if _, isRepeat := claim.Values[metric]; !isRepeat {
		claim.Values[metric] = reported
		return nil
	}
	if claim.Repeats == nil {
		claim.Repeats = map[queues.Metric][]marking.Reported{}
	}
	claim.Repeats[metric] = append(claim.Repeats[metric], reported)
	return nil
}

// needsK says why a queue with no K cannot be taken to have no limit, or is "".
func (c *claimer) needsK(r reading, q *claimedQueue, reported marking.Reported) string {
	m := q.Model
	isFinite := func(s queues.Setup) bool { return s.Model.Finite() }
	switch setups := c.binder.Assignment.setups(int(r.question)); {
	case r.said.of(kendall) != "" || m.Finite() || r.said.of(places) != "" && r.said.of(places) != missing:
		return ""
	case r.said.of(places) == missing:
		return "has a column for K"
	case r.quantity == pLoss && reported.Value > 0 && reported.Value >= reported.Step:
		return "reports losses"
	case q.isOverloaded && !c.binder.Assignment.hasOverload(m.Rho()):
		return fmt.Sprintf("has ρ = %.4g", m.Rho())
	case r.isInSentence && slices.ContainsFunc(setups, isFinite):
		return "answers a question on finite buffers"
	}
	return ""
}

func (c *claimer) finish(tookLoads bool) error {
	if len(c.Claims) == 0 {
		if c.firstFault != nil {
			return c.firstFault
		}
		if len(c.Unread) > 0 {
			return ask(nil, fmt.Errorf("%w: %v", errNoResults, c.Unread[0]),
				"say what the columns hold, as in --columns rho,en,et")
		}
		return errNoResults
	}
	if err := c.checkUnusedFlags(tookLoads); err != nil {
		return err
	}
	listed := map[string]bool{}
	for _, u := range c.Unread {
		switch key := u.Key(); {
		case key == "":
			c.doubt(u.String())
		case !listed[key]:
			listed[key] = true
			c.doubt(fmt.Sprintf("%v: name it as in --columns '%s=et', or leave it out with '%[2]s=-'", u, key))
		}
	}
	if c.empty != nil {
		c.ledger.note("No value was given for " + shortList(c.empty))
	}
	if c.ledger.leftOut != nil {
		c.ledger.note("Left out: " + shortList(c.ledger.leftOut))
	}
	c.Notes, c.Reading = slices.Concat(c.document.Notes, c.ledger.notes), c.summary()
	return checkPins(c.Claims, c.Pins)
}

// summary says in a few words what was taken as what.
func (c *claimer) summary() (lines []string) {
	var headers [quantities][]string
	for _, r := range c.readings {
		if list := &headers[r.quantity]; len(*list) < 3 && c.columns[r.source] != nil {
			header := cmp.Or(quote(r.source.header), "column "+strconv.Itoa(r.source.index+1))
			if !slices.Contains(*list, header) {
				*list = append(*list, header)
			}
		}
	}
	for q := en; q < quantities; q++ {
		switch list := headers[q]; {
		case len(list) > 1:
			lines = append(lines, fmt.Sprintf("%s and others as %v", list[0], q))
		case len(list) == 1:
			lines = append(lines, fmt.Sprintf("%s as %v", list[0], q))
		}
	}
	return lines
}

// checkUnusedFlags refuses a load or a K that no row took, if a row says otherwise.
func (c *claimer) checkUnusedFlags(tookLoads bool) error {
	for _, q := range []quantity{places, rho, lambda} {
		list := c.flagged(q)
		if list == nil || q == places && c.BlocksWithoutK > 0 || q != places && tookLoads {
			continue
		}
		for _, claim := range c.Claims {
			m := claim.Model
			stated := formatNumber(map[quantity]float64{places: m.Capacity.Float(), rho: m.Rho(), lambda: m.Lambda()}[q])
			fits := func(text string) bool { return isSame(text, stated) || text == "inf" && !m.Finite() }
			if !slices.ContainsFunc(list, fits) {
				return fmt.Errorf("%s gives %v = %s, which contradicts %s %s: remove that setting",
					claim.Where, q, stated, flagName(about[q].param), c.Flags.Text(about[q].param))
			}
		}
	}
	return nil
}
