package command

import (
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
	"queuelab/configs/scenarios"
)

// A wrong word may be another name for a right one, a right word in the wrong place,
// or a slip of the fingers. The hints try those in turn, and guess no further.

// otherNames has the words that people try for a command or a flag.
var otherNames = map[string]string{
	"run": "simulate sim simulation start", "lab": "report all questions", "sweep": "plot graph scan",
	"grade": "mark check verify", "theory": "exact formula analytic solve", "rng": "random generator",
	"serve": "web gui ui server browser watch", "chain": "markov dtmc ctmc", "scenarios": "list networks",
	"cells": "handover handoff cellular mobility",

	"--lambda": "rate arrival-rate", "--rho": "load utilisation utilization", "--mu": "service-rate",
	"-K": "buffer buffer-size capacity queue-size", "-L": "length packet-length packet-size",
	"-C": "speed bandwidth link-speed", "--time": "duration seconds", "--servers": "channels",
	"--runs": "repeats repetitions replications iterations trials", "--workers": "threads jobs cores j",
	"--out": "output o dir folder", "--plot": "png svg", "--file": "scenario f", "--question": "q",
	"--details": "verbose", "--port": "p", "--samples": "n draws", "--max-loss": "p-loss loss",

	"--matrix": "p q", "--steps": "n power", "--start": "initial init from", "--births": "lambda", "--deaths": "mu",
	"--normalise": "normalize", "--rates": "continuous ctmc",

	"--grid": "cells", "--side": "radius", "--channels": "n servers", "--guard": "g reserved",
	"--speed": "velocity", "--service": "holding holding-time call-length",

	toFile: "output out o save",
}

// toFile is what to type where people look for a flag that names the output.
const toFile = "> FILE"

func isOtherName(word, right string) bool {
	return slices.Contains(strings.Fields(otherNames[right]), strings.ToLower(word))
}

func unknownCommand(app *cli.App, word string) error {
	var names []string
	for _, command := range app.Commands {
		if isOtherName(word, command.Name) {
			return fmt.Errorf("%q is not a command: type queuelab %s", word, command.Name)
		}
		names = append(names, command.Name)
	}
	if _, err := typed.Split(word); err == nil {
		return fmt.Errorf("%q is not a command: to give parameters as arguments, type queuelab run n λ L C [K]", word)
	}
	for _, command := range []string{"run", "lab"} {
		if flag := asFlag(command, word); flag != "" {
			return fmt.Errorf("%q is not a command: type queuelab %s %s", word, command, flag)
		}
	}
	if _, near := typed.Nearest(word, names); near {
		suggestion := cli.SuggestCommand(app.Commands, strings.ToLower(word))
		return fmt.Errorf("%q is not a command: %s. See queuelab --help", word, suggestion)
	}
	return fmt.Errorf("%q is not a command: queuelab --help lists the commands", word)
}

// usageError adds the remedy to the library's complaint about a flag.
func usageError(c *cli.Context, err error, inCommand bool) error {
	command, help := "", "queuelab --help"
	if inCommand {
		command, help = c.Command.Name, "queuelab "+c.Command.Name+" --help"
	}
	name, unknown := strings.CutPrefix(err.Error(), "flag provided but not defined: -")
	if !unknown {
		return fmt.Errorf("%w: see %s", err, help)
	}
	meant, takers := meantFlag(command, name), commandsThatTake(name)
	nearest := cli.SuggestFlag(c.Command.Flags, strings.ToLower(name), false)
	_, near := typed.Nearest(name, []string{strings.TrimLeft(nearest, "-")})
	switch {
	case meant != "":
		return fmt.Errorf("%s is not a flag: type %s. See %s", dashed(name), meant, help)
	case isOtherName(name, toFile) && lookUp(flagsOf(command), plotFlag.Name) != nil:
		return fmt.Errorf("%s is not a flag of this command: to save the results, end it with %s, "+
			"and to draw them give --plot FILE", dashed(name), toFile)
	case takers != nil && !inCommand:
		return fmt.Errorf("%s needs a command, as in: queuelab run --lambda 100. See %s", dashed(name), help)
	case command == "lab" && lookUp(slices.Concat(queueGroup.names, modelGroup.names), name) != nil:
		return fmt.Errorf("%s is set by the lab's file: edit a copy, from queuelab lab --print > mine.toml, "+
			"or simulate one queue with queuelab run", dashed(name))
	case takers != nil:
		return fmt.Errorf("%s is not a flag of this command, but of %s: leave it out, or see %s",
			dashed(name), strings.Join(takers, ", "), help)
	case near:
		return fmt.Errorf("%s is not a flag: the nearest is %s. See %s", dashed(name), nearest, help)
	}
	return fmt.Errorf("%s is not a flag: %s lists the flags", dashed(name), help)
}

