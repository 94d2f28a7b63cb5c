package grade

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"queuelab/queues/marking"
	"queuelab/report/internal/doc"
)

// Row is one file's marks, as the page lists them.
type Row struct {
	Passed  string // such as "5 of 6"
	Cause   string // of the verdict, in a few words
	Details doc.Document
}

// RowOf leaves out a file's suggestion, which the page makes into a button.
func RowOf(f marking.File) Row {
	f.Suggestion = nil
	facts := factsOf(f)
	if f.Assignment != "" {
		facts = append(facts, [2]string{"Assignment", f.Assignment})
	}
	if f.Err != nil {
		return Row{Cause: faultOf(f).Error(), Details: doc.Document{facts}}
	}
	return Row{
		Passed:  fmt.Sprintf("%d of %d", f.Count(marking.Pass), len(f.Values)),
		Cause:   mainCause(f),
		Details: append(doc.Document{facts}, compared(f.Values)...),
	}
}

// compared lists the values, with those that failed first.
func compared(values []marking.Value) doc.Document {
	const mostRows = 300 // every value of the lab
	rank := func(v marking.Value) int {
		return slices.Index([]marking.Verdict{marking.Fail, marking.NotGradable, marking.Pass}, v.Verdict)
	}
	byRank := func(a, b marking.Value) int { return cmp.Compare(rank(a), rank(b)) }
	values = slices.SortedStableFunc(slices.Values(values), byRank)

	t := doc.Table{Header: slices.Concat([]string{"Where"}, valueHeader, []string{"Finding"}), Text: []int{0, 1, 2, 6}}
	for _, v := range values[:min(len(values), mostRows)] {
		finding := strings.TrimSuffix(v.Verdict.String()+": "+v.Cause, ": ")
		t.Rows = append(t.Rows, slices.Concat([]string{v.Where}, valueCells(v), []string{finding}))
	}
	if more := len(values) - mostRows; more > 0 {
		return doc.Document{t, doc.Note(fmt.Sprintf("And %d more values. The CSV lists every failure.", more))}
	}
	return doc.Document{t}
}
