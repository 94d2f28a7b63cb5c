package lab

import (
	"io/fs"
	"path"
	"slices"
	"strings"

	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
	"queuelab/report/internal/source"
)

// excerpt names some declarations of a package.
type excerpt struct {
	title, dir string
	names      []string
}

var loop = excerpt{"The loop", "tick", []string{"queue.RunTo", "queue.Arrival", "queue.Departure"}}

// listed is what a marker reads.
var listed = []excerpt{
	loop,
	{"The queue", "tick", []string{
		"queue", "packet", "queue.arrive", "queue.generate", "queue.depart", "queue.serve", "queue.Present",
	}},
	{"The tally", "tick", []string{"tally", "queue.readUpTo", "tally.read", "tally.depart", "tally.counters"}},
	{"The metrics", "queues", []string{"Counters.Value", "Counters.shareOfArrivals"}},
	{"The generator", "queues/random", []string{"newGenerator", "Seeds.Stream", "Stream.Uniform"}},
	{"The exponential draw", "queues/random", []string{"Stream.Exponentials", "negateLogs"}},
}

// listing is an excerpt's text, with the files that it came from.
type listing struct {
	code  doc.Code
	files []string
}

// listings returns those excerpts that the program has the source of, by title.
func (p Program) listings() (map[string]listing, error) {
	found, packages := map[string]listing{}, map[string]source.Declarations{}
	for _, e := range listed {
		dir, ok := p.find(e.dir)
		if !ok {
			continue
		}
		if packages[dir] == nil {
			files, err := source.Package(p.Source, dir)
			if err == nil {
				packages[dir], err = source.Declare(files)
			}
			if err != nil {
				return nil, err
			}
		}
		picked, err := packages[dir].Pick(e.names...)
		if err != nil {
			return nil, err
		}
		var texts, files []string
		for _, d := range picked {
			if file := path.Join(e.dir, d.File); !slices.Contains(files, file) {
				files = append(files, file)
			}
			texts = append(texts, d.Text)
		}
		found[e.title] = listing{doc.Code{Language: "go", Text: strings.Join(texts, "\n\n")}, files}
	}
	return found, nil
}

// find returns the folder of Source that holds one of the module's packages.
func (p Program) find(dir string) (string, bool) {
	if p.hasModule() {
		return dir, true
	}
	return ".", p.Source != nil && dir == "tick"
}

func (p Program) hasModule() bool {
	if p.Source == nil {
		return false
	}
	_, err := fs.Stat(p.Source, "go.mod")
	return err == nil
}

func (r *Report) attachSource() {
	if len(r.listings) == 0 {
		return
	}
	r.document.Add(doc.Heading{Level: 2, Text: "Appendix. The simulator's source code"})
	if r.program.hasModule() {
		r.say("The folder %s beside this report holds the whole simulator, and its main parts are listed below. "+
			"With Go installed, it runs like this:", sourceFolder)
		r.document.Add(doc.Code{Language: "sh", Text: "cd " + sourceFolder + "\ngo run ."})
		r.say("%s", r.handIn().instructions())
	}
	for _, e := range listed {
		if l, ok := r.listings[e.title]; ok {
			r.document.Add(doc.Heading{Level: 3, Text: e.title + ", from " + show.List(l.files)}, l.code)
		}
	}
}
