package submissions

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
)

// This program's own output has many numbers beside its results. Its layout is known, so it is
// first cut down to the parameters and the results.

// plainRows leaves any other file as it is.
func plainRows(rows []sheet.Row) ([]sheet.Row, error) {
	switch {
	case len(rows) > 0 && slices.Contains(rows[0].Cells, "tick_seconds") && slices.Contains(rows[0].Cells, "en_theory"):
		return plainCSV(rows), nil
	case slices.ContainsFunc(rows[:min(len(rows), manyRows)], isPrintoutTitle):
		return plainPrintout(rows)
	case slices.ContainsFunc(rows[:min(len(rows), manyRows)], isReportsSignature):
		return plainReport(rows), nil
	}
	return rows, nil
}

// ownModel starts a line that sets the model, which a student's own title does not.
const ownModel = "queuelab simulated "

func isReportsSignature(row sheet.Row) bool {
	return row.Prose && strings.HasPrefix(row.Text, "This report was made by queuelab")
}

var (
	reportsQueue   = regexp.MustCompile(`^The queue is ([MD]/[MD]/\d+)`)
	reportsHeading = regexp.MustCompile(`^(?:Question \d+\.|Appendix|\*?Table \d+\.)`)
)

// plainReport keeps of the lab's report the tables, their captions, the questions' headings, and
// the paragraphs that name a queue. The other paragraphs only repeat the tables.
func plainReport(rows []sheet.Row) (plain []sheet.Row) {
	for _, row := range rows {
		queue := reportsQueue.FindStringSubmatch(row.Text)
		if queue != nil {
			model := row
			model.Text = ownModel + queue[1]
			model.Cells, model.Loose, model.Prose = []string{model.Text}, true, false
			plain = append(plain, model)
		}
		isTable := !row.Loose && !row.Listing && !row.Prose
		if isTable || queue != nil || reportsHeading.MatchString(row.Text) {
			plain = append(plain, row)
		}
	}
	return plain
}

// ownColumns are those of the CSV that are read, and the labels that they get.
var ownColumns = [][2]string{
	{"name", "model"}, {"arrival", "arrival distribution"}, {"service", "service distribution"},
	{"lambda", "lambda"}, {"K", "K"}, {"servers", "servers"}, {"L", "L"}, {"C", "C"}, {"mu", "mu"},
	{"ticks", "ticks"}, {"tick_seconds", "tick"}, {"runs", "runs"},
	{"en", "E[N]"}, {"enq", "E[Nq]"}, {"et_seconds", "E[T] (s)"}, {"p_idle", "P_IDLE"}, {"p_loss", "P_LOSS"},
}

// endless is the length that exact values are given, in ticks. They have no noise.
const endless = "1000000000000000000"

// plainCSV takes the mean of each metric, or its exact value where nothing was simulated.
func plainCSV(rows []sheet.Row) []sheet.Row {
	header := rows[0].Cells
	for i, row := range rows {
		cell := func(name string) string { return row.Cell(slices.Index(header, name)) }
		rows[i].Cells, rows[i].Text = nil, ""
		for _, column := range ownColumns {
			text := cmp.Or(cell(column[0]), cell(column[0]+"_theory"))
			switch {
			case row.Cells[0] == header[0]:
				text = column[1]
			case text == "" && column[0] == "K":
				text = "inf"
			case text == "" && column[0] == "ticks":
				text = endless
			}
			rows[i].Cells = append(rows[i].Cells, text)
		}
	}
	return rows
}

var (
	printoutTitle = regexp.MustCompile(
		`^(\S+/\S+)(?: on the \w+ engine, seed \d+|: exact values|: the \w+ engine against .*)$`)
	// The models that a name describes in full. The group leaves out K, which is among the facts.
	wholeModel = regexp.MustCompile(`^([MD]/[MD]/(?:\d+|∞))(?:/(?:\d+|K))?$`)
	fact       = regexp.MustCompile(`^(?:- )?([A-Z][\w-]+):? +(.*)`)
	ownMetric  = regexp.MustCompile(`E\[[NT]q?\]|P_IDLE|P_LOSS`)

	// What each fact states, where it has just one value: what a sweep varies has a column instead.
	// Any other fact, such as Patience, changes the queue.
	factsState = map[string]map[string]*regexp.Regexp{
		"Arrivals": {"lambda": regexp.MustCompile(`^λ = (?:.* = )?([^ ]*\d) packets/s`)},
		"Service": {
			"L": regexp.MustCompile(`^L = ([^ ]*\d) bits`), "C": regexp.MustCompile(`at C = ([^ ]*\d) bit/s`),
			"mean": regexp.MustCompile(`^([\d.]+ \pL+)(?:$| [^,\d])`),
		},
		"Load":   {"rho": regexp.MustCompile(`^ρ = ([\d.e-]+)(?:$| [^t])`)},
		"Buffer": {"K": regexp.MustCompile(`^K = ([\d,]*\d|∞)(?:$|, \pL| [^t])`)},
		"Runs": {
			"runs": regexp.MustCompile(`^(\d+) of`), "simulation time": regexp.MustCompile(`^\d+ of ([\d.,e+]+ \pL+)`),
			"tick": regexp.MustCompile(`ticks of ([\d.]+ \pL+)`),
		},
		"Warm-up": nil, "Generator": nil,
	}
)

