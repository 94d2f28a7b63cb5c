package check

import (
	"queuelab/queues/checking"
	"queuelab/queues/marking"
)

// advice has, for each mistake, its name and where to look in such a simulator.
var advice = map[marking.CauseID]struct{ name, where string }{
	"": {"some values are wrong, and the cause is unknown",
		"Print each arrival and departure of a short run, and give that file to queuelab check --log. " +
			"If the events are right, the mistake is in how the metric is added up."},
	marking.AveragedOverEvents: {"E[N] is averaged over events, not time",
		"Add the number of packets to your sum on every tick, and not only when one arrives or leaves. " +
			"Then divide by the number of ticks."},
	marking.SojournWithoutService: {"E[T] leaves out the service",
		"Stop a packet's clock when its service ends, and not when it starts."},
	marking.SojournOverArrivals: {"E[T] is divided by all arrivals",
		"A lost packet has no sojourn. Divide the sum of the sojourns by the packets that departed."},
	marking.SojournOffByAFactor: {"every E[T] is off by one factor",
		"Look at the line that prints E[T]: what the sum is divided by, and how ticks become seconds."},
	marking.IdleWhenNoneWaits: {"the server counts as idle whenever nobody waits",
		"The server is idle only when the buffer is empty and no packet is in service. Test for both."},
	marking.BusyForIdle: {"P_IDLE is the share of time busy",
		"Count the ticks on which the system is empty, and not those on which it has a packet."},
	marking.LostOverAccepted: {"P_LOSS is lost ÷ accepted",
		"Count every packet that arrives, before you test whether the buffer is full. Divide by that count."},
	marking.LostCountedTwice: {"lost packets count twice among the arrivals",
		"Your count of arrivals already has the lost packets. Do not add them again when you divide."},
	marking.OnePlaceTooFew: {"the buffer has one place too few",
		"Look at the test for a full buffer in Arrival. Make it before you add the packet, and drop at K, not at K − 1."},
	marking.OnePlaceTooMany: {"the buffer has one place too many",
		"Look at the test for a full buffer in Arrival. It may have > where it needs >=."},
	marking.OtherModel: {"the service times are those of another model",
		"In M/D/1 every service takes exactly L/C. In M/M/1 it is exponential with that mean. " +
			"If your lab is the other one, check with its --edition."},
	marking.WrongUnit: {"a value is not in the unit that it says",
		"Look at the line that prints it. One tick is 1 µs, and a share of 0.8 is 80%."},
	marking.WrongHeader: {"a value is printed under another metric's name",
		"Compare the order of the labels with the order of the values where you print them."},
	marking.IgnoresLambda: {"λ is ignored",
		"The program reads λ, but draws its gaps with a constant. Follow λ from the input to −ln(1 − U)/λ."},
	marking.IgnoresL: {"L is ignored",
		"Work out the service time L/C after you have read L, and look for a constant in its place."},
	marking.IgnoresC: {"C is ignored",
		"Work out the service time L/C after you have read C, and look for a constant in its place."},
	marking.IgnoresK: {"K is ignored",
		"In Arrival, compare the number of packets with the K that was read, and drop the packet if it is full."},
	marking.GapsNotExponential: {"the gaps between arrivals are not exponential",
		"Draw each gap anew as −ln(1 − U)/λ. The variance of your gaps should be the square of their mean."},
	marking.WrongArrivalRate: {"packets do not arrive at the rate λ",
		"Use the natural logarithm in −ln(1 − U)/λ, and turn that from seconds into ticks. If a gap can round to " +
			"0 ticks, test with >= and not with ==, or the arrivals stop for ever."},
	marking.WrongServiceTime: {"a service does not take L/C",
		"L is in bits, and C in bits a second. Turn L/C from seconds into ticks, and do not divide two integers first."},
	marking.ConstantOutput: {"the output never changes",
		"The program prints the same values for every input. Make sure that it uses the parameters that it reads, " +
			"and that they come in the order of the command above."},
}

// nameOf says in a few words what a mistake is.
func nameOf(m checking.Mistake) string { return advice[m.ID].name }

var remarkWords = map[checking.Remark]string{
	checking.ServiceOneTickLong: "Each service takes one tick too long. At the lab's 2000 ticks that changes nothing.",
	checking.OneArrivalPerTick: "At most one packet can arrive on a tick. At the lab's rates, two almost never " +
		"fall on one.",
	checking.SameSeed: "Every run has the same seed, and so the same digits. For the lab's five runs, give each " +
		"its own.",
}

// remedies says what to try when a run went wrong.
var remedies = map[checking.Status]struct{ what, remedy string }{
	checking.BuildFailed: {"The build failed",
		"Run the command of --build in the program's folder, and mend what it reports."},
	checking.NotStarted: {"The command could not be started",
		"Give the program's folder with --dir, and build it with --build. Write ./sim for a program in that folder."},
	checking.Crashed: {"The program crashed",
		"Check that it takes its parameters in this order. If it always needs a K, write {K:-1} or {K:0}."},
	checking.WantsInput: {"The program asked for more input",
		`List its prompts in order with --input, as in --input "{finite:y:n} {n} {lambda} {L} {C} {K:-1}".`},
	checking.TimedOut: {"The program did not end, though the run was short",
		"Look for a loop that never ends. If it reads the length in seconds, write {T} for {n}. " +
			"If it is only slow, give it a longer --budget."},
	checking.Flooded: {"The program printed too much",
		"Take out what it prints on every tick, or in a loop that never ends."},
	checking.OutOfMemory: {"The program ran out of memory",
		"Keep only the packets that are in the system. If it reads the length in seconds, write {T} for {n}."},
	checking.NoResults: {"The program printed no results that could be read",
		"Print each with its name, as in E[N] = 0.225. Or name its columns, as in --columns en,et,p_idle,p_loss."},
}
