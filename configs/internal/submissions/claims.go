package submissions

import (
	"errors"
	"fmt"
	"slices"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
	"queuelab/queues"
	"queuelab/queues/marking"
)

// newDraft starts the third stage, from tables to claims. It goes as far as the blocks,
// which is as far as a guess needs.
func (r Reader) newDraft(found []*table, l *ledger) (*draft, error) {
	d := &draft{Reader: r, ledger: l, shared: map[settings]*settings{}, queues: map[*settings]statedQueue{}}
	err := d.findDecimal(found)
	if err != nil {
		return nil, err
	}
	for _, t := range found {
		t.decimal = d.decimal
	}
	if d.tables, err = r.giveMeanings(found, l.usedNames); err != nil {
		return nil, err
	}
	for _, step := range []func() error{d.listEntries, d.dealLoads} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	d.findBlocks()
	return d, nil
}

// findDecimal takes the mark from the numbers of the tables, and holds --decimal against them.
func (d *draft) findDecimal(tables []*table) error {
	var telling *sheet.Row // the first row that shows a mark
	for _, t := range tables {
		for _, row := range t.rows {
			if d.decimal = d.decimal.After(*row); telling == nil && d.decimal != sheet.Unsaid {
				telling = row
			}
		}
	}
	if d.Decimal == sheet.Unsaid {
		return nil
	}
	if telling != nil && telling.Page == "" && d.decimal&d.Decimal == 0 { // a workbook's own numbers have no mark
		return fmt.Errorf("%s has a decimal %v, which contradicts --decimal %v: leave the flag out",
			telling.Where(), d.decimal, d.Decimal)
	}
	d.decimal = d.Decimal
	return nil
}

// rowsAsClaims is how many rows get a claim each. A claim takes ten times the memory of a
// value, so later rows join an earlier claim for their queue.
const rowsAsClaims = 10_000

var (
	errNoLoad   = errors.New("has no ρ or λ")
	errNoPlaces = errors.New("reports losses, but nothing says what K is")
)

// claims finishes the draft.
func (d *draft) claims(s *marking.Submission) error {
	if err := d.dealPlaces(); err != nil {
		return err
	}
	someLoad := slices.ContainsFunc(d.entries, func(e entry) bool { return e.said.hasLoad() })
	sources, first := map[sourceKey]*marking.Column{}, map[*settings]int{}
	for _, e := range d.entries {
		if !e.said.hasLoad() && !d.Flags.Has(param.Arrival) {
			if !someLoad || !e.series.isLog && !d.isReport {
				return fmt.Errorf("%s %w", e.row().Where(), errNoLoad)
			}
			d.doubtLoad(e)
			continue
		}
		q, err := d.queueOf(e.said)
		if err != nil {
			return fmt.Errorf("%s: %w", e.row().Where(), err)
		}
		at, seen := first[e.said]
		if !seen {
			if err := d.checkUnusedFlags(e, q.model); err != nil {
				return err
			}
			if first[e.said] = len(s.Claims); !q.model.SteadyState() && q.model.Rho() > highestLoad {
				d.ledger.doubt("%s was read as a load of %.4g, which is hardly meant: name its columns with --columns",
					e.row().Where(), q.model.Rho())
			}
		}
		isRepeat := seen && len(s.Claims) >= rowsAsClaims
		if !isRepeat {
			at, s.Tick, d.claimed = len(s.Claims), q.tick, append(d.claimed, e)
			s.Claims = append(s.Claims, q.claimAt(e.row()))
		}
		if err := d.addValues(&s.Claims[at], e, isRepeat, sources); err != nil {
			return err
		}
	}
	return CheckPins(s.Claims, d.Pins)
}

// claimAt is a claim about the queue, with no values yet.
func (q statedQueue) claimAt(row *sheet.Row) marking.Claim {
	return marking.Claim{
		Where: row.Where(), Model: q.model, Seconds: q.seconds, ByRate: q.byRate,
		Values: map[queues.Metric]marking.Reported{},
	}
}

