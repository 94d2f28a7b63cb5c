package submissions_test

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"queuelab/queues/marking"
)

// finding is what a file should come to. Its words are sought in all that is said of it.
type finding struct {
	verdict        marking.Verdict
	passed, failed int
	words          string
}

func (want finding) check(t *testing.T, what string, f marking.File) {
	t.Helper()
	got := summarise(f)
	counted := f.Count(marking.Pass) == want.passed && f.Count(marking.Fail) == want.failed
	if f.Verdict != want.verdict || !counted || !regexp.MustCompile("(?s)"+want.words).MatchString(got) {
		t.Errorf("%q: want %+v, but %d passed: %s", what, want, f.Count(marking.Pass), got)
	}
}

func passes(values int) finding { return finding{marking.Pass, values, 0, ""} }

func refused(words string) finding { return finding{marking.Unreadable, 0, 0, words} }

// The files are stand-ins for faults that were seen on real ones. The right findings are
// model-labelled.
func TestCases(t *testing.T) {
	const fitting = "--columns en,et,p_idle,p_loss --rho 0.7:1.3:0.2"
	for command, want := range map[string]finding{
		"idle-fraction-loss-percent.csv":                   passes(12),
		"column-per-K.csv --columns rho,en":                passes(12),
		"column-per-K.csv":                                 refused(`suggests --columns k 30=en,k 4=en,k 8=en`),
		"unlabelled-blocks.dat --columns rho,en -K 4,8,30": passes(12),
		"unlabelled-blocks.dat --columns rho,en -K 4":      refused(`3 blocks .* disagree`),
		"unlabelled-blocks.dat --columns rho,en":           refused(`gives no K`),
		"unlabelled-blocks.dat --columns rho,en -K 4,8":    refused(`3 blocks .* lists 2`),
		"no-header-no-rho.csv":                             refused(`column 1 .* has no name`),
		"log-one-line.txt":                                 passes(8),
		"log-many-lines.txt":                               passes(6),
		"described-headers.csv":                            passes(6),
		"numbered-headers.csv":                             passes(6),
		"parameter-row.csv":                                passes(8),
		"two-line-note.csv":                                passes(2),
		"merged-K.xlsx":                                    passes(8),
		"report.docx":                                      passes(2),
		"literal-percent-format.xlsx":                      passes(9),
		"padded-percent-format.xlsx":                       passes(9),
		"short-run.csv --model M/M/1":                      noPass(0, `too short to tell`),
		"one-place-too-many.csv":                           {marking.Fail, 5, 9, `(11 may wait where K is 10.*){9}`},
		"lost-over-accepted.csv --model M/M/1":             {marking.Fail, 5, 5, `(lost ÷ accepted.*){5}`},
		"lost-over-accepted.csv":                           {marking.Fail, 0, 10, `(M/M/1: exp.*lost ÷ accepted.*){5}`},
		"other-packet-length.csv --model M/M/1":            {marking.Fail, 8, 4, `-L 12000(.*6 times){4}`},
		"other-packet-length.csv --model M/M/1 -L 12000":   passes(12),
		"hash-labels.csv":                                  {marking.Fail, 2, 1, `line 3: E\[N\]`},
		"unclosed-quote.csv":                               refused(`quote on line 2`),
		"formulas-without-values.xlsx":                     {marking.Fail, 6, 3, `row 2: E\[T\] .* is 0.2248`},
		"hidden-sheet.xlsx":                                {marking.Pass, 9, 0, `hidden sheet .* left out`},
		"no-header-no-rho.csv " + fitting:                  passes(16),

		"other-model-guess.csv": refused(`suggests --edition 2020 --columns rho,en,p_loss -K 20\n`),
		"other-model-guess.csv --edition 2020 --columns rho,en,p_loss -K 20": passes(22),
		"absurd-as-short-run.txt":                                                        fails(0, 2, `(cause unknown.*){2}`),
		"title-carried-to-next-table.md --edition 2020":                                  noPass(8, `suggests --columns k 4=p_loss,k 8=p_loss\n`),
		"option-read-as-K.md --edition 2020":                                             refused(`gives no K`),
		"option-read-as-K.md --edition 2020 -K 8":                                        passes(8),
		"course-number-as-K.md --edition 2020 -K 8":                                      refused(`suggests -K inf,8\n`),
		"course-number-as-K.md --edition 2020 -K inf,8":                                  passes(16),
		"load-column-ignored.csv":                                                        refused(`give the student's -L`),
		"code-read-as-results.txt --edition 2020":                                        {marking.Pass, 2, 0, `Left out: code`},
		"trace-read-as-loss.txt":                                                         fails(0, 2, `Left out: events`),
		"K-columns-averaged.csv --edition 2020 --columns rho,en,en,en,en -T 10 -L 12000": refused(`gives no K`),
		"unread-column-delay.csv":                                                        noPass(6, `Time between`),
		"unread-column-expected.csv":                                                     noPass(6, `Expected E\[T\]`),
		"unread-column-idle.csv":                                                         noPass(6, `server is off`),
		"no-output.ipynb":                                                                refused(`no results`),
	} {
		name, flags, _ := strings.Cut(command, " ")
		want.check(t, command, graded(t, caseFile(t, name), flags))
	}
}

