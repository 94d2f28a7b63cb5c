// This program simulates the M/D/1 and M/D/1/K queues of the ECE 358 lab.
// Start reading at simulate, which is the loop of the lab manual.
// Every time is in ticks. input.go has the prompts, and settings.go the defaults.
package main

import (
	"flag"
	"fmt"
	"math"
	"os"

	"gonum.org/v1/gonum/mathext/prng"
)

var never = math.Inf(1) // the time of the next departure while the queue is empty

type packet struct {
	arrived float64 // when it came
	service float64 // how long it takes to send
}

// queue is the state of one run.
type queue struct {
	inputs
	gaps, services *prng.MT19937_64 // two separate streams of random numbers

	packets []packet // first in, first out: packets[0] is in service
	// These two times are not rounded, so rounding errors cannot add up.
	// An event at 7.3 is handled on tick 8.
	nextArrival, nextDeparture float64

	arrived, departed, lost float64 // counts of packets
	sumSojourn              float64 // the time in the system, added up over departed packets
	sumPackets              float64 // len(packets), added up over all ticks
	idleTicks               float64 // the ticks on which the queue was empty
}

// simulate makes one run of n ticks.
func simulate(in inputs, run int) metrics {
	q := queue{inputs: in, nextDeparture: never}
	q.gaps, q.services = newStream(run, forGaps), newStream(run, forServices)
	q.nextArrival = exponential(q.gaps, q.lambda) / tick

	for t := 1.0; t <= q.n; {
		q.Arrival(t)
		q.Departure(t)

		next := t + 1
		if !*everyTick {
			// Nothing changes until the next event, so go straight to its tick.
			next = math.Ceil(min(q.nextArrival, q.nextDeparture, q.n+1))
		}
		q.takeReadings(next - t)
		t = next
	}
	return q.computeMetrics()
}

// Arrival handles the packets that have come by tick t. There may be several.
func (q *queue) Arrival(t float64) {
	for q.nextArrival <= t {
		p := packet{arrived: q.nextArrival, service: q.serviceTime()}
		q.nextArrival += exponential(q.gaps, q.lambda) / tick
		q.arrived++

		if float64(len(q.packets)) >= q.capacity {
			q.lost++
			continue
		}
		q.packets = append(q.packets, p)
		if len(q.packets) == 1 { // the server was idle, so it starts at once
			q.nextDeparture = p.arrived + p.service
		}
	}
}

// Departure removes the packets whose service has ended by tick t.
func (q *queue) Departure(t float64) {
	for q.nextDeparture <= t {
		q.departed++
		q.sumSojourn += t - math.Ceil(q.packets[0].arrived)
		q.packets = q.packets[1:]

		if len(q.packets) == 0 {
			q.nextDeparture = never
		} else {
			// The next service starts when the server is free and the packet is there.
			p := q.packets[0]
			q.nextDeparture = max(q.nextDeparture, p.arrived) + p.service
		}
	}
}

// serviceTime is L/C. In M/M/1 it is exponential, with that mean.
func (q *queue) serviceTime() float64 {
	if model == "M/M/1" {
		return exponential(q.services, q.c/q.l) / tick
	}
	return q.l / q.c / tick
}

// takeReadings records the state of the queue for some ticks in which it does not change.
func (q *queue) takeReadings(ticks float64) {
	q.sumPackets += float64(len(q.packets)) * ticks
	if len(q.packets) == 0 {
		q.idleTicks += ticks
	}
}

// metrics holds the results of a run, in the order of the table's columns.
type metrics [5]float64

const en, enq, et, pIdle, pLoss = 0, 1, 2, 3, 4

// computeMetrics gives NaN (not a number) for 0/0, such as E[T] when no packet has left.
func (q *queue) computeMetrics() metrics {
	busyTicks := q.n - q.idleTicks
	return metrics{
		en:    q.sumPackets / q.n,
		enq:   (q.sumPackets - busyTicks) / q.n, // without the packet in service
		et:    q.sumSojourn / q.departed,
		pIdle: q.idleTicks / q.n,
		pLoss: q.lost / q.arrived,
	}
}

// Each use has its own random stream. With these numbers we get the report's packets.
const forGaps, forServices, forChecking = 0, 1, 3

// newStream starts a Mersenne Twister. The same seed always gives the same numbers.
func newStream(run int, use uint64) *prng.MT19937_64 {
	stream := prng.NewMT19937_64()
	stream.SeedFromKeys([]uint64{seed, uint64(run), use, 0})
	return stream
}

