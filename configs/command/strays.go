package command

import (
	"fmt"
	"path/filepath"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
)

// A shell cuts a line at every space. What it cuts off a flag's value would be
// taken for an argument, and the complaint about that would not name the cause.

// checkStrays refuses the words that have strayed from the flag before them.
func checkStrays(l line) error {
	// The manual's n λ L C are numbers too, and they may follow any flag.
	const manualsArguments = 4
	if l.command == "run" && len(l.arguments) >= manualsArguments && !l.has("rho", "lambda") {
		return nil
	}
	for _, flag := range l.flags {
		known := lookUp(flagsOf(l.command), flag.name)
		if known == nil || len(flag.followers) == 0 || exists(flag.followers[0]) {
			continue
		}
		if err := l.strayError(known, flag); err != nil {
			return err
		}
	}
	return nil
}

func (l line) strayError(known *param.Param, flag typedFlag) error {
	name, next := dashed(flag.name), flag.followers[0]
	if known.Switch { // --rare false
		if word := strings.ToLower(next); word == "true" || word == "false" {
			return fmt.Errorf("%s takes its value after an equals sign: type %s=%s", name, name, word)
		}
		return nil
	}
	if values := spacedList(flag); known.Lists && len(values) > 1 { // -K 5 10 20
		return fmt.Errorf("%s is followed by %d values, but a list needs commas and no spaces: %s",
			name, len(values), l.listAdvice(known, values))
	}
	words := []string{flag.value}
	for _, word := range flag.followers { // -C 1 Mbps, or --author Ann Lee
		if l.mayBeArgument(word) {
			break
		}
		words = append(words, word)
	}
	if len(words) > 1 {
		return fmt.Errorf("%q follows the value of %s: if it is part of it, type %s %q. See queuelab %s --help",
			next, name, name, strings.Join(words, " "), l.command)
	}
	return nil
}

// mayBeArgument reports whether the command has a use or a better hint for a word.
func (l line) mayBeArgument(word string) bool {
	_, err := typed.Split(word)
	isNumber := err == nil
	switch {
	case asFlag(l.command, word) != "":
		return true
	case l.command == "run":
		return isNumber && !l.has("rho", "lambda", "file")
	case l.command == "grade" || l.command == "check": // whose files are also folders and patterns, and may be missing
		return true
	case l.command == "lab" || l.command == "chain":
		return exists(word) || !isNumber && filepath.Ext(word) != ""
	}
	return false
}

// spacedList is a flag's value and the words after it that could continue a list.
func spacedList(flag typedFlag) []string {
	values := []string{strings.Trim(flag.value, ",")}
	for _, word := range flag.followers {
		if word = strings.Trim(word, ","); !looksLike(word, values[0]) || exists(word) {
			break
		}
		values = append(values, word)
	}
	return values
}

// looksLike reports whether a word could be the next in a list after a value.
func looksLike(word, value string) bool {
	a, errA := typed.Split(word)
	b, errB := typed.Split(value)
	return errB == nil && (errA == nil && a.Unit == b.Unit || typed.IsUnlimited(word))
}
