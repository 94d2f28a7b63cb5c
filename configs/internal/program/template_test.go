package program

import (
	"regexp"
	"strings"
	"testing"

	"queuelab/queues"
	"queuelab/queues/checking"
)

var point = checking.Parameters{Ticks: 120e6, Lambda: 600, L: 2000, C: 1e6, K: 5, Tick: 1e-6}

func TestPlaceholdersAreFilled(t *testing.T) {
	t.Setenv("SEED", "7")
	for _, c := range []struct{ command, input, limited, unlimited string }{
		{"sim {n} {lambda} {L} {C} {K}", "", "sim|120000000|600|2000|1000000|5<", "sim|120000000|600|2000|1000000<"},
		{"sim", "", "sim<120000000|600|2000|1000000|5", "sim<120000000|600|2000|1000000"},
		{"sim", "1", "sim<1|120000000|600|2000|1000000|5", "sim<1|120000000|600|2000|1000000"},
		{"sim -K {K} {T/60} {rho} {L/8} {C/1e6}", "", "sim|-K|5|2|1.2|250|1<", "sim|2|1.2|250|1<"},
		{"sim {T} --lambda={lambda} --size={K}", "", "sim|120|--lambda=600|--size=5<", "sim|120|--lambda=600<"},
		{"sim M/D/1/{K:-1} {T} {rho}", "", "sim|M/D/1/5|120|1.2<", "sim|M/D/1/-1|120|1.2<"},
		{"sim {T} {rho} -1 {K}", "", "sim|120|1.2|-1|5<", "sim|120|1.2|-1<"},
		{"sim $SEED", "{finite:y:n} {K} '{T} {rho}' {K:}", "sim|7<y|5|120 1.2|5", "sim|7<n|120 1.2|"},
		{
			"sh -c 'sim {T} {rho} -K {K} ${HOME} ${n} {{x}}; awk {print} {a,b}'", "",
			"sh|-c|sim 120 1.2 -K 5 ${HOME} ${n} {x}; awk {print} {a,b}<",
			"sh|-c|sim 120 1.2 ${HOME} ${n} {x}; awk {print} {a,b}<",
		},
	} {
		p, err := New(Spec{Command: []string{c.command}, Input: c.input, Dir: "."})
		if err != nil {
			t.Fatalf("%s: %v", c.command, err)
		}
		for k, want := range map[queues.Count]string{5: c.limited, queues.Unlimited: c.unlimited} {
			values := point
			values.K = k
			got := strings.Join(fill(p.command, values), "|") + "<" + strings.Join(fill(p.input, values), "|")
			if got != want {
				t.Errorf("%s at K = %v: got %s, want %s", c.command, k, got, want)
			}
		}
	}
}

func TestStepsMakeEveryValueWhole(t *testing.T) {
	for _, c := range []struct {
		command string
		tick    float64
		want    checking.Takes
	}{
		{"sim", 0, checking.Takes{Ticks: 1, Lambda: 1, L: 1, C: 1, K: true}},
		{"sim {T} {rho}", 0, checking.Takes{Ticks: 1e6, Lambda: 1, Load: true}},
		{"sim {T} {rho} {lambda/10}", 1e-5, checking.Takes{Ticks: 1e5, Lambda: 10}},
		{"sim {T/60} {lambda} {L/8} {L/12} {C/1e6}", 1e-3, checking.Takes{Ticks: 6e4, Lambda: 1, L: 24, C: 1e6}},
	} {
		p, err := New(Spec{Command: []string{c.command}, Dir: ".", Tick: c.tick})
		if err != nil || p.Takes() != c.want {
			t.Errorf("%s: %+v, %v", c.command, p, err)
		}
	}
}

func TestBadCommandsAreRefusedWithARemedy(t *testing.T) {
	for command, want := range map[string]string{
		"sim {n} {lamda}":                 `\{lamda\} is no placeholder: use`,
		"sim {n} {lambda} {K/2}":          `\{K/2\} is no placeholder`,
		"sim {n} {lambda} {K} {finite:y}": `\{finite:y\} is no placeholder`,
		"sim {n} {lambda} {finite:{K}:0}": `cannot hold another`,
		"sim {n} {lambda} {finite:y:n}":   `add \{K\}`,
		"sim {n} {lambda} {C/0}":          `whole number`,
		"sim {n} {lambda} {C/2.5}":        `whole number`,
		"sim {n} {lambda} {C/NaN}":        `whole number`,
		"sim {n:5} {lambda}":              `write \{n\}`,
		"sim {T/1e9} {lambda}":            `smaller number`,
		"sim {lambda}":                    `add \{n\}`,
		"sim {n} {K}":                     `add \{lambda\} or \{rho\}`,
		"sim {n},{lambda},{K}":            `\{K:-1\}`,
		"sim '{n}":                        `close each quote`,
		"sim {n} {lambda} | tail":         `sh -c`,
		"{K} {n} {lambda}":                `names no program`,
		" ":                               `names no program`,
	} {
		_, err := New(Spec{Command: []string{command}, Dir: "."})
		if err == nil || !regexp.MustCompile(want).MatchString(err.Error()) {
			t.Errorf("%s: %v", command, err)
		}
	}
}
