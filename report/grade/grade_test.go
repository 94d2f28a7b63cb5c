package grade

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/marking"
	"queuelab/queues/random"
)

var halfLoad = &marking.Point{Claim: &marking.Claim{
	Model: queues.Model{Gaps: random.Exponential(0.004), Capacity: 5}.WithDefaults(), Seconds: 100,
}}

// delay is an E[T] that was written in milliseconds, where 4 ms is right.
func delay(seconds float64, verdict marking.Verdict, cause string) marking.Value {
	return marking.Value{
		Point: halfLoad, Metric: queues.ET, Where: "line 2", Reported: seconds, Unit: 1e-3, Exact: 0.004, Allowed: 2e-4,
		Verdict: verdict, Cause: cause,
	}
}

var right, wrong = delay(0.0041, marking.Pass, ""), delay(0.005, marking.Fail, "too high")

func file(name string, verdict marking.Verdict, values ...marking.Value) marking.File {
	return marking.File{
		Submission: marking.Submission{Name: name}, Verdict: verdict,
		Points: []*marking.Point{halfLoad}, Values: values,
	}
}

func unreadable(name string) marking.File {
	return marking.File{
		Submission: marking.Submission{Name: name, Err: errors.New("it is empty")}, Verdict: marking.Unreadable,
	}
}

func marks(format request.Format, files ...marking.File) Marks {
	return Of(request.Grading{Tolerance: 0.05, Format: format}, files)
}

// prints checks the output for each phrase, whatever its spaces and line breaks.
func prints(t *testing.T, m Marks, phrases ...string) {
	t.Helper()
	var text strings.Builder
	if err := m.Print(&text); err != nil {
		t.Fatal(err)
	}
	words := strings.Join(strings.Fields(text.String()), " ")
	for _, phrase := range phrases {
		if !strings.Contains(words, phrase) {
			t.Errorf("no %q in\n%s", phrase, &text)
		}
	}
}

func TestAFailureIsShownInTheStudentsUnit(t *testing.T) {
	ann := file("class/ann.csv", marking.Pass, right)
	bob := file("class/late/bob.csv", marking.Fail, right, right, wrong)
	prints(t, marks(request.Table, ann, bob), " ann.csv pass 1 of 1 late/bob.csv FAIL 2 of 3 too high", "passes within 5%",
		"M/D/1, service 2 ms, runs of 100 s; 1 point",
		"Failed: too high", "line 2 ρ=0.5, K=5 E[T] (ms) 5.000 4.000 +25%")
}

func TestALongListOfFailuresSaysHowManyItLeavesOut(t *testing.T) {
	failures := slices.Repeat([]marking.Value{wrong}, 61)
	prints(t, marks(request.Table, file("a", marking.Fail, failures...)), "And 1 more,")
}

func TestAFileThatIsNotGradableSaysWhy(t *testing.T) {
	unsure := delay(0.005, marking.NotGradable, "the run is too short")
	prints(t, marks(request.Table, file("a", marking.NotGradable, unsure, unsure)),
		"Not gradable at ρ = 0.5, K = 5: the run is too short", "Nothing could be checked")
	unread := file("a", marking.NotGradable, right)
	unread.Unchecked = []string{"column 3"}
	prints(t, marks(request.Table, unread), "looks like a result was not checked")
}

func TestProgramsGetSecondsAndSpreadsheetsNoFormula(t *testing.T) {
	files := []marking.File{file("=a", marking.Fail, right, wrong), unreadable("b")}
	prints(t, marks(request.CSV, files...), "'=a,file,fail,1,1,0,",
		"'=a,value,fail,,,,,,line 2,0.5,5,et_seconds,0.005,0.004,0.0002,too high,,, b,file,unreadable,0,0,0,", ",it is empty")
	prints(t, marks(request.JSON, files...), `"reported": 0.0041, "theory": 0.004`, `"et_unit_seconds": 0.000001`,
		`"error": "it is empty", "read": [], "conventions": null`)
}

func TestOnlyPassesPassAndOnlyUnreadableFilesAreErrors(t *testing.T) {
	passes := file("a", marking.Pass, right)
	for _, c := range []struct {
		files  []marking.File
		passed bool
		err    string
	}{
		{[]marking.File{passes, passes}, true, ""},
		{[]marking.File{passes, file("b", marking.Fail, wrong)}, false, ""},
		{[]marking.File{passes, file("b", marking.NotGradable)}, false, ""},
		{[]marking.File{passes, unreadable("b")}, false, "b: it is empty"},
		{[]marking.File{unreadable("b"), unreadable("c")}, false,
			"2 files could not be read. The first is b: it is empty"},
	} {
		m, got := marks(request.Table, c.files...), ""
		if err := m.Err(); err != nil {
			got = err.Error()
		}
		if m.Passed() != c.passed || got != c.err {
			t.Errorf("passed is %v with the error %q, want %v and %q", m.Passed(), got, c.passed, c.err)
		}
	}
}

func TestTheErrorOfAnOnlyFileIsToldOnce(t *testing.T) {
	for format, wantPrinted := range map[request.Format]bool{request.Table: false, request.JSON: true} {
		var text strings.Builder
		err := marks(format, unreadable("b")).Report(&text)
		if err == nil || strings.Contains(text.String(), "it is empty") != wantPrinted {
			t.Errorf("format %v gives the error %v, and prints %q", format, err, &text)
		}
	}
}