// doubtLoad tells of results without a load, in a file whose others can still be checked.
func (d *draft) doubtLoad(e entry) {
	if e.series.isLog {
		d.ledger.doubt("%s gives %v, but no load to check it at: put ρ = … on that line, or take it out",
			e.row().Where(), e.series.results[0].quantity)
		return
	}
	d.ledger.doubt("The table from %s has no load to check it at: put ρ = … in its caption, or give --rho",
		e.series.rows[0].Where())
}

func (d *draft) addValues(claim *marking.Claim, e entry, isRepeat bool, sources map[sourceKey]*marking.Column) error {
	row, reader := e.row(), d.Reader
	reader.Tick = d.queues[e.said].tick // the file's own, if it gives one
	for i, c := range e.series.results {
		cell, metric := row.Cell(c.index), about[c.quantity].metric
		saysUnstable := !claim.Model.SteadyState() && isOnlyWords(cell)
		isMissing, cannotLose := sheet.IsBlank(cell) || saysUnstable, c.is(pLoss) && !claim.Model.Finite()
		if isMissing && !cannotLose && !e.series.isOwn {
			d.ledger.skipMissing(c.quantity, row)
		}
		if isMissing || cannotLose && isNoNumber(cell) {
			continue
		}
		value := withoutSpread(cell)
		if value != cell {
			d.ledger.note("What stands beside a value, such as ± 0.01, † or ~, was not read")
		}
		value, isBound, isUpper := cutBound(value)
		r, err := reader.Reported(metric, value, c.unit, d.decimal)
		if isBound && err == nil {
			var canCheck bool
			if r, canCheck = upTo(r, metric); !canCheck || !isUpper {
				d.ledger.doubt("%s gives %v only as the bound %s: put in the value", row.Where(), metric, quote(cell))
				continue
			}
			d.ledger.note("A bound such as <1e-6 stands for any value from 0 up to it, and is shown as half of it")
		}
		if r.Line, r.Column = row.Line, e.series.source(i, sources); c.lines != nil {
			r.Line = int(c.lines[e.index])
		}
		placesUnsaid := e.said[places] == "" && e.said[kendall] == "" && !claim.Model.Finite()
		isSentence := e.series.isLog && row.Prose && len(d.tables) > 1 // which need not stop the tables
		switch lacksPlaces := c.quantity == pLoss && r.Value > 0 && !isBound && placesUnsaid; {
		case err != nil:
			return fmt.Errorf("%s%d: %w", row.Counting(), r.Line, cellError(c.quantity, cell, err))
		case lacksPlaces && isSentence:
			d.ledger.doubt("%s gives P_LOSS, but no K to check it at: put K = … on that line, or give -K", row.Where())
		case lacksPlaces:
			return fmt.Errorf("%s %w", row.Where(), errNoPlaces)
		case !isRepeat:
			claim.Values[metric] = r
		case claim.Repeats == nil:
			claim.Repeats = map[queues.Metric][]marking.Reported{metric: {r}}
		default:
			claim.Repeats[metric] = append(claim.Repeats[metric], r)
		}
	}
	return nil
}

// sourceKey tells apart the columns that may each have a unit of their own.
type sourceKey struct {
	header, counting string
	under            *sheet.Row
	index            int
}

// source is the column of a result. Tables of one row share those of the same name, or
// each value could choose its own unit.
func (s *series) source(i int, sources map[sourceKey]*marking.Column) *marking.Column {
	for _, c := range s.results[len(s.sources):] {
		key := sourceKey{header: c.header + c.String(), counting: s.rows[0].Counting()}
		if !s.isLog && len(s.rows) > 1 {
			key.under, key.index = s.header, c.index
		}
		if sources[key] == nil {
			sources[key] = &marking.Column{Header: c.header, Counting: key.counting}
		}
		s.sources = append(s.sources, sources[key])
	}
	return s.sources[i]
}
