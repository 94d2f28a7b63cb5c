package classfile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"queuelab/configs/internal/param"
)

func write(t *testing.T, files map[string]string) {
	t.Helper()
	for name, text := range files {
		_ = os.MkdirAll(filepath.Dir(name), 0o777)
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func TestADraftReadsBackWithTheLikelyCommands(t *testing.T) {
	t.Chdir(t.TempDir())
	const inC, all = "int main(int argc, char **argv) { atol(argv[1]); }", "{n} {lambda} {L} {C} {K}"
	write(t, map[string]string{
		"in/c/lab/sim.c": inC, "in/c/lab/list.c": "", "in/c/lab/test.c": "int main() {}",
		"in/cpp/a $(b).cpp": "int main() { cin >> n; }",
		"in/fixed/sim.py":   "n = 1000",
		"in/go/main.go":     "func main() { os.Args[1] }", "in/go/main_test.go": "",
		"in/it's \"x\"/Sim.java": "package lab.one;\nvoid main(String[] a) {\nScanner(System.in).nextInt() \x1b\r}",
		"in/make/sim.c":          inC, "in/make/Makefile": "TARGET = queue\nall:\n\tcc -o $(TARGET) sim.c",
		"in/py2/-sim.py": "n = raw_input()", "in/py3/plot.py": "", "in/py3/run.py": "sys.argv[1]",
		"in/none/report.pdf": "", "in/.git/HEAD": "", "in/late.zip": "",
	})
	text, err := Draft("in", param.NewSet(), nil, func(folder string) []string { return []string{folder + "/a.csv"} })
	if err != nil {
		t.Fatal(err)
	}
	write(t, map[string]string{"class.toml": string(text)})
	dir, build, input := &param.Param{Name: "dir"}, &param.Param{Name: "build"}, &param.Param{Name: "input"}
	class, err := Read("class.toml", Keys{Program: []*param.Param{dir, build, input}})
	want := map[string]string{
		"c":        "in/c/lab|gcc -O2 -o sim sim.c list.c -lm|./sim " + all + "|",
		"cpp":      "in/cpp|g++ -O2 -o sim 'a $(b).cpp'|./sim|" + all,
		"fixed":    "|||",
		"go":       "in/go|go build -o sim main.go|./sim " + all + "|",
		`it's "x"`: `in/it's "x"|javac -encoding UTF-8 -d . Sim.java|java -cp . lab.one.Sim|` + all,
		"make":     "in/make|make -B|./queue " + all + "|",
		"none":     "|||",
		"py2":      "in/py2||python2 ./-sim.py|" + all,
		"py3":      "in/py3||python3 run.py " + all + "|",
	}
	if err != nil || len(class.Students) != len(want) || !strings.Contains(string(text), "late.zip is no folder") {
		t.Fatalf("%v in:\n%s", err, text)
	}
	for _, s := range class.Students {
		got := strings.Join([]string{s.Text(dir), s.Text(build), strings.Join(s.Command, " "), s.Text(input)}, "|")
		if got != want[s.Name] || (len(s.Files) == 1) != (s.Command == nil) {
			t.Errorf("%s: got %s and %d files, want %s", s.Name, got, len(s.Files), want[s.Name])
		}
	}
}

func TestTheFingerprintChangesWithTheWorkAlone(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, map[string]string{"a[1]/sim.c": "1", "a.csv": "1"})
	last := Fingerprint("recipe", "a[1]", "*.csv")
	for name, changes := range map[string]bool{
		"a[1]/sim.c": true, "a[1]/new.c": true, "a.csv": true, "b.csv": true, "a[1]/.git/HEAD": false, "b/sim.c": false,
	} {
		write(t, map[string]string{name: "2"})
		now := Fingerprint("recipe", "a[1]", "*.csv")
		if (now != last) != changes {
			t.Errorf("writing %s changes it: %v", name, !changes)
		}
		last = now
	}
	if Fingerprint("another recipe", "a[1]", "*.csv") == last {
		t.Error("the recipe does not count")
	}
}
