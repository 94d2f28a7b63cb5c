package command

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
)

// doubts lists what is accepted on a line, since scripts may rely on it, but is
// seldom what a person means.
func doubts(l line) (warnings []string) {
	for i, flag := range l.flags {
		known := lookUp(flagsOf(l.command), flag.name)
		same := func(other typedFlag) bool { return other.name == flag.name }
		if known == nil || slices.ContainsFunc(l.flags[i+1:], same) {
			continue
		}
		if values := l.valuesOf(flag.name); len(values) > 1 {
			warnings = append(warnings, fmt.Sprintf("%s is given more than once, and only the last, %s, counts: %s.",
				dashed(flag.name), flag.value, l.listAdvice(known, values)))
		}
		if doubt := typed.Doubt(flag.value); doubt != "" {
			warnings = append(warnings, dashed(flag.name)+" "+doubt)
		}
	}
	return warnings
}

func warn(app *cli.App, warnings []string) {
	for _, warning := range warnings {
		tell(app, "Warning: "+warning)
	}
}

// valuesOf lists the different values that a flag was given.
func (l line) valuesOf(name string) (values []string) {
	for _, flag := range l.flags {
		if flag.name == name && flag.hasValue && !slices.Contains(values, flag.value) {
			values = append(values, flag.value)
		}
	}
	return values
}

// listAdvice says how to give a flag several values.
func (l line) listAdvice(flag *param.Param, values []string) string {
	list := dashed(flag.Name) + " " + strings.Join(values, ",")
	switch {
	case !flag.Lists || slices.Contains([]string{"size", "rng"}, l.command):
		return "give it once"
	case l.command == "run":
		return "for all of them, type queuelab sweep " + list
	}
	return "for all of them, type " + list
}
