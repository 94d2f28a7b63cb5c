package submissions

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
)

// entry is one row of one series, before its queue is known.
type entry struct {
	series *series
	said   *settings // shared by all the entries that say the same
	index  int32     // of its row
	block  int32
}

func (e entry) row() *sheet.Row { return e.series.rows[e.index] }

// maxQueues bounds the time and the memory of exact results. The lab has 53.
const maxQueues = 20_000

var errTooManyQueues = errors.New("describes more than 20,000 different queues: cut it down to what is needed")

// draft is a file on its way from tables to claims.
type draft struct {
	Reader
	ledger  *ledger
	tables  []*table
	entries []entry
	shared  map[settings]*settings
	blocks  []block
	claimed []entry // the one behind each claim
	queues  map[*settings]statedQueue

	decimal               sheet.Decimal
	isReport              bool // it has text around its tables
	tookLoads, tookPlaces bool // from the flags
}

func (d *draft) share(s settings) *settings {
	if d.shared[s] == nil {
		d.shared[s] = new(s)
	}
	return d.shared[s]
}

// listEntries gives each row of each series what the file says of its queue.
func (d *draft) listEntries() error {
	for _, t := range d.tables {
		for _, s := range seriesOf(t) {
			d.entries = slices.Grow(d.entries, len(t.rows))
			if err := d.listSeries(s); err != nil {
				return err
			}
		}
	}
	return nil
}

func (d *draft) listSeries(s *series) error {
	var above, labelled settings // what the last row said in its cells, and the last label
	labelsAt := -1
	known, loads := names{}, 0 // the different loads since the last summary
	for i, row := range s.rows {
		switch role := s.roleOf(row, known); {
		case role == mean && d.isOneLoad(s, loads):
			loads = -1 // the mean of repeats is the student's answer, and is checked
		case role == empty && s.isBesideAnother && !s.hasParametersIn(row): // which is taller
			continue
		case role != measurement:
			d.leaveOut(row, role)
			if role == mean {
				loads = 0
			}
			continue
		}

		if label, at := s.labelOf(row, known); label != nil {
			labelled, labelsAt = settingsOf(label), at
			d.ledger.read(label[0].String(), "from the rows' labels")
		} else if isNumber(row.Cell(labelsAt)) && labelled[places] == "inf" { // Infinite, 10, 25
			labelled = settings{}
		}
		own, err := d.readParameters(s, row, &above)
		if err != nil {
			return fmt.Errorf("%s: %w", row.Where(), err)
		}
		if loads <= 0 || own[rho] != above[rho] || own[lambda] != above[lambda] {
			loads++
		}
		said := s.table.said
		for _, nearer := range []*settings{&labelled, &own, &s.said} {
			said.override(nearer)
		}
		above = own
		d.entries = append(d.entries, entry{series: s, said: d.share(said), index: int32(i)})
		if len(d.shared) > maxQueues {
			return errTooManyQueues
		}
	}
	return nil
}

// role is what a row of a table is to one of its series.
type role int

const (
	measurement role = iota
	mean             // of the rows above
	summary          // a total, a spread or the exact value
	empty            // it has no results
	obscure          // it has results, but is commented out or has words for its load
)

func (s *series) roleOf(row *sheet.Row, known names) role {
	hasLoad, loadIsWords := false, false
	for _, c := range s.parameters {
		if cell := row.Cell(c.index); c.isLoad() {
			hasLoad = hasLoad || isNumber(cell) || sheet.IsFormula(cell) || cell != "" && known.of(cell).said != nil
			loadIsWords = loadIsWords || !sheet.IsBlank(cell)
		}
	}
	// A label stands left of the results, in the first cells.
	for _, label := range row.Cells[:min(len(row.Cells), max(s.results[0].index, 1), 3)] {
		switch {
		case s.isLog || label == "" || isNumber(label):
		case sheet.IsTotal(label):
			return summary
		case sheet.IsAverage(label) && !hasLoad:
			return mean
		}
	}
	isGiven := func(c column) bool {
		isStrayFormula := len(row.Filled()) == 1 && len(s.columns) > 2 && isNoNumber(row.Cell(c.index))
		isNote := row.Comment && isOnlyWords(row.Cell(c.index))
		return !sheet.IsBlank(row.Cell(c.index)) && !isStrayFormula && !isNote
	}
	switch {
	case !slices.ContainsFunc(s.results, isGiven):
		return empty
	case row.Comment && !s.isLog && s.columns[0].isRead() || loadIsWords && !hasLoad:
		return obscure
	}
	return measurement
}

func (s *series) hasParametersIn(row *sheet.Row) bool {
	return slices.ContainsFunc(s.parameters, func(c column) bool { return row.Cell(c.index) != "" })
}

// isOneLoad reports whether the rows since the last summary are repeats of one load.
func (d *draft) isOneLoad(s *series, loads int) bool {
	if slices.ContainsFunc(s.parameters, func(c column) bool { return c.isLoad() }) {
		return loads == 1 && !s.rows[0].Loose
	}
	_, flagged := d.flaggedLoads()
	return len(flagged) == 1 || flagged == nil && (s.table.said.hasLoad() || s.said.hasLoad())
}

func (d *draft) leaveOut(row *sheet.Row, r role) {
	switch r {
	case obscure:
		d.ledger.doubt("%s looks like a row of results, but is commented out or has no clear load: "+
			"mend it, or take it out", row.Where())
	case empty:
		d.ledger.leaveOut(row, "a result is missing")
	default:
		d.ledger.leaveOut(row, "a summary")
	}
}

// labelOf finds a label such as K=5, which holds for the rows below it too.
func (s *series) labelOf(row *sheet.Row, known names) (said []setting, column int) {
	for _, c := range s.columns[:s.results[0].index] {
		if cell := row.Cell(c.index); !c.isRead() && cell != "" && !isNumber(cell) && known.of(cell).said != nil {
			return known.of(cell).said, c.index
		}
	}
	return nil, -1
}

var errEmptyK = errors.New("the cell of K is empty, which may mean no limit or the same as above: " +
	"fill it in, or give -K if all the empty cells mean the same")

// readParameters takes a row's own parameters. An empty cell repeats the one above, as
// people write tables. For K that is clear only if it leads the row.
func (d *draft) readParameters(s *series, row *sheet.Row, above *settings) (own settings, err error) {
	for _, c := range s.parameters {
		cell, q := row.Cell(c.index), c.quantity
		if label, value, _ := strings.Cut(cell, "="); label != "" && value != "" && about[q].dimension != nil { // K=5
			cell = strings.TrimSpace(value)
		}
		leadsTheRow := c.index == s.parameters[0].index && c.index < s.results[0].index
		switch {
		case s.isOwn && cell == "":
			if q == places || q == servers {
				own[q] = "inf"
			}
		case q == places && noLimitCell.MatchString(cell):
			own[q] = "inf"
		case !sheet.IsBlank(cell) && (isNumber(cell) || !sheet.IsAverage(cell)):
			own[q] = withUnit(cell, c.unit)
		case q != places || above[q] == "" || leadsTheRow:
			own[q] = above[q]
		case !d.Flags.Has(param.K) && s.table.said[places] == "" && above[q] != "inf":
			return own, errEmptyK
		}
	}
	return own, nil
}

var noLimitCell = regexp.MustCompile(`(?i)^(-+|—|n/?a|null|none|unbounded|no limit|infinite buffer|inf\.)$`)

// withUnit adds its column's unit to a number that has none.
func withUnit(cell, unit string) string {
	if unit != "" && sheet.IsNumber(cell+" "+unit) {
		return cell + " " + unit
	}
	return cell
}
