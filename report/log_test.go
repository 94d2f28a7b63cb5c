package report_test

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"queuelab/configs/command"
	"queuelab/queues"
	"queuelab/queues/event"
	"queuelab/queues/study"
	"queuelab/report"
	"queuelab/tick"
)

var loggingRunner = study.Runner{Engines: []queues.Engine{tick.Engine(), tick.SkipEngine(), event.Engine()}}

// logged runs a command line, and returns its results and its log.
func logged(t *testing.T, flags string) (results study.Results, log []byte) {
	t.Helper()
	var out bytes.Buffer
	action := func(c *cli.Context) error {
		asked, err := command.Run(c)
		if err != nil {
			return err
		}
		if results, err = loggingRunner.Run(c.Context, asked.Job); err != nil {
			return err
		}
		return report.Log(&out, asked, loggingRunner.Log(c.Context, asked.Job, results))
	}
	app := command.App("test", action, []*cli.Command{command.New("run", "", "", action)})
	args := strings.Fields("run --log - --details --rare=false --runs 2 " + flags)
	if err := command.Execute(t.Context(), app, args); err != nil {
		t.Fatal(err)
	}
	return results, out.Bytes()
}

var singleQueues = []string{
	"--rho 0.8 -T 1",
	"--rho 1.3 -K 4 -T 1 --warmup 0.2",
	"--rho 1.3 -T 1 --warmup auto",
	"--rho 1.5 -K 3 --packets 300",
	"--model M/M/3/6 --rho 1.1 -T 0.5",
	"--model M/M/1/3 --rho 0.9 -T 2 --tick 5ms", // several events on most ticks
	"--rho 0.5 -T 0.2 --precision 60%",
}

func TestTickAndSkipWriteTheSameLog(t *testing.T) {
	for _, flags := range singleQueues {
		_, ticked := logged(t, flags+" --engine tick")
		if _, skipped := logged(t, flags+" --engine skip"); !bytes.Equal(ticked, skipped) || len(ticked) < 5000 {
			t.Errorf("%s: logs of %d and %d bytes", flags, len(ticked), len(skipped))
		}
	}
}

const closedNetwork = `version = 1
population = [{ name = "jobs", size = 4, at = "cpu" }]
station = [{ name = "cpu", service = "exp:1s", to = "disk" }, { name = "disk", service = "det:0.7s", to = "cpu" }]
`

func TestEveryMetricFollowsFromTheLog(t *testing.T) {
	closed := filepath.Join(t.TempDir(), "closed.toml")
	if err := os.WriteFile(closed, []byte(closedNetwork), 0o666); err != nil {
		t.Fatal(err)
	}
	cases := []string{
		"--model M/M/2/6 --rho 1.2 -T 1 --patience exp:3ms --within 1ms",
		"--model M/M/2 --lambda 200 --population 6 --packets 200",
		"--file tandem --packets 200", "--file tandem -T 300 --warmup 50", "--file " + closed + " -T 200",
	}
	for _, name := range strings.Fields("priority preemptive round-robin sharing fair-queueing polling " +
		"restaurant push-out slotted unequal-servers") {
		cases = append(cases, "--packets 300 --file "+name)
	}
	for _, flags := range singleQueues {
		cases = append(cases, flags+" --engine tick", flags+" --engine event")
	}
	for _, flags := range cases {
		results, log := logged(t, flags)
		rows, err := csv.NewReader(bytes.NewReader(log)).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for i := range results.Points {
			p := &results.Points[i]
			for run := range p.Counts {
				recount := recountOf(t, p, rows, strconv.Itoa(run+1))
				for _, m := range p.Metrics {
					low, high, known := recount.bounds(m)
					const rounding = 1e-9 // the log has 15 digits of each time
					got := p.Of(m).Runs[run]
					if known && !(got >= low-rounding*(1+low) && got <= high+rounding*(1+high)) &&
						!(math.IsNaN(got) && math.IsNaN(low)) {
						t.Errorf("%s: %v of %s in run %d is %v, but the log gives %v to %v",
							flags, m, p.Name, run+1, got, low, high)
					}
				}
			}
		}
	}
}

// recount works out one run of one point from the log. Of the point it uses only
// the parameters of the model: its servers, its discipline and the tick's length.
type recount struct {
	point   *study.Point
	station *queues.Station // nil for a single queue, a class or the whole

	since, upTo            float64
	present                map[string]*visit // by packet
	serving                float64
	area, waitingArea      float64
	busyArea               float64
	events                 map[string]float64 // by kind
	sojourns, waits        []float64
	delayed, maybe, inTime float64
}

type visit struct {
	came, waitingSince, waited float64
	inService, started, queued bool
}

