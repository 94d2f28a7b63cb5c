package cells_test

import (
	"context"
	"fmt"
	"log"

	"queuelab/queues"
	"queuelab/queues/cells"
	"queuelab/queues/random"
)

// Guard channels buy fewer dropped calls with more blocked ones.
func Example() {
	m := cells.Model{
		Grid:     cells.Grid{Columns: 4, Rows: 4, Shape: cells.Hexagon, Side: 500},
		Channels: 10, Lambda: 3.5 / 60, Length: random.Exponential(120), Speed: 15,
	}
	for m.Guard = range 3 {
		counted, err := m.Run(context.Background(), 100_000, 4357)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("guard %v: %.2f blocked, %.2f dropped\n",
			m.Guard, counted.Value(queues.PBlock), counted.Value(queues.PDrop))
	}
	// Output:
	// guard 0: 0.05 blocked, 0.11 dropped
	// guard 1: 0.11 blocked, 0.07 dropped
	// guard 2: 0.18 blocked, 0.05 dropped
}
