package report

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"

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
}

// Size prints the answer to a sizing, with the exact values of its queue.
func Size(ctx context.Context, w io.Writer, asked request.Size, answer theory.Answer) error {
	job := study.Job{Setups: []queues.Setup{{Model: answer.Model}}, Plan: study.Plan{Detail: asked.Detail}}
	exact, err := study.Exact(ctx, job)
	if err != nil {
		return err
	}
	targets := targetsInWords(asked)
	noun := [...]string{
		theory.Places: "K", theory.Servers: "number of servers", theory.Speed: "C, in bit/s,", theory.Rate: "μ",
	}[asked.Find]
	least, inWords := float64(answer.Least), show.Count(answer.Least)
	if asked.Find == theory.Rate {
		least = answer.Rate
		inWords = fmt.Sprintf("%s a second: a mean service of %s", show.Given(least), queues.Duration(1/least))
	}
	object := sizeObject{data.Of(exact.Points, nil), asked.Find.String(), data.Number(least), answer.Reason}
	sentence := fmt.Sprintf("The least %s for %s is %s.", noun, targets, inWords)
	document := append(doc.Document{doc.Paragraph(sentence)}, queueDocument(exact, asked.Per)...)
	if answer.Reason != "" {
		object.Answer = data.Number(math.NaN())
		sentence = fmt.Sprintf("No %s gives %s: %s.", noun, targets, answer.Reason)
		document = doc.Document{doc.Paragraph(sentence)}
	}
	return show.Output[sizeObject]{
		Document: func() doc.Document { return document },
		Object:   func() sizeObject { return object },
		Rows: func(o sizeObject) [][]string {
			rows := o.Rows()
			header, row := rows[0], rows[1]
			at := slices.Index(header, "warnings") + 1 // where release 1.0 has them
			return [][]string{
				slices.Insert(header, at, "find", "answer", "reason"),
				slices.Insert(row, at, o.Find, o.Answer.String(), o.Reason),
			}
		},
	}.Write(w, asked.Format)
}

func targetsInWords(asked request.Size) string {
	var targets []string
	for _, m := range []queues.Metric{queues.PLoss, queues.PAbandon, queues.ET, queues.Wait, queues.ServiceLevel} {
		limit, ok := asked.Targets[m]
		switch {
		case !ok:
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
