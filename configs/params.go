// Package configs makes what a person asked for into a checked job: flags,
// prompts, lab files, scenarios and students' results.
package configs

import (
	"errors"
	"fmt"

	"queuelab/configs/internal/typed"
)

// param is a parameter. Its value is the name of its flag, and of its key in a
// lab file.
type param string

const (
	pLambda    param = "lambda"
	pRho       param = "rho"
	pL         param = "L"
	pC         param = "C"
	pK         param = "K"
	pKExcludes param = "k-excludes-service"
	pModel     param = "model"
	pServers   param = "servers"
	pMu        param = "mu"
	pService   param = "service"
	pArrival   param = "arrival"
	pFile      param = "file"

	pTicks       param = "ticks"
	pTime        param = "time"
	pTick        param = "tick"
	pRuns        param = "runs"
	pSeed        param = "seed"
	pEngine      param = "engine"
	pWorkers     param = "workers"
	pUntilStable param = "until-stable"
	pPrecision   param = "precision"
	pWarmup      param = "warmup"
	pDetails     param = "details"
	pRare        param = "rare"

	pFormat  param = "format"
	pPlot    param = "plot"
	pGraphs  param = "graphs"
	pSamples param = "samples"

	pFind     param = "find"
	pMaxLoss  param = "max-loss"
	pMaxDelay param = "max-delay"
	pMaxWait  param = "max-wait"

	pOut      param = "out"
	pQuestion param = "question"
	pEdition  param = "edition"
	pPrint    param = "print"
	pAuthor   param = "author"

	pEN         param = "en"
	pET         param = "et"
	pPIdle      param = "p-idle"
	pPLoss      param = "p-loss"
	pTolerance  param = "tolerance"
	pColumns    param = "columns"
	pDecimal    param = "decimal"
	pENExcludes param = "en-excludes-service"
	pETUnit     param = "et-unit"
	pPercent    param = "percent"
)

// params holds what was typed, as text. Like a TOML table, its readers keep the
// first complaint and go on with a default.
type params struct {
	texts map[param]string
	many  bool   // lists and ranges are allowed
	dir   string // where a trace's relative path starts
	err   error

	takesWarmup bool // the command has --warmup
}

func newParams() *params { return &params{texts: map[param]string{}} }

func (p *params) has(name param) bool {
	_, ok := p.texts[name]
	return ok
}

// text is what was typed, or else the parameter's default.
func (p *params) text(name param) string {
	if text, ok := p.texts[name]; ok {
		return text
	}
	return options[name].fallback
}

func (p *params) on(name param) bool { return p.texts[name] == "true" }

// paramError is a complaint that a lab file can trace to a line.
type paramError struct {
	name param
	error
}

func (p *params) fail(name param, format string, args ...any) {
	if p.err == nil {
		p.err = paramError{name, fmt.Errorf(format, args...)}
	}
}

// reject names the parameter, the value, the fault and the remedy.
func (p *params) reject(name param, fault error) {
	o := options[name]
	if _, complete := errors.AsType[remedied](fault); complete || o.example == "" {
		p.fail(name, "%s: %q %w", o.label(name), p.text(name), fault)
	} else {
		p.fail(name, "%s: %q %w. Give %s", o.label(name), p.text(name), fault, o.example)
	}
}

// remedied is a fault that brings its own remedy.
type remedied struct {
	error
}

// exclude complains if two parameters that say the same thing are both given.
func (p *params) exclude(a, b param, why string) {
	if p.has(a) && p.has(b) {
		p.fail(b, "both %s and %s are given, but %s: give only one", options[a].label(a), options[b].label(b), why)
	}
}

// get reads a parameter. It is the zero value if it has no text or a bad one.
func get[T any](p *params, name param, parse func(string) (T, error)) (value T) {
	if !p.has(name) && options[name].fallback == "" {
		return value
	}
	parsed, err := parse(p.text(name))
	if err != nil {
		p.reject(name, err)
		return value
	}
	return parsed
}

func whole(least, most int64) func(string) (int64, error) {
	return func(text string) (int64, error) { return typed.Whole(text, least, most) }
}

func oneOf[T fmt.Stringer](choices ...T) func(string) (T, error) {
	return func(text string) (T, error) { return typed.Choice(text, choices...) }
}
