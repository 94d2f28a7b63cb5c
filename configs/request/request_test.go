package request

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"queuelab/queues"
	"queuelab/queues/cells"
	"queuelab/queues/labwork"
	"queuelab/queues/random"
)

func TestEachAxisReadsItsOwnValue(t *testing.T) {
	m := queues.Model{Gaps: random.Exponential(0.01), Servers: 2, Capacity: 7, Link: queues.Link{L: 4000, C: 1e6}}
	m = m.WithDefaults()
	var got []string
	for axis := Rho; axis <= Population; axis++ {
		got = append(got, fmt.Sprint(axis, "=", axis.Of(m)))
		if !strings.Contains(axis.Label(), " "+axis.String()) {
			t.Errorf("%v has the label %q", axis, axis.Label())
		}
	}
	if strings.Join(got, " ") != "ρ=0.2 λ=100 K=7 c=2 μ=250 C=1e+06 L=4000 K=5 N=+Inf" {
		t.Error(got)
	}
	if m.Capacity = queues.Unlimited; !math.IsInf(Room.Of(m), 1) {
		t.Errorf("an infinite buffer has room for %v", Room.Of(m))
	}
}

func TestCallsAreCountedByTheMinute(t *testing.T) {
	m := cells.Model{Lambda: 0.05, Speed: 15, Channels: 10, Guard: 1}
	got := []float64{CallRate.Of(m), Speed.Of(m), Channels.Of(m), Guard.Of(m)}
	if !slices.Equal(got, []float64{3, 15, 10, 1}) {
		t.Error(got)
	}
}

func TestAnOverlaidQuestionIsWorkedOnceWhetherOrNotItIsAsked(t *testing.T) {
	one := Question{Number: 1, Kind: labwork.Formulas, Setups: make([]queues.Setup, 1)}
	four := Question{Number: 4, Kind: labwork.Curves, Setups: make([]queues.Setup, 16)}
	five := Question{Number: 5, Kind: labwork.Curves, Setups: make([]queues.Setup, 8), Extra: make([]queues.Setup, 2)}
	five.Overlay = &four
	for want, questions := range map[string][]Question{"4:16+0 5:8+2": {four, five}, "5:8+2 4:16+0": {five}} {
		var got []string
		for _, task := range (Lab{Questions: questions}).Work().Tasks {
			got = append(got, fmt.Sprintf("%d:%d+%d", task.Number, len(task.Setups), len(task.Extra)))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("the tasks are %v, want %s", got, want)
		}
	}
	if n := len(Lab{Questions: []Question{one, five}}.Job().Setups); n != 8+2+16 {
		t.Errorf("the job has %d setups", n)
	}
}
