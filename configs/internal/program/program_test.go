package program

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"queuelab/queues"
	"queuelab/queues/checking"
	"queuelab/queues/marking"
)

const result = "E[N]: 3\n"

func say(text string)      { _, _ = os.Stdout.WriteString(text) }
func complain(text string) { _, _ = os.Stderr.WriteString(text) }
func hang()                { time.Sleep(time.Minute) }

func repeat(text string) {
	for {
		say(text)
	}
}

// startChild returns once the child is seen to run.
func startChild() {
	child := exec.Command(os.Args[0], "act", "beat")
	child.Stdout = os.Stdout
	_ = child.Start()
	for !exists(".", os.Getenv("PULSE")) {
		time.Sleep(time.Millisecond)
	}
}

// acts are the programs that the test binary can play.
var acts = map[string]func(){
	"right":     func() { say(result) },
	"stderr":    func() { complain(result) },
	"status":    func() { say(result); os.Exit(3) },
	"chatty":    func() { say(strings.Repeat("packet dropped\n", 100_000) + result) },
	"last-read": func() { say(result + "Press Enter"); complain("EOFError"); os.Exit(1) },
	"last-wait": func() { say(result + "Press any key to continue . . ."); hang() },
	"last-loop": func() { say(result); repeat("Run again? ") },
	"crash":     func() { say("Enter n: Enter K: "); complain("index out of range\n"); os.Exit(2) },
	"silent":    func() { say("n: done\n") },
	"eof":       func() { complain("ValueError: invalid literal for int() with base 10: ''\n"); os.Exit(1) },
	"prompt":    func() { say("n: rate: L: C: K: seed: ") },
	"asks":      func() { repeat("Invalid choice.\n1) M/D/1\n2) M/D/1/K\n") },
	"hang":      func() { say("so far " + result); hang() },
	"flood":     func() { repeat(strings.Repeat("tick\n", 1000)) },
	"greedy":    func() { memory := bytes.Repeat([]byte{1}, 200e6); hang(); runtime.KeepAlive(memory) },
	"echo":      func() { _, _ = io.Copy(os.Stdout, os.Stdin) },
	"leaves":    func() { startChild(); say(result) },
	"waits":     func() { startChild(); hang() },
	"beat": func() {
		for i := range 10_000 {
			_ = os.WriteFile(os.Getenv("PULSE"), fmt.Append(nil, i), 0o666)
			time.Sleep(2 * time.Millisecond)
		}
	},
	// note adds its arguments and a variable to a file.
	"note": func() {
		old, _ := os.ReadFile("notes")
		_ = os.WriteFile("notes", fmt.Append(old, os.Args[3:], os.Getenv("MODE")), 0o666)
	},
	"tell": func() { notes, _ := os.ReadFile("notes"); say(string(notes)) },
}

func TestMain(m *testing.M) {
	if len(os.Args) > 2 && os.Args[1] == "act" {
		acts[os.Args[2]]()
		return
	}
	os.Exit(m.Run())
}

func self() string {
	path, _ := os.Executable()
	return "'" + filepath.ToSlash(path) + "' act "
}

func newProgram(t *testing.T, spec Spec) *Program {
	t.Helper()
	if spec.Dir == "" {
		spec.Dir = t.TempDir()
	}
	spec.Read = func(_ context.Context, output []byte) (r checking.Results) {
		if bytes.Contains(output, []byte(result)) {
			r.Values = map[queues.Metric]marking.Reported{queues.EN: {Value: 3}}
		}
		return r
	}
	p, err := New(spec)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = p.Close() })
	return p
}

func playing(act string) Spec { return Spec{Command: []string{self() + act}} }

const patient = 30 * time.Second

func TestEachWayToEndIsNamed(t *testing.T) {
	for want, names := range map[checking.Status]string{
		checking.Finished:    "right stderr status chatty last-read last-wait last-loop",
		checking.Crashed:     "crash",
		checking.NoResults:   "silent",
		checking.WantsInput:  "eof prompt asks",
		checking.TimedOut:    "hang",
		checking.Flooded:     "flood",
		checking.OutOfMemory: "greedy",
	} {
		for _, act := range strings.Fields(names) {
			p, limit := newProgram(t, playing(act)), patient
			p.limits.output = 5e6
			switch {
			case want == checking.TimedOut:
				limit = 300 * time.Millisecond
			case want == checking.OutOfMemory && runtime.GOOS != "linux":
				continue
			case want == checking.OutOfMemory:
				p.limits.memory = 100e6
			}
			run := p.Run(t.Context(), point, limit)
			if run.Status != want || (len(run.Values) > 0) != (want == checking.Finished) {
				t.Errorf("%s: %v, want %v: %q", act, run.Status, want, run.LastLines)
			}
		}
	}
}

