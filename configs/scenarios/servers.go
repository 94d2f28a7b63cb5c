package scenarios

import (
	"errors"
	"slices"
	"strconv"

	"queuelab/configs/internal/tomlfile"
	"queuelab/queues"
	"queuelab/queues/random"
)

// maxListedServers is the longest list of services. Each has a random stream and a block of
// draws of its own, which equal servers share: many servers are better given by their number.
const maxListedServers = 1000

type distributionParser func(string) (random.Distribution, error)

// readService reads the key service. A list has a distribution for each server, and sets their number.
func readService(t tomlfile.Table, s *queues.Station, parse distributionParser) random.Distribution {
	texts := t.Texts("service")
	if len(texts) < 2 {
		return tomlfile.Get(t, "service", nil, parse)
	}
	if one, err := parse(t.Text("service")); err == nil { // a list of one distribution's parameters
		return one
	}
	if len(texts) > maxListedServers {
		t.Fail("service", "service lists %d servers, above the limit of %d: use fewer", len(texts), maxListedServers)
		return nil
	}

	var services []random.Distribution
	for _, text := range texts {
		service, err := parse(text)
		if err != nil {
			t.Fail("service", "service: %q %w", text, err)
			return nil
		}
		if service.Mean() == 0 {
			t.Fail("service", "service: %q takes no time, so the other servers would never work: "+
				"give it a mean above 0", text)
			return nil
		}
		services = append(services, service)
	}
	if t.Has("servers") && s.Servers != queues.Count(len(services)) {
		t.Fail("servers", "servers = %v, but service lists %d: take out the key servers", s.Servers, len(services))
	}
	s.Servers = queues.Count(len(services))
	if unlike := func(text string) bool { return text != texts[0] }; !slices.ContainsFunc(texts, unlike) {
		return services[0]
	}

	s.ByServer = services
	if t.Has("service_by_class") {
		t.Fail("service_by_class", "the service is given both by server and by class: take out one of the two")
	}
	return queues.Pooled(services)
}

// readPushOut refuses push_out where it could do nothing.
func (n *network) readPushOut(t tomlfile.Table, s *queues.Station) {
	s.PushOut = tomlfile.Get(t, "push_out", false, parseSwitch)
	outranked := func(c queues.Class) bool { return c.Priority != n.Classes[0].Priority }
	switch {
	case !s.PushOut:
	case s.Capacity == queues.Unlimited:
		t.Fail("push_out", "push_out acts when the station is full, but this station has no limit: give it a K")
	case !slices.ContainsFunc(n.Classes, outranked):
		t.Fail("push_out", "push_out needs classes of different priorities: add a second, or take the key out")
	}
}

func parseSwitch(text string) (bool, error) {
	on, err := strconv.ParseBool(text)
	if err != nil {
		return false, errors.New("is neither true nor false: write one of the two")
	}
	return on, nil
}

// slotOf is the slot of a slotted station that names none: its service, if that is one constant.
func slotOf(t tomlfile.Table, s queues.Station) (slot float64) {
	for _, service := range s.Service {
		if service == nil {
			continue
		}
		if service.Variance() > 0 || service.Mean() == 0 || slot > 0 && service.Mean() != slot {
			t.Fail("service", `slotted needs one constant service, or the length of a slot: add quantum = "1ms"`)
		}
		slot = service.Mean()
	}
	return slot
}
