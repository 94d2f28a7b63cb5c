package students

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/submissions"
	"queuelab/configs/labs"
	"queuelab/queues"
	"queuelab/queues/checking"
	"queuelab/queues/marking"
)

// Ticks a second.
const python, c = 5e6, 1e9

var takesAll = checking.Takes{Ticks: 1, Lambda: 1, L: 1, C: 1, K: true}

// student makes a right simulator, whose habits the seed chooses.
func student(seed int) *simulator {
	random := rand.New(rand.NewPCG(uint64(seed), 21))
	names := slices.Sorted(maps.Keys(styles))
	s := &simulator{
		random: random, takes: takesAll, style: styles[names[seed%len(names)]], ticksPerSecond: python,
		round:     []func(float64) float64{math.Floor, math.Ceil, math.Round}[random.IntN(3)],
		kExcludes: random.IntN(2) == 0, enExcludes: random.IntN(2) == 0,
		extraTick: random.IntN(3) == 0, onePerTick: random.IntN(2) == 0, startUp: 30 * time.Millisecond,
	}
	if random.IntN(4) == 0 { // {T} and {C/1e6}
		s.takes.Ticks, s.takes.C = 1e6, 1e6
	}
	return s
}

func check(t *testing.T, s *simulator, budget time.Duration) checking.Result {
	t.Helper()
	name := map[bool]string{false: "standard", true: "2020"}[s.isExponential]
	data, _ := labs.Edition(name)
	lab, err := labs.Read(name, data, nil)
	if err != nil {
		t.Fatal(err)
	}
	s.reader = submissions.Reader{Assignment: submissions.AssignmentOf(name, lab), Flags: param.NewSet(), Tick: 1e-6}
	usual, err := s.reader.UsualSetup()
	if err != nil {
		t.Fatal(err)
	}
	job := checking.Job{Usual: usual, Budget: budget, Tolerance: 0.05, Asked: s.reader.Assignment.Asked}
	r, err := job.Check(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	if s.spent > budget {
		t.Errorf("the runs took %v of a budget of %v", s.spent, budget)
	}
	for _, p := range s.given {
		isWhole := func(x, step int64) bool { return x > 0 && x < 1<<31 && (step == 0 || x%step == 0) }
		if !isWhole(p.Ticks, s.takes.Ticks) || !isWhole(p.Lambda, 1) || !isWhole(p.L, s.takes.L) || !isWhole(p.C, s.takes.C) {
			t.Errorf("%+v cannot be given to a program that takes %+v", p, s.takes)
		}
	}
	return r
}

func causes(r checking.Result) (ids []marking.CauseID) {
	for _, m := range r.Mistakes {
		if m.ID != "" {
			ids = append(ids, m.ID)
		}
	}
	return ids
}

func summary(r checking.Result) string {
	text := fmt.Sprintln(r.Verdict, causes(r), r.Convention, r.Missing, r.Doubts, r.BudgetNeeded)
	for _, trial := range r.Trials {
		text += fmt.Sprintf("%+v:", trial.Parameters)
		for _, v := range trial.Marks {
			text += fmt.Sprintf(" %v %.4g/%.4g %v %s;", v.Metric, v.Reported, v.Exact, v.Verdict, v.CauseID)
		}
		text += "\n"
	}
	return text
}

const seeds = 200

func TestNoRightProgramFails(t *testing.T) {
	t.Parallel()
	for seed := range seeds {
		s := student(seed)
		s.isExponential = seed%5 == 0
		r := check(t, s, time.Minute)
		hasItsConventions := r.Convention.KExcludesService == s.kExcludes && r.Convention.ENExcludesService == s.enExcludes
		if r.Verdict != checking.Pass || !hasItsConventions || len(r.Passed) != 4 {
			t.Errorf("seed %d: %s", seed, summary(r))
		}
	}
}

var planted = []marking.CauseID{
	marking.LostOverAccepted, marking.OnePlaceTooFew, marking.OnePlaceTooMany, marking.AveragedOverEvents,
	marking.IdleWhenNoneWaits, marking.BusyForIdle, marking.SojournWithoutService, marking.SojournOverArrivals,
	marking.OtherModel, marking.IgnoresLambda, marking.IgnoresL, marking.IgnoresC, marking.IgnoresK,
	marking.GapsNotExponential, marking.ConstantOutput, marking.WrongArrivalRate, marking.WrongServiceTime,
}

// plant makes the mistakes. One place more or less is a mistake only beyond both conventions.
func (s *simulator) plant(ids ...marking.CauseID) *simulator {
	s.mistakes = ids
	s.kExcludes = s.has(marking.OnePlaceTooMany) || s.kExcludes && !s.has(marking.OnePlaceTooFew)
	return s
}

// score counts the planted mistakes that were named, and the causes that are false.
type score struct{ planted, named, untrue int }

func (sc *score) add(t *testing.T, s *simulator) {
	t.Helper()
	r := check(t, s, time.Minute)
	if r.Verdict != checking.Fail {
		t.Errorf("%v does not fail: %s", s.mistakes, summary(r))
	}
	named := len(slices.DeleteFunc(causes(r), func(id marking.CauseID) bool { return !s.has(id) }))
	sc.planted, sc.named, sc.untrue = sc.planted+len(s.mistakes), sc.named+named, sc.untrue+len(causes(r))-named
	if named < len(s.mistakes) || named < len(causes(r)) {
		t.Logf("%v: %s", s.mistakes, summary(r))
	}
}

func (sc *score) demand(t *testing.T) {
	t.Helper()
	t.Logf("%d of %d mistakes were named, and %d causes were false", sc.named, sc.planted, sc.untrue)
	if 100*sc.named < 95*sc.planted || 100*sc.untrue >= sc.named+sc.untrue {
		t.Fail()
	}
}

func TestPlantedMistakesAreNamed(t *testing.T) {
	t.Parallel()
	var sc score
	for seed := range seeds {
		sc.add(t, student(seed).plant(planted[seed%len(planted)]))
	}
	sc.demand(t)
}

func TestTwoIndependentMistakesAreBothNamed(t *testing.T) {
	t.Parallel()
	var sc score
	seed := 0
	for _, first := range []marking.CauseID{
		marking.OnePlaceTooMany, marking.OtherModel, marking.IgnoresC, marking.GapsNotExponential, marking.AveragedOverEvents,
	} {
		for _, second := range []marking.CauseID{
			marking.LostOverAccepted, marking.SojournWithoutService, marking.IdleWhenNoneWaits, marking.OnePlaceTooFew,
		} {
			if seed++; first != marking.OnePlaceTooMany || second != marking.OnePlaceTooFew {
				sc.add(t, student(seed).plant(first, second))
			}
		}
	}
	sc.demand(t)
}

func TestSmallFaultsAreRemarks(t *testing.T) {
	for seed := range 12 {
		s := student(seed)
		s.takes, s.hasFixedSeed, s.style = takesAll, seed%3 == 0, styles["symbols"]
		var want []checking.Remark
		if s.extraTick {
			want = append(want, checking.ServiceOneTickLong)
		}
		if s.onePerTick || s.round(0.1) == 1 {
			want = append(want, checking.OneArrivalPerTick)
		}
		if s.hasFixedSeed {
			want = append(want, checking.SameSeed)
		}
		if r := check(t, s, time.Minute); r.Verdict != checking.Pass || !slices.Equal(r.Remarks, want) {
			t.Errorf("seed %d has the remarks %v, want %v: %s", seed, r.Remarks, want, summary(r))
		}
	}
}

func TestACountOfPacketsShowsThatArrivalsStop(t *testing.T) {
	s := student(1)
	s.style, s.round, s.stopsAtAGapOfZero = styles["words, with counts"], math.Floor, true
	if r := check(t, s, time.Minute); !slices.Equal(causes(r), []marking.CauseID{marking.WrongArrivalRate}) {
		t.Error(summary(r))
	}
}

func TestOnlyWhatTheCommandTakesIsVaried(t *testing.T) {
	s := student(2)
	s.takes, s.ticksPerSecond = checking.Takes{Ticks: 1, Lambda: 1}, c
	r := check(t, s, time.Minute)
	isVaried := func(p checking.Parameters) bool { return p.L != 2000 || p.C != 1e6 || p.K != queues.Unlimited }
	if r.Verdict != checking.Pass || r.Missing != nil || slices.ContainsFunc(s.given, isVaried) || s.given[0].Lambda != 100 {
		t.Error(summary(r))
	}
}

func TestAFastProgramIsNotKeptRunning(t *testing.T) {
	s := student(3)
	s.ticksPerSecond, s.startUp = c, time.Millisecond
	if r := check(t, s, time.Minute); r.Verdict != checking.Pass || s.spent > 3*time.Second {
		t.Errorf("after %v: %s", s.spent, summary(r))
	}
}

func TestASmallBudgetSaysWhatWouldDo(t *testing.T) {
	slow := func() *simulator {
		s := student(4)
		s.takes, s.ticksPerSecond = takesAll, python/10
		return s
	}
	r := check(t, slow(), 2*time.Second)
	if r.Verdict != checking.NotGradable || r.BudgetNeeded == 0 {
		t.Fatal(summary(r))
	}
	if again := check(t, slow(), r.BudgetNeeded); again.Verdict != checking.Pass {
		t.Errorf("with %v: %s", r.BudgetNeeded, summary(again))
	}
}

func TestOnlyWhatTheAssignmentAsksForIsMissing(t *testing.T) {
	for isEdition2020, want := range map[bool][]queues.Metric{false: {queues.ET}, true: nil} {
		s := student(0)
		s.isExponential = isEdition2020
		s.style = func(o outcome) string {
			return fmt.Sprintf("E[N] = %f\nP_IDLE = %f\nP_LOSS = %f\n", o.en, o.idle, o.loss)
		}
		if r := check(t, s, time.Minute); !slices.Equal(r.Missing, want) {
			t.Errorf("with the 2020 edition %v, missing are %v, want %v", isEdition2020, r.Missing, want)
		}
	}
}
