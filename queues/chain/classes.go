package chain

// Class is a largest set of states that can all reach each other.
type Class struct {
	States []int // in rising order
	Closed bool  // no move leads out of it; the states of any other class are transient
	// Period is the greatest common divisor of the numbers of steps in which a state
	// can return. It is 0 if it never can, and in continuous time.
	Period int
	// Stationary is the long-run share of each of States, and MeanReturn the mean time
	// from one visit to the next. Both are nil unless the class is closed. A share
	// below the range of a float64 is 0, and a time above that range is +Inf.
	Stationary, MeanReturn []float64
}

// classes lists the classes by their first states, and gives the class of each state.
func (c *Chain) classes() (classes []Class, classOf []int) {
	component, depth, sizes := c.components()
	number := make([]int, len(sizes)) // of each component's class, from 1
	members := make([]int, c.States())
	classes, classOf = make([]Class, 0, len(sizes)), component
	for state, found := range component {
		if number[found] == 0 {
			classes = append(classes, Class{States: members[:0:sizes[found]], Closed: true})
			members, number[found] = members[sizes[found]:], len(classes)
		}
		classOf[state] = number[found] - 1
		class := &classes[classOf[state]]
		class.States = append(class.States, state)
	}

	for state := range c.States() {
		class := &classes[classOf[state]]
		if c.staying[state] > 0 {
			class.Period = 1
		}
		for _, a := range c.arcsFrom(state) {
			if classOf[a.to] != classOf[state] {
				class.Closed = false
			} else if c.time == Discrete {
				// The search reaches a.to in depth[a.to] steps, and by this arc in
				// depth[state]+1. The period divides every such difference, and is the
				// greatest number that does (Denardo, 1977).
				class.Period = gcd(class.Period, int(depth[state]+1-depth[a.to]))
			}
		}
	}
	return classes, classOf
}

// components is Tarjan's search for the strongly connected components. It gives
// each state's component and depth in the search, and each component's size. It
// is a loop, where gonum's recurses over maps, because a path can be a million
// states long.
func (c *Chain) components() (component []int, depth []int32, sizes []int) {
	const unknown = -1
	n := c.States()
	component, depth = make([]int, n), make([]int32, n)
	order := make([]int32, n)  // when the search came to each state, from 1
	lowest := make([]int32, n) // the least order among the waiting states that each is known to reach
	tried := make([]int32, n)  // how many arcs of each state have been followed
	path, waiting, entered := make([]int32, 0, n), make([]int32, 0, n), int32(0)
	enter := func(state int) {
		entered++
		component[state], depth[state], order[state], lowest[state] = unknown, int32(len(path)), entered, entered
		path, waiting = append(path, int32(state)), append(waiting, int32(state))
	}

	for root := range n {
		if order[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			state := int(path[len(path)-1])
			if arcs := c.arcsFrom(state); int(tried[state]) < len(arcs) {
				next := arcs[tried[state]].to
				if order[next] == 0 {
					enter(next)
					continue // and come back to this arc when next is done
				}
				if tried[state]++; component[next] == unknown {
					lowest[state] = min(lowest[state], lowest[next])
				}
				continue
			}
			path = path[:len(path)-1]
			if lowest[state] == order[state] { // it and all that wait after it are a component
				size := 0
				for ; component[state] == unknown; size++ {
					component[waiting[len(waiting)-1]], waiting = len(sizes), waiting[:len(waiting)-1]
				}
				sizes = append(sizes, size)
			}
		}
	}
	return component, depth, sizes
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}
