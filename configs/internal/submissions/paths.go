package submissions

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// ReadAll reads what an argument stands for: a file, the files in and under a folder, or
// those that match a pattern such as *.csv, which a Windows shell passes on as it is.
func (r Reader) ReadAll(ctx context.Context, argument string) (all []File) {
	info, err := os.Stat(argument)
	switch {
	case err == nil && info.IsDir():
		return r.readFolder(ctx, argument)
	case err == nil && (strings.HasSuffix(argument, "Zone.Identifier") || info.Name() == "Icon\r"): // from the shell's *
		return nil
	case err == nil || !strings.ContainsAny(argument, "*?["):
		return []File{r.Read(ctx, argument)}
	}
	matches, _ := filepath.Glob(argument)
	for _, path := range matches {
		if _, err := os.Stat(path); err == nil && !isHidden(filepath.Base(path)) {
			all = append(all, r.ReadAll(ctx, path)...)
		}
	}
	if all == nil {
		return []File{unreadable(argument, errors.New("matches no file: check the pattern"))}
	}
	return all
}

// readFolder passes over programs and pictures, and says so. It follows no link, since
// one in a student's folder may point anywhere.
func (r Reader) readFolder(ctx context.Context, folder string) (all []File) {
	var passedOver []string
	_ = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		path := filepath.Join(folder, filepath.FromSlash(name))
		switch {
		case err != nil:
			all = append(all, unreadable(path, errors.New("is a folder that cannot be opened")))
		case name != "." && isHidden(entry.Name()):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case entry.IsDir():
		case !entry.Type().IsRegular() || holdsNoResults(entry.Name()):
			passedOver = append(passedOver, name)
		default:
			s := r.Read(ctx, path)
			isReadme := strings.HasPrefix(strings.ToLower(entry.Name()), "readme")
			if isReadme && errors.Is(s.Err, errNoResults) {
				passedOver = append(passedOver, name)
			} else {
				all = append(all, s)
			}
		}
		return nil
	})
	if all == nil {
		return []File{unreadable(folder, errors.New("is a folder with no files of results in it"))}
	}
	if passedOver != nil {
		note := "Not opened in " + folder + ", as code, pictures or links: " + shortList(passedOver)
		first := &all[max(0, slices.IndexFunc(all, func(s File) bool { return s.Err == nil }))]
		first.Notes = append(first.Notes, note)
	}
	return all
}

// isHidden also covers what macOS, Windows and Office leave beside a file.
func isHidden(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || strings.HasSuffix(name, "Zone.Identifier") ||
		slices.Contains([]string{"__MACOSX", "__pycache__", "Icon\r"}, name)
}

var otherEndings = strings.Fields(".c .cc .cpp .h .hpp .java .class .jar .py .pyc .m .go .rs .jl .js " +
	".cs .sh .bat .o .exe .png .jpg .jpeg .gif .svg .eps .fig .ini .db .mod .sum .gradle .iml .lock")

var otherNames = strings.Fields("makefile cmakelists.txt pom.xml requirements.txt a.out license")

func holdsNoResults(name string) bool {
	name = strings.ToLower(name)
	return slices.Contains(otherEndings, filepath.Ext(name)) ||
		slices.Contains(otherNames, name)
}
