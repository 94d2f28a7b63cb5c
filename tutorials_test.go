package main

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

func TestTutorialsWorkAsWritten(t *testing.T) {
	for _, page := range []string{"write-a-simulator", "mark-a-class"} {
		t.Run(page, func(t *testing.T) { follow(t, page) })
	}
}

func TestPagesShowWhatTheProgramPrints(t *testing.T) {
	for _, page := range []string{
		"callers", "cells", "chains", "closed", "command-line", "compare",
		"data", "explain",
		"glossary", "log", "model", "queues", "scenarios",
	} {
		t.Run(page, func(t *testing.T) { follow(t, page) })
	}
}

var (
	// codeBlock finds the paragraph before a block, the block's language, and its text.
	codeBlock = regexp.MustCompile("((?:.+\n)+)\n```(\\w+)\n((?s:.*?))```")
	// fileStep finds the end of a paragraph such as "Save this as `sim.go`:".
	fileStep = regexp.MustCompile("(Save|Add|Change)\\sthis[^`]*`([^`]+)`:\n$")
)

// follow does what a page tells its reader to do, in an empty folder.
func follow(t *testing.T, page string) {
	text := readFile(t, "docs/"+page+".md")
	t.Chdir(t.TempDir())
	t.Setenv("COLUMNS", "80")
	commands := 0
	for _, block := range codeBlock.FindAllStringSubmatch(text, -1) {
		paragraph, language, content := block[1], block[2], block[3]
		if step := fileStep.FindStringSubmatch(paragraph); step != nil {
			editFile(t, step[1], step[2], content)
		}
		if language != "console" {
			continue
		}
		for _, example := range strings.Split("\n"+content, "\n$ ")[1:] {
			line, shown, _ := strings.Cut(example, "\n")
			if printed := typeCommand(t, line); !patternOf(line, shown).MatchString(printed) {
				t.Fatalf("%s\nThe page shows:\n%s\nThe command prints:\n%s", line, shown, printed)
			}
			commands++
		}
	}
	if commands == 0 {
		t.Error("the page shows no command")
	}
}

func readFile(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(content), "\r\n", "\n")
}

func editFile(t *testing.T, verb, name, content string) {
	t.Helper()
	switch verb {
	case "Add":
		content = readFile(t, name) + content
	case "Change":
		before, after, found := strings.Cut(readFile(t, name), diffWithout('+', content))
		if !found {
			t.Fatalf("%s lacks the lines to change:\n%s", name, content)
		}
		content = before + diffWithout('-', content) + after
	}
	if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
}

// diffWithout gives one side of a diff, by leaving out the lines that start with a sign.
func diffWithout(sign byte, diff string) string {
	var side strings.Builder
	for line := range strings.Lines(diff) {
		if line[0] != sign {
			side.WriteString(line[1:])
		}
	}
	return side.String()
}

// typeCommand does the work of a shell, so that the tests need none. It returns the standard output.
func typeCommand(t *testing.T, line string) string {
	t.Helper()
	if command, file, isRedirected := strings.Cut(line, " > "); isRedirected {
		editFile(t, "Save", file, typeCommand(t, command))
		return ""
	}
	switch program, arguments, _ := strings.Cut(line, " "); program {
	case "queuelab":
		status, stdout, stderr := execute(t.Context(), arguments, nil)
		if status > 1 { // 1 is a verdict
			t.Fatalf("%s: status %d: %s", line, status, stderr)
		}
		return stdout
	case "go":
		printed, err := exec.CommandContext(t.Context(), "go", shellWords(arguments)...).CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v: %s", line, err, printed)
		}
		return string(printed)
	case "cat":
		return readFile(t, arguments)
	case "cd":
		t.Chdir(arguments)
	case "mkdir":
		for _, folder := range shellWords(arguments) {
			if err := os.Mkdir(folder, 0o777); err != nil {
				t.Fatal(err)
			}
		}
	default:
		t.Fatalf("this test cannot run %q", line)
	}
	return ""
}

// patternOf matches the output that a page shows. A line "…" stands for any lines.
func patternOf(line, shown string) *regexp.Regexp {
	pattern := strings.Join(strings.Fields(regexp.QuoteMeta(shown)), `\s+`)
	pattern = strings.ReplaceAll(pattern, "…", ".*")
	pattern = strings.ReplaceAll(pattern, "/", `[/\\]`) // for paths on Windows
	if strings.Contains(line, "{n}") {
		// check chooses n by the computer's speed, and the measured values change with n.
		pattern = regexp.MustCompile(`\d+(\\\.\d+)?`).ReplaceAllLiteralString(pattern, `[\d.]+`)
	}
	return regexp.MustCompile(`(?s)^\s*` + pattern + `\s*$`)
}
