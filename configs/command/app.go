// Package command is the command line: flags, arguments, prompts and help. It is
// the only reader that uses urfave/cli, and makes each command into a request.
//
// app.go builds the program, flags.go lists the flags of each command, and each
// command's reader has a file of its own. arrange.go, hints.go and strays.go add what
// the library lacks: flags after arguments, and what to type after a wrong guess.
package command

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/urfave/cli/v2"
)

var helpIsSetUp sync.Once

// App makes the program's command line. prompt is what it does without a command.
func App(version string, prompt cli.ActionFunc, commands []*cli.Command) *cli.App {
	helpIsSetUp.Do(setUpHelp)
	return &cli.App{
		Name: "queuelab", Version: version, Action: prompt, Flags: flags(""),
		Commands:              append(slices.Clone(commands), completionCommand()),
		CustomAppHelpTemplate: appHelp, HideHelpCommand: true, EnableBashCompletion: true,
		OnUsageError: usageError, ExitErrHandler: func(*cli.Context, error) {},
	}
}

// New makes one command. Each example is what follows the command's name.
func New(name, arguments, usage string, action cli.ActionFunc, examples ...string) *cli.Command {
	lines := make([]string, len(examples))
	for i, example := range examples {
		lines[i] = "  queuelab " + name + " " + example
	}
	return &cli.Command{
		Name: name, ArgsUsage: arguments, Usage: usage, UsageText: strings.Join(lines, "\n"),
		Action: action, Flags: flags(name),
		CustomHelpTemplate: commandHelp, HideHelpCommand: true, OnUsageError: usageError,
	}
}

// Under lists commands under a heading in the program's help.
func Under(heading string, commands ...*cli.Command) []*cli.Command {
	for _, c := range commands {
		c.Category = heading
	}
	return commands
}

// TellBy sets how the readers write a warning, or a complaint at a prompt.
func TellBy(app *cli.App, write func(w io.Writer, message string)) {
	app.Metadata = map[string]any{"tell": write}
}

func tell(app *cli.App, message string) {
	if write, ok := app.Metadata["tell"].(func(io.Writer, string)); ok {
		write(app.ErrWriter, message)
	} else if app.ErrWriter != nil {
		_, _ = fmt.Fprintln(app.ErrWriter, message)
	}
}

// Execute runs a command line, which leaves out the program's name.
func Execute(ctx context.Context, app *cli.App, args []string) error {
	if isCompleting(args) {
		return app.RunContext(ctx, append([]string{app.Name}, args...))
	}
	l, err := sortWords(args)
	if err != nil {
		return err
	}
	if l.command != "" && app.Command(l.command) == nil {
		return unknownCommand(app, l.command)
	}
	if !l.asksAboutProgram() {
		if err := checkStrays(l); err != nil {
			return err
		}
		warn(app, doubts(l))
	}
	if err = app.RunContext(ctx, append([]string{app.Name}, l.inOrder()...)); errors.Is(err, errQuit) {
		return nil
	}
	return err
}
