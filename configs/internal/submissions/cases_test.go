package submissions

import (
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
		"column-per-K.csv":                                 refused(`which result.*guess.*: --columns rho,en\n`),
		"unlabelled-blocks.dat --columns rho,en -K 4,8,30": passes(12),
		"unlabelled-blocks.dat --columns rho,en -K 4":      refused(`3 blocks .* disagree.*guess.*-K 4,8,30`),
		"unlabelled-blocks.dat --columns rho,en":           refused(`3 blocks .* disagree.*guess.*-K 4,8,30`),
		"unlabelled-blocks.dat --columns rho,en -K 4,8":    refused(`3 blocks .* lists 2`),
		"no-header-no-rho.csv":                             refused(`guess.*` + fitting),
		"no-header-no-rho.csv --columns rho,en,et,p_idle":  refused(`look shifted.*` + fitting),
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
		"short-run.csv --model M/M/1":                      passes(6),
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
	} {
		name, flags, _ := strings.Cut(command, " ")
		data, err := os.ReadFile("testdata/cases/" + name)
		if err != nil {
			t.Fatal(err)
		}
		want.check(t, command, graded(t, string(data), flags))
	}
}

func noPass(passed int, words string) finding { return finding{marking.NotGradable, passed, 0, words} }

func TestWhatLooksLikeAResultIsCheckedOrKeepsTheFileFromPassing(t *testing.T) {
	const good = "rho,E[N]\n0.2,0.225\n0.5,0.75\n"
	for text, want := range map[string]finding{
		"rho,E[N],Tq\n0.2,0.225,9.5\n0.5,0.75,7.5\n":     noPass(2, `Tq.* may hold a result`),
		"rho,E[N],xyz\n0.2,0.225,0.8\n0.5,0.75,0.5\n":    noPass(2, `guess.*--columns ."xyz=p_idle`),
		"rho,E[N],seed\n0.2,0.225,41\n0.5,0.75,42\n":     {marking.Pass, 2, 0, `but not ."seed`},
		good + "#0.8,9.75\n":                             noPass(2, `line 4 .* commented out`),
		good + "O.8,9.75\n":                              noPass(2, `line 4 .* no clear load`),
		good + "\nx,y\n0.8,9.75\n0.9,3.5\n":              noPass(2, `table from line 6`),
		good + "E[T] = 2 * 9.5\n":                        noPass(2, `line 4 names E\[T\]`),
		good + "Overall E[N]: 9.75\n":                    noPass(2, `line 4 gives E\[N\], but no load`),
		good + "Total,0.975,1\n":                         passes(2),
		"rho EN\n0.2 0.225\nredo: 0.5 gave 9.75 again\n": noPass(1, `line 3 has numbers below a table`),
		"who,rho,E[N]\nA,0.2,0.225\nK,0.5,9.75\n":        {marking.Fail, 1, 1, `line 3`},
		good + "Total,0.975\n":                           {marking.Pass, 2, 0, `summary: line 4`},
		good + "0.8,\n":                                  {marking.Pass, 2, 0, `missing: line 4`},
		good + "0.8,NaN\n":                               {marking.Fail, 2, 1, `not a number`},
		good + "0.8,oops\n":                              refused(`line 4: E\[N\] "oops"`),

		good + "0.8,ERROR\n": refused(`line 4: E\[N\] "ERROR"`),

		"rho = 0.5\nE[N] = 0.75\nWartezeit = 9.5\n":             noPass(1, `Wartezeit`),
		"rho = 0.5\nE[N] = 0.75\nE[T] = -nan\n":                 {marking.Fail, 1, 1, `line 3.*not a number`},
		"ECE 358 lab\nrho = 0.5\nseed = 4357\nE[N] = 0.75\n":    {marking.Pass, 1, 0, `but not ."seed.*text of line 1`},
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

var proposedFlags = regexp.MustCompile(`guess[^:]*: (-[^\n]*?)("\]|\n)`)

// A guess never passes a file, but the flags that it proposes do. They leave no column out
// for being wrong.
func TestProposedFlagsFit(t *testing.T) {
	for _, form := range []string{
		"0.3,«idle 0.3 %»,«en 0.3»\n0.6,«idle 0.6 %»,«en 0.6»\n0.8,«idle 0.8 %»,«en 0.8»\n",
		"1 150 749812 «et 0.3 us» «en 0.3»\n2 300 1500313 «et 0.6 us» «en 0.6»\n3 400 2000101 «et 0.8 us» «en 0.8»\n",
		"5;0.9;«en 0.9 5»;«loss 0.9 5»\n5;1.2;«en 1.2 5»;«loss 1.2 5»\n10;1.2;«en 1.2 10»;«loss 1.2 10»\n",
		"x,y\n0.9,«loss 0.9 10»\n1.1,«loss 1.1 10»\n1.3,«loss 1.3 10»\n",
		"E[N],P_idle\n«en 0.2»,«idle 0.2»\n«en 0.4»,«idle 0.4»\n«en 0.6»,«idle 0.6»\n",
		"rho,P_loss\n0.9,«loss 0.9 5»\n1.1,«loss 1.1 5»\n0.9,«loss 0.9 12»\n1.1,«loss 1.1 12»\n",
		"rho,Run 1,Run 2\n0.3,«et 0.3 ms»,«et 0.3 ms»\n0.6,«et 0.6 ms»,«et 0.6 ms»\n",
		"Last,E[N],P_idle\n0.3,«en 0.3»,«idle 0.3»\n0.6,«en 0.6»,«idle 0.6»\n",
		"rho,E[N],Leer\n0.3,«en 0.3»,«idle 0.3»\n0.6,«en 0.6»,«idle 0.6»\n",
		"Last,Anzahl,P_idle,Verlust\n0.9,«en 0.9 5»,«idle 0.9 5»,«loss 0.9 5»\n" +
			"1.2,«en 1.2 5»,«idle 1.2 5»,«loss 1.2 5»\n",
		"rho: 0.3 Nsys: «en 0.3»\nrho: 0.6 Nsys: «en 0.6»\n",
		"rho: 0.3 Anzahl: «en 0.3» Leer: «idle 0.3»\nrho: 0.6 Anzahl: «en 0.6» Leer: «idle 0.6»\n",
		"rho: 0.5\nE[N]: «en 0.5»\nAvg waiting time: 0.001\n",
		"rho: 0.5\nE[N]: «en 0.5»\nAvg waiting time: «et 0.5»\n",
		"Last: 0.3 E[N]: «en 0.3»\nLast: 0.6 E[N]: «en 0.6»\n",
		"rho,foo\n0.3,«en 0.3»\n0.6,«en 0.6»\n\nrho,bar\n0.3,«idle 0.3»\n0.6,«idle 0.6»\n",
		"K \\ rho,0.9,1.2\n5,«en 0.9 5»,«en 1.2 5»\n10,«en 0.9 10»,«en 1.2 10»\n",
		"0.25 «idle 0.25»\n0.45 «idle 0.45»\n0.65 «idle 0.65»\n0.85 «idle 0.85»\n",
		"rho,E[N],foo\n1.2,«en 1.2 10»,«loss 1.2 10»\n1.4,«en 1.4 10»,«loss 1.4 10»\n",
	} {
		text, _ := fill(form, -1)
		first := graded(t, text, "")
		if first.Verdict == marking.Pass {
			continue // every name was known
		}
		flags := proposedFlags.FindStringSubmatch(strings.ReplaceAll(summarise(first), `\"`, `"`))
		if flags == nil {
			t.Errorf("%q gets no proposal: %s", text, summarise(first))
			continue
		}
		if f := graded(t, text, flags[1]); f.Verdict != marking.Pass {
			t.Errorf("%q with %s: %s", text, flags[1], summarise(f))
		}
		for i := range strings.Count(form, "«") {
			if wrong, line := fill(form, i); !failsOn(graded(t, wrong, flags[1]), line) {
				t.Errorf("%s misses line %d of %q", flags[1], line, wrong)
			}
		}
	}
	noisy := "0.3,0.372,0.00251\n0.5,0.73,0.00289\n0.7,1.56,0.00452\n"
	if said := summarise(graded(t, noisy, "")); !strings.Contains(said, "--columns rho,en,et\n") {
		t.Error(said)
	}
	wrong := "0.3,0.364,0.11\n0.6,1.05,0.93\n0.8,2.4,0.57\n"
	flags := proposedFlags.FindStringSubmatch(summarise(graded(t, wrong, "")))
	if flags == nil || graded(t, wrong, flags[1]).Verdict != marking.Fail {
		t.Errorf("a wrong column passes with %q", flags)
	}
}
