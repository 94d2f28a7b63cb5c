package eventlog

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"queuelab/queues/marking"
	"queuelab/queues/replay"
)

const service, gap = 2000, 1700

// student is a simulator with a tick of 1 µs, and its faults.
type student struct {
	places, extra, late                    int
	lifo, restarts, servesLost, skipsOne   bool
	departsFirst, uniformGaps, exponential bool
}

type happening struct {
	tick, packet int
	kind         replay.Kind
}

func (s student) simulate(seed uint64, packets int) (log []happening) {
	rng := rand.New(rand.NewPCG(seed, 1))
	draw := func(mean float64) int { return 50 * int(math.Round(rng.ExpFloat64()*mean/50)) } // which makes ties

	var queue []int // the first is in service, and a lost packet is 0
	next, ends := 50+draw(gap), 0
	start := func(now int) {
		if ends = now + service + s.extra; s.exponential {
			ends = now + max(1, draw(service))
		}
	}
	for id, present := 1, 0; id <= packets; {
		if len(queue) > 0 && (ends < next || ends == next && s.departsFirst) {
			if queue[0] != 0 {
				if present--; !s.skipsOne || queue[0] != 3 {
					log = append(log, happening{ends + s.late, queue[0], replay.Departure})
				}
			}
			if queue = queue[1:]; s.lifo && len(queue) > 1 {
				queue = slices.Insert(queue[:len(queue)-1], 0, queue[len(queue)-1])
			}
			start(ends)
			continue
		}
		log = append(log, happening{next, id, replay.Arrival})
		if present < s.places {
			if queue, present = append(queue, id), present+1; len(queue) == 1 || s.restarts {
				start(next)
			}
		} else if log = append(log, happening{next, id, replay.Loss}); s.servesLost {
			queue = append(queue, 0)
		}
		if id++; s.uniformGaps {
			next += rng.IntN(2 * gap)
		} else {
			next += draw(gap)
		}
	}
	return log
}

// byEvent writes a line for each event. The format gets the tick, the word, the packet, seconds and ms.
func byEvent(header, format, words string) func([]happening) string {
	return func(log []happening) string {
		var text strings.Builder
		for _, h := range log {
			word := strings.Split(words, " ")[h.kind]
			fmt.Fprintf(&text, format+"\n", h.tick, word, h.packet, float64(h.tick)/1e6, float64(h.tick)/1e3)
		}
		return header + "\n" + text.String() + "Total packets arrived: 900\nLost: 12\nE[N] = 2.5\n"
	}
}

// byPacket writes a line for each packet. The format gets the packet, its arrival and its departure.
func byPacket(header, format, none string) func([]happening) string {
	return func(log []happening) string {
		left := map[int]string{}
		for _, h := range log {
			if left[h.packet] = none; h.kind == replay.Departure {
				left[h.packet] = fmt.Sprint(h.tick)
			}
		}
		var text strings.Builder
		for _, h := range log {
			if h.kind == replay.Arrival {
				fmt.Fprintf(&text, format+"\n", h.packet, h.tick, left[h.packet])
			}
		}
		return header + "\n" + text.String()
	}
}

const nouns, verbs = "arrival - departure loss", "arrived - departed dropped"

var shapes = map[string]func([]happening) string{
	"csv":            byEvent("tick,event,packet", "%[1]d,%[2]s,%[3]d", nouns),
	"no ids":         byEvent("Time (ms)\tType", "%.3[5]f\t%[2]s", "A - D L"),
	"no header":      byEvent("", "%[3]d,%[2]s,%.6[4]f", "A - D L"),
	"aligned":        byEvent("M/D/1 simulation\ntime   event   id", "%-10.4[4]f %-10[2]s %[3]d", nouns),
	"six digits":     byEvent("L=2000", "t=%.6[4]g %[2]s", nouns),
	"sentences":      byEvent("Arrival rate: 588", "Packet %[3]d %[2]s at tick %[1]d", verbs),
	"with a unit":    byEvent("", "[%.3[5]fms] %[2]s pkt#%[3]d, queue size 3", nouns),
	"packets":        byPacket("id,arrivalTime,departure_time", "%d,%d,%s", ""),
	"fenced":         byPacket("```csv\nid,arrival,departure", "%d,%d,%s", ""),
	"bare packets":   byPacket("", "%[2]d %[3]s", "-1"),
	"dropped":        byPacket("", "%d;%d;%s", "dropped"),
	"packet in text": byPacket("", "Packet %d: arrived at %d, departed at %s", "never (dropped)"),
}

