package submissions

import (
	"bytes"
	"context"
	"slices"

	"queuelab/configs/internal/extract"
	"queuelab/configs/internal/sheet"
	"queuelab/queues"
	"queuelab/queues/marking"
)

// Output is the results that one run of a program printed.
type Output struct {
	Values map[queues.Metric]marking.Reported
	// The counts are nil where none was printed.
	Arrived, Lost, IdleTicks *float64
	// Unread lists the labels that may hold a result, but were not understood.
	Unread []string
}

// ReadOutput reads what a program printed, for a caller that knows its parameters. Of several
// values for one metric, the last one counts: it is the end of the run, or the mean of the runs.
func (r Reader) ReadOutput(ctx context.Context, printed []byte) (out Output) {
	document, err := readRows(lastLines(printed))
	if err != nil {
		return out
	}
	b, err := r.bind(ctx, extract.Records(document.Rows, len(r.Columns.inOrder)), labels{})
	if err != nil {
		return out
	}
	if last := len(r.Columns.inOrder) - 1; last > 0 && r.Columns.inOrder[last].quantity == pLoss && b.readings == nil {
		r.Columns.inOrder = r.Columns.inOrder[:last] // with no limit, a program may print no loss
		return r.ReadOutput(ctx, printed)
	}
	decimal := r.Decimal
	b.readings = slices.DeleteFunc(b.readings, func(one reading) bool { return one.said == nil })
	for _, one := range b.readings {
		number, _ := extract.Bare(one.text)
		decimal = decimal.After(sheet.Row{Cells: []string{number}})
	}
	out.Values = map[queues.Metric]marking.Reported{}
	for _, one := range b.readings {
		text, bound := extract.Bare(one.text)
		metric := about[one.quantity].metric
		if value, err := ReadValue(metric, text, one.unit, decimal, r.Tick); err == nil && bound == extract.NoBound {
			out.Values[metric] = value
		}
	}
	count := func(q quantity) *float64 {
		if n, err := sheet.Point.Read(b.counts[q]); err == nil && n.Unit == "" {
			return &n.Value
		}
		return nil
	}
	out.Arrived, out.Lost, out.IdleTicks = count(arrivedCount), count(lostCount), count(idleTicks)
	for _, u := range b.unread {
		// Numbers with no name, beside results that have one, are a trace of the run.
		if key := u.Header; key != "" && !slices.Contains(out.Unread, key) {
			out.Unread = append(out.Unread, key)
		}
	}
	return out
}

// lastLines is the end of a long output. A progress line that was written over is as it was left.
func lastLines(printed []byte) []byte {
	const most = 400
	lines := bytes.Split(printed, []byte("\n"))
	lines = lines[max(0, len(lines)-most):]
	for i, line := range lines {
		line = bytes.TrimRight(line, "\r")
		lines[i] = bytes.ReplaceAll(line[bytes.LastIndexByte(line, '\r')+1:], []byte{0}, nil)
	}
	return bytes.Join(lines, []byte("\n"))
}
