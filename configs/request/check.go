package request

import (
	"context"

	"queuelab/queues/checking"
)

// Check is the check command, for one program.
type Check struct {
	checking.Job
	Program Program
	// Assignment says in a sentence what the program should simulate.
	Assignment string
	Format     Format
}

// Program is a student's simulator. It makes a copy of its folder when it is first run.
type Program interface {
	checking.Program
	// Close removes the copy.
	Close() error
}

// Run checks the program, and then closes it.
func (c Check) Run(ctx context.Context) (checking.Result, error) {
	defer func() { _ = c.Program.Close() }() // what is left of a temporary folder harms nothing
	return c.Check(ctx, c.Program)
}