// uniform draws U from [0, 1). It keeps 53 of the 64 bits, which is what a float64 holds.
func uniform(stream *prng.MT19937_64) float64 {
	return float64(stream.Uint64()>>11) / (1 << 53)
}

// exponential draws a time in seconds, with the manual's formula X = −ln(1 − U)/λ.
func exponential(stream *prng.MT19937_64, lambda float64) float64 {
	return -math.Log(1-uniform(stream)) / lambda
}

// checkGenerator is the manual's test: U should have mean 1/2 and variance 1/12.
func checkGenerator() string {
	const draws = 1000
	stream := newStream(0, forChecking)
	var sum, squares float64
	for range draws {
		u := uniform(stream)
		sum += u
		squares += u * u
	}
	return fmt.Sprintf("Generator: %d draws of U have mean %.4f (expect 0.5)\n"+
		"and variance %.4f (expect 0.0833).", draws, sum/draws, (squares-sum*sum/draws)/(draws-1))
}

// stability is the manual's 5% rule: each run must be within 5% of the run before it.
func stability(results []metrics) string {
	// A run sees too few events to measure a probability below 0.01 to 5% of itself.
	const tolerance, rare = 0.05, 0.01
	if len(results) < 2 {
		return "The 5% rule needs at least two runs."
	}
	for i := 1; i < len(results); i++ {
		for _, m := range []int{en, et, pIdle, pLoss} {
			before, after := results[i-1][m], results[i][m]
			allowed := tolerance * before
			if m == pIdle || m == pLoss {
				allowed = tolerance * max(before, rare)
			}
			if change := math.Abs(after - before); change > allowed || math.IsNaN(change) {
				return fmt.Sprintf("Not stable: run %d is not within 5%% of run %d.", i+1, i)
			}
		}
	}
	return "Stable: every run is within 5% of the run before it.\n" +
		"(A probability below 0.01 may change by 5% of 0.01.)"
}

// average leaves out the runs in which a metric has no value.
func average(results []metrics) (mean metrics) {
	for m := range mean {
		var sum, count float64
		for _, run := range results {
			if !math.IsNaN(run[m]) {
				sum += run[m]
				count++
			}
		}
		mean[m] = sum / count
	}
	return mean
}

// fiveDigits writes a number as the report's table of runs does.
func fiveDigits(x float64) string {
	switch {
	case math.IsNaN(x):
		return "-"
	case x == 0 || x >= 9999.95: // five digits or more before the point
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%#.5g", x)
}

// experiment makes the runs, and prints each one as it ends.
func experiment(in inputs) {
	name, columns := model, []string{"E[N]", "E[Nq]", "E[T] (ticks)", "P_IDLE"}
	if !math.IsInf(in.capacity, 1) {
		name = fmt.Sprintf("%s/%.0f", name, in.capacity)
		columns = append(columns, "P_LOSS")
	}
	printRow := func(label string, cell func(column int) string) {
		fmt.Printf("%13s", label)
		for column := range columns {
			fmt.Printf(" %12s", cell(column))
		}
		fmt.Println()
	}

	fmt.Printf("%s at ρ = %.6g, for %.10g s a run, with seed %d\n\n",
		name, in.lambda*in.l/in.c, in.n*tick, seed)
	printRow("Run", func(m int) string { return columns[m] })
	var results []metrics
	for run := range runs {
		results = append(results, simulate(in, run))
		printRow(fmt.Sprint(run+1), func(m int) string { return fiveDigits(results[run][m]) })
	}
	mean := average(results)
	printRow("mean", func(m int) string { return fiveDigits(mean[m]) })
	fmt.Printf("\n%s\n\n%s\n", stability(results), checkGenerator())
}

var everyTick = flag.Bool("loop", false, "visit every tick, as the manual's loop does")

func main() {
	flag.Uint64Var(&seed, "seed", seed, "seed of the random numbers")
	flag.IntVar(&runs, "runs", runs, "runs to average")
	flag.StringVar(&model, "model", model, "M/D/1 or M/M/1")
	flag.Parse()

	var in inputs
	var err error
	switch {
	case model != "M/D/1" && model != "M/M/1":
		err = fmt.Errorf("-model: %q is not known here: give M/D/1 or M/M/1", model)
	case runs < 1 || runs > 10000:
		err = fmt.Errorf("-runs cannot be %d: give a whole number from 1 to 10000", runs)
	case flag.NArg() > 0:
		err = in.fromArguments(flag.Args())
	default:
		stdin, _ := os.Stdin.Stat()
		isTerminal := stdin != nil && stdin.Mode()&os.ModeCharDevice != 0
		err = in.ask(os.Stdin, os.Stderr, isTerminal)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
	experiment(in)
}
