package command

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	negative = regexp.MustCompile(`(?i)^-([\d.,]|inf|$)`) // a value, though it starts like a flag
	attached = regexp.MustCompile(`^-([A-Za-z])(\d.*)$`)  // -K10
	// A word processor turns the hyphens of a flag into a dash.
	typeset = regexp.MustCompile(`^[–—−]+([A-Za-z][\w-]*(=.*)?)$`)
)

// line is a command line with its words sorted. People put flags anywhere, and
// urfave/cli needs the command, then its flags, and then its other arguments.
type line struct {
	command   string // or "" for the prompts
	flags     []typedFlag
	arguments []string
}

// typedFlag is one flag on a line.
type typedFlag struct {
	name, value string
	typedName   string // which may be its alias
	hasValue    bool
	followers   []string // the arguments that stand right after it
}

func sortWords(args []string) (line, error) {
	var l line
	for len(args) > 0 {
		word := typeset.ReplaceAllString(args[0], "--$1")
		args = args[1:]
		switch {
		case word == "--":
			l.arguments, args = append(l.arguments, args...), nil
		case strings.HasPrefix(word, "-") && !negative.MatchString(word):
			flag, rest, err := readFlag(word, args)
			if err != nil {
				return l, err
			}
			l.add(flag)
			args = rest
		default:
			if last := len(l.flags) - 1; last >= 0 && len(l.arguments) > 0 {
				l.flags[last].followers = append(l.flags[last].followers, word)
			}
			l.arguments = append(l.arguments, word)
		}
	}
	if len(l.arguments) > 0 && (l.arguments[0] == "help" || l.arguments[0] == "version") {
		l.flags, l.arguments = []typedFlag{{name: l.arguments[0]}}, l.arguments[1:]
	}
	if len(l.arguments) > 0 {
		l.command, l.arguments = l.arguments[0], l.arguments[1:]
	}
	return l, nil
}

// add adds a flag. One that may be given several times gathers its values.
func (l *line) add(flag typedFlag) {
	known := lookUp(knownFlags(), flag.name)
	before := slices.IndexFunc(l.flags, func(f typedFlag) bool { return f.name == flag.name })
	if before >= 0 && known != nil && known.Joiner != "" {
		l.flags[before].value += known.Joiner + flag.value
	} else {
		l.flags = append(l.flags, flag)
	}
}

// readFlag reads a flag, and takes its value from the next words if it needs one.
func readFlag(word string, next []string) (flag typedFlag, rest []string, err error) {
	text := strings.TrimLeft(attached.ReplaceAllString(word, "-$1=$2"), "-")
	flag.name, flag.value, flag.hasValue = strings.Cut(text, "=")
	flag.typedName = flag.name
	known := lookUp(knownFlags(), flag.name)
	if known == nil {
		return flag, next, nil
	}
	flag.name = known.Name
	if known.Switch || flag.hasValue {
		return flag, next, nil
	}
	if len(next) == 0 || strings.HasPrefix(next[0], "--") {
		return flag, nil, fmt.Errorf("%s needs a value: %s", word, known.Usage)
	}
	flag.value, flag.hasValue = next[0], true
	return flag, next[1:], nil
}

func (l line) has(names ...string) bool {
	return slices.ContainsFunc(l.flags, func(f typedFlag) bool { return slices.Contains(names, f.name) })
}

// asksAboutProgram reports whether the line asks for help or the version, whatever else it holds.
func (l line) asksAboutProgram() bool { return l.has("help", "h", "version", "v") }

// inOrder is the line as urfave/cli needs it.
func (l line) inOrder() (words []string) {
	if l.command != "" {
		words = append(words, l.command)
	}
	switch {
	case l.has("help", "h"):
		return append(words, "--help")
	case l.has("version", "v"):
		return []string{"--version"}
	}
	for _, flag := range l.flags {
		word := "--" + flag.name
		if lookUp(flagsOf(l.command), flag.name) == nil {
			word = "--" + flag.typedName // for the complaint to repeat
		}
		if flag.hasValue {
			word += "=" + flag.value
		}
		words = append(words, word)
	}
	return slices.Concat(words, []string{"--"}, l.arguments)
}
