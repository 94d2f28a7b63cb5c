package param

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
)

// Set holds what was typed, as text. Like a TOML table, its readers keep the
// first complaint and go on with a default, so check Err before relying on them.
type Set struct {
	Lists bool   // lists and ranges are allowed
	Dir   string // where a trace's relative path starts
	// Takes lists the parameters that could have been given, so that advice names no other.
	Takes []*Param
	// Warn tells the user of something in a file that is valid, but probably a mistake.
	Warn func(warnings ...string)
	// UploadedLab is a lab file that came with the page's form, or nil.
	UploadedLab *request.File
	// FirstRate is the rate of a scenario's first source, as it is typed in the file.
	FirstRate string

	texts map[*Param]string
	err   error
}

// NewSet returns an empty set, which drops its warnings.
func NewSet() *Set { return &Set{Warn: func(...string) {}, texts: map[*Param]string{}} }

// Clone copies the texts, without any complaint about them.
func (p *Set) Clone() *Set {
	return &Set{Lists: p.Lists, Dir: p.Dir, Takes: p.Takes, Warn: p.Warn, texts: maps.Clone(p.texts)}
}

// Put gives a parameter its text.
func (p *Set) Put(name *Param, text string) { p.texts[name] = text }

// Delete takes a parameter's text back.
func (p *Set) Delete(name *Param) { delete(p.texts, name) }

// Has reports whether a parameter was given.
func (p *Set) Has(name *Param) bool {
	_, given := p.texts[name]
	return given
}

// Text is what was typed, or else the parameter's default.
func (p *Set) Text(name *Param) string {
	if text, given := p.texts[name]; given {
		return text
	}
	return name.Default
}

// On reports whether a switch is on.
func (p *Set) On(name *Param) bool { return p.texts[name] == "true" }

// OnOr is what a switch says, or the default if it was not given.
func (p *Set) OnOr(name *Param, byDefault bool) bool {
	if p.Has(name) {
		return p.On(name)
	}
	return byDefault
}

// String lists the texts by name. It is the same for sets that hold the same.
func (p *Set) String() string {
	var pairs []string
	for name, text := range p.texts {
		pairs = append(pairs, name.Name+"="+text)
	}
	slices.Sort(pairs)
	return strings.Join(pairs, " ")
}

// rivals are parameters that say the same thing, so that giving one overrides
// an inherited other.
var rivals = map[*Param][]*Param{
	Time: {Ticks}, Ticks: {Time}, Rho: {Lambda}, Lambda: {Rho},
	L: {Mu, Service}, C: {Mu, Service}, Mu: {L, C, Service}, Service: {L, Mu},
}

// Inherit takes from other what p does not say itself.
func (p *Set) Inherit(other *Set) {
	inherited := map[*Param]string{}
	for name, text := range other.texts {
		overridden := p.Has(name)
		for _, rival := range rivals[name] {
			overridden = overridden || p.Has(rival)
		}
		if !overridden {
			inherited[name] = text
		}
	}
	maps.Copy(p.texts, inherited)
}

// paramError is a complaint that a file can trace to a line.
type paramError struct {
	name *Param // nil if it is about no one parameter
	error
}

// Err is the first complaint.
func (p *Set) Err() error { return p.err }

// Fail complains about a parameter, unless there is a complaint already.
func (p *Set) Fail(name *Param, format string, args ...any) {
	if p.err == nil {
		p.err = paramError{name, fmt.Errorf(format, args...)}
	}
}

// Reject complains with the parameter, its value, the fault and the remedy.
func (p *Set) Reject(name *Param, fault error) {
	if typed.HasRemedy(fault) || name.Example == "" {
		p.Fail(name, "%s: %q %w", name.Label(), p.Text(name), fault)
	} else {
		p.Fail(name, "%s: %q %w. Give %s", name.Label(), p.Text(name), fault, name.Example)
	}
}

// Exclude complains if two parameters that say the same thing are both given.
func (p *Set) Exclude(a, b *Param, why string) {
	if p.Has(a) && p.Has(b) {
		p.Fail(b, "both %s and %s are given, but %s: give only one", a.Label(), b.Label(), why)
	}
}

// Get reads a parameter. It is the zero value if it has no text or a bad one.
func Get[T any](p *Set, name *Param, parse func(string) (T, error)) (value T) {
	if !p.Has(name) && name.Default == "" {
		return value
	}
	parsed, err := parse(p.Text(name))
	if err != nil {
		p.Reject(name, err)
		return value
	}
	return parsed
}
