package configs

import (
	"context"

	"github.com/urfave/cli/v2"

	"queuelab/configs/command"
	"queuelab/configs/scenarios"
)

// App is [command.App].
func App(version string, prompt cli.ActionFunc, commands []*cli.Command) *cli.App {
	return command.App(version, prompt, commands)
}

// Command is [command.New].
func Command(name, arguments, usage string, action cli.ActionFunc, examples ...string) *cli.Command {
	return command.New(name, arguments, usage, action, examples...)
}

// Execute is [command.Execute].
func Execute(ctx context.Context, app *cli.App, args []string) error {
	return command.Execute(ctx, app, args)
}

// Ask is [command.Ask].
func Ask(c *cli.Context) (Request, error) { return command.Ask(c) }

// Run is [command.Run].
func Run(c *cli.Context) (Request, error) { return command.Run(c) }

// Sweep is [command.Sweep].
func Sweep(c *cli.Context) (Request, error) { return command.Sweep(c) }

// Compare is [command.Compare].
func Compare(c *cli.Context) (Request, error) { return command.Compare(c) }

// ReadLab is [command.Lab].
func ReadLab(c *cli.Context) (Lab, error) { return command.Lab(c) }

// Edition is [command.Edition].
func Edition(c *cli.Context) ([]byte, error) { return command.Edition(c) }

// Generator is [command.Generator].
func Generator(c *cli.Context) (GeneratorRequest, error) { return command.Generator(c) }

// Grade is [command.Grade].
func Grade(c *cli.Context) (Grading, error) { return command.Grade(c) }

// Size is [command.Size].
func Size(c *cli.Context) (SizeRequest, error) { return command.Size(c) }

// ScenarioFile is [command.ScenarioFile].
func ScenarioFile(c *cli.Context) ([]byte, error) { return command.ScenarioFile(c) }

// Scenarios is [scenarios.List].
func Scenarios() []Shipped { return scenarios.List() }
