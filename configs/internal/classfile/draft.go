package classfile

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/pelletier/go-toml/v2"

	"queuelab/configs/internal/param"
	"queuelab/configs/request"
)

const preface = `# A draft, from a look at the files. Nothing was run.
# Correct each command, above all the order of its parameters: a wrong order fails a right program.
# Paths start from this file's folder.
`

// Draft writes a class file with an entry for each folder within a folder. The flags go at its top.
// results lists a folder's files of results.
func Draft(folder string, p *param.Set, flags []*param.Param, results func(folder string) []string) ([]byte, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, fmt.Errorf("%s is no folder that can be read: --print needs the one that holds "+
			"a folder for each student", folder)
	}
	d := &draft{}
	fmt.Fprintf(&d.Buffer, "%sversion = %d\n", preface, version)
	for _, flag := range flags {
		if p.Has(flag) {
			d.key("", flag.Name, p.Text(flag))
		}
	}
	d.WriteString("\n[points]\n")
	for _, w := range request.UsualPoints() {
		fmt.Fprintf(&d.Buffer, "%s = %g\n", pointKeys[w.Metric], w.Points)
	}
	students := 0
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		switch info, err := os.Stat(path); {
		case isHidden(entry.Name()):
		case err != nil || !info.IsDir():
			d.WriteString("\n")
			d.comment(path + " is no folder, and so has no entry.")
		default:
			students++
			d.student(path, results(path))
		}
	}
	if students == 0 {
		return nil, fmt.Errorf("%s holds no folder: unpack each student's work into a folder of its own there", folder)
	}
	return d.Bytes(), nil
}

func isHidden(name string) bool { return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "__") }

type draft struct{ bytes.Buffer }

// student writes one entry. What is unlikely to be wanted is there as a comment.
func (d *draft) student(folder string, results []string) {
	const on, off = "", "# "
	d.WriteString("\n[[student]]\n")
	d.key(on, "name", filepath.Base(folder))
	g, found := guessProgram(folder)
	program, files := on, off
	switch {
	case !found:
		d.comment("No program was found.")
		files = on
	case g.evidence == nil:
		d.comment("The program seems to take no parameters, so only files of results can be marked.")
		program, files = off, on
	default:
		d.comment("It reads its parameters here:")
		for _, line := range g.evidence {
			d.comment("  " + line)
		}
	}
	d.key(program, "dir", filepath.ToSlash(g.dir))
	d.key(program, "build", g.build)
	d.key(program, "command", g.command)
	d.key(program, "input", g.input)
	for _, path := range results {
		d.WriteString(files + "[[student.files]]\n")
		d.key(files, "path", filepath.ToSlash(path))
	}
}

// key writes a key on one line, unless it has no value.
func (d *draft) key(prefix, name, value string) {
	if value != "" {
		line, _ := toml.Marshal(map[string]string{name: strings.ToValidUTF8(value, "\uFFFD")}) // a string cannot fail
		d.WriteString(prefix + string(line))
	}
}

// comment keeps a student's text within one comment.
func (d *draft) comment(text string) {
	d.WriteString("# " + strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return ' '
	}, text) + "\n")
}
