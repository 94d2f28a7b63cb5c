package scenarios

import (
	"errors"
	"slices"

	"queuelab/configs/internal/distribution"
	"queuelab/configs/internal/param"
	"queuelab/configs/internal/tomlfile"
	"queuelab/configs/internal/typed"
	"queuelab/queues"
	"queuelab/queues/random"
)

var (
	parseDiscipline = param.OneOf(queues.FIFO, queues.LIFO, queues.Priority, queues.Preemptive,
		queues.RoundRobin, queues.Sharing, queues.GPS, queues.WFQ, queues.Polling, queues.Slotted)
	parseVisit = param.OneOf(queues.OnePacket, queues.Gated, queues.Exhaustive)
)

func (n *network) readStation(t tomlfile.Table) {
	t.Allow("name", "service", "service_by_class", "C", "servers", "K", "K_per_class", "push_out",
		"discipline", "quantum", "switchover", "visit", "patience", "within", "initial", "to")
	t.Require("name")
	dropUnusedKeys(t)
	s := queues.Station{
		Name:          t.Text("name"),
		Servers:       tomlfile.Get(t, "servers", 1, counted(param.MaxServers)),
		Capacity:      tomlfile.Get(t, "K", queues.Unlimited, counted(param.MaxPlaces)),
		ClassCapacity: tomlfile.Get(t, "K_per_class", queues.Unlimited, counted(param.MaxPlaces)),
		Initial:       queues.Count(tomlfile.Get(t, "initial", 0, param.Whole(0, param.MaxPlaces))),
		Discipline:    tomlfile.Get(t, "discipline", queues.FIFO, parseDiscipline),
		Quantum:       tomlfile.Get(t, "quantum", 0, duration(typed.Seconds.Positive)),
		Switchover:    tomlfile.Get(t, "switchover", 0, duration(typed.Seconds.NotNegative)),
		Visit:         tomlfile.Get(t, "visit", queues.OnePacket, parseVisit),
	}
	checkKeysOf(t, s.Discipline)
	n.readServices(t, &s)
	if s.Discipline == queues.Slotted && !t.Has("quantum") {
		s.Quantum = slotOf(t, s)
	}
	n.readWaiting(t, &s)
	n.readPushOut(t, &s)
	n.Stations = append(n.Stations, s)
}

// checkKeysOf requires the keys that a discipline needs, and refuses those of the others.
func checkKeysOf(t tomlfile.Table, d queues.Discipline) {
	if d == queues.RoundRobin {
		t.Require("quantum")
	}
	if t.Has("quantum") && d != queues.RoundRobin && d != queues.Slotted {
		t.Fail("quantum", `quantum belongs to discipline = "round-robin" or "slotted": set one, or take the key out`)
	}
	for _, key := range []string{"switchover", "visit"} {
		if t.Has(key) && d != queues.Polling {
			t.Fail(key, "%s belongs to discipline = %q: set that, or take the key out", key, queues.Polling)
		}
	}
}

// readServices gives each class its own service at the station, or else the common one.
func (n *network) readServices(t tomlfile.Table, s *queues.Station) {
	speed := tomlfile.Get(t, "C", 0, typed.Speed.Positive)
	parseService := func(text string) (random.Distribution, error) {
		l, err := distribution.Parse(text, n.dir)
		if n.warn(l.Warnings...); err != nil || !l.Bits {
			return l.Distribution, err
		}
		if speed == 0 {
			return nil, errors.New(`is in bits: give the station a speed, such as C = "1Mbps"`)
		}
		return l.Scaled(1 / speed), nil
	}
	s.Service = slices.Repeat([]random.Distribution{readService(t, s, parseService)}, len(n.Classes))
	byClass := t.Table("service_by_class")
	for _, name := range byClass.Keys() {
		if class, err := n.parseClass(name); err != nil {
			byClass.Fail(name, "%q %w", name, err)
		} else {
			s.Service[class] = tomlfile.Get(byClass, name, nil, parseService)
		}
	}
}