// commandsThatTake lists the commands whose help has a flag of this name.
func commandsThatTake(name string) (commands []string) {
	lists := func(g group) bool { return g.heading != "" && lookUp(g.names, name) != nil }
	for _, command := range slices.Sorted(maps.Keys(flagsByCommand)) {
		if command != "" && slices.ContainsFunc(flagsByCommand[command], lists) {
			commands = append(commands, command)
		}
	}
	return commands
}

// meantFlag is what to type for a word that is a flag's symbol, another name for
// it, its opposite or one of its values: --λ, --buffer, --no-rare, --json. It is ""
// for any other word.
func meantFlag(command, word string) string {
	for _, flag := range flagsOf(command) {
		sameButForCase := slices.ContainsFunc([]string{flag.Name, flag.Alias, flag.Symbol}, func(name string) bool {
			return name != "" && strings.EqualFold(name, word)
		})
		switch {
		case sameButForCase || isOtherName(word, dashed(flag.Name)):
			return dashed(flag.Name)
		case flag.Switch && word == "no-"+flag.Name:
			return dashed(flag.Name) + "=false"
		case slices.Contains(flag.Choices, strings.ToLower(word)):
			return dashed(flag.Name) + " " + strings.ToLower(word)
		}
	}
	return ""
}

var (
	kendallLike = regexp.MustCompile(`(?i)^[MDGEH]\w*/[MDGEH]\w*/[^/.]+(/[^/.]+)?$`)
	questions   = regexp.MustCompile(`(?i)^(?:q|question)?(\d{1,3}(?:[,-]\d{1,3})*)$`) // 3, q3, 3,8
)

// asFlag is what to type for an argument that belongs after a flag, or else "".
func asFlag(command, argument string) string {
	takes := func(flag *param.Param) bool { return slices.Contains(flagsOf(command), flag) }
	if name, value, assigned := strings.Cut(argument, "="); assigned && meantFlag(command, name) != "" {
		return meantFlag(command, name) + " " + value
	}
	_, unshipped := scenarios.Text(argument)
	switch {
	case takes(param.Model) && kendallLike.MatchString(argument):
		return "--model " + argument
	case takes(param.File) && (unshipped == nil || strings.HasSuffix(argument, ".toml")):
		return "--file " + argument
	case takes(questionFlag) && questions.MatchString(argument):
		return "--question " + questions.ReplaceAllString(argument, "$1")
	case takes(matrixFlag) && strings.Contains(argument, ";"):
		return fmt.Sprintf("--matrix %q", argument)
	case takes(param.Find) && slices.Contains([]string{"k", "servers", "c", "mu"}, strings.ToLower(argument)):
		return "--find " + argument
	case strings.Contains(meantFlag(command, argument), " "): // one of a flag's values
		return meantFlag(command, argument)
	}
	return ""
}

// refuseMisplaced complains of an argument that belongs after a flag.
func refuseMisplaced(p *param.Set, c *cli.Context) {
	for _, argument := range c.Args().Slice() {
		if flag := asFlag(c.Command.Name, argument); flag != "" {
			p.Fail(nil, "%q needs its flag: type %s", argument, flag)
		}
	}
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
