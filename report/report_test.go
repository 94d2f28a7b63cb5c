package report

import (
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/queues/theory"
	"queuelab/report/internal/testpoint"
)

// prints checks that the output matches each pattern, once its white space is single spaces.
func prints(t *testing.T, write func(io.Writer) error, patterns ...string) {
	t.Helper()
	var out strings.Builder
	if err := write(&out); err != nil {
		t.Fatal(err)
	}
	words := strings.Join(strings.Fields(out.String()), " ")
	for _, pattern := range patterns {
		if !regexp.MustCompile(pattern).MatchString(words) {
			t.Errorf("no %s in\n%s", pattern, &out)
		}
	}
}

func TestARunInEachFormat(t *testing.T) {
	for format, patterns := range map[request.Format][]string{
		request.Table: {
			`^M/D/1/5 on the skip engine, seed 7 `, `λ = 400 packets/s`, `2 ms = 2000 ticks`, `ρ = 0\.8`,
			` mean 2\.0000 - 5000\.0 5\.0000 0\.25000 0\.12500 `,
		},
		request.Markdown: {`^# M/D/1/5`, `\| mean \| 2\.0000 \|`},
		request.CSV:      {`^name,kind,.* M/D/1/5,queue,skip,400,0\.8,5,`},
		request.JSON:     {`^\{ "version": 1, "points": \[ \{ "name": "M/D/1/5",`},
	} {
		asked := request.Simulation{Format: format}
		results := testpoint.Results(testpoint.Queue(0.8))
		prints(t, func(w io.Writer) error { return Run(w, asked, results) }, patterns...)
	}
}

func TestAComparisonPrintsTheTickModelMinusTheEventEngine(t *testing.T) {
	for format, pattern := range map[request.Format]string{
		request.Table: `E\[N\] 1 ms 3\.5000 2\.0000 2\.5000 1\.50 6\.4 ` +
			`E\[T\] \(ms\) 1 ms 4\.7500 5\.0000 4\.0000 -0\.250 `,
		request.JSON: `"minus_event": \{ "en": \{ "mean": 1\.5,`,
	} {
		asked := request.Simulation{Format: format}
		prints(t, func(w io.Writer) error { return Compare(w, asked, testpoint.Comparison(1)) }, pattern)
	}
}

func TestASweepDrawsTheGraphsThatWereAskedFor(t *testing.T) {
	asked := request.Simulation{
		Swept: []request.Axis{request.Rho}, Graphs: []queues.Metric{queues.ET},
		Plot: filepath.Join(t.TempDir(), "q.svg"),
	}
	results := testpoint.Results(testpoint.Queue(0.8), testpoint.Queue(1.2))
	prints(t, func(w io.Writer) error { return Sweep(w, asked, results) }, ` 0\.8 2\.000 2\.500 .* 1\.2 2\.000 2\.500 `)
	svg, _ := os.ReadFile(asked.Plot)
	if !strings.Contains(string(svg), "E[T] (ms)") || strings.Contains(string(svg), "E[N]") {
		t.Errorf("%s", svg)
	}
}

// M/M/1/K at ρ = 1 loses 1/(K+1), and holds K/2.
func TestASizingComesWithTheExactValuesOfItsAnswer(t *testing.T) {
	model := queues.Model{Gaps: random.Exponential(1), Service: random.Exponential(1), Servers: 1, Capacity: 9}
	size := func(format request.Format, answer theory.Answer) func(io.Writer) error {
		sizing := theory.Sizing{Find: theory.Places, Targets: queues.Values{queues.PLoss: 0.105, queues.ET: 6}}
		return func(w io.Writer) error {
			return Size(t.Context(), w, request.Size{Sizing: sizing, Format: format}, answer)
		}
	}
	found, none := theory.Answer{Model: model, Least: 9}, theory.Answer{Model: model, Reason: "it is too slow"}
	prints(t, size(request.Table, found),
		`^The least K for P_LOSS ≤ 0\.105 and E\[T\] ≤ 6 s is 9\.`, `E\[N\] 4\.500000`, `P_LOSS 0\.1000000`)
	prints(t, size(request.CSV, found), `,warnings,find,answer,reason,p_idle_rare,.*,K,9,{8}$`)
	prints(t, size(request.Table, none), `^No K gives .*: it is too slow\.$`)
	prints(t, size(request.JSON, none), `"answer": null, "reason": "it is too slow"`)
}

func TestAGeneratorThatFailsIsSaidTo(t *testing.T) {
	for mean, want := range map[float64]string{0.55: `Passed`, 0.65: `FAILED`} {
		moment := random.Moment{Sample: mean, Expected: 0.5, Bound: 0.1}
		checks := random.Checks{{Of: random.Uniform{Max: 1}, Mean: moment}}
		prints(t, func(w io.Writer) error { return Generator(w, request.Generator{}, checks) }, want+": ")
	}
}
