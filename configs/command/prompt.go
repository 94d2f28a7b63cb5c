package command

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"os"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
)

// prompts are in the manual's order, and their defaults are question 3's.
var prompts = []struct {
	name             *param.Param
	question, preset string
}{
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
	go func() { answered <- ask(p, c.App.Reader, c.App.ErrWriter, isFile && term.IsTerminal(int(file.Fd()))) }()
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

// ask gives a person at a terminal another try. A pipe gets none, since its
// next line answers the next question.
func ask(p *param.Set, in io.Reader, out io.Writer, terminal bool) error {
	for _, prompt := range prompts {
		p.Put(prompt.name, prompt.preset)
	}
	check := func() error {
		trial := p.Clone()
		param.ReadGrid(trial)
		param.ReadLength(trial)
		param.ReadPlan(trial)
		param.Get(trial, formatFlag, parseFormat)
		return trial.Err()
	}
	p.Put(param.Ticks, "1")
	if err := check(); err != nil { // a bad flag, which no answer can mend
		return err
	}

	lines := bufio.NewScanner(in)
	for i := 0; i < len(prompts); {
		prompt := prompts[i]
		_, _ = fmt.Fprintf(out, "%s [%s]: ", prompt.question, prompt.preset)
		answered := lines.Scan() && !bytes.Equal(lines.Bytes(), []byte{0})
		if !terminal || !answered {
			_, _ = fmt.Fprintln(out)
		}
		if !answered {
			return fmt.Errorf("the input ended before %s: give five lines, n, λ, L, C and K; an empty line takes the default",
				prompt.name.Label())
		}
		// Without its zero bytes, a line of UTF-16 reads like one of Windows-1252.
		answer, _ := sheet.Decode(bytes.TrimPrefix(bytes.ReplaceAll(lines.Bytes(), []byte{0}, nil), []byte("\xff\xfe")))
		p.Put(prompt.name, cmp.Or(typed.Clean(answer), prompt.preset))
		switch err := check(); {
		case err == nil:
			i++
		case terminal:
			_, _ = fmt.Fprintf(out, "%v.\n", err)
		default:
			return err
		}
	}
	_, _ = fmt.Fprintln(out)
	return nil
}
