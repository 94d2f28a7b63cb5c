package request

import (
	"strconv"

	"queuelab/queues/chain"
)

// Chain is the chain command.
type Chain struct {
	chain.Job
	Names   []string // of the states, or nil for their numbers
	LeftOut []string // the lines of files that were taken for text
	Notes   []string // on what else in the files was not read
	Format  Format
	Plot    string // a file to draw in, or ""
	Warn    Warn
}

// Name is the name of a state.
func (c Chain) Name(state int) string {
	if c.Names == nil {
		return strconv.Itoa(state)
	}
	return c.Names[state]
}
