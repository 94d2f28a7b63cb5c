package submissions

import (
	"cmp"
	"slices"
	"strings"

	"queuelab/configs/internal/extract"
	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
)

// tableScope is what is known of the table that is being read.
type tableScope struct {
	*group
	columns []*label
	title   *label
	above   []string   // the cells of the row above, with those that were written once filled in
	across  []settings // by the column, from rows such as "rho,0.2,0.3"
	// loads has those of each line, for a table beside this one that has none.
	loads, loadsBeside map[int]*settings
}

func (b *binder) openTable(t *extract.Table, row *sheet.Row) {
	previous := b.table
	b.table = tableScope{group: &group{table: t, results: map[quantity]bool{}}, title: b.title}
	if t.IsBeside {
		b.table.loadsBeside = previous.loads
	}
	// A title reaches one table. That table may go on without a header, after a heading such as "K = 10".
	if !slices.ContainsFunc(t.Labels, func(text string) bool { return text != "" }) && b.title == nil &&
		previous.group != nil && slices.Equal(previous.table.Labels, t.Labels) {
		b.table.title = previous.title
	}
	b.title, b.table.loads = nil, map[int]*settings{}
	b.table.columns = b.nameColumns(t, row)
	b.table.across = make([]settings, len(t.Labels))
}

// nameColumns reads a table's header, and then --columns.
func (b *binder) nameColumns(t *extract.Table, row *sheet.Row) (columns []*label) {
	headers := t.Labels
	if t.Uncut != "" {
		if cut := cutHeader(strings.Fields(t.Uncut), t.Forms); cut != nil {
			headers = cut
		}
	}
	for i, header := range headers {
		l := *b.labels.of(header, t.Forms[i])
		isAfterResult := slices.ContainsFunc(columns, func(c *label) bool { return c.isResult() })
		if l.quantity == runSeconds && l.yields && isAfterResult { // T may be E[T], in whole ticks
			l.beside = et
		}
		columns = append(columns, &l)
	}
	b.readCorner(columns, t)
	b.Columns.apply(columns, headers, b.table.title != nil && b.table.title.isResult(), &b.ledger)
	for _, c := range columns {
		hasSurer := func(other *label) bool { return other.isLoad() && !other.yields }
		if c.isLoad() && c.yields && (slices.ContainsFunc(columns, hasSurer) || b.hasFlaggedLoad()) {
			c.quantity = none
		}
		if c.isParameter() && c.beside != unknown {
			b.addUnread(Unread{Header: "T", Where: row.Where(), beside: c.beside}, b.table.group)
		}
	}
	return columns
}

// cutHeader parts words such as "rho Avg packets Mean delay" into a name for each column, or is nil.
func cutHeader(words []string, forms []extract.Form) []string {
	const mostWords = 5 // in a name
	if len(forms) == 0 && len(words) == 0 {
		return []string{}
	}
	for n := 1; n <= min(len(words), mostWords) && len(forms) > 0 && len(forms) <= 8; n++ {
		name := strings.Join(words[:n], " ")
		if readName(name, forms[0]).quantity < rho {
			continue
		}
		if rest := cutHeader(words[n:], forms[1:]); rest != nil {
			return append([]string{name}, rest...)
		}
	}
	return nil
}

// readCorner reads the first column of a table of two parameters, such as "rho \ K,5,10".
// Its header may be the title, or may name the parameter that runs across the top.
func (b *binder) readCorner(columns []*label, t *extract.Table) {
	corner, title := columns[0], b.table.title
	hasOwnName := func(c *label) bool { return c.quantity != value || c.number == "" && c.said == settings{} }
	isGrid := len(columns) > 1 && !slices.ContainsFunc(columns[1:], hasOwnName)
	switch {
	case isGrid && corner.isResult():
		b.table.title, columns[0] = corner, &label{meaning: meaning{quantity: rho}}
	case corner.quantity != value || t.Forms[0] == extract.Empty:
	case title != nil && title.against != unknown:
		corner.quantity = title.against
	case isGrid && columns[1].said.of(places) != "":
		corner.quantity = rho
	}
	// A number across the top is the parameter that the rows do not give.
	across := places
	if corner = columns[0]; corner.quantity == places || t.Forms[0] == extract.Empty {
		across = rho
	}
	if isGrid && t.Forms[0] == extract.Empty && corner.isParameter() {
		across, corner.quantity = corner.quantity, value
	}
	for _, c := range columns[1:] {
		if c.number != "" && c.said.of(across) == "" {
			c.said.set(across, c.number)
		}
	}
}

