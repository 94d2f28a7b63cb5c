package submissions_test

import (
	"fmt"
	"strings"
	"testing"

	"queuelab/queues/marking"
)

func fails(passed, failed int, words string) finding {
	return finding{marking.Fail, passed, failed, words}
}

func checkEach(t *testing.T, files map[string]finding) {
	t.Helper()
	for text, want := range files {
		want.check(t, text, graded(t, text, ""))
	}
}

func TestABoundIsCheckedOrListed(t *testing.T) {
	const head = "rho,K,E[N],P_LOSS\n"
	checkEach(t, map[string]finding{
		head + "0.5,50,0.75,<1e-6\n":                     passes(2),
		head + "0.5,900,0.75,<3e-308\n":                  passes(2),
		head + "0.6,10,1.049,< 0.001\n":                  passes(2),
		head + "0.6,10,1.049,≤0.01%\n":                   passes(2),
		"rho K EN Ploss\n0.5 50 0.75 <1e-6\n":            passes(2),
		"rho,E[N],P_LOSS\n0.5,0.75,<1e-9\n":              passes(2),
		"K=50 rho=0.5 E[N]=0.75 P_loss < 1e-6\n":         passes(2),
		"K=5 rho=0.5 E[N]=0.739 P_loss = <1e-6\n":        fails(1, 1, `line 1: P_LOSS`),
		"rho=0.5 E[N]=0.75 E[T] = 2 * 9.5\n":             noPass(1, `line 1 gives E\[T\]`),
		head + "0.5,5,0.739,<1e-6\n":                     fails(1, 1, `line 2: P_LOSS`),
		head + "0.5,5,0.739,<0.5\n":                      noPass(1, `line 2 gives P_LOSS only as the bound`),
		head + "0.5,50,0.75,>1e-6\n":                     noPass(1, `only as the bound`),
		"rho,E[N],P_IDLE\n0.5,0.75,0.5\n0.9,>1000,0.1\n": noPass(3, `line 3 gives E\[N\] only as the bound`),
	})
}

func TestAResultThatOnlyASentenceGivesIsNotPassedOver(t *testing.T) {
	const head = "# Report\n\n| rho | E[N] |\n|---|---|\n| 0.5 | 0.75 |\n\n"
	checkEach(t, map[string]finding{
		head + "With λ = 100, we got E[N] = 0.2252 and E[T] = 2251 µs.\n": passes(3),
		head + "With λ = 100, we got E[N] = 0.2252 and E[T] = 251 µs.\n":  fails(2, 1, `leaves out the service`),
		head + "The server was idle 20.1% of the time.\n":                 noPass(1, `line 7 gives P_IDLE, but no ρ`),
		head + "At ρ = 0.5, E[T] = 9 ms.\n":                               fails(1, 1, `line 7: E\[T\]`),
		head + "At ρ = 0.5 the mean delay was 3.01 ms.\n":                 passes(2),
		head + "At ρ = 0.5 the mean delay was 3.01 s.\n":                  fails(1, 1, `line 7: E\[T\]`),
		head + "E[N] rises to 4.9, and the delay is 2.5 times longer.\n":  passes(1),
	})
}

func TestASentenceMayBeWrapped(t *testing.T) {
	const head = "# Report\n\n| rho | E[N] |\n|---|---|\n| 0.5 | 0.75 |\n\n" +
		"For λ = 100 packets a second our own simulator gave us a mean delay of\n"
	checkEach(t, map[string]finding{head + "2.253 ms.\n": noPass(1, `line 7 may give E\[T\]`)})
}

func TestThreeDecimalsAfterACommaAreNoCount(t *testing.T) {
	checkEach(t, map[string]finding{
		"rho;E[N];Server idle\n0,2;0,225;80,012\n0,5;0,75;49,981\n": passes(4),
		"rho;E[N];Server idle\n0,2;0,225;80,012\n0,5;0,75;19,981\n": fails(3, 1, `line 3: P_IDLE`),
		"rho: 0,5\nE[N]: 0,75\nServer idle: 19,981\n":               fails(1, 1, `line 3: P_IDLE`),
	})
}

