package submissions

import (
	"strings"
	"testing"

	"queuelab/queues/marking"
)

// filled is a text with the right values in its blanks, as testdata/forms.txtar describes them.
func filled(form string) string {
	text, _ := fill(form, -1)
	return text
}

// sweep repeats a line for each load, which takes the place of its #.
func sweep(line string, loads ...string) (text string) {
	for _, load := range loads {
		text += strings.ReplaceAll(line, "#", load) + "\n"
	}
	return filled(text)
}

var (
	stable     = []string{"0.2", "0.4", "0.6", "0.8"}
	overloaded = []string{"0.8", "1.0", "1.2", "1.4"}
)

func TestRightWorkThatWasPerhapsMisreadGetsAQuestion(t *testing.T) {
	var (
		ofFive    = "rho,E[N]\n" + sweep("#,«en # 5»", "0.6", "0.7", "0.8", "0.9")
		unlimited = "\nrho,E[N]\n" + sweep("#,«en #»", "0.7", "0.9")
		notTwenty = "rho,K,E[N]\n" + sweep("#,20,«en # 5»", overloaded...)
		log       = filled("rho=0.2 E[N]=«en 0.2» P_idle=«idle 0.2»\nnext up 0.7\nE[N]=«en 0.7» P_idle=«idle 0.7»\n")
	)
	checkEach(t, map[string]finding{
		"rho,T\n" + sweep("#,«en #»", stable...): refused(`"T" sounds like E\[T\], but .* those of E\[N\]`),

		filled("rho=0.9 E[N]=«en 0.9 5» E[T]=«et 0.9 5» P_idle=«idle 0.9 5»"): refused(`gives no K.*-K 5`),

		ofFive:                         refused(`gives no K.*guess.*-K 5`),
		"K = 5\n" + ofFive + unlimited: refused(`from line 9 are right for K = ∞, but the text .* K = 5`),
		"waiting room 5\n" + notTwenty: refused(`right for K = 5, and line 1 has`),
		log:                            refused(`line 3 are right for ρ = 0.7, and line 2 has`),
	})
}

func TestANameIsNotQuestionedWhileItsValuesPass(t *testing.T) {
	text := filled("lambda=100 N=«en 0.2» T=«et 0.2»\nlambda=250 N=«en 0.5» T=«et 0.5»\n") + "lambda=600 N=5021.5\n"
	passes(4).check(t, text, graded(t, text, ""))
}

func TestOfTwoNamesForOneResultOneMayBeSomethingElse(t *testing.T) {
	const head = "rho,E[T],tail latency\n"
	checkEach(t, map[string]finding{
		head + "0.2,2.25,7.31\n0.5,3.01,12.66\n": refused(`"tail latency" and "E\[T\]" both.*tail latency=-`),
		head + "0.2,2.25,2.24\n0.5,3.01,12.66\n": fails(2, 1, `line 3`),

		"rho,E[T] run 1,E[T] run 2\n0.2,2.25,7.31\n0.5,3.01,12.66\n": fails(2, 2, ``),
		"rho,mean_T,mean_W\n0.2,2.25,0.251\n0.5,3.01,1.002\n":        passes(2),
	})
}

func TestATitleMayNotReachTheNextTable(t *testing.T) {
	const head = "rho,K=5,K=10\n"
	text := "Loss probability\n" + head + sweep("#,«loss # 5»,«loss # 10»", overloaded...) +
		"\n" + head + sweep("#,«idle # 5»,«idle # 10»", overloaded...)
	refused(`line 9 are those of P_IDLE`).check(t, text, graded(t, text, ""))
}

func TestAnUnreadColumnMayBeK(t *testing.T) {
	text := "Stauraum,rho,E[N]\n" + sweep("5,#,«en # 5»", overloaded...) + sweep("20,#,«en # 20»", overloaded...)
	refused(`right if "Stauraum" is K.*guess.*stauraum=K`).check(t, text, graded(t, text, ""))
}

func TestOverloadedRowsAreNotLeftUncheckedForWantOfK(t *testing.T) {
	stableRows := "rho,E[N]\n" + sweep("#,«en # 50»", stable...)
	checkEach(t, map[string]finding{
		stableRows + sweep("#,«en # 50»", "1.1", "1.2", "1.3") + "1.4,28.5\n": refused(`gives no K.*-K 50`),

		stableRows + "1.2,250312.5\n\nrho,K,E[N]\n" + sweep("#,5,«en # 5»", overloaded...): passes(8),
		stableRows + "1.2,250312.5\n": passes(4),
	})
}

