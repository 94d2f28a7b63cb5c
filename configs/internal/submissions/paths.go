package submissions

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"queuelab/queues/marking"
)

// ReadAll reads what an argument stands for: a file, the files in and under a folder, or
// those that match a pattern such as *.csv, which a Windows shell passes on as it is.
func (r Reader) ReadAll(argument string) (all []marking.Submission) {
	info, err := os.Stat(argument)
	switch {
	case err == nil && info.IsDir():
		return r.readFolder(argument)
	case err == nil || !strings.ContainsAny(argument, "*?["):
		return []marking.Submission{r.Read(argument)}
	}
	matches, _ := filepath.Glob(argument)
	for _, path := range matches {
		if _, err := os.Stat(path); err == nil && !isHidden(filepath.Base(path)) {
			all = append(all, r.ReadAll(path)...)
		}
	}
	if all == nil {
		return []marking.Submission{{Name: argument, Err: errors.New("matches no file: check the pattern")}}
	}
	return all
}

// readFolder passes over programs and pictures, and says so. It follows no link, since
// one in a student's folder may point anywhere.
func (r Reader) readFolder(folder string) (all []marking.Submission) {
	var passedOver shortList
	_ = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		path := filepath.Join(folder, filepath.FromSlash(name))
		switch {
		case err != nil:
			all = append(all, marking.Submission{Name: path, Err: errors.New("is a folder that cannot be opened")})
		case name != "." && isHidden(entry.Name()):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case entry.IsDir():
		case !entry.Type().IsRegular() || holdsNoResults(entry.Name()):
			passedOver.add(name, mostNamed)
		default:
			s := r.Read(path)
			isReadme := strings.HasPrefix(strings.ToLower(entry.Name()), "readme")
			if isReadme && errors.Is(s.Err, errNoResults) {
				passedOver.add(name, mostNamed)
			} else {
				all = append(all, s)
			}
		}
		return nil
	})
	if all == nil {
		return []marking.Submission{{Name: folder, Err: errors.New("is a folder with no files of results in it")}}
	}
	if passedOver.texts != nil {
		note := "Not opened in " + folder + ", as code, pictures or links: " + passedOver.String()
		first := &all[max(0, slices.IndexFunc(all, func(s marking.Submission) bool { return s.Err == nil }))]
		first.Notes = append(first.Notes, note)
	}
	return all
}

// isHidden also covers what macOS and Office leave beside a file.
func isHidden(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || name == "__MACOSX" || name == "__pycache__"
}

var otherEndings = strings.Fields(".c .cc .cpp .h .hpp .java .class .jar .py .pyc .m .go .rs .jl .js " +
	".cs .sh .bat .o .exe .png .jpg .jpeg .gif .svg .eps .fig .ini .db .mod .sum .gradle .iml .lock")

var otherNames = strings.Fields("makefile cmakelists.txt pom.xml requirements.txt a.out license")

func holdsNoResults(name string) bool {
	name = strings.ToLower(name)
	return slices.Contains(otherEndings, filepath.Ext(name)) ||
		slices.Contains(otherNames, name)
}
