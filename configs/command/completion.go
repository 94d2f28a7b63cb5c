package command

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// The scripts for bash and zsh ask the program for its commands, or for the flags
// of one, with the library's --generate-bash-completion. Other words are files.

const bashCompletion = `_queuelab() {
  local word=${COMP_WORDS[COMP_CWORD]} asked=()
  if ((COMP_CWORD > 1)); then
    [[ $word == -* ]] || return
    asked=("${COMP_WORDS[1]}")
  fi
  [[ $word == -* ]] && asked+=(-)
  local choices=$("$1" "${asked[@]}" --generate-bash-completion 2>/dev/null)
  COMPREPLY=($(compgen -W "$choices" -- "$word"))
}
complete -o default -F _queuelab queuelab
`

// zshCompletion completes at once if zsh has loaded it from fpath. Otherwise it registers
// itself with compdef, which exists only after compinit. With -i, compinit asks no questions.
const zshCompletion = `#compdef queuelab
_queuelab() {
  local -a asked
  if ((CURRENT > 2)); then
    [[ $PREFIX == -* ]] || { _files; return }
    asked=($words[2])
  fi
  [[ $PREFIX == -* ]] && asked+=(-)
  compadd -- ${(f)"$($words[1] $asked --generate-bash-completion 2>/dev/null)"}
}
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then
  _queuelab
else
  (($+functions[compdef])) || { autoload -Uz compinit && compinit -i }
  compdef _queuelab queuelab
fi
`

func completionCommand() *cli.Command {
	c := New("completion", "bash|zsh|fish", "print a script that lets a shell complete commands and flags",
		printCompletion, "bash >> ~/.bashrc", "zsh >> ~/.zshrc", "fish > ~/.config/fish/completions/queuelab.fish")
	c.Category = "Setting up"
	return c
}

func printCompletion(c *cli.Context) (err error) {
	var script string
	switch shell := strings.Join(c.Args().Slice(), " "); shell {
	case "bash":
		script = bashCompletion
	case "zsh":
		script = zshCompletion
	case "fish":
		script, err = c.App.ToFishCompletion()
	default:
		err = fmt.Errorf("there is no completion for %q: name one shell, bash, zsh or fish", shell)
	}
	if err == nil {
		_, err = io.WriteString(c.App.Writer, script)
	}
	return err
}

// isCompleting reports whether a shell is asking how to complete a word. After
// "--" the library would take the question for an argument, and run the command.
func isCompleting(args []string) bool {
	return len(args) > 0 && args[len(args)-1] == "--generate-bash-completion" && !slices.Contains(args, "--")
}
