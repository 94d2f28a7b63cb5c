package command

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
)

var (
	negative = regexp.MustCompile(`(?i)^-([\d.,]|inf|$)`)
	attached = regexp.MustCompile(`^-([A-Za-z])(\d.*)$`) // -K10
)

// arrange puts a command line in the order that urfave/cli needs: the command,
// its flags, and then its other arguments. It also refuses an unknown command
// or flag, naming the nearest known one. To --help and --version it has the reply.
func arrange(app *cli.App, args []string) (arranged []string, reply string, err error) {
	var flags, names, rest []string
	for i := 0; i < len(args); i++ {
		arg := args[i]
		if arg == "--" {
			rest = append(rest, args[i+1:]...)
			break
		}
		if !strings.HasPrefix(arg, "-") || negative.MatchString(arg) {
			rest = append(rest, arg)
			continue
		}
		name, value, joined := strings.Cut(strings.TrimLeft(attached.ReplaceAllString(arg, "-$1=$2"), "-"), "=")
		o, known := lookUp(&name)
		if known && !o.Switch && !joined {
			if i++; i == len(args) || strings.HasPrefix(args[i], "--") {
				return nil, "", fmt.Errorf("%s needs a value: %s", arg, o.Usage)
			}
			value, joined = args[i], true
		}
		names = append(names, name)
		if joined {
			name += "=" + value
		}
		flags = append(flags, "--"+name)
	}

	if len(rest) > 0 && (rest[0] == "help" || rest[0] == "version") {
		names, rest = rest[:1], rest[1:]
	}
	arranged, allowed, usage, help := []string{app.Name}, app.Flags, app.UsageText, "queuelab --help"
	if len(rest) > 0 {
		command := app.Command(rest[0])
		if command == nil {
			return nil, "", unknownCommand(app, rest[0])
		}
		arranged, allowed, rest = append(arranged, rest[0]), command.Flags, rest[1:]
		usage, help = command.UsageText, "queuelab "+command.Name+" --help"
	}
	switch {
	case slices.Contains(names, "help") || slices.Contains(names, "h"):
		return nil, usage, nil
	case slices.Contains(names, "version") || slices.Contains(names, "v"):
		return nil, "queuelab version " + app.Version + "\n", nil
	}
	return slices.Concat(arranged, flags, []string{"--"}, rest), "", checkFlags(names, allowed, help)
}

// lookUp finds a flag's parameter, and replaces an alias by the flag's name.
func lookUp(name *string) (*param.Param, bool) {
	for _, o := range knownFlags() {
		if *name == o.Name || *name == o.Alias && o.Alias != "" {
			*name = o.Name
			return o, true
		}
	}
	return nil, false
}

func unknownCommand(app *cli.App, word string) error {
	if _, err := typed.Split(word); err == nil {
		return fmt.Errorf("%q is not a command: to give parameters as arguments, type queuelab run n λ L C [K]", word)
	}
	var names []string
	for _, command := range app.Commands {
		names = append(names, command.Name)
	}
	return fmt.Errorf("%q is not a command: the nearest is %q. See queuelab --help", word, typed.Nearest(word, names))
}

func checkFlags(names []string, allowed []cli.Flag, help string) error {
	known := []string{"help", "version"}
	for _, flag := range allowed {
		known = append(known, flag.Names()...)
	}
	for _, name := range names {
		_, elsewhere := lookUp(&name)
		switch {
		case slices.Contains(known, name):
		case elsewhere && help == "queuelab --help":
			return fmt.Errorf("%s needs a command, as in: queuelab run --lambda 100. See %s", dashed(name), help)
		case elsewhere:
			return fmt.Errorf("%s is not a flag of this command: leave it out, or see %s", dashed(name), help)
		default:
			return fmt.Errorf("%s is not a flag: the nearest is %s. See %s", dashed(name), dashed(typed.Nearest(name, known)), help)
		}
	}
	return nil
}

// takeArguments reads n λ L C [K], in the manual's order.
func takeArguments(p *param.Set, args []string) {
	if len(args) == 0 {
		return
	}
	order := []*param.Param{param.Ticks, param.Lambda, param.L, param.C, param.K}
	for i := len(args) - 1; i > 0; i-- { // 1 Mbps, without quotes
		if _, err := typed.Split(args[i]); err != nil && args[i] != "" && typed.Speed.Marks(args[i-1]+args[i]) {
			args = slices.Replace(slices.Clone(args), i-1, i+1, args[i-1]+args[i])
		}
	}
	const usage = "type queuelab run n λ L C [K], as in: queuelab run 5000s 100 2000 1e6. Quote a value that holds a space"
	if len(args) < 4 {
		p.Fail(order[len(args)], "the arguments %q end before %s: %s", args, order[len(args)].Label(), usage)
		return
	}
	if len(args) > len(order) {
		p.Fail(param.K, "%q comes after K, the last argument: %s", args[len(order)], usage)
		return
	}
	for i, arg := range args {
		if name := order[i]; p.Has(name) {
			p.Fail(name, "%s is given twice, as an argument and as a flag: give only one", name.Label())
		}
		p.Put(order[i], arg)
	}
}

// refuseArguments is for the commands that take flags alone.
func refuseArguments(p *param.Set, c *cli.Context) {
	if c.NArg() > 0 {
		p.Fail(nil, "%q is not a flag or a flag's value: quote a value that holds a space, or see queuelab %s --help", c.Args().First(), c.Command.Name)
	}
}
