package check

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/checking"
	"queuelab/queues/marking"
)

func TestAMistakeCostsItsPointsOnce(t *testing.T) {
	const n, sojourn, idle, loss = queues.EN, queues.ET, queues.PIdle, queues.PLoss
	all := []queues.Metric{n, sojourn, idle, loss}
	points := request.Points{
		{Metric: n, Points: 2}, {Metric: sojourn, Points: 3}, {Metric: idle, Points: 1}, {Metric: loss, Points: 1},
	}
	failing := func(mistakes ...checking.Mistake) checking.Result {
		return checking.Result{Verdict: checking.Fail, Passed: all, Mistakes: mistakes}
	}
	oneTooFew := checking.Mistake{ID: marking.OnePlaceTooFew, Metrics: all}
	noService := checking.Mistake{ID: marking.SojournWithoutService, Metrics: all[1:2]}
	unread := []checking.Trial{{Run: checking.Run{Results: checking.Results{Unread: []string{"Dropped"}}}}}
	for _, c := range []struct {
		name   string
		result checking.Result
		want   string
	}{
		{"right", checking.Result{Passed: all}, "2 3 1 1 = 7"},
		{"one that spoils all", failing(oneTooFew), "2 0 1 1 = 4"},
		{"two", failing(oneTooFew, noService), "0 0 1 1 = 2"},
		{"no known cause", failing(checking.Mistake{Metrics: all[:3]}), "0 0 0 1 = 1"},
		{"no simulator", failing(checking.Mistake{ID: marking.ConstantOutput, Metrics: all}), "0 0 0 0 = 0"},
		{"never printed", checking.Result{Passed: all[:3], Missing: all[3:]}, "2 3 1 0 = 6"},
		{"perhaps printed", checking.Result{Passed: all[:3], Missing: all[3:], Trials: unread}, "2 3 1 NaN = NaN"},
		{"not checked", checking.Result{Passed: all[:3]}, "2 3 1 NaN = NaN"},
		{"not gradable", checking.Result{Verdict: checking.NotGradable, Passed: all}, "NaN NaN NaN NaN = NaN"},
		{"did not run", checking.Result{Verdict: checking.DidNotRun, Missing: all}, "NaN NaN NaN NaN = NaN"},
	} {
		var found findings
		found.addProgram(c.result)
		got := ""
		for _, a := range found.awards(points) {
			got += fmt.Sprint(a.given, " ")
		}
		if mark, _ := total(found.awards(points)); got+fmt.Sprint("= ", mark) != c.want {
			t.Errorf("%s: got %s= %v, want %s", c.name, got, mark, c.want)
		}
	}
}

func TestEachStudentHasAFileOfTheirOwn(t *testing.T) {
	var students []request.Student
	for _, name := range []string{"Zoë", "zoë", "../a", "./a", "NUL"} {
		students = append(students, request.Student{Name: name})
	}
	if got := strings.Join(fileNames(students), " "); got != "Zoë zoë-2 _a _a-2 NUL-2" {
		t.Error(got)
	}
}

func TestAnInterruptedClassKeepsWhatWasDone(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // one student at a time
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	asked, read := request.Class{Out: t.TempDir(), Points: request.UsualPoints()}, ""
	for _, name := range []string{"a", "b", "c"} {
		file := func(context.Context) (request.Grading, error) {
			if read += name; name == "b" {
				interrupt()
			}
			return request.Grading{}, nil
		}
		s := request.Student{Name: name, Fingerprint: func() string { return "same" }}
		s.Files = append(s.Files, file)
		asked.Students = append(asked.Students, s)
	}
	if _, err := Class(ctx, io.Discard, io.Discard, asked); !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	if _, err := os.Stat(filepath.Join(asked.Out, "feedback", "a.md")); err != nil {
		t.Error(err)
	}
	if _, err := Class(t.Context(), io.Discard, io.Discard, asked); err != nil || read != "abbc" {
		t.Errorf("the files were read in the order %s: %v", read, err)
	}
}

func TestAFaultOfOursCostsNoPoints(t *testing.T) {
	s := request.Student{}
	s.Files = append(s.Files, func(context.Context) (request.Grading, error) { panic("a bug") })
	found, err := checkStudent(t.Context(), s, "work")
	if err != nil || found.Verdict != checking.NotGradable || found.Fingerprint != "" {
		t.Errorf("%+v, %v", found, err)
	}
}
