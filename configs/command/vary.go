package command

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
)

// --vary reads the whole request again for each value. So it can vary anything, and no other
// reader needs to know of it.

// twoDistributions matches such as det:2ms,exp:2ms.
var twoDistributions = regexp.MustCompile(`^[a-z]+:.*, ?[a-z]+:\d`)

// varied is a key with its settings.
type varied struct {
	*study.Key
	flag     *param.Param // nil for a key of a scenario
	settings []study.Setting
}

// readSweep reads a request that may have --vary.
func readSweep(p *param.Set) (r request.Simulation, err error) {
	keys := readKeys(p)
	switch {
	case p.Err() != nil:
		return r, p.Err()
	case keys == nil:
		r, err = readRequest(p)
	default:
		r, err = readVariants(p, keys)
	}
	if err != nil {
		return r, err
	}
	r.Parts, r.Difference = readParts(p, r), readDifference(p, r)
	checkCurves(p, r, keys)
	return r, p.Err()
}

// readKeys reads each --vary. A list of models is one more.
func readKeys(p *param.Set) (keys []varied) {
	var texts []string
	if models := p.Text(param.Model); strings.ContainsAny(models, ",;") && !param.IsKendall(models) {
		texts = append(texts, param.Model.Name+"="+models)
		p.Delete(param.Model)
	}
	if p.Has(param.Vary) {
		texts = append(texts, strings.Split(p.Text(param.Vary), param.Vary.Joiner)...)
		p.Delete(param.Vary)
	}
	isFile := func(text string) bool { return strings.HasPrefix(text, param.File.Name+"=") }
	hasScenario := p.Has(param.File) || slices.ContainsFunc(texts, isFile)
	for _, text := range texts {
		key, err := readKey(text, hasScenario)
		if err != nil {
			p.Fail(param.Vary, "--vary: %w", err)
			return nil
		}
		isSame := func(other varied) bool { return other.Name == key.Name || key.flag != nil && other.flag == key.flag }
		if p.Has(key.flag) {
			p.Fail(param.Vary, "%s is both given and varied: leave it out, and put all its values in --vary",
				dashed(key.flag.Name))
		} else if slices.ContainsFunc(keys, isSame) {
			p.Fail(param.Vary, "--vary: %q is given twice: put all its values in one --vary", key.Name)
		}
		keys = append(keys, key)
	}
	return keys
}

func readKey(text string, hasScenario bool) (key varied, err error) {
	name, list, hasValues := strings.Cut(text, "=")
	if name = strings.TrimLeft(strings.TrimSpace(name), "-"); !hasValues || name == "" {
		return key, fmt.Errorf("%q is not KEY=VALUES: give %s", text, param.Vary.Example)
	}
	key.flag = lookUp(flagsOf("sweep"), name)
	switch {
	case hasScenario && (key.flag == nil || slices.Contains(param.QueueKeys, key.flag)):
		key.flag = nil // the scenario's reader knows its keys
	case key.flag == nil:
		return key, unknownKey(name)
	case !canVary(key.flag):
		return key, fmt.Errorf("%s is the same for a whole sweep: give it as a flag", dashed(key.flag.Name))
	}
	values, err := splitValues(list)
	if err != nil {
		return key, fmt.Errorf("%s: %q %w", name, list, err)
	}
	for _, value := range values {
		switch {
		case twoDistributions.MatchString(value):
			return key, fmt.Errorf("%s: %q has a comma between distributions: "+
				"put a semicolon there, and quotes round it all", name, value)
		case key.flag == nil:
		case key.flag.Switch && value != "true" && value != "false":
			return key, fmt.Errorf("%q is not true or false: type '%s=false;true'", value, name)
		case key.flag.Lists && len(typed.Items(value)) > 1:
			return key, fmt.Errorf("%s: %q is more than one value: put semicolons between all of them", name, value)
		}
	}
	key.settings = settingsOf(name, values)
	key.Key = key.settings[0].Key
	return key, nil
}

// canVary reports whether a flag describes a point, and not the whole sweep or its output.
func canVary(flag *param.Param) bool {
	for _, g := range flagsByCommand["sweep"] {
		if (g.heading == printGroup.heading || g.heading == varyGroup.heading) && slices.Contains(g.names, flag) {
			return false
		}
	}
	return flag != param.Every && flag != param.Workers
}