func isPrintoutTitle(row sheet.Row) bool {
	return strings.Contains(row.Text, "/") && printoutTitle.MatchString(row.Text)
}

// plainPrintout keeps of each printout one line of parameters, and the tables of results.
func plainPrintout(rows []sheet.Row) (plain []sheet.Row, err error) {
	first := slices.IndexFunc(rows, isPrintoutTitle)
	isSize := func(row sheet.Row) bool { return strings.HasPrefix(row.Text, "The least ") }
	plain = slices.DeleteFunc(slices.Clone(rows[:first]), isSize)
	for i := first; i < len(rows); {
		end := i + 1
		for end < len(rows) && (!rows[end].AfterGap || isPrintoutTitle(rows[end-1])) && !isPrintoutTitle(rows[end]) {
			end++
		}
		block := rows[i:end]
		i = end
		if isPrintoutTitle(block[0]) {
			if block[0], err = parameterLine(block); err != nil {
				return nil, err
			}
			plain = append(plain, block[0])
			continue
		}
		isResult := func(row sheet.Row) bool { return slices.ContainsFunc(row.Cells, ownMetric.MatchString) }
		if !strings.HasSuffix(block[len(block)-1].Text, ".") && slices.ContainsFunc(block, isResult) {
			plain = append(plain, plainTable(block)...)
		}
	}
	return plain, nil
}

// plainTable says which column of a table holds the values.
func plainTable(block []sheet.Row) []sheet.Row {
	header := block[0].Cells
	if slices.Equal(header, []string{"Measure", "Exact"}) {
		header[1] = "Value"
	}
	// In a comparison it is the event engine's, since a coarse tick is meant to be off.
	if event := slices.Index(header, "Event"); event > 0 && slices.Contains(header, "Metric") {
		for i := slices.Index(header, "Metric") + 1; i < len(header); i++ {
			header[i] = "note"
		}
		header[event] = "Value"
		for i := range block {
			block[i].Loose = false
		}
	}
	return slices.DeleteFunc(block, func(row sheet.Row) bool {
		isSecondLineOfHeader := row.Indented && !hasDigit(row.Text) && row.Line > block[0].Line
		return isSecondLineOfHeader || strings.HasPrefix(row.Cells[0], "sampled")
	})
}

// parameterLine makes one line of a title and the facts under it.
func parameterLine(block []sheet.Row) (sheet.Row, error) {
	line := block[0]
	beyondText := fmt.Errorf("%s starts this program's text, which is graded only for queues such as "+
		"M/D/1 and M/M/2/5: for other distributions or several numbers of servers, save the results with "+
		"--format json", line.Where())
	model := wholeModel.FindStringSubmatch(printoutTitle.FindStringSubmatch(line.Text)[1])
	if model == nil {
		return line, beyondText
	}
	line.Text = ownModel + model[1] + ";"
	if strings.HasSuffix(block[0].Text, "exact values") {
		line.Text += " ticks = " + endless + ";"
	}
	for _, row := range block[1:] {
		parts := fact.FindStringSubmatch(row.Text)
		if parts == nil || row.Indented {
			continue
		}
		stated, isKnown := factsState[parts[1]]
		if !isKnown {
			return line, beyondText
		}
		for name, pattern := range stated {
			found := pattern.FindStringSubmatch(parts[2])
			if found == nil {
				continue
			}
			text := strings.ReplaceAll(found[1], ",", "")
			if seconds, _ := typed.Seconds.Positive(text); name == "mean" {
				name, text = "mu", fmt.Sprintf("%.6g", 1/seconds)
			}
			line.Text += " " + name + " = " + text + ";"
		}
	}
	line.Cells, line.Loose, line.Prose = []string{line.Text}, true, false
	return line, nil
}