func recountOf(t *testing.T, p *study.Point, rows [][]string, run string) *recount {
	t.Helper()
	r := &recount{point: p, present: map[string]*visit{}, events: map[string]float64{}}
	name := "queue"
	if p.Kind == study.Station {
		name = p.Name
		at := slices.IndexFunc(p.Scenario.Stations, func(s queues.Station) bool { return s.Name == name })
		r.station = &p.Scenario.Stations[at]
	}
	// The reading of tick t is held from t to t+1, so the count runs a tick late.
	late := 0.0
	if p.Engine != queues.Event {
		late = p.Tick
	}
	r.since, r.upTo = late, late
	for i, row := range rows {
		now, _ := strconv.ParseFloat(row[2], 64)
		station, kind, packet := row[3], row[4], row[5]
		otherClass := p.Kind == study.Class && len(row) > 7 && row[7] != p.Name
		switch {
		case row[0] != run:
		case kind == "warmup":
			r.advance(now + late)
			*r = recount{point: p, station: r.station, present: r.present, serving: r.serving,
				since: r.upTo, upTo: r.upTo, events: map[string]float64{}}
		case kind == "end":
			r.advance(now + late)
		case p.Kind <= study.Station && station == name:
			r.take(now, kind, packet, rows[i-1][4] == "arrival")
			lostAtOnce := kind == "arrival" && rows[i+1][4] == "loss"
			if !lostAtOnce && row[6] != strconv.Itoa(len(r.present)) {
				t.Fatalf("%v, with %d present", row, len(r.present))
			}
		case p.Kind > study.Station && !otherClass:
			ofTheTrip := map[string]string{
				"entry": "arrival", "exit": "departure", "loss": "loss", "abandon": "abandon", "eviction": "eviction",
			}
			r.take(now, ofTheTrip[kind], packet, false)
		}
	}
	return r
}

func (r *recount) advance(now float64) {
	held, busy := now-r.upTo, min(r.serving, r.point.Servers.Float())
	r.area += held * float64(len(r.present))
	r.waitingArea += held * (float64(len(r.present)) - busy)
	r.busyArea += held * busy
	r.upTo = now
}

func (r *recount) take(now float64, kind, packet string, followsArrival bool) {
	r.advance(now)
	r.events[kind]++
	v := r.present[packet]
	switch kind {
	case "arrival":
		r.present[packet] = &visit{came: now, waitingSince: now}
	case "start":
		v.waited += now - v.waitingSince
		if within := r.point.Model.Within; !v.started && within != nil && v.waited <= *within {
			r.inTime++
		}
		v.inService, v.started, v.queued = true, true, !followsArrival
		r.serving++
	case "interruption":
		v.inService, v.waitingSince = false, now
		r.serving--
	case "departure", "loss", "abandon", "eviction":
		if delete(r.present, packet); v.inService {
			r.serving--
		}
	}
	if kind == "departure" {
		r.sojourns, r.waits = append(r.sojourns, now-v.came), append(r.waits, v.waited)
		if v.waited > 0 {
			r.delayed++
		} else if v.queued && r.point.Engine != queues.Event {
			r.maybe++ // it started on the tick of its arrival, and perhaps later within that
		}
	}
}

// bounds gives the range in which a metric lies. Only two are not exact, and
// known is false for those that need more than the log's lines about this point.
func (r *recount) bounds(m queues.Metric) (low, high float64, known bool) {
	elapsed, arrived, departed := r.upTo-r.since, r.events["arrival"], r.events["departure"]
	atStation := r.point.Kind <= study.Station
	hasWaits := atStation && (r.station == nil || r.station.Discipline.HasLine())
	mean := func(xs []float64) (sum float64) {
		for _, x := range xs {
			sum += x
		}
		return sum / float64(len(xs))
	}
	exactly := func(x float64, known bool) (float64, float64, bool) { return x, x, known }
	utilisation := r.busyArea / elapsed / r.point.Servers.Float()
	hasShare := atStation && r.point.Servers != queues.Unlimited
	switch m {
	case queues.EN:
		return exactly(r.area/elapsed, true)
	case queues.ENq:
		return exactly(r.waitingArea/elapsed, atStation)
	case queues.ET:
		return exactly(mean(r.sojourns), true)
	case queues.PIdle:
		return exactly(1-utilisation, hasShare)
	case queues.Utilisation:
		return exactly(utilisation, hasShare)
	case queues.Throughput:
		return exactly(departed/elapsed, true)
	case queues.PLoss:
		return exactly((r.events["loss"]+r.events["eviction"])/arrived, true)
	case queues.PRefuse:
		return exactly(r.events["loss"]/arrived, true)
	case queues.PEvict:
		return exactly(r.events["eviction"]/arrived, true)
	case queues.PAbandon:
		return exactly(r.events["abandon"]/arrived, true)
	case queues.ServiceLevel:
		return exactly(r.inTime/arrived, r.point.Kind == study.Queue)
	case queues.Wait:
		return exactly(mean(r.waits), hasWaits)
	case queues.PWait:
		return r.delayed / departed, (r.delayed + r.maybe) / departed, hasWaits
	case queues.T50, queues.T95, queues.T99:
		const binWidth = 1.0 / 256 // percentiles come from a histogram
		if departed == 0 {
			return exactly(math.NaN(), true)
		}
		x := slices.Sorted(slices.Values(r.sojourns))[int(math.Ceil(m.Quantile()*departed))-1]
		return x * (1 - binWidth), x * (1 + binWidth), true
	}
	return 0, 0, false
}