func (b *binder) bindRow(r extract.Record) {
	if b.table.group == nil || b.table.table != r.Table {
		b.openTable(r.Table, r.Source)
	}
	t := &b.table
	if r.Fields[0].Text == "" && !r.Source.HasNumbers() { // a formula that was copied too far down
		return
	}
	b.fillWrittenOnce(r.Fields)
	side := b.readWords(r)
	if side.quantity == statistic {
		b.ledger.leaveOut("summaries", r.Source.Where())
		return
	}
	for from := 0; from < len(r.Fields); {
		to := t.endOfSeries(from)
		b.bindSeries(r, from, to, side)
		from = to
	}
}

// fillWrittenOnce repeats the first cells of the row above, where this row leaves them empty.
func (b *binder) fillWrittenOnce(fields []extract.Field) {
	t := &b.table
	for i := 0; i < min(len(fields), len(t.above)) && fields[i].Text == ""; i++ {
		if !t.columns[i].isResult() {
			fields[i].Text = t.above[i]
		}
	}
	t.above = t.above[:0]
	for _, f := range fields {
		t.above = append(t.above, f.Text)
	}
}

// readWords reads the cells of a row that are words, such as "E[N]" or "K=5" down the side.
func (b *binder) readWords(r extract.Record) (side label) {
	form := extract.Empty
	for i, f := range r.Fields {
		if b.table.columns[i].quantity <= value && len(r.Fields) > 1 && b.table.table.Rows < manyRows {
			form = max(form, extract.FormOf(f.Text))
		}
	}
	for i, f := range r.Fields {
		c := b.table.columns[i]
		isRemark := c.quantity == none && i > 0 || c.isResult() && i > 0
		saysNoLimit := c.quantity == none && typed.IsUnlimited(f.Text)
		isModel := c.isParameter() && about[c.quantity].dimension == nil && isOwnName(c, f.Text)
		if isRemark || isModel || sheet.IsBlank(f.Text) || extract.IsValue(f.Text) && !saysNoLimit {
			continue
		}
		l := b.labels.of(f.Text, cmp.Or(form, extract.Precise))
		if side.said = side.said.with(&l.said); l.said.of(places) == unstated {
			side.said.set(places, unstated)
		}
		if l.quantity > value && side.quantity <= value || l.quantity == statistic {
			side.meaning, side.unit, side.number = l.meaning, l.unit, f.Text
		}
	}
	return side
}

const manyRows = 10_000

// isOwnName reports whether a cell is a model or a distribution, as this program writes them.
func isOwnName(c *label, text string) bool {
	return c.quantity != kendall || kendallName.MatchString(text)
}

// endOfSeries is where a parameter comes again after a result, as in "K,rho,E[N],K,rho,E[N]".
func (t *tableScope) endOfSeries(from int) int {
	var seen [quantities]bool
	anyResult := false
	for i := from; i < len(t.columns); i++ {
		q := t.columns[i].quantity
		if anyResult && q.isParameter() && seen[q] {
			return i
		}
		seen[q], anyResult = true, anyResult || q.isResult()
	}
	return len(t.columns)
}

// bindSeries binds some columns of a row, which have their parameters among them.
func (b *binder) bindSeries(r extract.Record, from, to int, side label) {
	t := &b.table
	own, isClear := b.parametersOf(r, from, to)
	if own.of(places) == missing && side.said.of(places) != "" { // as in "infinite,0.5,0.75,"
		own.forget(places)
	}
	own = side.said.with(&own)
	said := b.current.with(&own)
	if beside := t.loadsBeside[r.Source.Line]; beside != nil && !own.hasLoad() {
		said = beside.with(&own)
	}
	if b.anyLoad = b.anyLoad || own.hasLoad(); t.table.Rows < manyRows {
		t.loads[r.Source.Line] = b.share(said)
	}
	hasResults, values := false, 0
	for i := from; i < to; i++ {
		if r.Fields[i].Form != extract.Empty && t.columns[i].quantity <= value {
			values++
		}
	}
	for i := from; i < to; i++ {
		f, c := r.Fields[i], t.columns[i]
		name := c
		if c.quantity <= value && (side.quantity > value && c.quantity == value || side.isResult() && f.Label == "") {
			name = &side
		} else if c.quantity == value && t.title != nil && t.isTitled(i) {
			name = t.title
		}
		isWords := !extract.IsValue(f.Text) && !hasDecimals(f.Text)
		switch {
		case c.isParameter() || isWords && (!c.isResult() || i == 0 && side.quantity != unknown):
		case name.isParameter() && values == 1:
			var one settings
			one.set(name.quantity, withUnit(f.Text, name.unit))
			b.state(one)
		case name.isParameter():
			t.across[i].set(name.quantity, withUnit(f.Text, name.unit))
		case name.isResult() && !isClear:
			b.addUnread(Unread{Where: r.Source.Where(), Why: noClearLoad}, b.lines)
		case name.isResult():
			here := said
			if c.said != (settings{}) || t.across[i] != (settings{}) {
				here = said.with(&t.across[i]).with(&c.said)
			}
			header := f.Label
			if name != c {
				header = cmp.Or(side.number, name.String())
			}
			hasResults = true
			b.add(reading{
				meaning: name.meaning, text: f.Text, unit: cmp.Or(unitOfColumn(c, name, f.Label), name.unit),
				line: int32(f.Line), said: b.share(here),
				isInProse: b.loadIsFromSentence && !own.hasLoad() && !c.said.hasLoad(),
				source:    b.sourceOf(source{header: header, counting: r.Source.Counting(), group: t.group, index: i}),
			})
		case i == 0 && f.Label == "" && f.Form == extract.Whole && t.table.Uncut == "" &&
			slices.ContainsFunc(t.table.Labels, hasText):
			// The rows are numbered.
		default:
			b.addOtherCell(name.meaning, i, f, r)
		}
	}
	if !hasResults && len(t.results) == 0 && t.table.Rows == 1 { // a row of parameters above a table
		b.state(own)
	}
}

