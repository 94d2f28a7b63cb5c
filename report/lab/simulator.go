package lab

import (
	"fmt"
	"math"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// formulas works out the service time and the load of each queue, step by step.
func (r *Report) formulas(q request.Question) {
	for _, setup := range q.Setups {
		r.paragraph(serviceTime(setup))
		r.paragraph(utilisation(setup.Model))
	}
}

func serviceTime(setup queues.Setup) string {
	m := setup.Model
	service := queues.Tidy(m.Service.Mean())
	which := "Every packet's service time is"
	if m.Service.Variance() > 0 {
		which = "The mean service time is"
	}
	if m.Link.C == 0 {
		return fmt.Sprintf("%s 1/μ = %s.", which, queues.Duration(service))
	}
	working := fmt.Sprintf("L/C = %s / %s = %s", show.Short(m.Link.L), show.Short(m.Link.C), queues.Duration(service))
	return fmt.Sprintf("A packet of L bits goes out at C bits a second. %s therefore %s, which is %s ticks of %s.",
		which, working, show.Short(service/setup.Tick), queues.Duration(setup.Tick))
}

func utilisation(m queues.Model) string {
	lambda := show.Short(m.Lambda())
	formula, numbers := "λ/μ", lambda+" / "+show.Short(1/queues.Tidy(m.Service.Mean()))
	if m.Link.C > 0 {
		formula, numbers = "λL/C", fmt.Sprintf("%s × %s / %s", lambda, show.Short(m.Link.L), show.Short(m.Link.C))
	}
	if m.Servers > 1 {
		share := fmt.Sprintf(" ÷ %v servers", m.Servers)
		formula, numbers = formula+share, numbers+share
	}
	meaning := "While no packet is lost, the server is busy for that share of the time, " +
		"so P_IDLE = 1 − ρ = " + show.Short(1-m.Rho()) + "."
	if m.Rho() >= 1 {
		meaning = "That is at least all that the server can do."
	}
	return sentences("In one second λ packets arrive, and each brings that much work.",
		fmt.Sprintf("So the utilisation is ρ = %s.", formula),
		fmt.Sprintf("With λ = %s packets/s, ρ = %s = %s.", lambda, numbers, show.Short(m.Rho())),
		meaning)
}

// simulator explains the manual's loop, its variables, and how they give the metrics.
func (r *Report) simulator(q request.Question) {
	setup := q.Setups[0]
	r.say("The simulator moves through time in ticks of %s, and a run of %s has %s of them. "+
		"On every tick it calls Arrival and then Departure.",
		queues.Duration(setup.Tick), queues.Duration(setup.Seconds()), show.Count(setup.Ticks))
	if l, ok := r.listings[loop.title]; ok {
		r.document.Add(l.code)
	}
	r.paragraph(arrival(setup.Model), departure(setup.Model))
	r.paragraph("Gaps and service times are not rounded to ticks.",
		"They are added up exactly, and a tick handles all that fell due since the tick before.",
		"So the results stay right when a service is not a whole number of ticks, or when two packets come within one.")
	r.tabulateVariables()
	r.explainEngine()
	if r.checks[q.Number] != nil {
		r.document.Add(doc.Heading{Level: 3, Text: "Checking the random numbers"})
		r.draws(q)
	}
}

func arrival(m queues.Model) string {
	gap := "−ln(1 − U)/λ, with U uniform on [0, 1)"
	if queues.LetterOf(m.Gaps) != queues.M {
		gap = "a draw from " + m.Gaps.String()
	}
	return sentences("Arrival counts the packet that is due.",
		"If a server is free the packet starts at once, and otherwise it joins the back of the line.",
		"The next arrival comes one gap later, and the gap is "+gap+".")
}

func departure(m queues.Model) string {
	service := "the constant service time"
	if m.Service.Variance() > 0 {
		service = "its service time, which is drawn from a second random stream"
	}
	return "Departure removes the packet whose service has ended, " +
		"adds its sojourn (departure tick minus arrival tick) to a sum, " +
		"and starts the packet at the front of the line. That packet will leave after " + service + "."
}

func (r *Report) tabulateVariables() {
	r.table(doc.Table{Header: []string{"Variable", "Meaning"}, Text: []int{0, 1}, Rows: [][]string{
		{"t", "the current tick, from 1 to n"},
		{"nextArrival", "the tick on which the next packet comes"},
		{"nextDeparture", "the tick on which the next service ends; never, while the server is idle"},
		{"waiting", "the line, first in and first out: each packet's arrival instant and service time"},
		{"serving", "the packet in service, with the instant at which it will be done"},
		{"tally.arrived, departed", "the packets that have come, and that have left"},
		{"tally.waiting, busy", "the packets waiting, and in service, read after each tick and summed"},
		{"tally.sojourn", "the sojourns of the departed packets, summed"},
	}}, "The simulator's variables.")
	r.table(doc.Table{Header: []string{"Metric", "Computed as", "In words"}, Text: []int{0, 1, 2}, Rows: [][]string{
		{"E[N]", "(waiting + busy) / n", "the average over time, not over events"},
		{"E[Nq]", "waiting / n", "the same, without the packet in service"},
		{"E[T]", "sojourn / departed", "waiting plus service, in ticks"},
		{"P_IDLE", "1 − busy / n", "the share of ticks with no packet in service"},
	}}, "How the metrics follow from the tally at the end of a run of n ticks.")
}

// explainEngine says so if the results come from something other than the loop.
func (r *Report) explainEngine() {
	switch r.lab.Plan.Engine {
	case queues.Skip:
		r.paragraph("On most ticks nothing is due.",
			"The results in this report come from the skip engine, "+
				"which computes the same model without visiting those ticks.",
			"Every one of its counters equals the loop's, and --engine tick makes the same report the long way.")
	case queues.Event:
		r.paragraph("The results in this report come from the event engine, " +
			"which simulates the same queue in continuous time, from one event to the next.")
	}
}

// draws reports the check of the random numbers.
func (r *Report) draws(q request.Question) {
	gaps := q.Setups[0].Model.Gaps
	checks := r.checks[q.Number]
	exponential := ""
	if queues.LetterOf(gaps) == queues.M {
		exponential = fmt.Sprintf("The exponential −ln(1 − U)/λ should have mean 1/λ and variance 1/λ², "+
			"here with λ = %s.", show.Short(1/gaps.Mean()))
	}
	r.paragraph("U comes from the 64-bit Mersenne Twister, and should have mean 1/2 and variance 1/12.", exponential,
		"A sample is never exact, so each figure may be off by about six standard errors of a sample of this size.")
	r.table(show.Checks(checks), "Mean and variance of %s each.", show.Many(q.Samples, "draw"))

	offBy := func(sample, exact float64) string { return show.Percent(math.Abs(sample/exact - 1)) }
	measured := fmt.Sprintf("The gaps' mean is off by %s and their variance by %s.",
		offBy(checks[1].Mean.Sample, gaps.Mean()), offBy(checks[1].Variance.Sample, gaps.Variance()))
	verdict := "All are within their bounds."
	if !checks.OK() {
		verdict = "A figure is outside its bound."
	}
	u := r.generator[0]
	repeat := fmt.Sprintf("Before simulating, the check was repeated on %s, where U had mean %.4f and variance %.4f.",
		show.Many(u.Samples, "draw"), u.Mean.Sample, u.Variance.Sample)
	r.paragraph(measured, verdict, repeat)
}

// buffer explains what a finite K adds to the simulator.
func (r *Report) buffer(request.Question) {
	capacity := "K, the places in the system, the one in service included"
	if r.lab.KExcludesService {
		capacity = r.places() + ": the K places to wait, and one for each packet in service"
	}
	r.paragraph("A finite buffer needs one new parameter, one new counter and one new test.",
		"The loop and Departure stay as they are.")
	r.table(doc.Table{Header: []string{"Addition", "Meaning"}, Text: []int{0, 1}, Rows: [][]string{
		{"capacity", capacity},
		{"tally.lost", "the packets that were dropped"},
		{"Present() >= capacity", "tested in Arrival: if it holds, the packet is counted as arrived and as lost"},
	}}, "What K adds to the simulator.")
	r.paragraph(
		"The new metric is P_LOSS = lost / arrived, where arrived counts every packet that came, dropped or not.",
		"A dropped packet never enters, so it adds nothing to E[N] or E[T], and the next gap is drawn as usual.",
		"At the end of a run, arrived = departed + lost + remaining.")
	r.paragraph(
		"Arrival runs before Departure, so a packet that meets a full buffer on the very tick of a departure is lost.",
		"That is the one way in which the tick biases a result.",
		"With an infinite K the test never holds, so one simulator serves both queues.")
}
