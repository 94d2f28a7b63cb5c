package command

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
)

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
	const usage = "type queuelab run n λ L C [K], as in: queuelab run 5000s 100 2000 1e6. " +
		"If a value has a space, put it in quotes"
	if len(args) < 4 {
		p.Fail(order[len(args)], "%s is missing after %q: %s", order[len(args)].Label(), strings.Join(args, " "), usage)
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
	if refuseMisplaced(p, c); c.NArg() > 0 {
		example, _, _ := strings.Cut(strings.TrimSpace(c.Command.UsageText), "\n")
		p.Fail(nil, "%q has no flag before it: give each value its flag, as in: %s", c.Args().First(), example)
	}
}
