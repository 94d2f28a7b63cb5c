package command

import (
	"io"

	"github.com/urfave/cli/v2"
)

// The library's own templates sort headings and flags by the alphabet. These keep
// our order, in which the lab comes first.

const appHelp = `queuelab simulates the M/D/1 and M/D/1/K queues of the ECE 358 lab, and prints
every simulated number beside its exact value.

Usage: queuelab COMMAND [flags]
       queuelab                   asks for n, λ, L, C and K, then runs
{{$heading := "none yet"}}{{range .VisibleCommands}}{{if ne .Category $heading}}{{$heading = .Category}}
{{or $heading "Commands"}}:
{{end}}  {{printf "%-12s" .Name}}{{wrap .Usage 14}}
{{end}}
"queuelab COMMAND --help" lists a command's flags, and --version the version.
With no command, you can give --format, --runs, --seed, --tick, --engine,
--workers, --until-stable, --rare and --k-excludes-service.

Examples:
  queuelab lab --out lab-report     the whole lab
  queuelab run 5000s 100 2000 1e6   question 3
`

const commandHelp = `{{wrap (print "queuelab " .Name ": " .Usage) 0}}

Usage: queuelab {{.Name}} [flags]{{with .ArgsUsage}} {{.}}{{end}}
{{$heading := ""}}{{range .VisibleFlags}}{{if .Category}}{{if ne .Category $heading}}{{$heading = .Category}}
{{$heading}}:
{{end}}  {{printf "%-23s" (synopsis $.Name .Name)}} {{wrap .Usage 26}}
{{end}}{{end}}
Examples:
{{.UsageText}}
`

// helpWidth is the width of the narrowest common terminal.
const helpWidth = 80

// setUpHelp is not an init function, so that a program without help, such as the page's
// worker, leaves out the templates.
func setUpHelp() {
	cli.HelpPrinter = func(w io.Writer, template string, data any) {
		functions := map[string]any{"wrapAt": func() int { return helpWidth }, "synopsis": synopsis}
		cli.HelpPrinterCustom(w, template, data, functions)
	}
	cli.SuggestDidYouMeanTemplate = "the nearest is %q"
}

// synopsis writes a command's flag as help lists it: -T, --time SECONDS.
func synopsis(command, name string) string {
	flag := lookUp(flagsOf(command), name)
	text := dashed(flag.Name)
	if flag.Alias != "" {
		text = dashed(flag.Alias) + ", " + text
	}
	if !flag.Switch {
		text += " " + flag.Value
	}
	return text
}

func dashed(name string) string {
	if len([]rune(name)) == 1 {
		return "-" + name
	}
	return "--" + name
}
