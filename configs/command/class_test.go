package command

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"testing"
	"time"

	"queuelab/configs/internal/classfile"
	"queuelab/configs/internal/param"
	"queuelab/configs/request"
	"queuelab/queues/checking"
)

const keptClass = "../testdata/class-v1/"

func readKeptClass(t *testing.T, name string) (students []request.Student, points request.Points) {
	t.Helper()
	class, err := classfile.Read(keptClass+name, classKeys)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range class.Students {
		s, err := readStudent(entry, param.NewSet(), "1")
		if err != nil || s.Err != nil {
			t.Fatal(err, s.Err)
		}
		students = append(students, s)
	}
	return students, class.Points
}

func TestTheKeptClassFileMeansWhatItDid(t *testing.T) {
	students, points := readKeptClass(t, "class.toml")
	if got := fmt.Sprint(points); got != "[{E[N] 3} {E[T] 2.5} {P_LOSS 2}]" {
		t.Errorf("the points are %s", got)
	}
	first, second := students[0].Program, students[1].Program
	if first.Budget != 2*time.Minute || second.Budget != 90*time.Second || first.Tolerance != 0.04 ||
		first.Usual.Tick != 1e-5 || !*first.Pins.Percent {
		t.Errorf("got %+v and %+v", first.Job, second.Job)
	}
	// With a tick of 10 µs, a second has 1e5 ticks.
	if got, want := first.Program.Takes(), (checking.Takes{Ticks: 1e5, Lambda: 1, L: 1, C: 1e6, K: true}); got != want {
		t.Errorf("the first program takes %+v, want %+v", got, want)
	}
	for i, tolerance := range []float64{0.04, 0.1} {
		asked, err := students[1].Files[i](t.Context())
		if err != nil || asked.Tolerance != tolerance || len(asked.Submissions[0].Claims) != 1 {
			t.Errorf("file %d: %+v, %v", i, asked, err)
		}
	}
	if students, _ = readKeptClass(t, "own-lab.toml"); students[0].Program.Usual.Model.Name() != "M/M/1" {
		t.Errorf("the lab file was not read: %s", students[0].Program.Assignment)
	}
}

func TestTheKeptClassFilesUseEveryKey(t *testing.T) {
	text, _ := os.ReadFile(keptClass + "class.toml")
	other, _ := os.ReadFile(keptClass + "own-lab.toml")
	for _, key := range slices.Concat(classKeys.Class, classKeys.Shared, classKeys.Program, classKeys.Files) {
		if !regexp.MustCompile(`(?m)^` + key.Name + ` = `).Match(slices.Concat(text, other)) {
			t.Errorf("%s is in no kept file", key.Name)
		}
	}
}
