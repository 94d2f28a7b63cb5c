package scenarios

import (
	"testing"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/testfile"
	"queuelab/queues"
)

// stationWith reads a station with two classes. Its keys start on line 4.
func stationWith(t *testing.T, keys string) (queues.Station, error) {
	t.Helper()
	const start = "source = [{name = 'a', lambda = 1, to = 's'}, {name = 'b', lambda = 1, to = 's'}]\n" +
		"[[station]]\nname = 's'\n"
	p := param.NewSet()
	p.Put(param.File, testfile.Save(t, start+keys))
	if s := Read(p); s != nil {
		return s.Stations[0], p.Err()
	}
	return queues.Station{}, p.Err()
}

func TestAListOfServicesIsAListOfServers(t *testing.T) {
	for keys, want := range map[string]struct {
		servers queues.Count
		unequal bool
		mean    float64
	}{
		"service = ['exp:1s', 'det:250ms']":                     {2, true, 0.4},
		"service = ['det:1000b', 'det:250b']\nC = 1000":         {2, true, 0.4},
		"service = ['exp:2s', 'exp:2s']\nservers = 2":           {2, false, 2},
		"service = ['exp:2s']\nservers = 3":                     {3, false, 2},
		"service = ['uniform:1s', '3s']  # of one distribution": {1, false, 2},
	} {
		s, err := stationWith(t, keys)
		unequal := s.ByServer != nil
		if err != nil || s.Servers != want.servers || unequal != want.unequal || s.Service[1].Mean() != want.mean {
			t.Errorf("%s: %+v, %v", keys, s, err)
		}
	}
}

func TestASlotIsTheConstantServiceUnlessGiven(t *testing.T) {
	for keys, want := range map[string]float64{"": 0.25, "quantum = '1s'": 1} {
		s, err := stationWith(t, "service = 'det:250ms'\ndiscipline = 'slotted'\n"+keys)
		if err != nil || s.Quantum != want {
			t.Errorf("%q: a slot of %v, %v; want %v", keys, s.Quantum, err, want)
		}
	}
}

func TestStationsThatMakeNoSenseAreRefused(t *testing.T) {
	const one, two = "service = 'exp:1s'\n", "service = ['exp:1s', 'exp:2s']\n"
	const pushOut, slotted = "push_out = true\nK = 2\n", "discipline = 'slotted'\n"
	for keys, want := range map[string]string{
		"service = ['exp:1s', 'exq:2s']":                  `line 4: service: "exq:2s" is not a distribution`,
		"service = ['exp:1s', 'det:0']":                   `line 4: .*takes no time`,
		two + "servers = 3":                               `line 5: servers = 3, but service lists 2`,
		two + "K = 1":                                     `line 5: K = 1 is below the 2 servers`,
		two + "discipline = 'sharing'":                    `line 5: sharing cannot have unequal servers`,
		two + "service_by_class = {a = 'exp:1s'}":         `line 5: .*by server and by class`,
		two + pushOut:                                     `line 5: push_out needs servers that are alike`,
		one + "push_out = true":                           `line 5: .*give it a K`,
		one + "push_out = 'maybe'":                        `line 5: .*neither true nor false`,
		one + pushOut + "discipline = 'wfq'":              `line 5: wfq cannot push out`,
		one + pushOut + "patience = 'exp:1'":              `patience`,
		one + "discipline = 'slotted'":                    `line 4: .*the length of a slot`,
		one + slotted + "servers = 2\nquantum = 1":        `line 6: slotted cannot have 2 servers`,
		one + slotted + "quantum = 1\npatience = 'exp:1'": `line 7: .*slotted`,
	} {
		_, err := stationWith(t, keys)
		testfile.Complains(t, keys, err, want)
	}
}
