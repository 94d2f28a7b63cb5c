package param

import (
	"queuelab/queues"
	"queuelab/queues/theory"
)

// Find names the parameter that is left open, for size to find.
var Find = &Param{Name: "find", Value: "WHAT", Usage: "K, servers, C or mu"}

// ReadOpenModel reads a queue of which one parameter is still sought. The model's
// name may leave that open, and any value will do for now.
func ReadOpenModel(p *Set, sought theory.Unknown) queues.Model {
	b, at := newBlueprint(p), spot{}
	for axis, list := range readLists(p, b) {
		at[axis] = list[0]
	}
	requireLoad(p)
	switch sought {
	case theory.Places:
		b.capacity, b.needsK, b.noBuffer = 0, false, false
	case theory.Servers:
		b.servers, b.noBuffer = 1, b.noBuffer || b.capacity != 0 && b.capacity == b.servers
	}
	if p.Err() != nil {
		return queues.Model{}
	}
	return modelAt(p, b, at)
}
