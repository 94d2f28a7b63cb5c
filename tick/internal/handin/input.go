package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strconv"
	"strings"
	"time"

	"queuelab/queues"
)

// inputs are the manual's n, λ, L, C and K.
type inputs struct {
	ticks        int64
	lambda, l, c float64
	k            queues.Count
}

// largest bounds every input. A float64 holds each whole number up to it.
const largest = 1e15

// question asks for one input. Its take stores an answer, or gives the remedy.
type question struct {
	symbol, meaning string
	take            func(answer string) error
}

func (s settings) questions(given *inputs) []question {
	places, leastK := "places in the system", 1.0
	if s.kExcludesService {
		places, leastK = "places to wait", 0
	}
	return []question{
		{"n", "the length of a run in ticks, or a duration", takeTicks(&given.ticks, s.tick)},
		{"λ", "packets a second", takePositive(&given.lambda, "/s", "100")},
		{"L", "bits in a packet", takePositive(&given.l, "bits", "2000")},
		{"C", "bits a second", takePositive(&given.c, "bps", "1e6 or 1Mbps")},
		{"K", places, takePlaces(&given.k, leastK)},
	}
}

// read takes the inputs from the arguments, or asks for them if there are none.
func (s settings) read(args []string, in io.Reader, prompts io.Writer) (given inputs, err error) {
	questions := s.questions(&given)
	if len(args) > 0 {
		err = takeArguments(questions, args)
		return given, err
	}
	lines, person := bufio.NewScanner(in), isTerminal(in)
	for i := 0; i < len(questions); {
		q := questions[i]
		_, _ = fmt.Fprintf(prompts, "%s, %s [%s]: ", q.symbol, q.meaning, s.defaults[i])
		if answered := lines.Scan(); !answered || !person {
			_, _ = fmt.Fprintln(prompts)
		}
		const byteOrderMark = "\ufeff" // some editors start a file with it
		answer := strings.TrimSpace(strings.TrimPrefix(lines.Text(), byteOrderMark))
		switch err := q.answer(cmp.Or(answer, s.defaults[i])); {
		case err == nil:
			i++
		case person && answer != "": // gets another try, but a file's next line is the next answer
			_, _ = fmt.Fprintln(prompts, err)
		default:
			return given, err
		}
	}
	return given, lines.Err()
}

func takeArguments(questions []question, args []string) error {
	if len(args) == len(questions)-1 {
		args = append(args, "inf")
	}
	if len(args) != len(questions) {
		return errors.New("give any flags, then n λ L C and perhaps K, as in: 5000s 100 2000 1e6 10")
	}
	for i, q := range questions {
		if err := q.answer(args[i]); err != nil {
			return err
		}
	}
	return nil
}

func (q question) answer(text string) error {
	if err := q.take(text); err != nil {
		return fmt.Errorf("%s cannot be %q: %w", q.symbol, text, err)
	}
	return nil
}

func isTerminal(in io.Reader) bool {
	file, ok := in.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

// number reads a number that may end in k, M or G. It is NaN if there is none.
func number(text string) float64 {
	for prefix, exponent := range map[string]string{"k": "e3", "M": "e6", "G": "e9"} {
		if digits, ok := strings.CutSuffix(text, prefix); ok {
			text = strings.TrimSpace(digits) + exponent
		}
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

func isWhole(x, least float64) bool { return x >= least && x <= largest && x == math.Trunc(x) }

func takePositive(x *float64, unit, example string) func(string) error {
	return func(text string) error {
		if *x = number(strings.TrimSuffix(text, unit)); *x >= 1/largest && *x <= largest {
			return nil
		}
		return errors.New("give a number above 0, such as " + example)
	}
}

func takeTicks(ticks *int64, tick float64) func(string) error {
	return func(text string) error {
		n := number(text)
		if duration, err := time.ParseDuration(strings.ReplaceAll(text, " ", "")); err == nil {
			n = math.Round(duration.Seconds() / tick)
		}
		if !isWhole(n, 1) {
			return errors.New("give whole ticks such as 5e9, or a duration such as 5000s")
		}
		*ticks = int64(n)
		return nil
	}
}

func takePlaces(k *queues.Count, least float64) func(string) error {
	return func(text string) error {
		switch n := number(text); {
		case math.IsInf(n, 1) || text == "∞":
			*k = queues.Unlimited
		case isWhole(n, least):
			*k = queues.Count(n)
		default:
			return fmt.Errorf("give a whole number from %g, or inf for no limit", least)
		}
		return nil
	}
}
