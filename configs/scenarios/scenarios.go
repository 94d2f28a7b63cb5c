// Package scenarios holds the shipped scenarios, and reads a scenario file into a
// network. docs/scenarios.md describes the format. Start with Read; network.go
// and station.go read the tables, routes.go joins them, and paths.go checks the whole.
package scenarios

import (
	"embed"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/tomlfile"
	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
	"queuelab/queues"
)

//go:embed *.toml
var shipped embed.FS

const scenarioVersion = 1

// List lists the shipped scenarios.
func List() (list []request.Shipped) {
	files, _ := fs.Glob(shipped, "*.toml")
	for _, file := range files {
		data, _ := shipped.ReadFile(file)
		root, _ := tomlfile.Parse(file, data, scenarioVersion)
		list = append(list, request.Shipped{Name: strings.TrimSuffix(file, ".toml"), Title: root.Text("title")})
	}
	return list
}

// Text returns the file of a shipped scenario.
func Text(name string) ([]byte, error) {
	data, err := shipped.ReadFile(strings.TrimSuffix(name, ".toml") + ".toml")
	if err != nil {
		var names []string
		for _, s := range List() {
			names = append(names, s.Name)
		}
		return nil, fmt.Errorf("%q is not a built-in scenario%s. See queuelab scenarios",
			name, typed.Suggest(name, names, ": the nearest is %q", ""))
	}
	return data, nil
}

// Read reads --file: a file if there is one of that name, else a shipped
// scenario. The file's settings stand wherever no flag is given.
func Read(p *param.Set) *queues.Scenario {
	ofOneQueue := append([]*param.Param{param.KExcludesService, param.Capture, param.Patience, param.Population, param.Batch,
		param.Initial}, param.QueueKeys...)
	for _, name := range ofOneQueue {
		p.Exclude(param.File, name, "the scenario describes the queues")
	}
	name := p.Text(param.File)
	data, err := sheet.ReadFile(name, tomlfile.MaxMegabytes)
	if info, missing := os.Stat(name); missing != nil || info.IsDir() {
		var unknown error
		if data, unknown = Text(name); unknown == nil {
			err = nil
		} else if !strings.ContainsAny(name, `/\`) {
			err = fmt.Errorf("%w. Also, %w", err, unknown)
		}
	}
	if err != nil {
		p.Fail(param.File, "%s %w", name, err)
		return nil
	}

	root, err := tomlfile.Parse(name, data, scenarioVersion)
	if err != nil {
		p.Fail(param.File, "%w", err)
		return nil
	}
	if root.Has("question") && !root.Has("station") {
		root.Fail("question", "this is a lab, not a scenario: give it to queuelab lab")
	}
	root.Allow("version", "title", "time", "warmup", "runs", "seed",
		"class", "source", "population", "station", "dispatcher", "route")
	change(p, root)
	s := readNetwork(root, filepath.Dir(name), p.Warn)

	settings := param.NewSet()
	settings.Put(param.File, name) // so its length is read as a scenario's
	settings.TakeKeys(root, param.Time, param.Warmup, param.Runs, param.Seed)
	param.ReadLength(settings)
	param.ReadPlan(settings)
	settings.Blame(root)
	if root.Err() != nil {
		p.Fail(param.File, "%w", root.Err())
		return nil
	}
	checkChanges(p, root)
	p.Warn(root.Warnings()...)
	p.Inherit(settings)
	if sources := root.Tables("source", maxSources); len(sources) > 0 {
		p.FirstRate = sources[0].Text(param.Lambda.Name)
	}
	applyWithin(p, s)
	return s
}