func unknownKey(name string) error {
	var names []string
	for _, flag := range flagsOf("sweep") {
		if canVary(flag) {
			names = append(names, flag.Name)
		}
	}
	remedy := typed.Suggest(name, names, "the nearest is %s", "give one of "+strings.Join(names, ", "))
	if meant := meantFlag("sweep", name); meant != "" && !strings.Contains(meant, " ") {
		remedy = "the nearest is " + strings.TrimLeft(meant, "-")
	} else if strings.Contains(name, ".") {
		remedy = "for a key of a scenario, add --file"
	}
	return fmt.Errorf("%q is not a flag: %s", name, remedy)
}

func combinationsOf(keys []varied) float64 {
	combinations := 1.0
	for _, key := range keys {
		combinations *= float64(key.Values)
	}
	return combinations
}

// readVariants reads the request for each combination of the keys' values. The last key changes fastest.
func readVariants(p *param.Set, keys []varied) (all request.Simulation, err error) {
	combinations := combinationsOf(keys)
	warnOnce(p)
	for i := 0; float64(i) < combinations; i++ {
		settings := make([]study.Setting, len(keys))
		for k, rest := len(keys)-1, i; k >= 0; k-- {
			settings[k], rest = keys[k].settings[rest%keys[k].Values], rest/keys[k].Values
		}
		one, err := readVariant(p, keys, settings)
		if err != nil {
			return all, err
		}
		if points := combinations * float64(len(one.Setups)); points > study.MaxPoints {
			return all, fmt.Errorf("--vary makes %.0f points, above the limit of 100,000: "+
				"take larger steps, or use several commands", points)
		}
		if i == 0 {
			all, all.Setups = one, nil
		}
		variant := &study.Variant{Settings: settings, Plan: one.Plan}
		all.Setups = append(all.Setups, one.Setups...)
		all.Variants = append(all.Variants, slices.Repeat([]*study.Variant{variant}, len(one.Setups))...)
	}
	shareDefaults(p, keys, &all.Job)
	return all, nil
}

func readVariant(p *param.Set, keys []varied, settings []study.Setting) (request.Simulation, error) {
	p = p.Clone()
	var all, ofScenario []string
	for i, s := range settings {
		if all = append(all, s.Name+"="+s.Value); keys[i].flag != nil {
			p.Put(keys[i].flag, s.Value)
		} else {
			ofScenario = append(ofScenario, all[i])
		}
	}
	if ofScenario != nil {
		p.Put(param.Vary, strings.Join(ofScenario, param.Vary.Joiner))
	}
	r, err := readRequest(p)
	if culprit := param.Culprit(err); err != nil && culprit != param.Vary && canVary(culprit) {
		err = fmt.Errorf("with %s: %w", strings.Join(all, " and "), err)
	}
	return r, err
}

// warnOnce keeps a file that is read for each value from repeating its warnings.
func warnOnce(p *param.Set) {
	warn, said := p.Warn, map[string]bool{}
	p.Warn = func(warnings ...string) {
		for _, warning := range warnings {
			if !said[warning] {
				said[warning] = true
				warn(warning)
			}
		}
	}
}

// shareDefaults chooses the engine and the sampling for the job as a whole, unless they were asked
// for. Two points must not differ in an engine that nobody chose.
func shareDefaults(p *param.Set, keys []varied, job *study.Job) {
	isDefault := func(flag *param.Param) bool {
		return !p.Has(flag) && !slices.ContainsFunc(keys, func(key varied) bool { return key.flag == flag })
	}
	engine := param.ReadEngine(p, job.Ticks())
	if slices.ContainsFunc(job.Variants, func(v *study.Variant) bool { return v.Plan.Engine == queues.Event }) {
		engine = queues.Event
	}
	for _, v := range job.Variants {
		if isDefault(param.Engine) {
			v.Plan.Engine = engine
		}
		if isDefault(param.Rare) && len(job.Setups) > mostSampledPoints {
			v.Plan.Rare = false
		}
	}
	job.Plan = job.Variants[0].Plan
}
