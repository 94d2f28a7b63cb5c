package sim_test

import (
	"testing"

	"queuelab/queues/sim"
	"queuelab/queues/study"
)

func TestMissingResultsAndHugePlansAreErrors(t *testing.T) {
	job, err := sim.Queue{Rho: 0.5, Seconds: 1}.Job()
	if err != nil {
		t.Fatal(err)
	}
	for _, runner := range []study.Runner{sim.Runner(), {}} {
		for _, job := range []study.Job{job, {}} {
			if _, err := runner.Follow(t.Context(), job, study.Results{}); err == nil {
				t.Error("Follow takes empty results")
			}
			for _, err := range runner.Log(t.Context(), job, study.Results{}) {
				if err == nil {
					t.Error("Log takes empty results")
				}
			}
		}
	}
	job.Windows = 1 << 50
	if _, err := sim.Runner().Run(t.Context(), job); err == nil {
		t.Error("2⁵⁰ windows are taken")
	}
}