func TestDocumentsAreReadAsTheirProgramsShowThem(t *testing.T) {
	for _, name := range []string{
		"text-box.docx", "fraction.docx", "moved-text.docx", "hidden-text.docx", "no-break-hyphen.docx",
		"other-part-name.docx", "other-part-name.xlsx", "placeholder-zeros.xlsx", "printed-table.ipynb",
	} {
		if f := graded(t, caseFile(t, name), ""); f.Verdict != marking.Pass {
			t.Errorf("%s: %s", name, summarise(f))
		}
	}
}

func TestABiasIsNoShortRun(t *testing.T) {
	// The file averages M/M/1/K over events, which only the 2020 edition can show.
	for flags, want := range map[string]string{
		"": "fail []", "--edition 2020": "fail [averaged-over-events]",
		"-T 0.1": "not gradable []", "--edition 2020 -T 0.1": "not gradable []",
	} {
		f := graded(t, caseFile(t, "bias-as-short-run.csv"), flags)
		got := fmt.Sprint(f.Verdict, " ", f.Causes())
		if got != want || f.Suggestion != nil || strings.Contains(summarise(f), "like that of a short run") {
			t.Errorf("%q: %s", flags, summarise(f))
		}
	}
}

// Three programs were run at the same parameters.
func TestOneRunsOutputGetsItsTrueCauseOrNone(t *testing.T) {
	const form = "E[N] = %s\nE[T] = %s us\nP_IDLE = %s\nP_LOSS = %s\n"
	for values, want := range map[[4]string]string{
		{"4.108", "8322", "2.54%", "18.67%"}: "pass []",
		{"3.08", "8332", "2.58%", "23.58%"}:  "fail [lost-over-accepted]",
		{"0.0113", "6853", "0.991", "0.205"}: "fail []",
	} {
		f := graded(t, fmt.Sprintf(form, values[0], values[1], values[2], values[3]), "--lambda 600 -K 5 -T 200")
		if got := fmt.Sprint(f.Verdict, " ", f.Causes()); got != want {
			t.Errorf("%v: %s", values, summarise(f))
		}
	}
}