func TestAValueThatOnlyNoiseExcusesIsNoPass(t *testing.T) {
	const text = "rho,E[N]\n0.2,0.225\n0.95,2.1\n"
	noPass(1, `too short to tell`).check(t, text, graded(t, text, "--time 1"))
}

func TestWrongWorkGetsNoQuestion(t *testing.T) {
	checkEach(t, map[string]finding{
		"rho,E[T]\n" + sweep("#,«en #»", stable...):            fails(0, 4, `E\[N\]`),
		"rho,K,E[N]\n" + sweep("#,20,«en # 5»", overloaded...): fails(0, 4, ``),
		"seed 0.7\nrho,E[N]\n" + filled("0.2,«en 0.7»\n"):      fails(0, 1, ``),
	})
}

func TestOnlyItsNumbersClearAColumnOfUnknownName(t *testing.T) {
	const head = "rho,E[N],P_idle,out the door\n"
	checkEach(t, map[string]finding{
		head + "0.2,0.225,0.8,99.87\n0.5,0.75,0.5,250.31\n": passes(4),
		head + "0.2,0.225,0.8,61.25\n0.5,0.75,0.5,170.31\n": noPass(4, `out the door.* may hold a result`),

		// The busy share is what a wrong P_IDLE often is, so it clears nothing that may be meant as one.
		"rho,E[N],slack\n0.2,0.225,0.2003\n0.7,1.517,0.6991\n": noPass(2, `slack.* may hold a result`),

		"rho,P_idle,elapsed\n" + sweep("#,«idle #»,«et # ms»", stable...): noPass(4, `has the numbers of E\[T\]`),
	})
}

func TestNoFlagsAreProposedThatWouldFailAWholeBlock(t *testing.T) {
	text := sweep("# «en #»", stable...) + "\n" + sweep("# «et # us»", stable...)
	if f := graded(t, text, ""); f.Verdict != marking.Unreadable || strings.Contains(summarise(f), "guess") {
		t.Error(summarise(f))
	}
}

func TestWhatIsProposedKeepsToWhatTheNumbersShow(t *testing.T) {
	const mostlyUnknown = "0.2 0.225 71.3 19.5\n0.5 0.75 15.2 77.1\n0.8 2.4 44.9 31.7\n"
	checkEach(t, map[string]finding{
		// The two would fit a little better the other way round.
		"0.25 0.7494\n0.45 0.5496\n0.65 0.349\n0.85 0.1505\n0.95 0.0275\n": refused(`--columns rho,p_idle`),

		mostlyUnknown: refused(`name the columns with --columns\n`),
	})
}

func TestAProposalMayNotFailWhatPassed(t *testing.T) {
	r, text := readerWith(t, ""), "rho,E[N],E[T]\n"+sweep("#,«en #»,«et #»", stable...)
	before, _ := r.attempt("", []byte(text))
	if p := r.tryOut(proposal{columns: "e t=p_idle"}, []byte(text), before); !p.isEmpty() {
		t.Error(p)
	}
}

func TestAWritersNextLoadReplacesTheLast(t *testing.T) {
	const text = "For lambda = 100 packets a second we found that the mean delay was 2.25 ms in our runs.\n" +
		"at rho = 0.5, E[N] = 0.751\n"
	passes(2).check(t, text, graded(t, text, ""))
}

func TestTheGeneratorsSamplesAreNoResults(t *testing.T) {
	samples := "\nx,y\n" + strings.Repeat("0.0213,0.0011\n0.0011,0.0342\n0.0087,0.0049\n0.0342,0.0005\n", 6)
	checkEach(t, map[string]finding{
		"rho,E[N]\n0.5,0.75\n" + samples:                         passes(1),
		"rho,E[N]\n0.5,0.75\n\na,b\n0.0101,0.000103\n":           passes(1),
		"rho,E[N]\n0.5,0.75\n\nx,y\n0.2,0.8\n0.4,0.6\n0.6,0.4\n": noPass(1, `names no result`),
	})
}
