package request

// Exploration is the page's Explore view: a queue at one load, and the queues that are pinned beside it.
type Exploration struct {
	Queues []ExploredQueue // the sliders' queue comes first

	// These are for the sliders' queue. Run has no setup if that queue has no steady state.
	Working, Run, Sweep Command
}

// ExploredQueue is a queue of the Explore view, at the sliders' load and at each load of its curves.
type ExploredQueue struct {
	Variability float64 // the squared coefficient of variation of the service time
	AtLoad      Simulation
	Curve       Simulation
}

// Command is a simulation, and the words of the command line that asks for it.
type Command struct {
	Simulation
	Words []string
}
