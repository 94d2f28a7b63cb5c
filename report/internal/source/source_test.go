package source

import (
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func TestAModuleHasWhatItsProgramImportsAndNoMore(t *testing.T) {
	module := fstest.MapFS{}
	for name, text := range map[string]string{
		"go.mod": "module m\r\n\r\ngo 1.26.0\r\n\r\n" +
			"require (\r\n\tx.org/used v1.0.0\r\n\tx.org/use v2.0.0\r\n)\r\n",
		"go.sum":      "x.org/use v2.0.0 h1:a\nx.org/used v1.0.0 h1:b\n",
		"a/a.go":      `package a; import "m/a/b"`,
		"a/a_test.go": `package a; import "m/c"`,
		"a/b/b.go":    `package b; import "x.org/used/part"`,
		"c/c.go":      `package c; import "x.org/use"`,
	} {
		module[name] = &fstest.MapFile{Data: []byte(text)}
	}
	files, err := Module(module, Files{"main.go": []byte(`package main; import ("fmt"; "m/a")`)})
	if got := strings.Join(slices.Sorted(maps.Keys(files)), " "); got != "a/a.go a/b/b.go go.mod go.sum main.go" {
		t.Fatal(got, err)
	}
	const want = "module m\n\ngo 1.26.0\n\nrequire x.org/used v1.0.0\n" + "x.org/used v1.0.0 h1:b\n"
	if got := string(files["go.mod"]) + string(files["go.sum"]); got != want {
		t.Error(got)
	}
}

func TestDeclarationsComeWholeAndByName(t *testing.T) {
	const method = "// Len counts.\nfunc (l *line[T]) Len() int {\n\n\treturn 0 // none\n}"
	const file = "package p\n\nfunc Len() {}\n\n" + method + "\n\ntype line[T any] []T\n"
	all, err := Declare(Files{"any.go": []byte(file)})
	if err != nil {
		t.Fatal(err)
	}
	want := []Declaration{{"any.go", "type line[T any] []T"}, {"any.go", method}}
	if got, err := all.Pick("line", "line.Len"); !slices.Equal(got, want) {
		t.Error(got, err)
	}
	if _, err := all.Pick("line.Push"); err == nil {
		t.Error("a missing declaration went unnoticed")
	}
}
