package main

import (
	"strings"
	"testing"
	"testing/fstest"
)

// moduleWith makes a module in which each file holds "text of" and its own name.
func moduleWith(names ...string) []component {
	files := fstest.MapFS{}
	for _, name := range names {
		files[name] = &fstest.MapFile{Data: []byte("text of " + name + "\n")}
	}
	return []component{{name: "x.org/m v1.0.0", files: files}}
}

func TestEveryNoticeIsCollectedAndNothingElse(t *testing.T) {
	wanted := []string{"LICENSE.md", "NOTICE", "PATENTS", "licenses/ftl.txt", "icc/LICENSE.org", "ttfs/README"}
	others := []string{"README", "license.go", "testdata/COPYING", "ttfs/Go.ttf"}
	text, err := notices(moduleWith(append(others, wanted...)...))
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range wanted {
		if !strings.Contains(string(text), "text of "+name+"\n") {
			t.Errorf("%s is missing", name)
		}
	}
	if got := strings.Count(string(text), "text of "); got != len(wanted) {
		t.Errorf("got %d files, want %d:\n%s", got, len(wanted), text)
	}
}

func TestAModuleWithNoLicenceIsAnError(t *testing.T) {
	_, err := notices(moduleWith("m.go", "NOTICE", "borrowed/LICENSE"))
	if err == nil || !strings.Contains(err.Error(), "x.org/m v1.0.0 has no licence file") {
		t.Errorf("got %v", err)
	}
}

func TestTheProgramsNoticesCoverGoItsModulesAndItsFonts(t *testing.T) {
	t.Chdir("../../..")
	all, err := components("windows", "amd64")
	if err != nil {
		t.Fatal(err)
	}
	text, err := notices(all)
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"standard library", "urfave/cli", "MT19937-64", "SIL OPEN FONT LICENSE", "Bigelow"} {
		if !strings.Contains(string(text), want) {
			t.Errorf("nothing about %s", want)
		}
	}
	if strings.Contains(string(text), "chromedp") {
		t.Error("chromedp is only in the tests, but is listed")
	}
}
