package markov

import (
	"encoding/json"
	"strings"
	"testing"

	"queuelab/queues/chain"
)

func TestCSVHasARowForEachState(t *testing.T) {
	s := inSteps(t, fork, chain.Job{Start: []float64{1, 0, 0, 0}})
	s.Asked.Names = []string{"=start", "stop", "tick", "tock"} // a spreadsheet would run the first
	want := "state,class,closed,period,stationary,mean_stay,mean_return," +
		"absorption_mean_time,absorption_class_2,absorption_class_3,start,long_run\n" +
		"'=start,1,false,1,,2,,2,0.25,0.75,1,0\n" +
		"stop,2,true,1,1,,1,0,1,0,0,0.25\n" +
		"tick,3,true,2,0.5,1,2,0,0,1,0,0.375\n" +
		"tock,3,true,2,0.5,1,2,0,0,1,0,0.375\n"
	var got strings.Builder
	for _, row := range s.Object().Rows() {
		got.WriteString(strings.Join(row, ",") + "\n")
	}
	if got.String() != want {
		t.Errorf("got\n%swant\n%s", &got, want)
	}
}

func TestJSONHasNullForWhatDoesNotExist(t *testing.T) {
	for _, c := range []struct {
		Solved
		want []string
	}{
		{inSteps(t, fork, chain.Job{Horizon: new(1.0)}), []string{
			`"regular":false,"least_positive_power":null,"has_limit":false`, `"mean_stay":[2,null,1,1]`,
			`{"states":[0],"closed":false,"period":1,"stationary":null,"mean_return":null}`,
			`"steps":1,"at":null,"transition":[[0.5,0.125,0.375,0],`, `"simulation":null,"left_out":[],"warnings":[]`,
		}},
		{solve(t, chain.Job{Horizon: new(0.5)}, stage(t, chain.Continuous, machine)), []string{
			`"ergodic":true,"regular":null`, `"period":null`, `"absorption":null,"steps":null,"at":0.5`,
		}},
	} {
		text, err := json.Marshal(c.Object())
		if err != nil {
			t.Fatal(err)
		}
		for _, want := range c.want {
			if !strings.Contains(string(text), want) {
				t.Errorf("no %s in %s", want, text)
			}
		}
	}
}