func caseFile(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/cases/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func noPass(passed int, words string) finding { return finding{marking.NotGradable, passed, 0, words} }

func TestWhatLooksLikeAResultIsCheckedOrKeepsTheFileFromPassing(t *testing.T) {
	const good = "rho,E[N]\n0.2,0.225\n0.5,0.75\n"
	for text, want := range map[string]finding{
		"rho,E[N],Tq\n0.2,0.225,9.5\n0.5,0.75,7.5\n":     noPass(2, `Tq.* may hold a result`),
		"rho,E[N],xyz\n0.2,0.225,0.8\n0.5,0.75,0.5\n":    noPass(2, `suggests --columns xyz=p_idle`),
		"rho,E[N],seed\n0.2,0.225,41\n0.5,0.75,42\n":     {marking.Pass, 2, 0, ``},
		"rho,K,E[N]\nn/a,5,0.739\n0.8,5,1.705\n":         noPass(1, `line 2 has no clear load`),
		good + "#0.8,9.75\n":                             noPass(2, `line 4 .* commented out`),
		good + "O.8,9.75\n":                              noPass(2, `line 4`),
		good + "\nx,y\n0.8,9.75\n0.9,3.5\n":              noPass(2, `line 6`),
		good + "E[T] = 2 * 9.5\n":                        noPass(2, `line 4 gives E\[T\]`),
		good + "Overall E[N]: 9.75\n":                    noPass(2, `line 4 gives E\[N\], but no ρ`),
		good + "Total,0.975,1\n":                         passes(2),
		"rho EN\n0.2 0.225\nredo: 0.5 gave 9.75 again\n": noPass(1, `line 3`),
		"who,rho,E[N]\nA,0.2,0.225\nK,0.5,9.75\n":        {marking.Fail, 1, 1, `line 3`},
		good + "Total,0.975\n":                           {marking.Pass, 2, 0, ``},
		good + "0.8,\n":                                  {marking.Pass, 2, 0, `No value .* line 4`},
		good + "0.8,NaN\n":                               {marking.Fail, 2, 1, `not a number`},
		good + "0.8,oops\n":                              refused(`line 4: E\[N\] "oops"`),

		good + "0.8,ERROR\n": refused(`line 4: E\[N\] "ERROR"`),

		"rho = 0.5\nE[N] = 0.75\nWartezeit = 9.5\n":             noPass(1, `Wartezeit`),
		"rho = 0.5\nE[N] = 0.75\nE[T] = -nan\n":                 {marking.Fail, 1, 1, `line 3.*not a number`},
		"ECE 358 lab\nrho = 0.5\nseed = 4357\nE[N] = 0.75\n":    {marking.Pass, 1, 0, ``},
		"Expected,0.01,0.0001\nActual,0.0101,0.000098\n" + good: passes(2),
	} {
		want.check(t, text, graded(t, text, ""))
	}
}

func TestAFlagIsObeyedOrRefused(t *testing.T) {
	const file = "K = 5, L = 2000\nrho,E[T] (ms),P_IDLE (%)\n0.5,2.963,50.1\n"
	for flags, want := range map[string]finding{
		"-K 5 -L 250B --rho 0.5 --model M/D/1 --et-unit ms --percent true": passes(2),
		"--lambda 250 -C 1M":         passes(2),
		"-C 2M":                      {marking.Fail, 1, 1, `E\[T\]`},
		"-K 10":                      refused(`K = 5, which contradicts -K 10`),
		"-L 4000":                    refused(`contradicts -L 4000`),
		"--mu 100":                   refused(`contradicts --mu 100`),
		"--rho 0.6":                  refused(`ρ = 0.5, which contradicts --rho 0.6`),
		"--lambda 100":               refused(`contradicts --lambda 100`),
		"--model M/D/1/10":           refused(`contradicts --model`),
		"--et-unit s":                refused(`contradicts --et-unit`),
		"--percent false":            refused(`contradicts --percent=false`),
		"--decimal comma":            refused(`line 3 has a decimal point`),
		"--columns Wait=et":          refused(`no header is called "wait"`),
		"--columns rho,en,et,p_idle": refused(`as many columns`),
	} {
		want.check(t, flags, graded(t, file, flags))
	}
}

// A suggestion never passes a file, but its flags do. They leave no column out.
func TestSuggestedFlagsFit(t *testing.T) {
	const block = "1,«loss 1 K»\n1.1,«loss 1.1 K»\n"
	for _, form := range []string{
		"0.3,«idle 0.3 %»,«en 0.3»\n0.6,«idle 0.6 %»,«en 0.6»\n0.8,«idle 0.8 %»,«en 0.8»\n",
		"150 «et 0.3 us» «en 0.3»\n300 «et 0.6 us» «en 0.6»\n400 «et 0.8 us» «en 0.8»\n",
		"5;0.9;«en 0.9 5»;«loss 0.9 5»\n5;1.2;«en 1.2 5»;«loss 1.2 5»\n10;1.2;«en 1.2 10»;«loss 1.2 10»\n",
		"x,y\n0.9,«loss 0.9 10»\n1.1,«loss 1.1 10»\n1.3,«loss 1.3 10»\n",
		"E[N]\n«en 0.2»\n«en 0.3»\n«en 0.4»\n«en 0.5»\n«en 0.6»\n«en 0.7»\n«en 0.8»\n«en 0.9»\n",
		"rho,P_loss\n" + strings.ReplaceAll(block, "K", "10") + strings.ReplaceAll(block, "K", "25") +
			strings.ReplaceAll(block, "K", "50"),
		"rho,E[N]\n0.7,«en 0.7 5»\n0.9,«en 0.9 5»\n",
		"rho,E[T]\n0.5,0.0075\n0.8,0.015\n",
		"rho,Run 1,Run 2\n0.3,«et 0.3 ms»,«et 0.3 ms»\n0.6,«et 0.6 ms»,«et 0.6 ms»\n",
		"Last,E[N],P_idle\n0.3,«en 0.3»,«idle 0.3»\n0.6,«en 0.6»,«idle 0.6»\n",
		"rho,E[N],Leer\n0.3,«en 0.3»,«idle 0.3»\n0.6,«en 0.6»,«idle 0.6»\n",
		"Last,Anzahl,P_idle,Verlust\n0.9,«en 0.9 5»,«idle 0.9 5»,«loss 0.9 5»\n" +
			"1.2,«en 1.2 5»,«idle 1.2 5»,«loss 1.2 5»\n",
		"rho: 0.3 Nsys: «en 0.3»\nrho: 0.6 Nsys: «en 0.6»\n",
		"rho: 0.3 Anzahl: «en 0.3» Leer: «idle 0.3»\nrho: 0.6 Anzahl: «en 0.6» Leer: «idle 0.6»\n",
		"rho: 0.5\nE[N]: «en 0.5»\nAvg waiting time: «et 0.5»\n",
		"Last: 0.3 E[N]: «en 0.3»\nLast: 0.6 E[N]: «en 0.6»\n",
		"rho,foo\n0.3,«en 0.3»\n0.6,«en 0.6»\n\nrho,bar\n0.3,«idle 0.3»\n0.6,«idle 0.6»\n",
		"K \\ rho,0.9,1.2\n5,«en 0.9 5»,«en 1.2 5»\n10,«en 0.9 10»,«en 1.2 10»\n",
		"0.25 «idle 0.25»\n0.45 «idle 0.45»\n0.65 «idle 0.65»\n0.85 «idle 0.85»\n",
		"rho,E[N],foo\n1.2,«en 1.2 10»,«loss 1.2 10»\n1.4,«en 1.4 10»,«loss 1.4 10»\n",
	} {
		text, _ := fill(form, -1)
		first := graded(t, text, "")
		if first.Verdict == marking.Pass || first.Verdict == marking.Fail || first.Suggestion == nil {
			t.Errorf("%q gets no suggestion: %s", text, summarise(first))
			continue
		}
		flags := suggested("", first)
		if f := graded(t, text, flags); f.Verdict != marking.Pass {
			t.Errorf("%q with %s: %s", text, flags, summarise(f))
		}
		for i := range strings.Count(form, "«") {
			if wrong, line := fill(form, i); !failsOn(graded(t, wrong, flags), line) {
				t.Errorf("%s misses line %d of %q", flags, line, wrong)
			}
		}
	}
}

func TestNothingIsSuggestedUnlessOneReadingExplainsEveryValue(t *testing.T) {
	for why, text := range map[string]string{
		"a column is wrong":             "0.3,0.364,0.11\n0.6,1.05,0.93\n0.8,2.4,0.57\n",
		"every large buffer fits":       "rho,P_loss\n1.4,0.2857\n1.5,0.3333\n",
		"the column may be the wait":    "rho,E[N],foo\n0.5,0.75,0.001\n0.8,2.4,0.004\n0.9,4.95,0.009\n",
		"one value may fit K by chance": "rho,E[N]\n0.9,2.12\n",
	} {
		if f := graded(t, text, ""); f.Suggestion != nil || f.Verdict == marking.Pass {
			t.Errorf("%s: %s", why, summarise(f))
		}
	}
}
