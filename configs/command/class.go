package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"queuelab/configs/internal/classfile"
	"queuelab/configs/internal/param"
	"queuelab/configs/internal/submissions"
	"queuelab/configs/request"
	"queuelab/queues/marking"
)

// The flags of check --class.
var (
	classFlag = &param.Param{Name: "class", Value: "FILE", Usage: "check every student of a class file"}
	draftFlag = &param.Param{
		Name: printFlag.Name, Switch: true,
		Usage: "with --class FOLDER: draft a class file from the students' folders in it",
	}
	marksFlag = &param.Param{Name: outFlag.Name, Value: outFlag.Value, Default: "marks", Usage: "the folder to write to"}

	classGroup = under("A class", classFlag, draftFlag, marksFlag)
)

var classKeys = classfile.Keys{
	Class:   []*param.Param{editionFlag, labFlag, wrapperFlag},
	Shared:  append([]*param.Param{budgetFlag, toleranceFlag, param.Tick}, pinsGroup.names...),
	Program: []*param.Param{dirFlag, buildFlag, inputFlag, columnsFlag},
	Files: []*param.Param{
		param.Lambda, param.Rho, param.L, param.C, param.K, param.Time, param.Ticks, columnsFlag, decimalFlag,
	},
}

// wholeClassFlags may also be given on the command line, where they overrule the file.
var wholeClassFlags = slices.Concat(classKeys.Class, classKeys.Shared)

// classFlags collects the command line, and refuses what is about one student.
func classFlags(c *cli.Context) *param.Set {
	p := fromFlags(c)
	if c.NArg() > 0 {
		p.Fail(nil, "with --class, the commands come from the class file: leave out %q", c.Args().First())
	}
	for _, flag := range flagsOf(c.Command.Name) {
		isOurs := slices.Contains(classGroup.names, flag) || flag.Name == formatFlag.Name
		if p.Has(flag) && !isOurs && !slices.Contains(wholeClassFlags, flag) {
			p.Fail(flag, "%s is about one student: with --class, put it in that student's entry", dashed(flag.Name))
		}
	}
	return p
}

// DraftClass reads check --class FOLDER --print.
func DraftClass(c *cli.Context) ([]byte, error) {
	p := classFlags(c)
	forReading := p.Clone()
	r := readReader(forReading)
	if err := cmp.Or(p.Err(), forReading.Err(), c.Err()); err != nil {
		return nil, err
	}
	text, err := classfile.Draft(p.Text(classFlag), p, wholeClassFlags, func(folder string) (paths []string) {
		for _, f := range r.ReadAll(c.Context, folder) {
			if _, needsAFlag := errors.AsType[marking.Question](f.Err); needsAFlag || len(f.Claims) > 0 {
				paths = append(paths, f.Name)
			}
		}
		return paths
	})
	return text, cmp.Or(c.Err(), err)
}

// Class reads check --class FILE.
func Class(c *cli.Context) (request.Class, error) {
	p := classFlags(c)
	path := p.Text(classFlag)
	asked := request.Class{Out: p.Text(marksFlag), Format: param.Get(p, formatFlag, parseFormat)}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		p.Fail(classFlag, "%s is a folder: draft a class file first, with "+
			"queuelab check --class %[1]s --print > class.toml", path)
	}
	if asked.Out == "" {
		p.Fail(marksFlag, "--out is empty: give a folder, such as marks")
	}
	alone := p.Clone()
	if checkWholeClassFlags(alone); p.Err() != nil || alone.Err() != nil {
		return asked, cmp.Or(p.Err(), alone.Err())
	}
	class, err := classfile.Read(path, classKeys)
	if err != nil {
		return asked, err
	}
	p.Warn(class.Warnings...)
	asked.Points = class.Points
	for _, entry := range class.Students {
		s, err := readStudent(entry, p, c.App.Version)
		if err != nil {
			return asked, err
		}
		asked.Students = append(asked.Students, s)
	}
	return asked, nil
}

func checkWholeClassFlags(p *param.Set) {
	readReader(p)
	param.Get(p, budgetFlag, parseBudget)
	param.Get(p, toleranceFlag, param.ParseFraction)
}

// overruled is a copy of a table's flags, with those of the command line in their place.
func overruled(table classfile.Flags, line *param.Set) *param.Set {
	p := table.Clone()
	if line.Has(editionFlag) || line.Has(labFlag) {
		p.Delete(editionFlag)
		p.Delete(labFlag)
	}
	for _, flag := range wholeClassFlags {
		if line.Has(flag) {
			p.Put(flag, line.Text(flag))
		}
	}
	return p
}

// readStudent returns an error only for a bad value in the class file. A program that
// cannot be run is that student's own affair, and stops nobody else.
func readStudent(entry classfile.Student, line *param.Set, version string) (request.Student, error) {
	s := request.Student{Name: entry.Name}
	p := overruled(entry.Flags, line)
	recipe, paths := fmt.Sprintf("%s %q %q", version, entry.Command, p), []string{p.Text(labFlag)}
	if len(entry.Command) == 0 {
		checkWholeClassFlags(p)
	} else if asked, err := readCheck(p, entry.Command); err != nil {
		s.Err = fmt.Errorf("%s: %w", entry.Where("command"), err)
	} else {
		s.Program, paths = &asked, append(paths, p.Text(dirFlag))
	}
	if err := entry.Blame(p); err != nil {
		return s, err
	}
	for _, file := range entry.Files {
		p := overruled(file.Flags, line)
		recipe, paths = fmt.Sprintf("%s %q %q", recipe, file.Path, p), append(paths, file.Path)
		// The flags are checked now. The file is read only if it has changed.
		_, _ = readSubmissions(p, 1, func(submissions.Reader, int) []submissions.File { return nil })
		if err := file.Blame(p); err != nil {
			return s, err
		}
		s.Files = append(s.Files, func(ctx context.Context) (request.Grading, error) {
			return readSubmissions(overruled(file.Flags, line), 1, func(r submissions.Reader, _ int) []submissions.File {
				return r.ReadAll(ctx, file.Path)
			})
		})
	}
	s.Fingerprint = func() string { return classfile.Fingerprint(recipe, paths...) }
	return s, nil
}
