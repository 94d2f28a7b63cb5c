package command

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/tomlfile"
	"queuelab/configs/internal/typed"
	"queuelab/configs/labs"
	"queuelab/configs/request"
)

// The flags of the lab command.
var (
	outFlag = &param.Param{
		Name: "out", Value: "FOLDER", Default: "lab-report",
		Usage: "the folder for the report",
	}
	authorFlag = &param.Param{
		Name: "author", Value: "NAME",
		Usage: "your name, for the report's first page",
	}
	questionFlag = &param.Param{
		Name: "question", Value: "NUMBERS", Lists: true,
		Usage: "the questions to answer, such as 3,8 (default: all)",
	}
	editionFlag = &param.Param{
		Name: "edition", Value: "NAME", Default: "standard", Choices: []string{"standard", "2016", "2020"},
		Usage: "which edition of the lab: standard, 2016 or 2020",
	}
	printFlag = &param.Param{
		Name: "print", Switch: true,
		Usage: "print the edition's lab file, to copy and edit",
	}
)

// Edition returns the shipped file that --print asks for.
func Edition(c *cli.Context) ([]byte, error) {
	p := fromFlags(c)
	refuseArguments(p, c)
	data := param.Get(p, editionFlag, labs.Edition)
	return data, p.Err()
}

// Lab reads the lab command.
func Lab(c *cli.Context) (request.Lab, error) {
	flags := fromFlags(c)
	format, again := param.Get(flags, formatFlag, parseFormat), []string{"queuelab", "lab"}
	name, data := "the "+flags.Text(editionFlag)+" edition", param.Get(flags, editionFlag, labs.Edition)
	if c.NArg() > 1 || c.NArg() == 1 && flags.Has(editionFlag) {
		flags.Fail(editionFlag, "lab takes one FILE or one --edition: give only one")
	} else if c.NArg() == 1 {
		var err error
		if name = c.Args().First(); !exists(name) {
			refuseMisplaced(flags, c)
		}
		again = append(again, filepath.Base(name))
		if data, err = sheet.ReadFile(name, tomlfile.MaxMegabytes); err != nil {
			flags.Fail(param.File, "%s %w", name, err)
		}
	}
	if flags.Text(outFlag) == "" {
		flags.Reject(outFlag, errors.New("is empty: give a folder such as lab-report"))
	}
	param.ReadPlan(flags)
	param.ReadEngine(flags, 0)
	param.ReadLength(flags)
	if flags.Err() != nil {
		return request.Lab{}, flags.Err()
	}

	lab, err := labs.Read(name, data, flags)
	if err != nil {
		return lab, err
	}
	lab.Out, lab.Format = flags.Text(outFlag), format
	if flags.Has(authorFlag) {
		lab.Author = strings.TrimSpace(flags.Text(authorFlag))
	}
	if flags.Has(questionFlag) {
		choose := func(text string) ([]request.Question, error) { return labs.Choose(lab, text) }
		lab.Questions, lab.Appendix = param.Get(flags, questionFlag, choose), nil
		lab.Chosen = true
	}
	lab.Plan.Engine = param.ReadEngine(flags, lab.Job().Ticks())
	lab.Plan.Rare = flags.OnOr(param.Rare, true)
	lab.Command = slices.Concat(again, flagsToRepeat(flags, lab))
	return lab, flags.Err()
}

// flagsToRepeat lists the flags that make the same report again.
func flagsToRepeat(flags *param.Set, lab request.Lab) []string {
	words := []string{"--seed", fmt.Sprint(lab.Plan.Seed)}
	valued := []*param.Param{editionFlag, questionFlag, param.Time, param.Ticks, param.Tick, param.Runs, param.Engine}
	for _, name := range valued {
		if flags.Has(name) {
			words = append(words, "--"+name.Name, typed.Clean(flags.Text(name)))
		}
	}
	if flags.On(param.KExcludesService) {
		words = append(words, "--k-excludes-service")
	} else if flags.Has(param.KExcludesService) {
		words = append(words, "--k-excludes-service=false")
	}
	if flags.Has(authorFlag) {
		words = append(words, "--author", lab.Author)
	}
	if !lab.Plan.Rare {
		words = append(words, "--rare=false")
	}
	return words
}