func TestTheLastLinesSayWhatWentWrong(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "sim.py")
	for want, spec := range map[string]Spec{
		"Enter K: |index out of range|exit status 2": playing("crash"),
		"120000000|600|2000|1000000|5":               playing("echo"),
		"write ./sim.py":                             {Command: []string{"sim.py"}},
		"say how to build it":                        {Command: []string{"./sim"}},
		"no-such-compiler was not found":             {Command: []string{"./sim"}, Build: "no-such-compiler sim.c"},
		"index out of range|exit status 2":           {Command: []string{"./sim"}, Build: self() + "crash && echo on"},
	} {
		spec.Dir = dir
		run := newProgram(t, spec).Run(t.Context(), point, patient)
		if got := strings.Join(run.LastLines, "|"); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
		if (run.Status == checking.BuildFailed) != (spec.Build != "") {
			t.Errorf("%q: %v", want, run.Status)
		}
	}
}

func TestChildrenEndWithTheProgram(t *testing.T) {
	for _, act := range []string{"leaves", "waits"} {
		pulse := filepath.Join(t.TempDir(), "pulse")
		t.Setenv("PULSE", pulse)
		ctx, interrupt := context.WithCancel(t.Context())
		go func() {
			for act == "waits" && ctx.Err() == nil {
				if time.Sleep(time.Millisecond); exists(".", pulse) {
					interrupt()
				}
			}
		}()
		newProgram(t, playing(act)).Run(ctx, point, patient)
		interrupt()
		before, err := os.ReadFile(pulse)
		time.Sleep(100 * time.Millisecond)
		if after, _ := os.ReadFile(pulse); err != nil || !bytes.Equal(before, after) {
			t.Errorf("%s: the child went from %s to %s: %v", act, before, after, err)
		}
	}
}

func write(t *testing.T, dir string, names ...string) {
	t.Helper()
	for _, name := range names {
		path := filepath.Join(dir, name)
		_ = os.MkdirAll(filepath.Dir(path), 0o777)
		if err := os.WriteFile(path, []byte("text"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func TestItIsBuiltOnceInACopy(t *testing.T) {
	spec := playing("tell")
	spec.Dir, spec.Build = t.TempDir(), "MODE=fast "+self()+"note *.c && "+self()+"note again"
	write(t, spec.Dir, "a.c", "b.c")
	p := newProgram(t, spec)
	for range 2 {
		if run := p.Run(t.Context(), point, patient); fmt.Sprint(run.LastLines) != "[[a.c b.c]fast[again]]" {
			t.Errorf("%v: %q", run.Status, run.LastLines)
		}
	}
	folder := p.copy
	if err := p.Close(); err != nil || exists(folder, "a.c") || exists(spec.Dir, "notes") {
		t.Errorf("the copy is left, or the hand-in was changed: %v", err)
	}
}

func TestTheWrapperGoesInFrontOfBuildAndRun(t *testing.T) {
	p := newProgram(t, Spec{Command: []string{"./sim"}, Build: "cc sim.c", Wrapper: self() + "note {dir}"})
	run := p.Run(t.Context(), point, patient)
	notes, _ := os.ReadFile(filepath.Join(p.copy, "notes"))
	if want := fmt.Sprintf("[%s cc sim.c][%[1]s ./sim]", p.copy); string(notes) != want || len(run.Command) != 1 {
		t.Errorf("got %s for %q, want %s", notes, run.Command, want)
	}
}

func TestABuildThatHangsIsStopped(t *testing.T) {
	p := newProgram(t, Spec{Command: []string{"./sim"}, Build: self() + "hang"})
	p.limits.build = 100 * time.Millisecond
	run := p.Run(t.Context(), point, patient)
	if run.Status != checking.BuildFailed || !strings.Contains(fmt.Sprint(run.LastLines), "stopped after 100ms") {
		t.Errorf("%v: %q", run.Status, run.LastLines)
	}
}

func TestWhatTheCopyLeavesOut(t *testing.T) {
	from, elsewhere := t.TempDir(), t.TempDir()
	write(t, from, "src/a.c", ".git/HEAD", "tmp/copy/x")
	write(t, elsewhere, "secret")
	if os.Symlink(elsewhere, filepath.Join(from, "out")) != nil {
		t.Skip("this system has no links")
	}
	_ = os.Symlink(filepath.Join(from, "src", "a.c"), filepath.Join(from, "in"))
	to := filepath.Join(from, "tmp", "copy")
	if err := copyFolder(t.Context(), from, to, limits{folder: 1e6, files: 100}); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]bool{
		"src/a.c": true, "in": true, ".git/HEAD": false, "out/secret": false, "tmp/copy/x": false,
	} {
		if exists(to, name) != want {
			t.Errorf("%s is copied: %v", name, !want)
		}
	}
	_ = os.WriteFile(filepath.Join(to, "in"), nil, 0o666)
	if text, _ := os.ReadFile(filepath.Join(from, "src", "a.c")); string(text) != "text" {
		t.Error("a link leads back into the hand-in")
	}
	for _, small := range []limits{{folder: 5, files: 100}, {folder: 1e6, files: 2}} {
		if err := copyFolder(t.Context(), from, t.TempDir(), small); !strings.Contains(fmt.Sprint(err), "too large") {
			t.Errorf("%+v: %v", small, err)
		}
	}
}
