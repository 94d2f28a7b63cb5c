package check

import (
	"io"
	"math"
	"strconv"
	"strings"

	"queuelab/configs/request"
	"queuelab/queues/marking"
	"queuelab/queues/replay"
	"queuelab/report/internal/data"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// Log prints how a student's log differs from the model.
func Log(w io.Writer, asked request.LogCheck, r replay.Result) error {
	l := logReport{asked, r}
	return show.Output[logObject]{Document: l.document, Object: l.object, Rows: logObject.rows}.Write(w, asked.Format)
}

type logReport struct {
	asked request.LogCheck
	replay.Result
}

func (l logReport) document() doc.Document {
	counts := show.Many(l.Packets, "packet") + ": " + show.Count(int64(l.Departures)) + " left, " +
		show.Count(int64(l.Losses)) + " lost"
	if l.Runs > 1 {
		counts += ", in " + show.Many(l.Runs, "run")
	}
	facts := doc.Facts{{"Log", l.asked.Name}, {"Assignment", l.asked.Assignment}, {"Read", counts}}
	if conventions := l.conventions().Text; conventions != "" {
		facts = append(facts, [2]string{"Conventions", conventions})
	}
	page := doc.Document{append(facts, [2]string{"Verdict", l.Verdict.String()})}
	if d := l.First; d != nil {
		table := doc.Table{
			Caption: "The events up to the first difference",
			Header:  []string{"Line", "Tick", "Event", "Packet"}, Text: []int{2},
		}
		for _, e := range d.Before {
			table.Rows = append(table.Rows,
				[]string{strconv.Itoa(e.Line), logTick(e.Tick), e.Kind.String(), strconv.Itoa(e.Packet)})
		}
		page.Add(table, doc.Paragraph("Line "+strconv.Itoa(d.Line)+": "+l.why()))
	} else if l.Departures > 0 {
		page.Add(doc.Paragraph("No departure or loss differs from the model."))
	}
	for _, note := range l.notes() {
		page.Add(doc.Paragraph(note))
	}
	return page
}

// logTick writes a tick as it stands in a log, so that it can be searched for.
func logTick(tick float64) string { return strconv.FormatFloat(roundTick(tick), 'f', -1, 64) }

func roundTick(tick float64) float64 { return math.Round(tick*1000) / 1000 }

type logObject struct {
	Version     int               `json:"version"`
	Verdict     string            `json:"verdict"`
	Causes      []marking.CauseID `json:"causes"`
	Conventions logConventions    `json:"conventions"`
	Notes       []string          `json:"notes"`
	Trials      []struct{}        `json:"trials"`
	First       *logDifference    `json:"first_difference"`
}

// logConventions has null for what the log does not show.
type logConventions struct {
	KExcludesService *bool  `json:"k_excludes_service"`
	ArrivalFirst     *bool  `json:"arrival_first"`
	Text             string `json:"text"`
}

type logDifference struct {
	Run      int         `json:"run"`
	Line     int         `json:"line"`
	Packet   int         `json:"packet"`
	Event    string      `json:"event"`
	Tick     data.Number `json:"tick"`
	Expected data.Number `json:"expected_tick"`
	Text     string      `json:"text"`
}

func (l logReport) object() logObject {
	o := logObject{
		Version: data.Version, Verdict: l.Verdict.String(), Causes: append([]marking.CauseID{}, l.Causes...),
		Conventions: l.conventions(), Notes: l.notes(), Trials: []struct{}{},
	}
	if d := l.First; d != nil {
		o.First = &logDifference{
			d.Run, d.Line, d.Packet, d.Kind.String(),
			data.Number(roundTick(d.Tick)), data.Number(roundTick(d.Expected)), l.why(),
		}
	}
	return o
}

func (o logObject) rows() [][]string {
	var causes []string
	for _, cause := range o.Causes {
		causes = append(causes, string(cause))
	}
	first := make([]string, 7)
	if d := o.First; d != nil {
		first = []string{
			strconv.Itoa(d.Run), strconv.Itoa(d.Line), strconv.Itoa(d.Packet), d.Event,
			d.Tick.String(), d.Expected.String(), d.Text,
		}
	}
	summary := []string{o.Verdict, strings.Join(causes, " "), o.Conventions.Text, strings.Join(o.Notes, " ")}
	return [][]string{
		strings.Fields("verdict causes conventions notes run line packet event tick expected_tick text"),
		append(summary, first...),
	}
}
