package check

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/checking"
	"queuelab/queues/marking"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// feedback is written for the student: the verdict, each mistake, and then all that was run.
func feedback(asked request.Check, r checking.Result) (d doc.Document) {
	d.Add(doc.Paragraph(asked.Assignment+"."), doc.Heading{Level: 2, Text: "Verdict: " + headline(r)})
	if r.Verdict == checking.DidNotRun {
		return append(d, whatWentWrong(r.Trials[len(r.Trials)-1])...)
	}
	facts := doc.Facts{{"Conventions", r.Convention.String()}}
	for _, note := range notesOf(r) {
		facts = append(facts, [2]string{"Note", note})
	}
	d.Add(facts)
	for i, m := range r.Mistakes {
		d.Add(doc.Heading{Level: 3, Text: fmt.Sprintf("Mistake %d: %s", i+1, nameOf(m))},
			doc.Paragraph(seen(m)+" This command shows it:"), doc.Code{Language: "sh", Text: commandOf(*m.Trial)},
			doc.Paragraph(advice[m.ID].where))
	}
	d.Add(doc.Heading{Level: 3, Text: "The runs"}, tableOfRuns(r))
	return d
}

func headline(r checking.Result) string {
	if r.Verdict == checking.Fail {
		return "fail, with " + show.Many(len(r.Mistakes), "mistake")
	}
	return r.Verdict.String()
}

func whatWentWrong(t checking.Trial) (d doc.Document) {
	words := remedies[t.Status]
	if t.Status == checking.BuildFailed {
		d.Add(doc.Paragraph(words.what + "."))
	} else {
		d.Add(doc.Paragraph(words.what+":"), doc.Code{Language: "sh", Text: commandOf(t)})
	}
	if len(t.LastLines) > 0 {
		d.Add(doc.Paragraph("Its last lines were:"), doc.Code{Text: strings.Join(plainLines(t.LastLines), "\n")})
	}
	d.Add(doc.Paragraph(words.remedy))
	return d
}

func plainLines(lines []string) (plain []string) {
	for _, line := range lines {
		plain = append(plain, doc.Plain(strings.ToValidUTF8(line, "\uFFFD")))
	}
	return plain
}

// commandOf is a run as it can be typed into a shell, with its input.
func commandOf(t checking.Trial) string {
	lines := strings.Fields(t.Input)
	if len(lines) == 0 {
		return show.Command(t.Command)
	}
	return `printf '%s\n' ` + show.Command(lines) + " | " + show.Command(t.Command)
}

// seen says what a program printed where a mistake shows best, and what is right.
func seen(m checking.Mistake) string {
	const digits = 4
	t, v := m.Trial, m.Value
	column := show.In(v.Metric, queues.UnitFor(v.Unit))
	write := func(x float64) string {
		switch {
		case math.IsNaN(x):
			return "not a number"
		case v.Metric.IsTime():
			return column.Cell(x, digits) + " " + queues.UnitFor(v.Unit).Name
		case v.Metric.IsProbability() && v.Unit == 0.01:
			return show.Digits(100*x, digits) + "%"
		}
		return column.Cell(x, digits)
	}
	text := fmt.Sprintf("At %s, your %v is %s. The right value is %s.",
		pointOf(*t), v.Metric, write(v.Reported), write(v.Exact))
	if m.ID == marking.WrongUnit || m.ID == marking.WrongHeader || m.ID == marking.SojournOffByAFactor {
		text += " " + strings.ToUpper(v.Cause[:1]) + v.Cause[1:] + "."
	}
	if m.ID == marking.WrongArrivalRate && t.Arrived != nil {
		text += fmt.Sprintf(" The run made %s packets, where about %s were due.",
			show.Count(int64(*t.Arrived)), show.Count(int64(float64(t.Lambda)*t.Seconds())))
	}
	return text
}

// loadOf leaves out the digits that a whole λ adds.
func loadOf(t checking.Trial) string { return show.Short(math.Round(100*t.Rho()) / 100) }

func pointOf(t checking.Trial) string {
	if t.K == queues.Unlimited {
		return "ρ = " + loadOf(t)
	}
	return fmt.Sprintf("ρ = %s and K = %v", loadOf(t), t.K)
}

// notesOf lists what is worth saying beside the verdict and the mistakes.
func notesOf(r checking.Result) (notes []string) {
	if r.Verdict == checking.DidNotRun {
		words := remedies[r.Trials[len(r.Trials)-1].Status]
		return []string{words.what + ". " + words.remedy}
	}
	if r.BudgetNeeded > 0 {
		notes = append(notes, fmt.Sprintf("The runs were too short to tell right from wrong. Try --budget %.0fs. "+
			"If the program takes its length in seconds, give it {T} and not {n}.", r.BudgetNeeded.Seconds()))
	}
	if r.Missing != nil {
		notes = append(notes, missing(r))
	}
	for _, doubt := range r.Doubts {
		notes = append(notes, "Not settled: "+doubt+".")
	}
	for _, remark := range r.Remarks {
		notes = append(notes, remarkWords[remark])
	}
	return notes
}

func missing(r checking.Result) string {
	var names, unread []string
	for _, m := range r.Missing {
		names = append(names, m.String())
	}
	for _, t := range r.Trials {
		for _, label := range t.Unread {
			if label = `"` + label + `"`; !slices.Contains(unread, label) {
				unread = append(unread, label)
			}
		}
	}
	if unread == nil {
		return "The program does not print " + show.List(names) + "."
	}
	const most = 4
	return fmt.Sprintf("No value of %s was found, and %s could not be read. Say what each is, as in "+
		"--columns 'NAME=%s', or leave it out with --columns 'NAME=-'.",
		show.List(names), show.List(unread[:min(len(unread), most)]), strings.TrimSuffix(r.Missing[0].Key(), "_seconds"))
}

// tableOfRuns says how far each value is from the exact one.
func tableOfRuns(r checking.Result) doc.Table {
	metrics := []queues.Metric{queues.EN, queues.ET, queues.PIdle, queues.PLoss}
	table := doc.Table{
		Caption: "How far each value is from the exact one. A ! marks one that is wrong, and a ? one that is too noisy.",
		Header:  []string{"n", "λ", "L", "C", "K", "ρ"}, Keys: 2,
	}
	for _, m := range metrics {
		table.Header = append(table.Header, m.String())
	}
	for _, t := range r.Trials {
		row := []string{
			fmt.Sprint(t.Ticks), fmt.Sprint(t.Lambda), fmt.Sprint(t.L), fmt.Sprint(t.C), t.K.String(), loadOf(t),
		}
		for _, m := range metrics {
			cell := show.None
			if at := slices.IndexFunc(t.Marks, func(v marking.Value) bool { return v.Metric == m }); at >= 0 {
				cell = offBy(t.Marks[at])
			}
			row = append(row, cell)
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

func offBy(v marking.Value) string {
	const widest = 10 // times the exact value, beyond which a percentage says nothing
	sign := map[marking.Verdict]string{marking.Fail: "!", marking.NotGradable: "?"}[v.Verdict]
	switch times := v.Reported / v.Exact; {
	case !(math.Abs(times) < widest):
		return sign + "far"
	case math.Abs(times-1) < 0.1:
		return fmt.Sprintf("%s%+.1f%%", sign, math.Round(1000*(times-1))/10+0) // which makes 0 of −0
	default:
		return fmt.Sprintf("%s%+.0f%%", sign, 100*(times-1))
	}
}