func TestWholeNumbersMayBeResults(t *testing.T) {
	checkEach(t, map[string]finding{
		"rho: 0.2 | avg size: 0.225 | idle: 80\n":             passes(2),
		"rho: 0.2 | avg size: 0.225 | idle: 20\n":             fails(1, 1, `share of time busy`),
		"rho=0.2 N=0.225 T=250 idle=0.8\n":                    noPass(2, `T.* may hold a result`),
		"rho,E[N],idle time\n0.2,0.225,20.00\n":               noPass(1, `idle time.* may hold a result`),
		"rho,K,E[N],loss\n1.5,5,3.93,51\n":                    noPass(1, `loss.* may hold a result`),
		"rho,K,E[N],lost,P_loss\n0.5,10,0.75,5,0.000004\n":    passes(2),
		"rho=0.2 N=0.225 T=2250.3\nrho=0.5 N=0.75 T=3001.0\n": passes(4),
		"rho 0.2 N 0.225 T 2250.3\nrho 0.5 N 0.75 T 9001\n":   fails(3, 1, `line 2: E\[T\]`),
		"rho=0.2 N=0.225 T=2250.3\nrho=0.5 N=0.75 T=9001.0\n": fails(3, 1, `line 2: E\[T\]`),
	})
}

func TestAnUnknownNameDoesNotBorrowTheNextOne(t *testing.T) {
	checkEach(t, map[string]finding{"rho = 0.5  xyz = 0.913  E[T] = 0.003\n": noPass(1, `xyz`)})
}

func TestManyUnnamedNumbersAtTheTopAreNoCheckOfTheGenerator(t *testing.T) {
	const results = "rho = 0.5, E[N] = 0.75\n"
	checkEach(t, map[string]finding{
		"(0.0134, 0.000179)\n" + results:                   passes(1),
		strings.Repeat("(0.2501, 0.3346)\n", 20) + results: noPass(1, `no name`),
	})
}

func TestAnEmptyListIsNothing(t *testing.T) {
	checkEach(t, map[string]finding{"events = []\nrho = 0.5, E[N] = 0.75\n": passes(1)})
}

func TestARowWithARemarkIsStillData(t *testing.T) {
	const row = "rho,E[N],P_IDLE,note\n0.2,0.225,0.8,\n0.5,%s,0.5,we think that this one is fine because it is near our value\n"
	checkEach(t, map[string]finding{fmt.Sprintf(row, "0.75"): passes(4), fmt.Sprintf(row, "9.75"): fails(3, 1, `line 3`)})
}

func TestRowsThatStartWithAWordAreATableIfTheUserSaysSo(t *testing.T) {
	const text = "infinite,0.5,0.75,0.5\nfinite,1.2,7.592,0.0051,0.171,10\n"
	passes(5).check(t, text, graded(t, text, "--columns -,rho,en,p_idle,p_loss,K"))
}

func TestAFaultInAReportsTextDoesNotStopItsTables(t *testing.T) {
	const head = "# Report\n\n| rho | E[N] |\n|---|---|\n| 0.5 | 0.75 |\n\n"
	checkEach(t, map[string]finding{
		head + "With rho = 0.5, Pidle = 0.5 µs\n":              noPass(1, `unit that does not fit`),
		head + "| T | P_LOSS |\n|---|---|\n| 1000 | 0.195 |\n": noPass(1, `no ρ or λ`),
	})
}

func TestAQuestionMayHaveAPacketLengthOfItsOwn(t *testing.T) {
	const (
		head    = "\n\n| rho | E[T] (ms) |\n|---|---|\n"
		usual   = head + "| 0.2 | 2.25 |\n| 0.5 | 3.0 |\n| 0.8 | 6.0 |\n\n"
		longer  = head + "| 0.2 | 5.625 |\n| 0.5 | 7.5 |\n| 0.8 | 15.0 |\n\n"
		further = head + "| 0.6 | 3.5 |\n"
	)
	checkEach(t, map[string]finding{
		"# Q4" + usual + "# Q5 (L = 5000)" + longer + "# Q6" + further:                    passes(7),
		"# Q4" + usual + "# Q5: packets of 5000 bits" + longer + "# Q6" + further:         passes(7),
		"# Q4" + usual + "# Q5, 625-byte packets\n## Q5.1" + longer:                       passes(6),
		"Q4,,,Q5 (L=5000),\nrho,E[T],,rho,E[T]\n0.2,2250,,0.2,5625\n0.5,3000,,0.5,7500\n": passes(4),
		"# Lab\nL = 5000\n# Q4 (L = 2000)" + usual + "# Q5" + longer:                      passes(6),

		"# Q5\nHere we use L = 5000 bits." + longer + "# Q6" + further:                 passes(4),
		"# Q4\nWe use L = 5000 throughout." + head + "| 0.6 | 8.75 |\n\n# Q5" + longer: passes(4),

		"# Q5\nHere we use L = 5000 bits." + longer + "# Q6" + longer: refused(`suggests -L 5000`),

		"# Q5\nL = 5000" + longer + "# Q6" + head + "| 0.6 | 5.5 |\n": fails(3, 1, `E\[T\]`),

		"# Q4" + usual + "# Q5" + longer: passes(6),
	})
}

