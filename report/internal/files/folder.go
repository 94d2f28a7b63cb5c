package files

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// manifestName is the record of what the program wrote in a folder. It tells an
// earlier report, which may be replaced, from a person's work, which may not.
const manifestName = ".queuelab-files"

type manifest struct {
	Version int               `json:"version"`
	SHA256  map[string]string `json:"sha256"`
}

func digest(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content)) }

// Probe finds out whether a folder, and the given folders in it, can be written.
// It leaves nothing behind, so that work which is then stopped leaves nothing either.
func Probe(dir string, inner ...string) error {
	unlock, err := lock(dir)
	if err != nil {
		return err
	}
	defer unlock()
	undo, err := makeFolders(dir, inner)
	undo()
	return err
}

// makeFolders makes a folder and those in it, and tries writing to each. undo
// removes the ones that are new and still empty.
func makeFolders(dir string, inner []string) (undo func(), err error) {
	var made []string
	undo = func() { removeEmpty(made) }
	for _, name := range append([]string{""}, inner...) {
		path := filepath.Join(dir, name)
		made = append(made, missingFolders(path)...)
		err := os.MkdirAll(path, 0o777)
		if err == nil {
			var probe string
			if probe, err = os.MkdirTemp(path, stagePattern); err == nil {
				err = os.Remove(probe)
			}
		}
		if err != nil {
			return undo, unwritableFolder(path, err)
		}
	}
	return undo, nil
}

// removeEmpty removes those of the folders that are empty, the last one first.
func removeEmpty(folders []string) {
	for _, path := range slices.Backward(folders) {
		_ = os.Remove(path)
	}
}

func unwritableFolder(path string, err error) error {
	if IsDiskFull(err) {
		return unwritable(path, err)
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("the folder %s cannot be written (%w): choose another with --out", path, err)
}

// missingFolders lists the parts of a path that do not exist, the outermost first.
func missingFolders(path string) []string {
	if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) || filepath.Dir(path) == path {
		return nil
	}
	return append(missingFolders(filepath.Dir(path)), path)
}

// Others lists the files of an earlier report that are in the folder but not
// among the contents.
func Others(dir string, contents map[string][]byte) (names []string) {
	for _, name := range slices.Sorted(maps.Keys(readManifest(dir).SHA256)) {
		if _, written := contents[name]; written || !filepath.IsLocal(name) {
			continue
		}
		if _, err := os.Lstat(filepath.Join(dir, filepath.FromSlash(name))); err == nil {
			names = append(names, name)
		}
	}
	return names
}

func readManifest(dir string) (written manifest) {
	if text, err := os.ReadFile(filepath.Join(dir, manifestName)); err == nil {
		_ = json.Unmarshal(text, &written) // without a record, every file is kept
	}
	return written
}

// Commit puts files, named with slashes, into a folder: all of them or
// none. A file in the way that the program did not write, or that was edited
// since, is kept under a new name, and those names are returned. The Go files
// of an earlier report are always in the way, since they would join the build.
// Two commits into one folder take turns.
func Commit(dir string, contents map[string][]byte) (kept []string, err error) {
	unlock, err := lock(dir)
	if err != nil {
		return nil, err
	}
	defer unlock()
	folders := map[string]bool{}
	for name := range contents {
		folders[filepath.Dir(filepath.FromSlash(name))] = true
	}
	undo, err := makeFolders(dir, slices.Sorted(maps.Keys(folders)))
	defer undo()
	if err != nil {
		return nil, err
	}
	return commit(dir, contents)
}

func commit(dir string, contents map[string][]byte) (kept []string, err error) {
	written := readManifest(dir)
	record := manifest{1, map[string]string{}}
	maps.Copy(record.SHA256, written.SHA256)
	for name, content := range contents {
		record.SHA256[name] = digest(content)
	}
	outdated := slices.DeleteFunc(Others(dir, contents), func(name string) bool { return !isCompiled(name) })
	for _, name := range outdated {
		delete(record.SHA256, name)
	}
	contents = maps.Clone(contents)
	if contents[manifestName], err = json.MarshalIndent(record, "", "  "); err != nil {
		return nil, err
	}

	stage, err := os.MkdirTemp(dir, stagePattern)
	if err != nil {
		return nil, unwritable(dir, err)
	}
	var moves [][2]string
	for i, name := range append(slices.Sorted(maps.Keys(contents)), outdated...) {
		path, staged := filepath.Join(dir, filepath.FromSlash(name)), filepath.Join(stage, fmt.Sprint(i))
		old, readErr := os.ReadFile(path)
		ours := name == manifestName || digest(old) == written.SHA256[name] || digest(old) == record.SHA256[name]
		switch info, statErr := os.Lstat(path); {
		case statErr != nil:
		case info.IsDir():
			err = fmt.Errorf("%s is a folder where a file must go: move it, or choose another --out", path)
		case readErr == nil && info.Mode().IsRegular() && ours:
			moves = append(moves, [2]string{path, staged + ".old"})
		default:
			kept = append(kept, freeName(path))
			moves = append(moves, [2]string{path, kept[len(kept)-1]})
		}
		if content, isNew := contents[name]; isNew && err == nil {
			err = unwritable(path, os.WriteFile(staged, content, 0o666))
			moves = append(moves, [2]string{staged, path})
		}
	}
	if err == nil {
		var undone bool
		if undone, err = moveAll(moves); !undone {
			return nil, fmt.Errorf("%w. Parts of the earlier report are in %s", err, stage)
		}
	}
	return kept, errors.Join(err, os.RemoveAll(stage))
}

// moveAll renames in order. If one fails, it takes the others back, and reports
// whether it could.
func moveAll(moves [][2]string) (undone bool, err error) {
	for i, move := range moves {
		if err := os.Rename(move[0], move[1]); err != nil {
			undone = true
			for _, made := range slices.Backward(moves[:i]) {
				undone = os.Rename(made[1], made[0]) == nil && undone
			}
			return undone, unwritable(move[0], err)
		}
	}
	return true, nil
}

// isCompiled reports whether Go builds a file with the others of its folder.
func isCompiled(name string) bool { return filepath.Ext(name) == ".go" }

// freeName turns report.md into report.kept-1.md, or the next that is free. It
// turns main.go into main.go.kept-1, which is no part of a build.
func freeName(path string) string {
	extension := filepath.Ext(path)
	if isCompiled(path) {
		extension = ""
	}
	for n := 1; ; n++ {
		name := fmt.Sprintf("%s.kept-%d%s", strings.TrimSuffix(path, extension), n, extension)
		if _, err := os.Lstat(name); err != nil {
			return name
		}
	}
}