// isTitled reports whether the title names a column. One that is no result must be sure to.
func (t *tableScope) isTitled(i int) bool {
	if !t.title.isResult() {
		return t.columns[i].said != settings{}
	}
	return t.table.Labels[i] != "" || len(t.columns) <= 2 || t.title.against != unknown
}

func hasText(text string) bool { return text != "" }

// unitOfColumn is the unit that a column's header gives to a result that is named elsewhere.
func unitOfColumn(column, name *label, header string) string {
	if column == name || header == "" {
		return ""
	}
	return unitIn(header, name.quantity)
}

// parametersOf reads the parameters in some columns of a row. They are not clear if one is
// a word, such as O.8 for 0.8.
func (b *binder) parametersOf(r extract.Record, from, to int) (own settings, isClear bool) {
	isClear = true
	for i := from; i < to; i++ {
		c, text := b.table.columns[i], r.Fields[i].Text
		if c.isParameter() || r.Fields[i].Form == extract.Empty && !c.isResult() {
			own = own.with(&c.said) // as in "rho (K = 10)"
		}
		if !c.isParameter() {
			continue
		}
		switch {
		case about[c.quantity].dimension == nil:
			if isOwnName(c, text) {
				own.set(c.quantity, text)
			}
		case extract.IsValue(text) || typed.IsUnlimited(text) || fraction.MatchString(text):
			own.set(c.quantity, withUnit(text, c.unit))
		case c.quantity == places && sheet.IsBlank(text):
			own.set(places, missing)
		case c.isLoad() && b.labels.of(text, extract.Precise).said == settings{}:
			isClear = false
		}
	}
	return own, isClear
}

// missing stands for an empty cell in a column of K.
const missing = "missing"

// withUnit gives a bare number the unit of its header.
func withUnit(text, unit string) string {
	if number, _ := extract.Bare(text); unit != "" && strings.Trim(number, "0123456789.,eE+-") == "" {
		return number + " " + unit
	}
	return text
}

// bindList binds a label and its values. Those of a parameter hold for the lists that follow.
func (b *binder) bindList(r extract.Record) {
	form := r.Fields[0].Form
	l := b.labels.of(r.Text, form)
	if named := b.Columns.byHeader(r.Text, l, &b.ledger); named != nil {
		l = named
	}
	name := l
	if l.quantity == value && b.title != nil && b.title.isResult() {
		name = b.title
	}
	switch {
	case l.quantity == event || eventName.MatchString(r.Text) && len(b.across) != len(r.Fields):
		b.ledger.leaveOut("events", r.Source.Where())
	case l.isParameter():
		b.stateAcross(l, r.Fields)
	case name.isResult():
		from := b.sourceOf(source{header: r.Text, counting: r.Source.Counting(), group: b.lines})
		for i, f := range r.Fields {
			said := b.current.with(&l.said)
			if len(b.across) == len(r.Fields) {
				said = said.with(&b.across[i])
			} else if len(b.across) > 0 {
				said.forget(rho, lambda)
			}
			b.add(reading{
				meaning: name.meaning, text: f.Text, unit: name.unit, source: from, line: int32(f.Line),
				position: int32(i + 1), said: b.share(said),
			})
		}
	case form > extract.Whole || len(b.across) > 0:
		b.addOther(l.meaning, r.Text, r.Fields[0], r.Source, b.lines)
	}
}

func (b *binder) stateAcross(l *label, fields []extract.Field) {
	if len(b.across) != len(fields) {
		b.across = make([]settings, len(fields))
	}
	for i, f := range fields {
		if l.isLoad() && b.loadIsUsed {
			b.across[i].forget(rho, lambda)
		}
		b.across[i].set(l.quantity, withUnit(f.Text, l.unit))
	}
	if l.isLoad() {
		b.loadIsUsed, b.anyLoad = false, true
		b.giveLoadToPending(func(r reading) *settings {
			if r.position == 0 || int(r.position) > len(b.across) {
				return nil
			}
			return &b.across[r.position-1]
		})
	}
}
