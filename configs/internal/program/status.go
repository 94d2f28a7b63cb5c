package program

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"queuelab/queues/checking"
)

var (
	// endOfInput is what Python, Java, C++ and Go say when they read a blank line, or none, for a number.
	endOfInput = regexp.MustCompile(`EOFError|unexpected EOF|(base 10|to float): ''|` +
		`NoSuchElementException.*\s+at \S*Scanner|NumberFormatException: (For input string: ""|empty String)|` +
		`unexpected newline|parsing "": invalid|(?m:\bEOF$)`)
	// noMemory is what they say when they get no more memory.
	noMemory = regexp.MustCompile(`MemoryError|bad_alloc|out of memory`)
	// promptEnd is the last mark of a prompt.
	promptEnd = regexp.MustCompile(`[:?>=](\s|$)`)
)

// statusOf says how a run ended. err is that of process.run.
func statusOf(err error, hasResults bool, stdout, stderr *tail, linesTyped int) checking.Status {
	_, notStarted := errors.AsType[startError](err)
	switch {
	case notStarted:
		return checking.NotStarted
	case errors.Is(err, errTimedOut), errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		return checking.TimedOut
	case errors.Is(err, errFlooded):
		return checking.Flooded
	case errors.Is(err, errOutOfMemory), err != nil && noMemory.Match(stderr.bytes()):
		return checking.OutOfMemory
	case hasResults:
		return checking.Finished
	case errors.Is(err, errKeepsAsking), endOfInput.Match(stderr.bytes()):
		return checking.WantsInput
	case err != nil:
		return checking.Crashed
	case endsAtNewPrompt(stdout.bytes(), linesTyped):
		return checking.WantsInput
	}
	return checking.NoResults
}

// endsAtNewPrompt reports whether a text ends with a prompt, and has more of them than were answered.
func endsAtNewPrompt(text []byte, answered int) bool {
	trimmed := strings.TrimSpace(string(text))
	prompts := promptEnd.FindAllStringIndex(trimmed, -1)
	return len(prompts) > answered && prompts[len(prompts)-1][1] == len(trimmed)
}

// noteOn is a line for what the program could not say itself, such as "signal: segmentation fault".
func noteOn(err error) string {
	_, notStarted := errors.AsType[startError](err)
	if _, failed := errors.AsType[*exec.ExitError](err); failed || notStarted {
		return err.Error()
	}
	return ""
}

func whyNotFound(dir, name string) error {
	isBare := filepath.Base(name) == name
	switch {
	case isBare && exists(dir, name):
		return fmt.Errorf("%s is in the program's folder, so write ./%[1]s", name)
	case isBare:
		return fmt.Errorf("%s was not found: install it, or give its whole path", name)
	case exists(dir, name):
		return fmt.Errorf("%s may not be run: put its interpreter in front, such as python3, or use chmod +x", name)
	case filepath.IsLocal(name):
		return fmt.Errorf("%s is not in the program's folder: say how to build it, or give the right folder", name)
	}
	return fmt.Errorf("%s was not found: the program runs in a copy of its folder, so give a whole path", name)
}
