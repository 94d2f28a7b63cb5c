package endtoend

import (
	"context"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"queuelab/queues"
	"queuelab/queues/cells"
	"queuelab/queues/chain"
	"queuelab/queues/checking"
	"queuelab/queues/event"
	"queuelab/queues/labwork"
	"queuelab/queues/marking"
	"queuelab/queues/random"
	"queuelab/queues/replay"
	"queuelab/queues/sim"
	"queuelab/queues/sizing"
	"queuelab/queues/study"
	"queuelab/queues/theory"
	"queuelab/tick"
)

// exported has each package's functions, and a value of each of its types that has methods.
// Reflection cannot list a package, so the test reads the source to see that none is left out.
var exported = map[string][]any{
	"tick":         {tick.Engine, tick.SkipEngine, tick.Source},
	"queues/event": {event.Engine},
	"queues/sim":   {sim.Runner, sim.Queue{}},
	"queues/cells": {cells.Engine, cells.Model{}, cells.Shape(0), cells.Grid{}},
	"queues/chain": {
		chain.New, chain.FromMatrix, chain.BirthDeath, chain.Remainder, chain.Likeliest,
		chain.Time(0), chain.Chain{}, chain.EntryError{}, chain.SumError{}, chain.Job{}, chain.LongRun{},
	},
	"queues/labwork": {labwork.Kind(0), labwork.Work{}},
	"queues": {
		queues.ChooseEngine, queues.Duration, queues.LetterOf, queues.Pooled, queues.RoundUp, queues.Stepwise,
		queues.Tidy, queues.UnitFor, queues.Count(0), queues.Counters{}, queues.Detail{}, queues.Discipline(0),
		queues.Engine{}, queues.EngineName(0), queues.EventKind(0), queues.Fault{}, queues.Length{}, queues.Metric(0),
		queues.Model{}, queues.Routes{}, queues.Scenario{}, queues.Setup{}, queues.Source{}, queues.Station{},
		queues.Unit{}, queues.Values{}, queues.Visit(0), queues.Buffer[int]{}, queues.Ranked[int, int]{},
	},
	"queues/study": {
		study.Between, study.Exact, study.ExactBetween, study.IntervalMetrics, study.IsRecorded, study.LengthOf,
		study.ExactInParts,
		study.MinusFirst, study.NewEstimate, study.TimeFor, study.Advice{}, study.Differences{}, study.Estimate{},
		study.Interval{}, study.Job{}, study.Kind(0), study.Pair{}, study.Point{}, study.Rule(0), study.Runner{},
		study.Verdict{}, study.Warning{}, study.TooLongError{},
	},
	"queues/theory": {
		theory.Analyse, theory.Explain, theory.Fluid, theory.LeastLoss, theory.Of, theory.ScatterOf, theory.Transient,
		theory.Network{}, theory.Sizing{}, theory.Unknown(0),
	},
	"queues/marking": {
		marking.Mark, marking.NewMarker, marking.NoteCopies, marking.Convention{}, marking.File{}, marking.Marker{},
		marking.Question{}, marking.Value{}, marking.Verdict(0),
	},
	"queues/checking": {checking.Job{}, checking.Parameters{}, checking.Status(0), checking.Verdict(0)},
	"queues/replay":   {replay.Job{}, replay.Kind(0), replay.Result{}, replay.Sample{}},
	"queues/sizing":   {sizing.Candidate{}, sizing.Search{}},
	"queues/random": {
		random.CheckGenerator, random.WatchGenerator, random.Poisson, random.Geometric, random.Binomial,
		random.Bernoulli, random.WithMean, random.Variability, random.NewSampler, random.FromQuantile,
		random.NewTrace, random.Validate, random.Independent, random.Histograms, random.MeanOf, random.VarianceOf,
		random.NewRecording, random.RecordingOf, random.Recording{},
		random.GapsOf, random.ProcessOf, random.IsProcess, random.Batches{}, random.Modulated{}, random.Schedule{},
		random.Moment{}, random.Check{}, random.Checks{}, random.Deterministic(0), random.Discrete{},
		random.Sampler{}, random.Erlang{}, random.Exponential(0), random.Hyperexponential{}, random.Lognormal{},
		random.Normal{}, random.Pareto{}, random.Seeds{}, random.Stream{}, random.Table{}, random.Trace{},
		random.Uniform{},
	},
}

