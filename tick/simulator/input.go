package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"time"
)

// inputs are the manual's n, λ, L, C and K.
type inputs struct {
	n, lambda, l, c float64
	capacity        float64 // the most packets in the system, or infinity
}

var symbols = []string{"n", "λ", "L", "C", "K"}

// fromArguments reads n, λ, L, C and perhaps K from the command line.
func (in *inputs) fromArguments(args []string) error {
	if len(args) == 4 {
		args = append(args, "inf")
	}
	if len(args) != 5 {
		return errors.New("give any flags, then n λ L C and perhaps K, as in: 5000s 100 2000 1e6 10")
	}
	for i, symbol := range symbols {
		if err := in.set(symbol, args[i]); err != nil {
			return err
		}
	}
	return nil
}

// ask reads one line for each input. An empty line takes the default.
func (in *inputs) ask(keyboard io.Reader, screen io.Writer, isPerson bool) error {
	meanings := []string{
		"the length of a run in ticks, or a duration",
		"packets a second", "bits in a packet", "bits a second", "places in the system",
	}
	if kExcludesService {
		meanings[4] = "places to wait"
	}
	lines := bufio.NewScanner(keyboard)
	for i := 0; i < len(symbols); {
		_, _ = fmt.Fprintf(screen, "%s, %s [%s]: ", symbols[i], meanings[i], defaults[i])
		if answered := lines.Scan(); !answered || !isPerson {
			_, _ = fmt.Fprintln(screen)
		}
		const byteOrderMark = "\ufeff" // some editors start a file with it
		answer := strings.TrimSpace(strings.TrimPrefix(lines.Text(), byteOrderMark))
		switch err := in.set(symbols[i], cmp.Or(answer, defaults[i])); {
		case err == nil:
			i++
		case isPerson && answer != "": // a person can try again, but a file cannot
			_, _ = fmt.Fprintln(screen, err)
		default:
			return err
		}
	}
	return lines.Err()
}

// set stores one input, or says what is wrong with it.
func (in *inputs) set(symbol, text string) error {
	ok, remedy := false, ""
	switch symbol {
	case "n":
		in.n = number(text, "")
		if duration, err := time.ParseDuration(strings.ReplaceAll(text, " ", "")); err == nil {
			in.n = math.Round(duration.Seconds() / tick)
		}
		ok, remedy = isWhole(in.n, 1), "whole ticks such as 5e9, or a duration such as 5000s"
	case "λ":
		in.lambda = number(text, "/s")
		ok, remedy = isPositive(in.lambda), "a number above 0, such as 100"
		if in.lambda*tick > 1000 { // packets in one tick: surely a typing mistake
			return errors.New("λ is too high for the length of a tick: give a lower one")
		}
	case "L":
		in.l = number(text, "bits")
		ok, remedy = isPositive(in.l), "a number above 0, such as 2000"
	case "C":
		in.c = number(text, "bps")
		ok, remedy = isPositive(in.c), "a number above 0, such as 1e6 or 1Mbps"
	case "K":
		k, least := number(strings.Replace(text, "∞", "inf", 1), ""), 1.0
		in.capacity = k
		if kExcludesService { // the packet in service needs one more place
			in.capacity, least = k+1, 0
		}
		ok = math.IsInf(k, 1) || isWhole(k, least)
		remedy = fmt.Sprintf("a whole number from %g, or inf for no limit", least)
	}
	if !ok {
		return fmt.Errorf("%s cannot be %q: give %s", symbol, text, remedy)
	}
	return nil
}

// number reads a text such as 2000, 1e6 or 1 Mbps. It gives NaN if that is no number.
func number(text, unit string) float64 {
	text = strings.TrimSpace(strings.TrimSuffix(text, unit))
	for prefix, exponent := range map[string]string{"k": "e3", "M": "e6", "G": "e9"} {
		if digits, ok := strings.CutSuffix(text, prefix); ok {
			text = strings.TrimSpace(digits) + exponent
		}
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

// largest is the limit of every input. A float64 holds each whole number up to it.
const largest = 1e15

func isPositive(x float64) bool     { return x >= 1/largest && x <= largest }
func isWhole(x, least float64) bool { return x >= least && x <= largest && x == math.Trunc(x) }
