package submissions

import (
	"slices"

	"queuelab/configs/internal/sheet"
)

// startPage forgets the last sheet, and takes the new one's name as a heading.
func (f *finder) startPage(row *sheet.Row) {
	f.endPage()
	f.log = consoleLog{ledger: f.ledger, loadIsFlagged: f.log.loadIsFlagged}
	f.page, f.header, f.open, f.title, f.broken = row.Page, nil, nil, name{}, true
	f.question = question{}
	f.limitToQuestion(row.Page, nil)
	n := f.names.ofTitle(row.Page)
	for _, one := range f.names.of(row.Page).said {
		f.log.add(pairOf(one, row))
	}
	if n.isResult() {
		f.title, f.titleUsed = *n, false
	}
}

// endPage lets a sheet that has only parameters hold for the whole workbook. Its load and its K
// are left out, since a lab has several of each.
func (f *finder) endPage() {
	f.flushLog(atEnd)
	hasResults := func(t *table) bool { return t.has(quantity.isResult) || t.mayHoldResults() }
	if !slices.ContainsFunc(f.tables[f.pageStart:], hasResults) {
		said := f.log.settings()
		said[rho], said[lambda], said[places], said[kendall] = "", "", "", ""
		f.setup.override(&said)
	}
	f.pageStart = len(f.tables)
}