func check(t *testing.T, text string, job replay.Job) replay.Result {
	t.Helper()
	log, err := Parse([]byte(text), Options{Tick: 1e-6})
	if err != nil {
		t.Fatal(err)
	}
	job.Service, job.Tolerance = service, 0.05
	r, err := job.Compare(t.Context(), log.Runs)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestRightSimulatorsPassInEveryShape(t *testing.T) {
	for name, write := range shapes {
		for i, s := range []student{
			{places: 4}, {places: 5}, {places: 4, departsFirst: true}, {places: 4, exponential: true},
		} {
			t.Run(fmt.Sprint(name, i), func(t *testing.T) {
				r := check(t, write(s.simulate(uint64(i), 900)), replay.Job{K: 4, Gap: gap, Exponential: s.exponential})
				if !r.Passed() || r.Packets != 900 || int(r.Places) != s.places || r.Offset != (replay.Offset{}) {
					t.Errorf("got %+v, with %+v", r, r.First)
				}
			})
		}
	}
}

func TestFaultsAreNamed(t *testing.T) {
	for cause, s := range map[marking.CauseID]student{
		"not-first-in-first-out": {places: 4, lifo: true},
		"one-place-too-few":      {places: 3},
		"one-place-too-many":     {places: 6},
		"service-restarts":       {places: 4, restarts: true},
		"lost-packet-served":     {places: 4, servesLost: true},
		"departure-missing":      {places: 4, skipsOne: true},
		"wrong-service-time":     {places: 4, extra: 7},
		"gaps-not-exponential":   {places: 4, uniformGaps: true},
	} {
		for seed := range uint64(10) {
			r := check(t, shapes["csv"](s.simulate(seed, 600)), replay.Job{K: 4, Gap: gap})
			if r.Passed() || !slices.Equal(r.Causes, []marking.CauseID{cause}) {
				t.Errorf("%s, seed %d: got %v, with %+v", cause, seed, r.Causes, r.First)
			}
			// Without the packets' numbers, the order of service cannot be seen.
			if r := check(t, shapes["no ids"](s.simulate(seed, 600)), replay.Job{K: 4}); r.Passed() != s.lifo {
				t.Errorf("%s, seed %d, no ids: got %v", cause, seed, r.Verdict)
			}
		}
	}
}

func TestOffsetsAndTiesAreNoFaults(t *testing.T) {
	for _, s := range []student{{extra: 1}, {extra: -1}, {late: 1}, {late: -1}, {}, {departsFirst: true}} {
		s.places = 4
		r := check(t, shapes["csv"](s.simulate(1, 5000)), replay.Job{K: 4})
		want := replay.Offset{Service: float64(s.extra), Logged: float64(s.late)}
		if !r.Passed() || r.Offset != want {
			t.Errorf("%+v: got %+v, with %+v", s, r, r.First)
		}
		if s.extra == 0 && s.late == 0 && ((r.Ties.Kept > 0) != s.departsFirst || (r.Ties.Lost > 0) == s.departsFirst) {
			t.Errorf("%+v: the ties are %+v", s, r.Ties)
		}
	}
}

func TestWrongRateAndWrongServices(t *testing.T) {
	text := shapes["csv"](student{places: 4}.simulate(1, 2000))
	r := check(t, text, replay.Job{K: 4, Gap: 1.3 * gap, Exponential: true})
	if want := []marking.CauseID{marking.WrongArrivalRate, marking.OtherModel}; !slices.Equal(r.Causes, want) {
		t.Errorf("got %v, want %v", r.Causes, want)
	}
}

func TestLoggedServicesAndStartsAreUsed(t *testing.T) {
	for text, want := range map[string]float64{
		"arrival,service,departure\n100,500,600\n200,300,950\n": 900,
		"arrival,start,departure\n100,100,600\n200,650,950\n":   600,
	} {
		d := check(t, text, replay.Job{K: 4, Exponential: true}).First
		if d == nil || d.Line != 3 || d.Packet != 2 || d.Expected != want {
			t.Errorf("%q: got %+v, want tick %v on line 3", text, d, want)
		}
	}
}

func TestBadLogsAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"tick,packet\n5,1\n9,2\n":                 "no arrivals",
		"tick,event\n1.500,arrival\n":             "--decimal",
		"id,arrival,departure\n1,5,9\n2,NaN,12\n": `"NaN" on line 3`,
		"hello\n":                              "no arrivals",
		"tick,event\n5,arrival\nsoon,d,3\n":    `"soon" on line 3`,
		"1,5,5,9\n2,7,9,12\n":                  "Which is which",
		"90 arrival\n70 arrival\n50 arrival\n": "time order",
	} {
		if _, err := Parse([]byte(text), Options{Tick: 1e-6}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
