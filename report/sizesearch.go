package report

import (
	"context"
	"fmt"
	"io"
	"math"
	"strconv"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/sizing"
	"queuelab/queues/study"
	"queuelab/queues/theory"
	"queuelab/report/internal/data"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// SimulatedSize prints the answer to a sizing by simulation, with the candidates on each side of it.
func SimulatedSize(ctx context.Context, w io.Writer, asked request.Size, answer sizing.Answer) error {
	if answer.At == nil { // every candidate grows without end, so nothing was simulated
		return Size(ctx, w, asked, theory.Answer{Model: asked.Model, Reason: answer.Reason})
	}
	p := answer.At.Point()
	if p.Per = asked.Unit; asked.Explain {
		p.Explanation = new(theory.Explain(p.Model, p.Per))
	}
	object := sizeObject{
		Results: data.Of(answer.At.Points, answer.At.Generator),
		Find:    asked.Find.String(), Answer: data.Number(answer.Most), Reason: answer.Reason,
		Method: "simulated", AtLeast: new(data.Number(answer.Least)),
	}
	if answer.Exact {
		object.Method = "recorded"
	}
	if answer.Impossible {
		object.AtLeast = new(data.Number(math.NaN()))
	}
	if answer.Below != nil {
		object.Below = &data.Of(answer.Below.Points, nil).Points[0]
	}
	queue := *p
	queue.Counts = nil // so that its facts do not speak of ticks
	document := doc.Document{
		doc.Paragraph(simulatedSentence(asked, answer)), doc.Paragraph(howFound(answer)),
		heading(p.Name, answer.At.Results), show.QueueFacts([]study.Point{queue}, asked.Per),
		candidatesTable(asked, answer),
	}
	if asked.Detail {
		document.Add(show.Measures(p, p.Metrics))
	}
	for _, warning := range p.Warnings {
		document.Add(doc.Paragraph("Warning: " + warning.Text))
	}
	document.Add(show.Workings(answer.At.Points, nil)...)
	return writeSize(w, asked.Format, document, object)
}

func simulatedSentence(asked request.Size, a sizing.Answer) string {
	noun, targets := unknownInWords(asked.Find), targetsInWords(asked)
	switch {
	case a.Impossible:
		return fmt.Sprintf("No %s gives %s: %s.", noun, targets, a.Reason)
	case a.Reason != "":
		return fmt.Sprintf("The least %s for %s is not known, but it is at least %s: %s.",
			noun, targets, soughtInWords(asked, a.Least), a.Reason)
	case a.Least < a.Most:
		return fmt.Sprintf("The least %s for %s is between %s and %s. To be safe, take %s.",
			noun, targets, soughtInWords(asked, a.Least), soughtInWords(asked, a.Most), answerInWords(asked, a.Most))
	}
	return fmt.Sprintf("The least %s for %s is %s.", noun, targets, answerInWords(asked, a.Most))
}

func howFound(a sizing.Answer) string {
	if a.Exact {
		return "This was simulated by playing the recording once. It is exact for this recording, and for no other."
	}
	return "This was simulated, since there is no formula. It holds with 95% confidence."
}

// candidatesTable has a row for the answer, and one for the value below it.
func candidatesTable(asked request.Size, a sizing.Answer) doc.Table {
	header := []string{asked.Find.String()}
	if asked.Find == theory.Rate && asked.Unit.Name != "" {
		header[0] += " (/" + asked.Unit.Name + ")"
	}
	unit := show.TimeUnit(a.At.Points)
	for _, m := range asked.Metrics() {
		if header = append(header, show.In(m, unit).Name()); !a.Exact {
			header = append(header, "± (95%)")
		}
	}
	table := doc.Table{Header: append(header, "runs", "packets")}
	for _, c := range []*sizing.Candidate{a.Below, a.At} {
		if c != nil {
			table.Rows = append(table.Rows, candidateRow(c, asked, unit, a.Exact))
		}
	}
	return table
}

func candidateRow(c *sizing.Candidate, asked request.Size, unit queues.Unit, isExact bool) []string {
	p := c.Point()
	row := []string{soughtInWords(asked, c.Value)}
	for _, m := range asked.Metrics() {
		e, scale := c.Of(m), show.In(m, unit).Unit.Seconds
		row = append(row, show.Digits(e.Mean/scale, 5))
		if _, hasFormula := c.Exact[m]; hasFormula {
			row = append(row, "exact")
		} else if !isExact {
			row = append(row, show.Digits(e.HalfWidth/scale, 2))
		}
	}
	total := p.Total()
	return append(row, strconv.Itoa(len(p.Counts)), show.Count(total.Arrived-total.Carried))
}
