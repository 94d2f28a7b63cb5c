// Package command is the command line: flags, arguments, prompts and help. It is
// the only reader that uses urfave/cli, and makes each command into a request.
//
// app.go builds the program, flags.go lists the flags of each command, and each
// command's reader has a file of its own.
package command

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"
)

// App makes the program's command line. prompt is what it does without a command.
func App(version string, prompt cli.ActionFunc, commands []*cli.Command) *cli.App {
	return &cli.App{
		Name: "queuelab", Version: version, Action: prompt, Commands: commands, Flags: flags(""),
		UsageText: appHelp(commands), HideHelp: true, HideVersion: true,
		OnUsageError: usageError, ExitErrHandler: func(*cli.Context, error) {},
	}
}

// New makes one command. Each example is what follows the command's name.
func New(name, arguments, usage string, action cli.ActionFunc, examples ...string) *cli.Command {
	var help strings.Builder
	fmt.Fprintf(&help, "queuelab %s: %s\n\nUsage: %s\n", name, usage, strings.TrimSpace("queuelab "+name+" [flags] "+arguments))
	writeFlags(&help, name)
	help.WriteString("\nExamples:\n")
	for _, example := range examples {
		fmt.Fprintf(&help, "  queuelab %s %s\n", name, example)
	}
	return &cli.Command{
		Name: name, Usage: usage, Action: action, Flags: flags(name),
		UsageText: help.String(), HideHelp: true, OnUsageError: usageError,
	}
}

// Execute runs a command line, which leaves out the program's name.
func Execute(ctx context.Context, app *cli.App, args []string) error {
	arranged, reply, err := arrange(app, args)
	if reply != "" {
		_, err = io.WriteString(app.Writer, reply)
	}
	if reply != "" || err != nil {
		return err
	}
	return app.RunContext(ctx, arranged)
}

func usageError(_ *cli.Context, err error, _ bool) error {
	return fmt.Errorf("%w: see --help", err)
}

func appHelp(commands []*cli.Command) string {
	var help strings.Builder
	help.WriteString(`queuelab simulates the M/D/1 and M/D/1/K queues of the ECE 358 lab, and prints
every simulated number beside its exact value.

Usage: queuelab COMMAND [flags]
       queuelab                   asks for n, λ, L, C and K, then runs

Commands:
`)
	for _, c := range commands {
		fmt.Fprintf(&help, "  %-11s%s\n", c.Name, c.Usage)
	}
	help.WriteString(`
"queuelab COMMAND --help" lists a command's flags, and --version the version.
The prompts take --format, --runs, --seed, --tick, --engine, --workers,
--until-stable and --k-excludes-service.

Examples:
  queuelab lab --out lab-report     the whole lab
  queuelab run 5000s 100 2000 1e6   question 3
`)
	return help.String()
}

// writeFlags lists a command's flags under their headings, in 80 columns.
func writeFlags(w io.Writer, command string) {
	const indent, width = 26, 80
	heading := ""
	for _, g := range flagsByCommand[command] {
		if g.heading == "" {
			continue
		}
		if g.heading != heading {
			heading = g.heading
			_, _ = fmt.Fprintf(w, "\n%s:\n", heading)
		}
		for _, o := range g.names {
			line := "  " + dashed(o.Name)
			if o.Alias != "" {
				line = "  -" + o.Alias + "," + line[1:]
			}
			usage := o.Usage
			if !o.Switch {
				line += " " + o.Value
			}
			if o.Default != "" {
				usage += " (default: " + o.Default + ")"
			}
			line = fmt.Sprintf("%-*s", indent-1, line)
			for word := range strings.FieldsSeq(usage) {
				if len([]rune(line+word)) >= width {
					_, _ = fmt.Fprintln(w, line)
					line = strings.Repeat(" ", indent-1)
				}
				line += " " + word
			}
			_, _ = fmt.Fprintln(w, line)
		}
	}
}

func dashed(name string) string { return "--"[:min(len(name), 2)] + name }
