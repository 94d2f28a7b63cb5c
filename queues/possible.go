package queues

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"queuelab/queues/random"
)

// These checks are for programs that build a model themselves, and name its Go
// fields. What a person types is refused earlier, by the readers in configs.

// Check refuses a model that no queue can have. Call WithDefaults first.
func (m Model) Check() error {
	if err := cmp.Or(checkLaw("Gaps", m.Gaps), checkLaw("Service", m.Service)); err != nil {
		return err
	}
	switch {
	case m.Gaps.Mean() == 0 || m.Service.Mean() == 0:
		return errors.New("both Gaps and Service need a mean above 0")
	case m.Servers < 1:
		return fmt.Errorf("the queue has %d Servers: give at least 1", m.Servers)
	case m.Capacity < m.Servers:
		return fmt.Errorf("a Capacity of %d is below the %v Servers, "+
			"and it counts the packets in service too: raise it",
			m.Capacity, m.Servers)
	case m.Population < 0 || m.Population == Unlimited:
		return fmt.Errorf("the Population is %v: give a number of sources, or 0 for an endless one", m.Population)
	}
	return checkWaiting(m.Patience, m.Within)
}

func checkLaw(field string, d random.Distribution) error {
	if d == nil {
		return fmt.Errorf("the law of %s is missing: give one, such as random.Exponential(0.01)", field)
	}
	if err := random.Validate(d); err != nil {
		return fmt.Errorf("the law of %s %w", field, err)
	}
	return nil
}

func checkWaiting(patience random.Distribution, within *float64) error {
	if within != nil && !isSpan(*within) {
		return fmt.Errorf("the time Within is %v: give one of 0 or more", *within)
	}
	if patience != nil {
		return checkLaw("Patience", patience)
	}
	return nil
}

func isSpan(seconds float64) bool { return seconds >= 0 && !math.IsInf(seconds, 1) }

// Check refuses a setup that cannot be simulated. Call WithDefaults first.
func (s Setup) Check() error {
	switch {
	case !isSpan(s.Tick) || s.Tick == 0 || s.Ticks < 1:
		return fmt.Errorf("a run of %d Ticks of %v s has no length: give both above 0", s.Ticks, s.Tick)
	case s.Scenario != nil:
		return s.Scenario.check()
	case s.Cells != nil:
		return nil // which its own package has checked
	}
	return s.Model.Check()
}

func (s *Scenario) check() error {
	if len(s.Stations) == 0 || len(s.Sources)+len(s.Populations) == 0 {
		return errors.New("a Scenario needs Stations, and Sources or Populations")
	}
	var err error
	about := func(kind, name string, faults ...error) {
		if fault := cmp.Or(faults...); fault != nil && err == nil {
			err = fmt.Errorf("%s %q: %w", kind, name, fault)
		}
	}
	for _, source := range s.Sources {
		about("source", source.Name, s.checkSource(source), s.checkRoutes(source.Routes))
	}
	for _, station := range s.Stations {
		about("station", station.Name, s.checkStation(station), s.checkRoutes(station.Routes))
	}
	for _, dispatcher := range s.Dispatchers {
		about("dispatcher", dispatcher.Name, s.checkRoutes(dispatcher.Routes))
	}
	for _, p := range s.Populations {
		if !s.isClass(p.Class) || p.At < 0 || !s.IsStation(p.At) || p.Size < 1 {
			return errors.New("a Population needs a Size above 0, " +
				"and the indices of its Class and of the station that it is At")
		}
	}
	for class := 0; class < len(s.Classes) && err == nil; class++ {
		about("class", s.Classes[class].Name, s.checkJourney(class))
	}
	return err
}

func (s *Scenario) isClass(class int) bool { return class >= 0 && class < len(s.Classes) }