func TestOneFactorIsNoShortRun(t *testing.T) {
	const text = "rho,K,E[N],P_LOSS\n0.6,5,0.9995,0.00931\n0.8,5,1.7062,0.04941\n1,5,2.5493,0.1447\n" +
		"1.2,5,3.257,0.2792\n1.4,5,3.7788,0.4156\n"
	if f := graded(t, text, ""); f.Count(marking.Fail) != 5 || strings.Contains(summarise(f), "short") {
		t.Error(summarise(f))
	}
}

func TestAVagueNameOverFractionsIsNotPassedOver(t *testing.T) {
	for _, name := range []string{
		"time per packet", "number waiting", "total wait", "wait + service", "time in queue and service",
		"share not accepted", "avg packets seen by observers", "avg_wait_total_us", "mean time each packet stays",
		"Time spent per packet", "mean age of a packet", "packets seen by observer", "packet error rate",
		"time with no packets (frac)",
	} {
		checkEach(t, map[string]finding{
			"rho,P_idle," + name + "\n0.2,0.8,0.913\n0.5,0.5,0.377\n": noPass(2, `may hold a result`),
			"rho=0.2, P_idle=0.8, " + name + "=0.913\n":               noPass(1, `may hold a result`),
		})
	}
	checkEach(t, map[string]finding{
		"rho,P_idle,left in queue,throughput\n0.2,0.8,3,99.8\n0.5,0.5,1,250.1\n": passes(2),
		"rho,avg time per packet\n0.2,2.25\n0.5,3.0\n":                           passes(2),
		"rho,E[N],server not busy\n0.2,0.225,0.3\n":                              fails(1, 1, `line 2: P_IDLE`),
		"rho,E[N],time per packet\n0.2,0.225,0.0012\n0.5,0.75,0.004\n":           noPass(2, `"time per packet`),
		"rho,avg in system (ms)\n0.2,2.25\n0.5,3.0\n":                            passes(2),
		"rho,arrival to departure (ms)\n0.2,2.25\n0.5,9.1\n":                     fails(1, 1, `line 3: E\[T\]`),
	})
}

func TestNothingPassesBesideANumberThatWasNotMadeOut(t *testing.T) {
	const good = "rho,E[N]\n0.5,0.75\n"
	checkEach(t, map[string]finding{
		good + "\nrho,K=5\n0.6,1.45 / 0.0024\n0.7,2.11 / 0.0086\n": noPass(1, `line 5`),
		good + "90,4950.5\n": refused(`line 3 has ρ = 90`),

		"rho,E[N],zeit\n0.2,0.225,2251\n0.5,0.75,3003\n": noPass(2, `zeit=et`),
		"rho=0.5 E[N]=0.75\n[0.913, 0.377] oder\n":       noPass(1, `line 2`),
		"rho=0.5: 0.913 and E[T]=0.003\n":                noPass(1, `no name`),
		"rho=0.5 E[N]=0.75 p=0.913\n":                    noPass(1, `may hold a result`),
		"rho=0.5 E[N]=0.75\nE[T] =\nKilled\n":            passes(1),
		"rho=0.2\nE[T] ~ 3831 ticks (so over 2ms)\n":     fails(0, 1, `line 2`),
		"rho,E[N],E[T]\n0.5,0.75,\n":                     {marking.Pass, 1, 0, `No value .* E\[T\] on line 2`},
		"rho=0.5 E[N]=0.75 p=0.501\n":                    passes(1),
	})
}

func TestARunsLengthMayBeGivenInWords(t *testing.T) {
	const table = "\nrho,E[N]\n0.5,0.80\n"
	checkEach(t, map[string]finding{
		"Simulated for 60 seconds" + table:          passes(1),
		"Results of 60 s of simulated time" + table: passes(1),
		"We ran each for 60 seconds" + table:        passes(1),
		"T,rho,E[N]\n60,0.5,0.80\n5000,0.5,0.75\n":  passes(2),
		"Simulation ran for 60 seconds" + table:     fails(0, 1, ``),
		"Simulated for 3 seconds" + table:           noPass(0, `too short to tell`),
	})
}

func TestNoKIsProposedForTheNoiseOfAShortRun(t *testing.T) {
	const text = "load,avg_pkts,idle\n0.35,0.4348,0.6500\n0.45,0.6239,0.5560\n0.55,0.9189,0.4333\n" +
		"0.65,1.2404,0.3591\n0.75,1.7523,0.2698\n0.85,2.4938,0.1668\n0.9,3.2816,0.1415\n"
	if said := summarise(graded(t, text, "")); !strings.Contains(said, "short run") || strings.Contains(said, "-K") {
		t.Error(said)
	}
}
