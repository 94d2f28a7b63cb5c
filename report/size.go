package report

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/queues/theory"
	"queuelab/report/internal/data"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

type sizeObject struct {
	data.Results
	Find   string      `json:"find"`
	Answer data.Number `json:"answer"`
	Reason string      `json:"reason,omitempty"`

	// Only an answer that was simulated has these.
	Method  string       `json:"method,omitempty"`
	AtLeast *data.Number `json:"answer_at_least,omitempty"`
	Below   *data.Point  `json:"below,omitempty"`
}

// Size prints the answer to a sizing, with the exact values of its queue.
func Size(ctx context.Context, w io.Writer, asked request.Size, answer theory.Answer) error {
	detail := asked.Detail || slices.Contains(asked.Metrics(), queues.T99)
	job := study.Job{Setups: []queues.Setup{{Model: answer.Model}}, Plan: study.Plan{Detail: detail, Per: asked.Unit}}
	exact, err := study.Exact(ctx, job)
	if err != nil {
		return err
	}
	if !asked.Detail {
		exact.Points[0].Occupancy = nil
	}
	if asked.Explain {
		exact.Points[0].Explanation = new(asked.Sizing.Explain(answer, asked.Unit))
	}
	working := show.Workings(exact.Points, nil)
	noun, targets, least := unknownInWords(asked.Find), targetsInWords(asked), float64(answer.Least)
	if asked.Find == theory.Rate {
		least = answer.Rate
	}
	object := sizeObject{
		Results: data.Of(exact.Points, nil),
		Find:    asked.Find.String(), Answer: data.Number(least), Reason: answer.Reason,
	}
	if answer.Reason != "" {
		object.Answer = data.Number(math.NaN())
		sentence := fmt.Sprintf("No %s gives %s: %s.", noun, targets, answer.Reason)
		return writeSize(w, asked.Format, append(doc.Document{doc.Paragraph(sentence)}, working...), object)
	}
	sentence := fmt.Sprintf("The least %s for %s is %s.", noun, targets, answerInWords(asked, least))
	document := slices.Concat(doc.Document{doc.Paragraph(sentence)}, queueDocument(exact, asked.Per), working)
	return writeSize(w, asked.Format, document, object)
}

func writeSize(w io.Writer, format request.Format, document doc.Document, object sizeObject) error {
	return show.Output[sizeObject]{
		Document: func() doc.Document { return document },
		Object:   func() sizeObject { return object },
		Rows: func(o sizeObject) [][]string {
			rows := o.Rows()
			at := slices.Index(rows[0], "warnings") + 1 // where release 1.0 has them
			header := slices.Insert(rows[0], at, "find", "answer", "reason")
			row := slices.Insert(rows[1], at, o.Find, o.Answer.String(), o.Reason)
			if o.Method != "" {
				header, row = append(header, "method", "answer_at_least"), append(row, o.Method, o.AtLeast.String())
			}
			return [][]string{header, row}
		},
	}.Write(w, format)
}

func unknownInWords(find theory.Unknown) string {
	return [...]string{
		theory.Places: "K", theory.Servers: "number of servers", theory.Speed: "C, in bit/s,", theory.Rate: "μ",
	}[find]
}

// soughtInWords writes a value of the parameter that is sought. A rate is per the period that was typed.
func soughtInWords(asked request.Size, value float64) string {
	if asked.Find != theory.Rate || asked.Unit.Seconds == 0 {
		return show.Given(value)
	}
	// μ was rounded up to nine digits in seconds, which would make 5.2 a minute into 5.200000002.
	const rounding = 1e-8
	value *= asked.Unit.Seconds
	if short, _ := strconv.ParseFloat(fmt.Sprintf("%.6g", value), 64); math.Abs(short-value) < rounding*value {
		value = short
	}
	return show.Given(value)
}

func answerInWords(asked request.Size, value float64) string {
	if asked.Find == theory.Rate {
		return fmt.Sprintf("%s %s: a mean service of %s",
			soughtInWords(asked, value), asked.Unit.Each(), queues.Duration(1/value))
	}
	return show.Count(int64(value))
}

func targetsInWords(asked request.Size) string {
	var targets []string
	for _, m := range asked.Metrics() {
		switch limit := asked.Targets[m]; {
		case m == queues.ServiceLevel:
			within := queues.Duration(*asked.Model.Within)
			targets = append(targets, "a service level ≥ "+show.Given(limit)+" within "+within)
		case m.IsTime():
			targets = append(targets, m.String()+" ≤ "+queues.Duration(limit))
		default:
			targets = append(targets, m.String()+" ≤ "+show.Given(limit))
		}
	}
	return show.List(targets)
}
