package submissions_test

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/submissions"
	"queuelab/configs/internal/suggest"
	"queuelab/configs/labs"
	"queuelab/queues"
	"queuelab/queues/marking"
	"queuelab/queues/random"
	"queuelab/queues/theory"
)

var shellWord = regexp.MustCompile(`"[^"]*"|\S+`)

var editions = map[string]submissions.Assignment{}

func edition(t testing.TB, name string) submissions.Assignment {
	t.Helper()
	if editions[name].Name == "" {
		data, _ := labs.Edition(name)
		lab, err := labs.Read(name, data, nil)
		if err != nil {
			t.Fatal(err)
		}
		editions[name] = submissions.AssignmentOf(name, lab)
	}
	return editions[name]
}

// readerWith makes a reader from flags as they are typed, each with one value.
func readerWith(t testing.TB, flags string) submissions.Reader {
	t.Helper()
	r := submissions.Reader{Assignment: edition(t, "standard"), Flags: param.NewSet(), Tick: 1e-6, Seconds: 5000}
	known := []*param.Param{param.Rho, param.Lambda, param.K, param.L, param.C, param.Mu, param.Model, param.Time}
	for pair := range slices.Chunk(shellWord.FindAllString(flags, -1), 2) {
		var err error
		switch flag, value := strings.Trim(pair[0], `-"`), strings.Trim(pair[1], `"`); flag {
		case "columns":
			r.Columns, err = submissions.ParseColumns(value)
		case "edition":
			r.Assignment = edition(t, value)
		case "decimal":
			r.Decimal, err = param.OneOf(sheet.Point, sheet.Comma)(value)
		case "percent":
			r.Pins.Percent = new(value == "true")
		case "et-unit":
			r.Pins.TimeUnit, _ = submissions.UnitOf(queues.ET, value, r.Tick)
		default:
			r.Flags.Put(known[slices.IndexFunc(known, func(p *param.Param) bool { return p.Name == flag || p.Alias == flag })], value)
			r.Seconds = param.ReadLength(r.Flags).Seconds()
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return r
}

// graded does all that the grade command does, suggestion included.
func graded(t testing.TB, text, flags string) marking.File {
	t.Helper()
	r := readerWith(t, flags)
	adviser := suggest.Adviser{Reader: r, AssignmentIsStated: strings.Contains(flags, "--edition") || r.Flags.Has(param.Model)}
	for _, name := range []string{"standard", "2016", "2020"} {
		adviser.Editions = append(adviser.Editions, suggest.Edition{Name: name, Assignment: edition(t, name)})
	}
	file, marker := r.Parse(t.Context(), "file", []byte(text)), marking.NewMarker(0.05, r.Pins)
	file.Assignment = r.Sentence()
	marks, err := marker.Mark(t.Context(), file.Submission)
	if err != nil {
		t.Fatal(err)
	}
	return adviser.Review(t.Context(), marker, file, marks)
}

// suggested is the flags with those of the suggestion after them.
func suggested(flags string, f marking.File) string {
	for _, word := range f.Suggestion {
		flags += ` "` + word + `"`
	}
	return flags
}

// summarise is all that a person would be told of a file.
func summarise(f marking.File) string {
	text := fmt.Sprintf("%v: %v\nread %q\nnotes %q\nunchecked %q\n", f.Verdict, f.Err, f.Reading, f.Notes, f.Unchecked)
	if f.Suggestion != nil {
		text += "suggests " + strings.Join(f.Suggestion, " ") + "\n"
	}
	for _, v := range f.Values {
		if v.Verdict != marking.Pass {
			text += fmt.Sprintf("%s: %v of %s at %.3g is %.4g for %.4g: %s\n",
				v.Where, v.Metric, v.Point.Model.Name(), v.Point.Model.Rho(), v.Reported, v.Exact, v.Cause)
		}
	}
	return text
}

func exactly(metric queues.Metric, rho float64, k queues.Count) float64 {
	gaps, service := random.Exponential(0.002/rho), random.Deterministic(0.002)
	m := queues.Model{Gaps: gaps, Service: service, Servers: 1, Capacity: k}
	return theory.Of(m, false).Values.Get(metric)
}

var blankToFill = regexp.MustCompile(`«([^»]*)»`)

// fill writes the values into a form, and returns the line of the one that it made wrong.
func fill(form string, wrong int) (text string, line int) {
	metrics := map[string]queues.Metric{"en": queues.EN, "et": queues.ET, "idle": queues.PIdle, "loss": queues.PLoss}
	end := 0
	for i, at := range blankToFill.FindAllStringSubmatchIndex(form, -1) {
		words := strings.Fields(form[at[2]:at[3]])
		rho, _ := strconv.ParseFloat(words[1], 64)
		k, mark := queues.Unlimited, "."
		factor := 1 + 0.001*float64(i%7) // so that no repeats are identical
		if metric, by, isSpoilt := strings.Cut(words[0], "×"); isSpoilt {
			factor, _ = strconv.ParseFloat(by, 64)
			words[0] = metric
		}
		for _, word := range words[2:] {
			if scale, isUnit := map[string]float64{"ms": 1e3, "us": 1e6, "%": 100}[word]; isUnit {
				factor *= scale
			} else if places, err := strconv.Atoi(word); err == nil {
				k = queues.Count(places)
			} else {
				mark = word
			}
		}
		if text += form[end:at[0]]; i == wrong {
			factor, line = 2.7*factor, strings.Count(text, "\n")+1
		}
		text += strings.Replace(fmt.Sprintf("%.6f", factor*exactly(metrics[words[0]], rho, k)), ".", mark, 1)
		end = at[1]
	}
	return text + form[end:], line
}

func forms(t testing.TB) []txtar.File {
	t.Helper()
	archive, err := txtar.ParseFile("testdata/forms.txtar")
	if err != nil {
		t.Fatal(err)
	}
	return archive.Files
}

func failsOn(f marking.File, line int) bool {
	return slices.ContainsFunc(f.Values, func(v marking.Value) bool {
		return v.Verdict == marking.Fail && v.Where == fmt.Sprint("line ", line)
	})
}

func TestEveryFormPassesAndEveryValueInItIsChecked(t *testing.T) {
	for _, file := range forms(t) {
		name, flags, _ := strings.Cut(file.Name, " ")
		t.Run(name, func(t *testing.T) {
			form := string(file.Data)
			right, _ := fill(form, -1)
			if f := graded(t, right, flags); f.Verdict != marking.Pass {
				t.Fatal(summarise(f))
			}
			for i, blank := range blankToFill.FindAllString(form, -1) {
				text, line := fill(form, i)
				if f := graded(t, text, flags); !failsOn(f, line) {
					t.Fatalf("with a wrong %s on line %d: %s", blank, line, summarise(f))
				}
			}
		})
	}
}
