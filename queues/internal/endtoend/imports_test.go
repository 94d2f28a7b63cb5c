package endtoend

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// importsByPackage reads what each package imports, tests aside. The project's
// own packages are named by their folders, and the root is ".".
func importsByPackage(t *testing.T) map[string][]string {
	t.Helper()
	imports := map[string][]string{}
	err := fs.WalkDir(module, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		top, _, _ := strings.Cut(name, "/")
		ours := slices.Contains([]string{".", "configs", "queues", "report", "tick"}, top)
		if entry.IsDir() && (!ours || entry.Name() == "testdata") {
			return fs.SkipDir
		}
		if path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return nil
		}
		text, err := fs.ReadFile(module, name)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			imports[path.Dir(name)] = append(imports[path.Dir(name)], strings.TrimPrefix(imported, "queuelab/"))
		}
		return nil
	})
	if err != nil || imports["."] == nil {
		t.Fatalf("main.go was not read: %v", err)
	}
	return imports
}

// within reports whether a package is one of the folders, or lies under one.
func within(pkg string, folders ...string) bool {
	return slices.ContainsFunc(folders, func(folder string) bool { return strings.HasPrefix(pkg+"/", folder+"/") })
}

const (
	cliLibrary    = "github.com/urfave/cli/v2"
	releasedNames = "configs/internal/released"  // uses everything, and is never run
	siteMain      = "report/web/internal/worker" // puts the parts together for the static site, as main.go does
)

var engines = []string{"tick", "queues/event"}

// The packages under from may not import those under to, but for the exceptions.
var forbiddenImports = []struct {
	why              string
	from, to, except []string
}{
	{why: "computing neither reads nor shows", from: []string{"queues", "tick"}, to: []string{"configs", "report"}},
	{why: "reading neither shows nor simulates", from: []string{"configs"}, to: append([]string{"report"}, engines...)},
	{why: "showing starts no engine", from: []string{"report"}, to: append([]string{"queues/sim"}, engines...)},
	{
		why:  "showing takes requests, and reads nothing",
		from: []string{"report"}, to: []string{"configs"}, except: []string{"configs/request"},
	},
	{
		why:  "exact results never see a simulation",
		from: []string{"queues/theory"}, to: append([]string{"queues/study", "queues/internal/rare"}, engines...),
	},
	{
		why:  "a simulation never sees exact results",
		from: append([]string{"queues/internal/rare"}, engines...), to: []string{"queues/theory", "queues/study"},
	},
	{
		why:  "reading a file never looks at whether a number is right",
		from: []string{"configs/internal/submissions", "configs/internal/extract", "configs/internal/sheet"},
		to:   []string{"queues/theory"},
	},
	{why: "a study is handed its engine", from: []string{"queues/study"}, to: []string{"queues/cells"}},
	{why: "the engines check each other", from: []string{"queues/event"}, to: []string{"tick"}},
	{why: "the engines check each other", from: []string{"tick"}, to: []string{"queues/event"}},
}

func TestImportsFlowOneWay(t *testing.T) {
	for pkg, imports := range importsByPackage(t) {
		for _, rule := range forbiddenImports {
			for _, imported := range imports {
				broken := within(pkg, rule.from...) && within(imported, rule.to...) && !within(imported, rule.except...)
				if broken && pkg != releasedNames && pkg != siteMain {
					t.Errorf("%s imports %s, but %s", pkg, imported, rule.why)
				}
			}
		}
		// configs itself only passes the library's types on, for the released names.
		mayUseCLI := slices.Contains([]string{".", "configs", "configs/command", releasedNames}, pkg)
		if slices.Contains(imports, cliLibrary) && !mayUseCLI {
			t.Errorf("%s imports urfave/cli, which is for configs/command", pkg)
		}
	}
}

// readerLayers puts the packages of configs in order. Each imports only those on
// later lines.
var readerLayers = [][]string{
	{"configs"},
	{"command"},
	{"suggest", "classfile", "eventlog", "program"},
	{"labs", "scenarios", "submissions", "matrices"},
	{"param", "extract"},
	{"distribution", "tomlfile"},
	{"sheet", "capture"},
	{"typed", "request"},
}

func TestReadersAreLayered(t *testing.T) {
	layer := func(pkg string) int {
		holds := func(names []string) bool { return slices.Contains(names, path.Base(pkg)) }
		return slices.IndexFunc(readerLayers, holds)
	}
	for pkg, imports := range importsByPackage(t) {
		for _, imported := range imports {
			if !within(pkg, "configs") || !within(imported, "configs") || pkg == releasedNames {
				continue
			}
			if layer(pkg) < 0 || layer(pkg) >= layer(imported) {
				t.Errorf("%s imports %s, which is not in a layer below it", pkg, imported)
			}
		}
	}
}
