package labwork

import (
	"maps"
	"math"
	"slices"
	"testing"

	"queuelab/queues"
	"queuelab/queues/event"
	"queuelab/queues/random"
	"queuelab/queues/study"
	"queuelab/tick"
)

// setups is the lab's queue for 8 s, at each rate.
func setups(lambdas ...float64) (all []queues.Setup) {
	for _, lambda := range lambdas {
		model := queues.Model{Gaps: random.Exponential(1 / lambda)}
		all = append(all, queues.Setup{Model: model, Length: queues.Length{Ticks: 8e6}}.WithDefaults())
	}
	return all
}

func run(t *testing.T, w Work) Results {
	t.Helper()
	results, err := w.Run(t.Context(), study.Runner{Engines: []queues.Engine{tick.SkipEngine(), event.Engine()}})
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func lambdas(points []study.Point) (all []float64) {
	for _, p := range points {
		all = append(all, p.Lambda)
	}
	return all
}

func TestEachQuestionGetsItsOwnPoints(t *testing.T) {
	results := run(t, Work{Plan: study.Plan{Engine: queues.Skip}, Tasks: []Task{
		{Number: 1, Kind: Formulas, Setups: setups(5)},
		{Number: 4, Kind: Curves, Setups: setups(10, 20), Extra: setups(30)},
		{Number: 3, Kind: Runs, Setups: setups(40)},
	}})
	if len(results.Answers) != 2 || results.Appendix != nil || len(results.Generator) == 0 {
		t.Fatalf("%+v", results)
	}
	curves, runs := results.Answers[4], results.Answers[3]
	got := [][]float64{lambdas(curves.Points), lambdas(curves.Extra), lambdas(runs.Points), lambdas(runs.Extra)}
	if !slices.EqualFunc(got, [][]float64{{10, 20}, {30}, {40}, {}}, slices.Equal) {
		t.Errorf("the rates are %v", got)
	}
}

func TestTheGeneratorIsShownOnce(t *testing.T) {
	simulator := Task{Number: 2, Kind: Simulator, Setups: setups(100), Samples: 1000}
	apart := Task{Number: 9, Kind: Draws, Setups: setups(100), Samples: 1000}
	for number, tasks := range map[int][]Task{2: {simulator}, 9: {simulator, apart}} {
		draws := run(t, Work{Plan: study.Plan{Engine: queues.Skip}, Tasks: tasks}).Draws
		if !slices.Equal(slices.Collect(maps.Keys(draws)), []int{number}) {
			t.Fatalf("want question %d alone: %+v", number, draws)
		}
		if gaps := draws[number][1]; gaps.Samples != 1000 || gaps.Mean.Expected != 0.01 {
			t.Errorf("%+v", gaps)
		}
	}
}

func TestAnOverloadIsRunAtFourLengthsAndFollowedThroughOneRun(t *testing.T) {
	// The lab's lengthening must leave these lengths alone.
	plan := study.Plan{Engine: queues.Skip, UntilStable: true, Rule: study.Doubling, Doublings: 3}
	answer := run(t, Work{Plan: plan, Tasks: []Task{{Number: 6, Kind: Overload, Setups: setups(1000)}}}).Answers[6]
	var seconds []float64
	for _, p := range answer.Points {
		seconds = append(seconds, p.Seconds())
	}
	if !slices.Equal(seconds, []float64{1, 2, 4, 8}) || len(answer.Course) != 40 {
		t.Fatalf("runs of %v s, and %d windows", seconds, len(answer.Course))
	}
	// By time t a Poisson number with a mean of 1000t have come, and 500t have left.
	for i, backlog := range answer.Course {
		middle := 0.2*float64(i) + 0.1
		if math.Abs(backlog-500*middle) > 5*math.Sqrt(1000*middle) {
			t.Errorf("N = %v at %v s", backlog, middle)
		}
	}
}

// Runs of 80 packets miss the criterion, and see no loss, yet the appendix leaves them as they are.
func TestTheAppendixHasATickEngineOnOneSideAndIsNeitherLengthenedNorSampled(t *testing.T) {
	appendix := setups(10)
	appendix[0].Model.Capacity = 5
	plan := study.Plan{Engine: queues.Event, Rule: study.Doubling, UntilStable: true, Doublings: 3, Rare: true}
	c := run(t, Work{Plan: plan, Appendix: appendix}).Appendix
	ticks, events := c.Ticks[0].Points[0], c.Event.Points[0]
	if ticks.Engine != queues.Skip || events.Engine != queues.Event || ticks.Ticks != 8e6 || events.Seconds() != 8 {
		t.Errorf("%v for %v s against %v for %v s", ticks.Engine, ticks.Seconds(), events.Engine, events.Seconds())
	}
	if events.Verdict.Stable() || events.Of(queues.PLoss).Sampled != nil {
		t.Errorf("%+v, with P_LOSS = %v", events.Verdict, events.Of(queues.PLoss))
	}
}
