package configs

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/tomlfile"
	"queuelab/configs/internal/typed"
	"queuelab/queues"
	"queuelab/queues/study"
)

// Lab is a set of questions to answer.
type Lab struct {
	Title     string
	Author    string // or empty
	Questions []Question
	Chosen    bool // the questions were picked with --question
	// Appendix lists the queues on which to compare the tick model with events.
	Appendix []queues.Setup
	Plan     study.Plan
	Out      string // the folder
	Format   Format
	Command  []string // the arguments that make the same report again
	// KExcludesService says that K, as given and as the report shows it, counts
	// only the packets that wait. A Model's Capacity counts those in service too.
	KExcludesService bool
}

// Kind is the form of a question's answer.
type Kind int

// The kinds of question.
const (
	Formulas  Kind = iota // the service time and ρ
	Simulator             // how the simulator works
	Buffer                // what a finite buffer adds to it
	Draws                 // the mean and variance of the generator
	Runs                  // each run of each queue
	Curves                // a table and graphs
	Overload              // an infinite buffer at ρ ≥ 1
)

func (k Kind) String() string {
	return [...]string{"formulas", "simulator", "buffer", "generator", "runs", "sweep", "overload"}[k]
}

// Question is one question of a lab.
type Question struct {
	Number      int
	Title, Text string
	Kind        Kind
	Setups      []queues.Setup
	Swept       []Axis
	Graphs      []queues.Metric
	Samples     int64          // for the generator's check
	Overlay     *Question      // whose curves to compare with, or nil
	Extra       []queues.Setup // points beside the graphs
}

// Edition returns the shipped file that --print asks for.
func Edition(c *cli.Context) ([]byte, error) {
	p := fromFlags(c)
	p.refuseArguments(c)
	return p.edition(), p.err
}

func (p *params) edition() []byte {
	return get(p, pEdition, func(name string) ([]byte, error) {
		data, err := shipped.ReadFile("lab-" + strings.ToLower(typed.Clean(name)) + ".toml")
		if err != nil {
			err = errors.New("is not a shipped lab: give standard, 2016 or 2020")
		}
		return data, err
	})
}

// ReadLab reads the lab command.
func ReadLab(c *cli.Context) (Lab, error) {
	flags := fromFlags(c)
	lab := Lab{Out: flags.text(pOut), Format: get(flags, pFormat, parseFormat), Command: []string{"queuelab", "lab"}}
	name, data := "the "+flags.text(pEdition)+" edition", flags.edition()
	if c.NArg() > 1 || c.NArg() == 1 && flags.has(pEdition) {
		flags.fail(pEdition, "lab takes one FILE or one --edition: give only one")
	} else if c.NArg() == 1 {
		var err error
		name = c.Args().First()
		lab.Command = append(lab.Command, filepath.Base(name))
		if data, err = sheet.ReadFile(name, tomlfile.MaxMegabytes); err != nil {
			flags.fail(pFile, "%s %w", name, err)
		}
	}
	if lab.Out == "" {
		flags.reject(pOut, errors.New("is empty: give a folder such as lab-report"))
	}
	flags.plan()
	flags.engine(0)
	flags.length()
	if flags.err != nil {
		return lab, flags.err
	}

	root, err := tomlfile.Parse(name, data, labVersion)
	if err != nil {
		return lab, err
	}
	if lab.read(root, flags, filepath.Dir(name)); root.Err() != nil {
		return lab, root.Err()
	}
	if flags.has(pQuestion) {
		lab.Questions, lab.Appendix = get(flags, pQuestion, lab.choose), nil
		lab.Chosen = true
	}
	lab.Plan.Engine = flags.engine(lab.Job().Ticks())
	lab.Plan.Rare = flags.rare(true)

	lab.Command = append(lab.Command, "--seed", fmt.Sprint(lab.Plan.Seed))
	for _, name := range []param{pEdition, pQuestion, pTime, pTicks, pTick, pRuns, pEngine} {
		if flags.has(name) {
			lab.Command = append(lab.Command, "--"+string(name), typed.Clean(flags.text(name)))
		}
	}
	if flags.on(pKExcludes) {
		lab.Command = append(lab.Command, "--"+string(pKExcludes))
	} else if flags.has(pKExcludes) {
		lab.Command = append(lab.Command, "--"+string(pKExcludes)+"=false")
	}
	if flags.has(pAuthor) {
		lab.Command = append(lab.Command, "--"+string(pAuthor), lab.Author)
	}
	if !lab.Plan.Rare {
		lab.Command = append(lab.Command, "--rare=false")
	}
	return lab, flags.err
}

// Job is the size of the lab: every setup that its questions run.
func (l Lab) Job() study.Job {
	var setups []queues.Setup
	for _, q := range l.Questions {
		if q.Kind >= Runs {
			setups = slices.Concat(setups, q.Setups, q.Extra)
		}
		if q.Overlay != nil {
			setups = append(setups, q.Overlay.Setups...)
		}
	}
	return study.Job{Setups: setups, Plan: l.Plan}
}

func (l Lab) choose(text string) ([]Question, error) {
	var numbers []int
	for _, q := range l.Questions {
		numbers = append(numbers, q.Number)
	}
	text = strings.NewReplacer("q", "", "Q", "").Replace(questionSpan.ReplaceAllString(text, "$1:$2:1"))
	wanted, err := typed.List(text, maxQuestions, typed.Count, func(item string) (float64, error) {
		n, err := typed.Whole(item, 1, maxNumber)
		if err != nil || !slices.Contains(numbers, int(n)) {
			return 0, fmt.Errorf("is not a question of this lab: give some of %v, with commas between", numbers)
		}
		return float64(n), nil
	})
	return slices.DeleteFunc(slices.Clone(l.Questions), func(q Question) bool { return !slices.Contains(wanted, float64(q.Number)) }), err
}

var questionSpan = regexp.MustCompile(`(\d+)-(\d+)`)