// isExempt reports whether a panic is the caller's mistake, by Go's custom.
func isExempt(name string) bool {
	receiver, method, _ := strings.Cut(name, ".")
	_, ofScenario := reflect.TypeFor[*queues.Scenario]().MethodByName(method)
	indexesEmptyList := (receiver == "Buffer" || receiver == "Ranked") &&
		slices.Contains([]string{"Front", "Back", "Pop", "Least"}, method)
	usesNilPointer := receiver == "Network" && ofScenario
	return indexesEmptyList || usesNilPointer
}

// A method is called on a zero value, and not on a nil pointer: by Go's custom that is the
// caller's mistake. So is a nil context.
func TestNothingExportedPanicsOnZeroValues(t *testing.T) {
	for folder, values := range exported {
		functions := functionsOf(values)
		for _, name := range declaredIn(t, folder) {
			if _, listed := functions[name]; !listed {
				t.Errorf("%s: add %s to the list in this file", folder, name)
			}
		}
		for name, function := range functions {
			if isExempt(name) {
				continue
			}
			for _, missing := range []random.Distribution{nil, (*random.Pareto)(nil)} {
				if problem := callWithZeros(function, missing); problem != nil {
					t.Errorf("%s: %s panics, with %T for a distribution: %v", folder, name, missing, problem)
				}
			}
		}
	}
}

// functionsOf gives the functions among some values, and the methods of the others, by name.
func functionsOf(values []any) map[string]reflect.Value {
	functions := map[string]reflect.Value{}
	for _, value := range values {
		v := reflect.ValueOf(value)
		if v.Kind() == reflect.Func {
			functions[path.Ext(runtime.FuncForPC(v.Pointer()).Name())[1:]] = v
			continue
		}
		for method := range reflect.PointerTo(v.Type()).Methods() {
			receiver, _, _ := strings.Cut(v.Type().Name(), "[")
			functions[receiver+"."+method.Name] = method.Func
		}
	}
	return functions
}

// callWithZeros returns what a function panics with, or nil. It also uses any distribution that is returned.
func callWithZeros(function reflect.Value, missing random.Distribution) (problem any) {
	defer func() { problem = recover() }()
	var arguments []reflect.Value
	for parameter := range function.Type().Ins() {
		arguments = append(arguments, zeroOf(parameter, missing))
	}
	call := function.Call
	if function.Type().IsVariadic() {
		call = function.CallSlice
	}
	for _, result := range call(arguments) {
		if d, ok := result.Interface().(random.Distribution); ok && d != missing {
			_ = fmt.Sprint(d.String(), d.Variance(), d.Scaled(2).Atoms(), random.CheckGenerator(0, 1, d))
		}
	}
	return nil
}

// zeroOf is a zero value, with missing wherever a distribution goes. A pointer points to one.
func zeroOf(t reflect.Type, missing random.Distribution) reflect.Value {
	v := reflect.New(t).Elem()
	switch {
	case t == reflect.TypeFor[context.Context]():
		v.Set(reflect.ValueOf(context.Background()))
	case t == reflect.TypeFor[random.Distribution]() && missing != nil:
		v.Set(reflect.ValueOf(missing))
	case t == reflect.TypeFor[[]random.Distribution]():
		v.Set(reflect.ValueOf([]random.Distribution{missing}))
	case t.Kind() == reflect.Pointer:
		return zeroOf(t.Elem(), missing).Addr()
	case t.Kind() == reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() && field.Type.Kind() != reflect.Pointer {
				value.Set(zeroOf(field.Type, missing))
			}
		}
	}
	return v
}

// declaredIn lists a package's exported functions, and the exported methods of its exported types.
func declaredIn(t *testing.T, folder string) (names []string) {
	t.Helper()
	files, _ := fs.Glob(module, folder+"/*.go")
	for _, name := range files {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		text, err := fs.ReadFile(module, name)
		if err != nil {
			t.Fatal(err)
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, text, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, declaration := range file.Decls {
			if f, ok := declaration.(*ast.FuncDecl); ok && f.Name.IsExported() && ast.IsExported(fullName(f)) {
				names = append(names, fullName(f))
			}
		}
	}
	return names
}

// fullName is such as "Validate" or "Pareto.Mean".
func fullName(f *ast.FuncDecl) string {
	if f.Recv != nil {
		for node := range ast.Preorder(f.Recv.List[0].Type) {
			if receiver, ok := node.(*ast.Ident); ok {
				return receiver.Name + "." + f.Name.Name
			}
		}
	}
	return f.Name.Name
}
