package lab

import (
	"fmt"
	"math"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

func (r *Report) formulas(q request.Question) {
	for _, setup := range q.Setups {
		m := setup.Model
		service := queues.Tidy(m.Service.Mean())
		which, share, formula := "Every packet's service time is", "", "λL/C"
		if m.Service.Variance() > 0 {
			which = "The mean service time is"
		}
		if m.Servers > 1 {
			share = fmt.Sprintf(" ÷ %v servers", m.Servers)
		}
		numbers := fmt.Sprintf("%s × %s / %s", show.Short(m.Lambda()), show.Short(m.Link.L), show.Short(m.Link.C))
		if m.Link.C > 0 {
			r.say("A packet of L bits goes out at C bits a second. %s therefore L/C = %s / %s = %s, which is %s ticks of %s.", which,
				show.Short(m.Link.L), show.Short(m.Link.C), queues.Duration(service), show.Short(service/setup.Tick), queues.Duration(setup.Tick))
		} else {
			formula, numbers = "λ/μ", show.Short(m.Lambda())+" / "+show.Short(1/service)
			r.say("%s 1/μ = %s.", which, queues.Duration(service))
		}
		meaning := fmt.Sprintf("While no packet is lost, the server is busy for that share of the time, so P_IDLE = 1 − ρ = %s.", show.Short(1-m.Rho()))
		if m.Rho() >= 1 {
			meaning = "That is at least all that the server can do."
		}
		r.say("In one second λ packets arrive, and each brings that much work. So the utilisation is ρ = %s%s. With λ = %s packets/s, ρ = %s%[2]s = %[5]s. %s",
			formula, share, show.Short(m.Lambda()), numbers, show.Short(m.Rho()), meaning)
	}
}

func (r *Report) simulator(q request.Question) {
	setup := q.Setups[0]
	r.say("The simulator moves through time in ticks of %s, and a run of %s has %s of them. "+
		"On every tick it calls Arrival and then Departure.",
		queues.Duration(setup.Tick), queues.Duration(setup.Seconds()), show.Count(setup.Ticks))
	if l, ok := r.listings[loop.title]; ok {
		r.document.Add(l.code)
	}

	gaps := "−ln(1 − U)/λ, with U uniform on [0, 1)"
	if queues.LetterOf(setup.Model.Gaps) != queues.M {
		gaps = "a draw from " + setup.Model.Gaps.String()
	}
	service := "the constant service time"
	if setup.Model.Service.Variance() > 0 {
		service = "its service time, which is drawn from a second random stream"
	}
	r.say("Arrival counts the packet that is due. If a server is free the packet starts at once, and otherwise it joins the back of the line. "+
		"The next arrival comes one gap later, and the gap is %s. Departure removes the packet whose service has ended, adds its sojourn "+
		"(departure tick minus arrival tick) to a sum, and starts the packet at the front of the line. That packet will leave after %s.", gaps, service)
	r.say("Gaps and service times are not rounded to ticks. They are added up exactly, and a tick handles all that fell due since the tick before. " +
		"So the results stay right when a service is not a whole number of ticks, or when two packets come within one.")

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

	switch r.lab.Plan.Engine {
	case queues.Skip:
		r.say("On most ticks nothing is due. The results in this report come from the skip engine, which computes the same model without " +
			"visiting those ticks. Every one of its counters equals the loop's, and --engine tick makes the same report the long way.")
	case queues.Event:
		r.say("The results in this report come from the event engine, which simulates the same queue in continuous time, from one event to the next.")
	}
	if r.checks[q.Number] != nil {
		r.document.Add(doc.Heading{Level: 3, Text: "Checking the random numbers"})
		r.draws(q)
	}
}

func (r *Report) draws(q request.Question) {
	gaps := q.Setups[0].Model.Gaps
	checks := r.checks[q.Number]
	expected := ""
	if queues.LetterOf(gaps) == queues.M {
		expected = fmt.Sprintf(" The exponential −ln(1 − U)/λ should have mean 1/λ and variance 1/λ², here with λ = %s.", show.Short(1/gaps.Mean()))
	}
	r.say("U comes from the 64-bit Mersenne Twister, and should have mean 1/2 and variance 1/12.%s "+
		"A sample is never exact, so each figure may be off by about six standard errors of a sample of this size.", expected)
	r.table(show.Checks(checks), "Mean and variance of %s each.", show.Many(q.Samples, "draw"))
	verdict := "All are within their bounds."
	if !checks.OK() {
		verdict = "A figure is outside its bound."
	}
	u := r.generator[0]
	r.say("The gaps' mean is off by %s and their variance by %s. %s Before simulating, the check was repeated on %s, where U had mean %.4f and variance %.4f.",
		show.Percent(math.Abs(checks[1].Mean.Sample/gaps.Mean()-1)), show.Percent(math.Abs(checks[1].Variance.Sample/gaps.Variance()-1)),
		verdict, show.Many(u.Samples, "draw"), u.Mean.Sample, u.Variance.Sample)
}

func (r *Report) buffer(request.Question) {
	capacity := "K, the places in the system, the one in service included"
	if r.lab.KExcludesService {
		capacity = r.places() + ": the K places to wait, and one for each packet in service"
	}
	r.say("A finite buffer needs one new parameter, one new counter and one new test. The loop and Departure stay as they are.")
	r.table(doc.Table{Header: []string{"Addition", "Meaning"}, Text: []int{0, 1}, Rows: [][]string{
		{"capacity", capacity},
		{"tally.lost", "the packets that were dropped"},
		{"Present() >= capacity", "tested in Arrival: if it holds, the packet is counted as arrived and as lost"},
	}}, "What K adds to the simulator.")
	r.say("The new metric is P_LOSS = lost / arrived, where arrived counts every packet that came, dropped or not. A dropped packet never enters, " +
		"so it adds nothing to E[N] or E[T], and the next gap is drawn as usual. At the end of a run, arrived = departed + lost + remaining.")
	r.say("Arrival runs before Departure, so a packet that meets a full buffer on the very tick of a departure is lost. " +
		"That is the one way in which the tick biases a result. With an infinite K the test never holds, so one simulator serves both queues.")
}
