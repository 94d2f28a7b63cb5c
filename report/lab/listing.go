package lab

import (
	"bytes"
	"io/fs"
	"path"
	"strings"

	"queuelab/report/internal/doc"
)

// sourceFile is one file of the simulator.
type sourceFile struct {
	name, text string
}

// read takes out the carriage returns of a checkout on Windows.
func (p Program) read(name string) (sourceFile, error) {
	text, err := fs.ReadFile(p.Source, name)
	return sourceFile{path.Base(name), string(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")))}, err
}

// hasModule reports whether Source is the root of the module, and not just one package.
func (p Program) hasModule() bool {
	if p.Source == nil {
		return false
	}
	_, err := fs.Stat(p.Source, "go.mod")
	return err == nil
}

// listing reads the files that the report prints, in their order.
func (r *Report) listing() ([]sourceFile, error) {
	var names []string
	var generated []sourceFile
	switch {
	case r.program.hasModule():
		names = []string{simulatorFolder + "/main.go", simulatorFolder + "/input.go"}
		generated = []sourceFile{{"settings.go", r.handIn().settings()}}
	case r.program.Source != nil:
		names, _ = fs.Glob(r.program.Source, "*.go") // fails only for a bad pattern
	}
	var files []sourceFile
	for _, name := range names {
		file, err := r.program.read(name)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return append(files, generated...), nil
}

// quoteLoop shows the function simulate, which is the manual's loop.
func (r *Report) quoteLoop() {
	const start, end = "func simulate(", "\n}\n"
	for _, file := range r.listed {
		if _, rest, found := strings.Cut(file.text, start); found {
			body, _, _ := strings.Cut(rest, end)
			r.document.Add(code(start + body + end))
		}
	}
}

func code(text string) doc.Code { return doc.Code{Language: "go", Text: strings.TrimSpace(text)} }

func (r *Report) attachSource() {
	if len(r.listed) == 0 {
		return
	}
	r.document.Add(doc.Heading{Level: 2, Text: "Appendix. The simulator's source code"})
	if r.program.hasModule() {
		r.say("This is the whole program. The folder %s/ beside this report has the same files. "+
			"To run it, install Go and type:", sourceFolder)
		r.document.Add(doc.Code{Language: "sh", Text: "cd " + sourceFolder + "\ngo run ."})
		r.say("%s", r.handIn().instructions())
	} else {
		r.say("These are the files of queuelab's tick engine. It follows the same steps, with other names.")
	}
	for _, file := range r.listed {
		r.document.Add(doc.Heading{Level: 3, Text: file.name}, code(file.text))
	}
}
