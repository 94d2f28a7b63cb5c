// Package classfile reads the file that lists a class, and drafts one from a folder of hand-ins.
package classfile

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/tomlfile"
	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
	"queuelab/queues"
)

const version = 1

// Keys are the flags that a class file may hold, by where they stand.
type Keys struct {
	Class   []*param.Param // at the top
	Shared  []*param.Param // anywhere: the innermost counts
	Program []*param.Param // in a [[student]]
	Files   []*param.Param // in a [[student.files]]
}

// Class is a class file.
type Class struct {
	Flags
	Points   request.Points
	Students []Student
	Warnings []string
}

// Student is one entry.
type Student struct {
	Flags
	Name    string
	Command []string
	Files   []File
}

// File is a student's file of results, or a folder or a pattern of them.
type File struct {
	Flags
	Path string
}

// Flags are the keys of a table, with those that it inherits. Their paths start from the working folder.
type Flags struct {
	*param.Set
	tables []tomlfile.Table // the innermost first
}

// Blame returns the complaint that reading a copy of the flags has left, with the line of its key.
func (f Flags) Blame(read *param.Set) error {
	read.Blame(f.tables...)
	return f.tables[0].Err()
}

// Where names the file and the line of a key.
func (f Flags) Where(key string) string { return f.tables[0].Where(key) }

// Read reads a class file. It does not check the values of the flags.
func Read(path string, keys Keys) (class Class, err error) {
	data, err := sheet.ReadFile(path, tomlfile.MaxMegabytes)
	if err != nil {
		return class, fmt.Errorf("%s %w", path, err)
	}
	top, err := tomlfile.Parse(path, data, version)
	if err != nil {
		return class, err
	}
	r := reader{keys, filepath.Dir(path)}
	class.Flags = r.flags([]tomlfile.Table{top}, keys.Class, "version", "points", "student")
	class.Points = readPoints(top.Table("points"))
	const largestClass = 5000
	for _, t := range top.Tables("student", largestClass) {
		s := r.student(t, top)
		if slices.ContainsFunc(class.Students, func(other Student) bool { return other.Name == s.Name }) {
			t.Fail("name", "there are two students named %q: give each a name of its own", s.Name)
		}
		class.Students = append(class.Students, s)
	}
	if len(class.Students) == 0 {
		top.Fail("student", "there is no [[student]]: draft the file with queuelab check --class FOLDER --print")
	}
	class.Warnings = top.Warnings()
	return class, top.Err()
}

type reader struct {
	Keys
	folder string // where the file's paths start
}

func (r reader) student(t, top tomlfile.Table) Student {
	s := Student{
		Flags: r.flags([]tomlfile.Table{t, top}, r.Program, "name", "command", "files"),
		Name:  t.Text("name"), Command: t.Texts("command"),
	}
	if strings.TrimSpace(s.Name) == "" {
		t.Fail("name", `this student has no name: add one, as in name = "group-7"`)
	}
	if t.Has("command") {
		t.Require("dir")
	}
	const mostFiles = 200
	for _, file := range t.Tables("files", mostFiles) {
		flags := r.flags([]tomlfile.Table{file, t, top}, r.Files, "path")
		file.Require("path")
		s.Files = append(s.Files, File{flags, r.path(file.Text("path"))})
	}
	return s
}

// flags reads the first of the tables, which lies within the others.
func (r reader) flags(tables []tomlfile.Table, own []*param.Param, otherKeys ...string) Flags {
	p, t := param.NewSet(), tables[0]
	for _, flag := range slices.Concat(own, r.Shared) {
		otherKeys = append(otherKeys, flag.Name)
		if text := t.Text(flag.Name); flag.Switch && t.Has(flag.Name) && text != "true" && text != "false" {
			t.Fail(flag.Name, "%s: %q is neither true nor false: write one of them", flag.Name, text)
		}
	}
	t.Allow(otherKeys...)
	p.TakeKeys(tables[len(tables)-1], r.Class...)
	for _, outer := range slices.Backward(tables) {
		p.TakeKeys(outer, r.Shared...)
	}
	p.TakeKeys(t, own...)
	for _, flag := range slices.Concat(r.Class, r.Program) {
		if p.Has(flag) && (flag.Value == "FILE" || flag.Value == "FOLDER") {
			p.Put(flag, r.path(p.Text(flag)))
		}
	}
	return Flags{p, tables}
}

func (r reader) path(written string) string {
	if filepath.IsAbs(written) {
		return written
	}
	return filepath.Join(r.folder, written)
}

// pointKeys are the names of grade's flags for the metrics.
var pointKeys = map[queues.Metric]string{
	queues.EN: "en", queues.ET: "et", queues.PIdle: "p-idle", queues.PLoss: "p-loss",
}

// readPoints leaves out a metric that is worth nothing.
func readPoints(t tomlfile.Table) (points request.Points) {
	parse := func(text string) (float64, error) {
		x, err := typed.Count.NotNegative(text)
		if err != nil || x > 1e6 {
			return 0, errors.New("is not a number of points: give one from 0 to 1000000, such as 2.5")
		}
		return x, nil
	}
	var keys []string
	for _, w := range request.UsualPoints() {
		keys = append(keys, pointKeys[w.Metric])
		if w.Points = tomlfile.Get(t, pointKeys[w.Metric], w.Points, parse); w.Points > 0 {
			points = append(points, w)
		}
	}
	t.Allow(keys...)
	return points
}
