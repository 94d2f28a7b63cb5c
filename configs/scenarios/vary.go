package scenarios

import (
	"maps"
	"slices"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/tomlfile"
	"queuelab/configs/internal/typed"
	"queuelab/queues"
)

// changesOf is the values that stand in place of the file's, by NAME.key. By the time a
// scenario is read, --vary holds one value for each key.
func changesOf(p *param.Set) map[string]string {
	values := map[string]string{}
	for setting := range strings.SplitSeq(p.Text(param.Vary), param.Vary.Joiner) {
		if key, value, isSetting := strings.Cut(setting, "="); isSetting {
			values[key] = value
		}
	}
	return values
}

// change makes the file's tables take the values of --vary.
func change(p *param.Set, root tomlfile.Table) {
	if p.Has(param.Vary) {
		root.Change(changesOf(p), nameOf)
	}
}

// nameOf is the NAME by which --vary knows a table. A route has none of its own, and is FROM-TO.
func nameOf(t tomlfile.Table) string {
	if t.Has("from") {
		return t.Text("from") + "-" + t.Text("to")
	}
	return t.Text("name")
}

// checkChanges refuses a key of --vary that no table has taken.
func checkChanges(p *param.Set, root tomlfile.Table) {
	for _, key := range slices.Sorted(maps.Keys(changesOf(p))) {
		if !root.Changed(key) {
			advice := keyAdvice(p, key, root.Changeable())
			p.Fail(param.Vary, "--vary: %q is not a key of this scenario: %s", key, advice)
		}
	}
}

func keyAdvice(p *param.Set, slip string, keys []string) string {
	name := slip[:strings.LastIndex(slip, ".")+1] // with its dot
	var ofName []string
	for _, key := range keys {
		if strings.HasSuffix(key, "."+slip) {
			return "put a name before it, as in " + key
		}
		if rest, hasName := strings.CutPrefix(key, name); hasName && name != "" {
			ofName = append(ofName, rest)
		}
	}
	if ofName != nil {
		return typed.Suggest(slip[len(name):], ofName, "the nearest is "+strings.ReplaceAll(name, "%", "%%")+"%s",
			"after "+name+" write one of "+strings.Join(ofName, ", "))
	}
	example := keys[max(0, slices.IndexFunc(keys, func(key string) bool { return strings.HasSuffix(key, ".K") }))]
	for _, flag := range p.Takes {
		keys = append(keys, flag.Name)
	}
	return typed.Suggest(slip, keys, "the nearest is %s",
		"write NAME.key, with the name of a station, source or class, as in "+example)
}

// dropUnusedKeys lets --vary change a station's discipline. It takes out the keys that belong to
// another discipline, which would be refused in a file.
func dropUnusedKeys(station tomlfile.Table) {
	if !station.HasChanged("discipline") {
		return
	}
	d := tomlfile.Get(station, "discipline", queues.FIFO, parseDiscipline)
	if d != queues.RoundRobin && d != queues.Slotted {
		station.Drop("quantum")
	}
	if d != queues.Polling {
		station.Drop("switchover")
		station.Drop("visit")
	}
}
