// Package program runs a student's simulator: in a copy of its folder, and within limits. It is no sandbox.
package program

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"mvdan.cc/sh/v3/expand"
	"mvdan.cc/sh/v3/syntax"

	"queuelab/queues/checking"
)

// Spec is how the user said to build and run a program.
type Spec struct {
	Command []string // with placeholders; a single word is split as a shell would
	Input   string   // each word is a line of standard input
	Dir     string
	Build   string  // for the shell
	Wrapper string  // {dir} in it is the copy of Dir
	Tick    float64 // in seconds, for {T}; 0 means 1 µs
	// Read finds the results in what a run printed.
	Read func(ctx context.Context, output []byte) checking.Results
}

// limits are what one program may use.
type limits struct {
	build                  time.Duration
	folder, output, memory int64 // bytes
	files                  int
}

// Program is a student's simulator. It does one run at a time.
type Program struct {
	spec                    Spec
	command, input, wrapper []string
	build                   *syntax.File
	takes                   checking.Takes
	limits                  limits

	copy    string        // the temporary folder, once it is made
	unready *checking.Run // why it could not be copied or built
}

// New reads the placeholders. It runs nothing.
func New(spec Spec) (p *Program, err error) {
	spec.Tick = cmp.Or(spec.Tick, 1e-6)
	p = &Program{spec: spec, command: spec.Command, limits: limits{
		build: 2 * time.Minute, folder: 200e6, files: 20_000, output: 200e6, memory: memoryLimit(),
	}}
	if info, err := os.Stat(spec.Dir); err != nil || !info.IsDir() {
		return nil, fmt.Errorf("there is no folder %q: give the folder that holds the program", spec.Dir)
	}
	if len(p.command) == 1 && !exists(spec.Dir, p.command[0]) {
		if p.command, err = split("the command", p.command[0]); err != nil {
			return nil, err
		}
	}
	if len(p.command) == 0 || holdsBareK(p.command[0]) {
		return nil, errors.New("the command names no program: write it as in ./sim {n} {lambda} {L} {C} {K}")
	}
	if p.input, err = split("the input", spec.Input); err != nil {
		return nil, err
	}
	if p.wrapper, err = split("the wrapper", spec.Wrapper); err != nil {
		return nil, err
	}
	if p.build, err = syntax.NewParser().Parse(strings.NewReader(forShell(spec.Build)), ""); err != nil {
		return nil, fmt.Errorf("the build command cannot be read (%w): write it as you would in a shell", err)
	}
	if len(placeholdersIn(slices.Concat(p.command, p.input)...)) == 0 {
		p.input = append(p.input, usualInput...)
	}
	if p.takes, err = takesOf(slices.Concat(p.command, p.input), spec.Tick); err != nil {
		return nil, err
	}
	return p, nil
}

func exists(dir, name string) bool {
	if !filepath.IsAbs(name) {
		name = filepath.Join(dir, name)
	}
	info, err := os.Stat(name)
	return err == nil && !info.IsDir()
}

// Takes says which parameters the command has a place for.
func (p *Program) Takes() checking.Takes { return p.takes }

// Run runs the program once. The first run copies its folder, and builds it.
func (p *Program) Run(ctx context.Context, values checking.Parameters, limit time.Duration) checking.Run {
	if p.copy == "" && p.unready == nil {
		p.unready = p.prepare(ctx)
	}
	command, input := fill(p.command, values), ""
	for _, line := range fill(p.input, values) {
		input += line + "\n"
	}
	var run checking.Run
	if p.unready != nil {
		run = *p.unready
	} else {
		run = p.run(ctx, command, input, limit)
	}
	run.Command, run.Input = command, input
	return run
}

func (p *Program) prepare(ctx context.Context) (failure *checking.Run) {
	var err error
	if p.copy, err = os.MkdirTemp("", "queuelab-check-"); err == nil {
		err = copyFolder(ctx, p.spec.Dir, p.copy, p.limits)
	}
	if err != nil {
		return &checking.Run{Status: checking.NotStarted, LastLines: []string{err.Error()}}
	}
	if lastLines, ok := p.runBuild(ctx); !ok {
		return &checking.Run{Status: checking.BuildFailed, LastLines: lastLines}
	}
	return nil
}

func (p *Program) run(ctx context.Context, command []string, input string, limit time.Duration) checking.Run {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	stdout, stderr := newTail(p.limits.output, stop), newTail(p.limits.output, stop)
	read := func() checking.Results {
		ctx := context.WithoutCancel(ctx) // a program that we stopped may have printed its results
		results := p.spec.Read(ctx, stdout.bytes())
		if len(results.Values) == 0 {
			if other := p.spec.Read(ctx, stderr.bytes()); len(other.Values) > 0 {
				return other
			}
		}
		return results
	}
	const enters = "\n\n\n" // for a final "press Enter"
	started := time.Now()
	took, err := process{
		words: p.wrapped(command), dir: p.copy, env: expand.ListEnviron(p.environment()...),
		stdin: strings.NewReader(input + enters), stdout: stdout, stderr: stderr,
		time: limit, memory: p.limits.memory,
		isDone: func() bool { return stdout.waitsToEnd() && len(read().Values) > 0 },
	}.run(ctx)
	run := checking.Run{Took: took, Results: read()}
	if errors.Is(err, errWaitsToEnd) {
		run.Took = stdout.lastWrite().Sub(started)
	}
	run.Status = statusOf(err, len(run.Values) > 0, stdout, stderr, strings.Count(input, "\n"))
	if run.Status != checking.Finished {
		run.Values, run.LastLines = nil, lastLines(stdout, stderr)
		if note := noteOn(err); note != "" {
			run.LastLines = append(run.LastLines, note)
		}
	}
	return run
}

// wrapped puts the wrapper in front of a command.
func (p *Program) wrapped(command []string) (words []string) {
	for _, word := range p.wrapper {
		words = append(words, strings.ReplaceAll(word, "{dir}", p.copy))
	}
	return append(words, command...)
}

// environment is ours, but Python opens no window for a plot, leaves no cache, and can print µ.
func (p *Program) environment() []string {
	return append(os.Environ(), "PWD="+p.copy, "MPLBACKEND=Agg", "PYTHONDONTWRITEBYTECODE=1", "PYTHONIOENCODING=utf-8")
}

// Close removes the copy.
func (p *Program) Close() error {
	folder := p.copy
	p.copy = ""
	return os.RemoveAll(folder)
}
