package classfile

import (
	"cmp"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"mvdan.cc/sh/v3/syntax"
)

// guess is how a program is likely to be built and run.
type guess struct {
	dir, build, command, input string
	evidence                   []string // the lines that read parameters
}

// language is the signs to look for in a source file: of a main program, and of how it reads.
type language struct{ main, arguments, typed *regexp.Regexp }

var re = regexp.MustCompile

var (
	python = &language{
		main:      re(``), // any file can be run
		arguments: re(`sys\.argv|add_argument\(|add_option\(`),
		typed:     re(`\b(raw_)?input\(|sys\.stdin`),
	}
	c = &language{
		main:      re(`(?m)^\s*(int\s+|void\s+)?main\s*\(`),
		arguments: re(`argv\s*\[\s*[^0\]]|getopt`),
		typed:     re(`\bscanf\s*\(|\bcin\s*[>,]|fgets.*stdin`),
	}
	java = &language{
		main:      re(`void\s+main\s*\(`),
		arguments: re(`\barg\w*\s*\[\s*\w`),
		typed:     re(`\.next(Int|Long|Double|Float|Line)?\(\)|readLine\(`),
	}
	golang = &language{
		main:      re(`(?m)^func main\(`),
		arguments: re(`os\.Args|flag\.(Int|Float|Arg)`),
		typed:     re(`fmt\.(Scan|Fscan)|os\.Stdin`),
	}

	languages = map[string]*language{".py": python, ".c": c, ".cc": c, ".cpp": c, ".cxx": c, ".java": java, ".go": golang}

	python2     = re(`(?m)^\s*print\s+[^\s(=]|raw_input\(`)
	javaPackage = re(`(?m)^\s*package\s+([\w.]+)\s*;`)
	// makeOutput finds a Makefile's program: after -o, or in a variable such as TARGET.
	makeOutput = re(`(?m)(?:\s-o\s+|^(?i:target|exec\w*|prog\w*|bin)\s*:?=\s*)(\w[\w-]*(?:\.out)?)(?:\s|$)`)
)

// source is one file of a program.
type source struct {
	*language
	path, text string // the path has slashes, and starts from the student's folder
}

func (s source) isMain() bool { return s.main.MatchString(s.text) }

// lines lists the first few lines that show a sign.
func (s source) lines(sign *regexp.Regexp) (found []string) {
	const most, widest = 8, 100
	for line := range strings.Lines(s.text) {
		line = strings.TrimSpace(line)
		isComment := strings.HasPrefix(line, "//") || strings.HasPrefix(line, "#")
		if !isComment && len(found) < most && sign.MatchString(line) {
			found = append(found, string([]rune(line)[:min(widest, len([]rune(line)))]))
		}
	}
	return found
}

// typedLines is lines for typed input. Java's random numbers are drawn by methods of the same names.
func (s source) typedLines() []string {
	if s.language == java && !strings.Contains(s.text, "System.in") {
		return nil
	}
	return s.lines(s.typed)
}

func sourcesIn(folder string) (all []source) {
	const largest = 1e6 // bytes
	_ = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || name == ".":
		case entry.IsDir() && (isHidden(entry.Name()) || entry.Name() == "site-packages"):
			return fs.SkipDir
		case isHidden(entry.Name()) || strings.HasSuffix(name, "_test.go"):
		case languages[path.Ext(name)] != nil:
			if info, err := entry.Info(); err == nil && info.Mode().IsRegular() && info.Size() < largest {
				text, _ := os.ReadFile(filepath.Join(folder, name))
				all = append(all, source{languages[path.Ext(name)], name, string(text)})
			}
		}
		return nil
	})
	return all
}

// guessProgram takes the main file that reads the most parameters, and of several the first.
func guessProgram(folder string) (g guess, found bool) {
	sources := sourcesIn(folder)
	mains := slices.DeleteFunc(slices.Clone(sources), func(s source) bool { return !s.isMain() })
	if len(mains) == 0 {
		return g, false
	}
	reads := func(s source) int { return len(s.lines(s.arguments)) + len(s.typedLines()) }
	main := slices.MaxFunc(mains, func(a, b source) int { return cmp.Compare(reads(a), reads(b)) })
	files := []string{fileWord(main.path)}
	for _, s := range sources {
		if s.language == main.language && path.Dir(s.path) == path.Dir(main.path) && !s.isMain() {
			files = append(files, fileWord(s.path))
		}
	}
	g.dir = filepath.Join(folder, path.Dir(main.path))
	g.build, g.command = commandsFor(main, files, g.dir)

	const parameters = "{n} {lambda} {L} {C} {K}"
	if arguments, typed := main.lines(main.arguments), main.typedLines(); len(arguments) >= len(typed) {
		g.evidence, g.command = arguments, g.command+" "+parameters
	} else {
		g.evidence, g.input = typed, parameters
	}
	return g, true
}

// commandsFor says how to build and run a program. The first of its files is the main one.
func commandsFor(main source, files []string, dir string) (build, run string) {
	all := strings.Join(files, " ")
	switch {
	case main.language == python && python2.MatchString(main.text):
		return "", "python2 " + files[0]
	case main.language == python:
		return "", "python3 " + files[0]
	case main.language == java:
		class := strings.TrimSuffix(path.Base(main.path), ".java")
		if found := javaPackage.FindStringSubmatch(main.text); found != nil {
			class = found[1] + "." + class
		}
		return "javac -encoding UTF-8 -d . " + all, "java -cp . " + fileWord(class)
	}
	for _, name := range []string{"Makefile", "makefile"} {
		if info, err := os.Lstat(filepath.Join(dir, name)); err == nil && info.Mode().IsRegular() {
			text, _ := os.ReadFile(filepath.Join(dir, name))
			if found := makeOutput.FindSubmatch(text); found != nil {
				return "make -B", "./" + string(found[1]) // -B, since a program that was handed in may be stale
			}
		}
	}
	switch {
	case main.language == golang:
		return "go build -o sim " + all, "./sim"
	case path.Ext(main.path) == ".c":
		return "gcc -O2 -o sim " + all + " -lm", "./sim"
	}
	return "g++ -O2 -o sim " + all, "./sim"
}

// fileWord writes a file's name so that neither the shell nor a compiler takes it for anything else.
func fileWord(file string) string {
	name := path.Base(file)
	if strings.HasPrefix(name, "-") || strings.HasPrefix(name, "@") {
		name = "./" + name
	}
	quoted, _ := syntax.Quote(name, syntax.LangBash) // it fails only for a null byte, which no name holds
	return quoted
}
