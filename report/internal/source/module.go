// Package source reads Go source code for a report: the declarations to list,
// in excerpt.go, and the files that make a program stand alone, in this file.
package source

import (
	"bytes"
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
)

// Files holds contents by their paths, which have slashes.
type Files map[string][]byte

// Package reads the files of one folder, less its tests.
func Package(module fs.FS, dir string) (Files, error) {
	entries, err := fs.ReadDir(module, dir)
	if err != nil {
		return nil, err
	}
	files := Files{}
	for _, entry := range entries {
		name := entry.Name()
		if entry.IsDir() || strings.HasSuffix(name, "_test.go") || strings.HasPrefix(name, ".") {
			continue
		}
		if files[name], err = read(module, path.Join(dir, name)); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// read takes out the carriage returns of a checkout on Windows.
func read(module fs.FS, name string) ([]byte, error) {
	text, err := fs.ReadFile(module, name)
	return bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), err
}

// Module makes a module with the given main package at its top. It follows the
// imports, so it has those of the module's packages and requirements that the
// program needs, and no others.
func Module(module fs.FS, main Files) (Files, error) {
	goMod, err := read(module, "go.mod")
	if err != nil {
		return nil, err
	}
	goSum, err := read(module, "go.sum")
	if err != nil {
		return nil, err
	}
	c := copier{module: module, files: Files{}, imported: map[string]bool{}}
	for line := range strings.Lines(string(goMod)) {
		if name, ok := strings.CutPrefix(line, "module "); ok {
			c.prefix = strings.TrimSpace(name) + "/"
		}
	}
	if err := c.add(".", main); err != nil {
		return nil, err
	}
	c.files["go.mod"], c.files["go.sum"] = c.trimRequirements(string(goMod)), c.trimSums(string(goSum))
	return c.files, nil
}

type copier struct {
	module   fs.FS
	prefix   string // of the import paths of the module's own packages
	files    Files
	imported map[string]bool
}

// add copies a package, and then each of the module's packages that it imports.
func (c copier) add(dir string, files Files) error {
	for name, text := range files {
		c.files[path.Join(dir, name)] = text
		if path.Ext(name) != ".go" {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			if err := c.follow(strings.Trim(spec.Path.Value, `"`)); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c copier) follow(importPath string) error {
	seen := c.imported[importPath]
	c.imported[importPath] = true
	dir, isOurs := strings.CutPrefix(importPath, c.prefix)
	if seen || !isOurs {
		return nil
	}
	files, err := Package(c.module, dir)
	if err != nil {
		return err
	}
	return c.add(dir, files)
}

// needs reports whether a package of the required module is imported.
func (c copier) needs(required string) bool {
	return slices.ContainsFunc(slices.Collect(maps.Keys(c.imported)), func(importPath string) bool {
		return strings.HasPrefix(importPath+"/", required+"/")
	})
}

func (c copier) trimRequirements(goMod string) []byte {
	var out bytes.Buffer
	for line := range strings.Lines(goMod) {
		switch words := strings.Fields(strings.TrimPrefix(line, "require ")); {
		case len(words) < 2:
		case words[0] == "module" || words[0] == "go":
			fmt.Fprintf(&out, "%s %s\n\n", words[0], words[1])
		case c.needs(words[0]):
			fmt.Fprintf(&out, "require %s %s\n", words[0], words[1])
		}
	}
	return out.Bytes()
}

func (c copier) trimSums(goSum string) []byte {
	var out bytes.Buffer
	for line := range strings.Lines(goSum) {
		if required, _, _ := strings.Cut(line, " "); c.needs(required) {
			out.WriteString(line)
		}
	}
	return out.Bytes()
}
