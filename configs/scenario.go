package configs

import (
	"embed"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/tomlfile"
	"queuelab/configs/internal/typed"
	"queuelab/queues"
)

//go:embed *.toml scenarios/*.toml
var shipped embed.FS

const scenarioVersion = 1

// Shipped is a scenario that comes with the program.
type Shipped struct {
	Name, Title string
}

// Scenarios lists the shipped scenarios.
func Scenarios() (list []Shipped) {
	files, _ := fs.Glob(shipped, "scenarios/*.toml")
	for _, file := range files {
		data, _ := shipped.ReadFile(file)
		root, _ := tomlfile.Parse(file, data, scenarioVersion)
		list = append(list, Shipped{strings.TrimSuffix(path.Base(file), ".toml"), root.Text("title")})
	}
	return list
}

// ScenarioFile returns the text of the shipped scenario that the argument names.
func ScenarioFile(c *cli.Context) ([]byte, error) {
	return shippedScenario(strings.Join(c.Args().Slice(), " "))
}

func shippedScenario(name string) ([]byte, error) {
	data, err := shipped.ReadFile("scenarios/" + strings.TrimSuffix(name, ".toml") + ".toml")
	if err != nil {
		var names []string
		for _, s := range Scenarios() {
			names = append(names, s.Name)
		}
		return nil, fmt.Errorf("%q is not a shipped scenario: the nearest is %q. See queuelab scenarios", name, typed.Nearest(name, names))
	}
	return data, nil
}

// scenario reads --file: a file if there is one of that name, else a shipped
// scenario. The file's settings stand wherever no flag is given.
func (p *params) scenario() *queues.Scenario {
	for _, name := range append([]param{pKExcludes}, queueKeys...) {
		p.exclude(pFile, name, "the scenario describes the queues")
	}
	name := p.text(pFile)
	data, err := sheet.ReadFile(name, tomlfile.MaxMegabytes)
	if info, missing := os.Stat(name); missing != nil || info.IsDir() {
		var unknown error
		if data, unknown = shippedScenario(name); unknown == nil {
			err = nil
		} else if !strings.ContainsAny(name, `/\`) {
			err = fmt.Errorf("%w; and %w", err, unknown)
		}
	}
	if err != nil {
		p.fail(pFile, "%s %w", name, err)
		return nil
	}

	root, err := tomlfile.Parse(name, data, scenarioVersion)
	if err != nil {
		p.fail(pFile, "%w", err)
		return nil
	}
	root.Allow("version", "title", "time", "warmup", "runs", "seed", "class", "source", "station", "dispatcher", "route")
	s := readNetwork(root, filepath.Dir(name))

	settings := newParams()
	settings.texts[pFile] = name // so its length is read as a scenario's
	settings.takeKeys(root, pTime, pWarmup, pRuns, pSeed)
	settings.length()
	settings.plan()
	settings.blame(root)
	if root.Err() != nil {
		p.fail(pFile, "%w", root.Err())
		return nil
	}
	p.inherit(settings)
	return s
}
