package command

import (
	"strings"

	"github.com/urfave/cli/v2"

	"queuelab/configs/scenarios"
)

// ScenarioFile returns the text of the shipped scenario that the argument names.
func ScenarioFile(c *cli.Context) ([]byte, error) {
	return scenarios.Text(strings.Join(c.Args().Slice(), " "))
}
