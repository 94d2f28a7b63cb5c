package submissions

import (
	"fmt"
	"strings"
	"testing"

	"queuelab/configs/internal/sheet"
)

func TestNames(t *testing.T) {
	for want, list := range map[string]string{
		"en":       "E[N]|E(n)|E_N|EN_sim|avgQueueLength|Mean # in system|Average number of packets vs rho|meanN",
		"enq":      "E[Nq]|Lq|E[N_q]",
		"et ms":    "E[T] (ms)|avg_delay_ms|Sojourn time in milliseconds|meanResponseTimeMs",
		"et":       "E[T]|Time in system|avgT",
		"p_idle %": "Idle (%)|% idle time|P_idle [in %]",
		"p_idle":   "Pidle|percentIdle|P0|Proportion of time the server is idle",
		"p_loss":   "P_LOSS|ploss|Drop rate|blockingProbability|PLR",
		"rho":      "ρ|Rho value|Traffic intensity|rho=λL/C|Offered load",
		"lambda":   "lambd|lmbd|Arrival rate",
		"C Mbit/s": "Link rate (Mbit/s)",
		"L bytes":  "Packet size (bytes)",
		"K":        "K: places (0 for none)|bufferSize|Queue capacity",
		"T s":      "Simulation Time (s)",
		"-": "E[N] theory|Expected E[N]|P_loss std|lambda*E[T]|1-P_idle|" +
			"Max delay|Run time|λL/C|seed",
		"en K=5":    "E[N] (K=5)|EN_k5|E[N], buffer of 5|M/D/1/5 E[N]",
		"- K=inf":   "Infinite|infinite buffer",
		"- rho=0.5": "ρ = 0.5",
	} {
		for text := range strings.SplitSeq(list, "|") {
			n := recognise(text)
			got := strings.TrimSpace(about[n.quantity].key + " " + n.unit)
			for _, one := range n.said {
				got += " " + about[one.quantity].key + "=" + strings.ToLower(one.text)
			}
			if got = strings.Replace(got, "milliseconds", "ms", 1); got != want {
				t.Errorf("%q is %s, and not %s", text, got, want)
			}
		}
	}
}

func TestNumbersSettleADoubtfulName(t *testing.T) {
	for column, want := range map[string]quantity{
		"p 0.2 0.3": rho, "row 1 2 3": aside, "N 0.2 0.4": en, "N 5000 5000": runTicks, "T 100 100": runSeconds,
		"T 2.25 2.43": et, "L 2000 2000": packetLength, "L 0.2 0.4": unknown,
		"lost 0.01 0.2": pLoss, "lost 3 900": aside, "loss 3 90": unknown, "idle 80 50": pIdle,
		"queueSize 5 5": places, "queueSize 0.2 0.4": en, "simTime 1.31 2.77": aside,
		"numDropped 0 0": aside, "lost/total 0.1 0.2": pLoss,
	} {
		cells := strings.Fields(column)
		if got := confirm(recognise(cells[0]), cells[1:]).quantity; got != want {
			t.Errorf("%s is %v, and not %v", column, got, want)
		}
	}
}

func TestPairs(t *testing.T) {
	for line, want := range map[string]string{
		"lambda = 100 K = 5":                "lambda=100; K=5",
		"Enter L: Enter K (0 = none): 5":    "Enter K (0 = none)=5",
		"rho=0.5,EN=0.75":                   "rho=0.5; EN=0.75",
		"C = 1,000,000 bits/s":              "C=1,000,000 bits/s",
		"rho: [0.2, 0.3]":                   "rho=0.2 0.3",
		"ρ = λL/C = 0.5":                    "ρ=0.5",
		"P_loss = 12/1000 = 1.2 %":          "P_loss=1.2 %",
		"E[N] for K = 5 is 0.7":             "K=5; E[N] for is=0.7",
		"50.1% idle":                        "idle=50.1%",
		"E[N] for question 2":               "",
		"0.5 < rho < 1.5, rho = 0.2 to 0.9": "",
		"started at 12:30:05":               "",
	} {
		pairs, _ := pairsOf(line, &sheet.Row{}, names{})
		var got []string
		for _, p := range pairs {
			got = append(got, p.label+"="+strings.Join(p.texts(), " "))
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("%q gives %q", line, got)
		}
	}
}

func TestTablesAndTheirSeries(t *testing.T) {
	for text, want := range map[string]string{
		"rho,EN\n0.2,1\n\n0.3,2\n":                      "2 rows: [ρ]→[E[N]]",
		"rho,EN\nK=5\n0.2,1\nK=9\n0.3,2\n":              "1 rows: [ρ]→[E[N]]; 1 rows: [ρ]→[E[N]]",
		"rho,EN,Pidle,,K,rho,EN\n0.2,1,1,,5,0.2,1\n":    "1 rows: [ρ]→[E[N] P_IDLE] [K ρ]→[E[N]]",
		"rho,EN_1,ET_1,EN_2\n0.2,1,1,1\n":               "1 rows: [ρ]→[E[N] E[T]] [ρ]→[E[N]]",
		"K=5\nrho=0.2\nEN=1.5\nrho=0.3\nEN=2.5\nEN=2.6": "3 rows: [ρ K]→[E[N]]",
	} {
		list := func(columns []column) (all []quantity) {
			for _, c := range columns {
				all = append(all, c.quantity)
			}
			return all
		}
		var got []string
		for _, table := range tablesOf(t, text) {
			words := fmt.Sprint(len(table.rows), " rows:")
			for _, s := range seriesOf(table) {
				words += fmt.Sprintf(" %v→%v", list(s.parameters), list(s.results))
			}
			got = append(got, words)
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("%q gives %q", text, got)
		}
	}
}

func TestALongFileKeepsEveryValueAndItsLine(t *testing.T) {
	const rows = 2 * rowsAsClaims
	text := "rho,E[N]\n" + strings.Repeat("0.5,0.75\n", rows) + "0.5,0.95\n"
	if f := graded(t, text, ""); len(f.Claims) != rowsAsClaims || !failsOn(f, rows+2) {
		t.Errorf("%d claims: %.300s", len(f.Claims), summarise(f))
	}
}

func TestAFileCannotHaveAnotherOpened(t *testing.T) {
	const text = "name,service,lambda,tick_seconds,et_seconds\nM/G/1,trace:missing,250,1e-6,0.003\n"
	if f := graded(t, text, ""); f.Err == nil || !strings.Contains(f.Err.Error(), "needs its distribution") {
		t.Error(summarise(f))
	}
}
