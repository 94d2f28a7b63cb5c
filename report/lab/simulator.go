package lab

import (
	"fmt"
	"math"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/theory"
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
	meaning := "The server cannot keep up with that load."
	m.Capacity = queues.Unlimited
	if idle := theory.Of(m, false).Values.Get(queues.PIdle); !math.IsNaN(idle) {
		meaning = "If no packet is lost, the server is busy for that share of the time, " +
			"so P_IDLE = 1 − ρ = " + show.Short(idle) + "."
	} else if m.Rho() < 1 {
		meaning = "If no packet is lost, the server is busy for that share of the time."
	}
	return sentences("In one second λ packets arrive, and each needs one service time.",
		fmt.Sprintf("So the utilisation is ρ = %s.", formula),
		fmt.Sprintf("With λ = %s packets/s, ρ = %s = %s.", lambda, numbers, show.Short(m.Rho())),
		meaning)
}

// simulator explains the manual's loop, its variables, and how they give the metrics.
func (r *Report) simulator(q request.Question) {
	setup := q.Setups[0]
	r.say("The simulator moves through time in ticks of %s. A run of %s has n = %s ticks. "+
		"On a tick it calls Arrival and then Departure, and then takes its readings.",
		queues.Duration(setup.Tick), queues.Duration(setup.Seconds()), show.Count(setup.Ticks))
	r.quoteLoop()
	r.paragraph(arrival(setup.Model))
	r.paragraph(departure(setup.Model))
	r.paragraph("On most ticks nothing happens.",
		"So the loop goes straight to the tick of the next event, and counts one reading for each tick on the way.",
		"With the flag -loop it visits every tick, as in the manual, and gives the same results more slowly.")
	r.paragraph("Gaps and service times are not rounded to ticks.",
		"An event that is due at time 7.3 is handled on tick 8, but the next gap is added to 7.3.",
		"So rounding errors do not add up, and two packets can arrive in one tick.")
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
	return sentences("Arrival adds the packet that is due to the back of the queue.",
		"If the server is idle, its service starts at once.",
		"The next packet comes one gap later. The gap is "+gap+".")
}

func departure(m queues.Model) string {
	service := "the constant service time"
	if m.Service.Variance() > 0 {
		service = "its own service time, which comes from a second stream of random numbers"
	}
	return sentences("Departure removes the packet at the front when its service has ended.",
		"It adds the packet's sojourn time, the departure tick minus the arrival tick, to a sum.",
		"Then the next packet starts, and will leave after "+service+".")
}

func (r *Report) tabulateVariables() {
	r.table(doc.Table{Header: []string{"Variable", "Meaning"}, Text: []int{0, 1}, Rows: [][]string{
		{"t", "the current tick, from 1 to n"},
		{"packets", "the queue, with each packet's arrival time and service time; the first is in service"},
		{"nextArrival", "the time at which the next packet comes"},
		{"nextDeparture", "the time at which the current service ends; never, while the server is idle"},
		{"arrived, departed", "the number of packets that have come, and that have left"},
		{"sumSojourn", "the sojourn times of the departed packets, added up"},
		{"sumPackets", "the length of the queue, added up over all ticks"},
		{"idleTicks", "the number of ticks on which the queue was empty"},
		{"busyTicks", "the other ticks, n − idleTicks"},
	}}, "The simulator's variables.")
	r.table(doc.Table{Header: []string{"Metric", "Computed as", "In words"}, Text: []int{0, 1, 2}, Rows: [][]string{
		{"E[N]", "sumPackets / n", "the number of packets, averaged over time"},
		{"E[Nq]", "(sumPackets − busyTicks) / n", "the same, without the packet in service"},
		{"E[T]", "sumSojourn / departed", "waiting plus service, in ticks"},
		{"P_IDLE", "idleTicks / n", "the share of ticks with no packet in service"},
	}}, "How the metrics are computed at the end of a run.")
}

// explainEngine says which of queuelab's engines made the numbers, and how it relates to the program.
func (r *Report) explainEngine() {
	source := fmt.Sprintf("The numbers in this report come from queuelab's %v engine.", r.lab.Plan.Engine)
	if r.lab.Plan.Engine == queues.Event {
		r.paragraph(source, "It simulates the same queue on the same random numbers, but in continuous time.",
			"So the program above differs from it by the effect of the tick.")
		return
	}
	r.paragraph(source, "It simulates the same model as the program above, on the same random numbers.",
		"The two differ only in how they round, and agree to 0.1%.",
		"A probability that is too small to count can differ by more.")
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
		"A sample is never exact, so we allow a difference of about six standard errors.")
	r.table(show.Checks(checks), "Mean and variance of %s each.", show.Many(q.Samples, "draw"))

	offBy := func(sample, exact float64) string { return show.Percent(math.Abs(sample/exact - 1)) }
	measured := fmt.Sprintf("The mean of the gaps differs from theory by %s, and their variance by %s.",
		offBy(checks[1].Mean.Sample, gaps.Mean()), offBy(checks[1].Variance.Sample, gaps.Variance()))
	verdict := "All the differences are within what is allowed."
	if !checks.OK() {
		verdict = "One difference is larger than is allowed."
	}
	u := r.generator[0]
	repeat := fmt.Sprintf("Before simulating, the check was repeated on %s, where U had mean %.4f and variance %.4f.",
		show.Many(u.Samples, "draw"), u.Mean.Sample, u.Variance.Sample)
	r.paragraph(measured, verdict, repeat)
}

// buffer explains what a finite K adds to the simulator.
func (r *Report) buffer(request.Question) {
	capacity := "K, the most packets in the system, with the one in service"
	if r.lab.KExcludesService {
		capacity = r.places() + ": the K places to wait, and one for each packet in service"
	}
	r.paragraph("A finite buffer needs one new parameter, one new counter and one new test.",
		"The loop and Departure stay as they are.")
	r.table(doc.Table{Header: []string{"Addition", "Meaning"}, Text: []int{0, 1}, Rows: [][]string{
		{"capacity", capacity},
		{"lost", "the number of packets that were dropped"},
		{"len(packets) >= capacity", "the test in Arrival: if it is true, the packet counts as arrived and as lost"},
	}}, "What K adds to the simulator.")
	r.paragraph(
		"The new metric is P_LOSS = lost / arrived.", "Here arrived counts every packet that came, dropped or not.",
		"A dropped packet never enters the queue, so it adds nothing to E[N] or E[T].",
		"At the end of a run, arrived = departed + lost + len(packets).")
	r.paragraph(
		"Arrival runs before Departure.",
		"So a packet that finds the buffer full is lost, even if another packet leaves on the same tick.",
		"This is the only way in which the tick biases a result.",
		"With an infinite K the test is never true, so one program simulates both queues.")
}
