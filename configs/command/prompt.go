package command

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
)

type prompt struct {
	name             *param.Param
	question, preset string
}

// prompts are in the manual's order, and their defaults are question 3's.
var prompts = []prompt{
	{param.Ticks, "n, the length of a run in ticks, or a duration", "5000s"},
	{param.Lambda, "λ, packets a second", "100"},
	{param.L, "L, bits in a packet", "2000"},
	{param.C, "C, bits a second", "1e6"},
	{param.K, "K, places in the system", "inf"},
}

// Ask prompts for n, λ, L, C and K on standard error.
func Ask(c *cli.Context) (request.Simulation, error) {
	file, isFile := c.App.Reader.(*os.File)
	p := fromFlags(c)
	answered := make(chan error, 1)
	go func() { answered <- ask(p, c.App, isFile && term.IsTerminal(int(file.Fd()))) }()
	select {
	case <-c.Done():
		return request.Simulation{}, c.Err()
	case err := <-answered:
		if err != nil {
			return request.Simulation{}, err
		}
	}
	return readRequest(p)
}

// errQuit is a person leaving the prompts, which is no fault.
var errQuit = errors.New("quit")

// ask gives a person at a terminal another try. A pipe gets none, since its
// next line answers the next question.
func ask(p *param.Set, app *cli.App, terminal bool) error {
	for _, prompt := range prompts {
		p.Put(prompt.name, prompt.preset)
	}
	p.Put(param.Ticks, "1")
	if err := checkAnswers(p); err != nil { // a bad flag, which no answer can mend
		return err
	}

	lines, out := bufio.NewScanner(app.Reader), app.ErrWriter
	for open := slices.Clone(prompts); len(open) > 0; {
		next := open[0]
		_, _ = fmt.Fprintf(out, "%s [%s]: ", next.question, next.preset)
		answer, answered := readLine(lines)
		if !terminal || !answered {
			_, _ = fmt.Fprintln(out)
		}
		switch {
		case !answered:
			return fmt.Errorf("the input ended before %s: give five lines, n, λ, L, C and K; "+
				"an empty line takes the default", next.name.Label())
		case slices.Contains([]string{"quit", "q", "exit"}, strings.ToLower(answer)):
			return errQuit
		}
		name, value := named(cmp.Or(answer, next.preset), next.name)
		before := p.Text(name)
		p.Put(name, value)
		switch err := checkAnswers(p); {
		case err == nil:
			open = slices.DeleteFunc(open, func(other prompt) bool { return other.name == name })
		case terminal:
			p.Put(name, before)
			tell(app, err.Error()+". To leave, type quit.")
		default:
			return err
		}
	}
	_, _ = fmt.Fprintln(out)
	return nil
}

func checkAnswers(p *param.Set) error {
	trial := p.Clone()
	param.ReadGrid(trial)
	param.ReadLength(trial)
	param.ReadPlan(trial)
	param.Get(trial, formatFlag, parseFormat)
	return trial.Err()
}

// readLine reads a line as a terminal, or a pipe from Windows, sends it.
func readLine(lines *bufio.Scanner) (line string, ok bool) {
	if !lines.Scan() || bytes.Equal(lines.Bytes(), []byte{0}) {
		return "", false
	}
	// Without its zero bytes, a line of UTF-16 reads like one of Windows-1252.
	narrow := bytes.ReplaceAll(lines.Bytes(), []byte{0}, nil)
	line, _ = sheet.Decode(bytes.TrimPrefix(narrow, []byte("\xff\xfe")))
	return typed.Clean(line), true
}

// named reads an answer such as λ=100, which may be to any of the questions. One
// without a name is to the question asked.
func named(answer string, asked *param.Param) (name *param.Param, value string) {
	label, value, found := strings.Cut(strings.Replace(answer, ":", "=", 1), "=")
	label = strings.TrimSpace(label)
	if !found || label == "" {
		return asked, answer
	}
	for _, other := range prompts {
		if strings.EqualFold(label, other.name.Name) || strings.EqualFold(label, other.name.Symbol) {
			return other.name, strings.TrimSpace(value)
		}
	}
	return asked, answer
}
