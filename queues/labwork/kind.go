package labwork

// Kind is the form of a question's answer.
type Kind int

// The kinds of question.
const (
	Formulas  Kind = iota // the service time and ρ
	Simulator             // how the simulator works
	Buffer                // what a finite buffer adds to it
	Draws                 // the mean and variance of the generator
	Runs                  // each run of each queue
	Curves                // a table and graphs
	Overload              // an infinite buffer at ρ ≥ 1
)

func (k Kind) String() string {
	return [...]string{"formulas", "simulator", "buffer", "generator", "runs", "sweep", "overload"}[k]
}

// Simulates reports whether a question of this kind runs its queues. To the
// others they are only examples.
func (k Kind) Simulates() bool { return k >= Runs }