func (s *Scenario) checkSource(source Source) error {
	switch err := checkLaw("Gaps", source.Gaps); {
	case err != nil:
		return err
	case source.Gaps.Mean() == 0:
		return errors.New("its Gaps need a mean above 0")
	case !s.isClass(source.Class):
		return fmt.Errorf("its Class, %d, is no index of Classes", source.Class)
	case !slices.ContainsFunc(source.Routes.For(source.Class), func(r Route) bool { return r.To != Exit }):
		return errors.New("it leads to no station: give it a Route with a Probability above 0")
	}
	return nil
}

func (s *Scenario) checkStation(station Station) error {
	inTurns := station.Discipline == RoundRobin || station.Discipline == Slotted
	switch {
	case station.Discipline < FIFO || station.Discipline > Slotted:
		return fmt.Errorf("%d is no Discipline", station.Discipline)
	case station.Servers < 1 || station.Capacity < station.Servers || station.ClassCapacity < 1:
		return errors.New("it needs 1 ≤ Servers ≤ Capacity, and a ClassCapacity of at least 1")
	case len(station.Service) != len(s.Classes):
		return fmt.Errorf("its Service has %d laws for %d classes: give one for each",
			len(station.Service), len(s.Classes))
	case station.ByServer != nil && Count(len(station.ByServer)) != station.Servers:
		return errors.New("its ByServer needs a law for each of the Servers")
	case !isSpan(station.Quantum) || !isSpan(station.Switchover) || inTurns && station.Quantum == 0:
		return errors.New("its Quantum and Switchover are times, and serving in turns needs a Quantum above 0")
	}
	for _, law := range station.Laws() {
		if law != nil { // as it may be for a class that never comes here
			if err := checkLaw("Service", law); err != nil {
				return err
			}
		}
	}
	return checkWaiting(station.Patience, station.Within)
}

func (s *Scenario) checkRoutes(routes Routes) error {
	const rounding = 1e-9
	taken := map[int]float64{} // by class
	for _, r := range routes {
		switch {
		case r.To < Exit || int(r.To) >= s.Nodes():
			return fmt.Errorf("a Route leads To %d, which is no station or dispatcher", r.To)
		case r.Class != EveryClass && !s.isClass(r.Class):
			return fmt.Errorf("the Class of a Route, %d, is no index of Classes", r.Class)
		case !isSpan(r.Delay) || !(r.Probability >= 0):
			return errors.New("a Route needs a Delay and a Probability of 0 or more")
		}
		taken[r.Class] += r.Probability
	}
	for class, share := range taken {
		if class != EveryClass {
			share += taken[EveryClass]
		}
		if share > 1+rounding {
			return fmt.Errorf("the probabilities of its Routes add up to %v: make that at most 1", share)
		}
	}
	return nil
}

// checkJourney makes sure that a class is served wherever it comes, and that from
// anywhere it can reach the exit or, in a population, its own station.
func (s *Scenario) checkJourney(class int) error {
	goal := Exit
	if p := s.PopulationOf(class); p != nil {
		goal = p.At
	}
	reached, before := make([]bool, s.Nodes()), make(map[Node][]Node, s.Nodes())
	for node, routes := range s.Journey(class) {
		reached[node] = true
		if s.IsStation(node) && s.Stations[node].Service[class] == nil {
			return fmt.Errorf("the station %q has no Service for it", s.NameOf(node))
		}
		for _, r := range routes {
			before[r.To] = append(before[r.To], node)
		}
	}
	if goal != Exit && len(before[Exit]) > 0 {
		return fmt.Errorf("it is a Population, yet can leave after %q: make those Routes add up to 1",
			s.NameOf(before[Exit][0]))
	}
	for ahead := []Node{goal}; len(ahead) > 0; ahead = ahead[1:] {
		for _, node := range before[ahead[0]] {
			if reached[node] {
				reached[node], ahead = false, append(ahead, node)
			}
		}
	}
	if trapped := slices.Index(reached, true); trapped >= 0 {
		return fmt.Errorf("it is caught for ever in a loop through %q: add a way out", s.NameOf(Node(trapped)))
	}
	return nil
}
