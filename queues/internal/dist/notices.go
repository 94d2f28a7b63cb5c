package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
)

// noticesFile is the name, in each archive, of the licences of what the program contains.
const noticesFile = "THIRD-PARTY-NOTICES.txt"

// component is a module in the program, or Go's standard library.
type component struct {
	name  string
	files fs.FS
	// ownFolderOnly is for Go itself, whose other folders hold tools that are not in the program.
	ownFolderOnly bool
}

// components lists what goes into the program for one system. The fonts come in modules too.
func components(goos, goarch string) ([]component, error) {
	out, err := goCommand(goos, goarch, "env", "GOVERSION", "GOROOT").Output()
	if err != nil {
		return nil, err
	}
	version, root, _ := strings.Cut(strings.TrimSpace(string(out)), "\n")
	all := []component{{name: "Go's standard library " + version, files: os.DirFS(root), ownFolderOnly: true}}

	const moduleAndFolder = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}"
	if out, err = goCommand(goos, goarch, "list", "-deps", "-f", moduleAndFolder, ".").Output(); err != nil {
		return nil, err
	}
	for _, line := range slices.Compact(slices.Sorted(strings.SplitSeq(string(out), "\n"))) {
		if name, folder, isModule := strings.Cut(line, "\t"); isModule {
			all = append(all, component{name: name, files: os.DirFS(folder)})
		}
	}
	return all, nil
}

// notices joins the components' notices into one text.
func notices(all []component) ([]byte, error) {
	var out bytes.Buffer
	out.WriteString("queuelab contains the software and fonts below. Each comes with its own licence.\n")
	rule := strings.Repeat("=", 80)
	for _, c := range all {
		paths, err := c.noticePaths()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", c.name, err)
		}
		if !slices.ContainsFunc(paths, mainLicence.MatchString) {
			return nil, fmt.Errorf("%s has no licence file, so it may not be shipped: use another module", c.name)
		}
		for _, name := range paths {
			text, err := fs.ReadFile(c.files, name)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", c.name, err)
			}
			fmt.Fprintf(&out, "\n%s\n%s: %s\n%[1]s\n\n%[4]s\n", rule, c.name, name, bytes.TrimRight(text, "\r\n"))
		}
	}
	return out.Bytes(), nil
}

var (
	// mainLicence matches the licence in a module's top folder, such as LICENSE.md.
	mainLicence = regexp.MustCompile(`(?i)^((un)?licen[cs]e|copying)[^/]*$`)
	// anyNotice also matches paths such as icc/LICENSE and THIRD_PARTY_LICENSES/Boost.
	anyNotice = regexp.MustCompile(`(?i)licen[cs]e|(^|/)(copying|copyright|notice|patents|ofl)\b`)
)

func (c component) noticePaths() (paths []string, err error) {
	err = fs.WalkDir(c.files, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && (c.ownFolderOnly || entry.Name() == "testdata"):
			return fs.SkipDir
		case entry.IsDir() || path.Ext(name) == ".go":
		case anyNotice.MatchString(name) || c.describesFonts(name):
			paths = append(paths, name)
		}
		return nil
	})
	return paths, err
}

// describesFonts reports whether a file is a README beside fonts. The Go fonts keep their licence in one.
func (c component) describesFonts(name string) bool {
	if path.Base(name) != "README" {
		return false
	}
	fonts, _ := fs.Glob(c.files, path.Join(path.Dir(name), "*.[ot]tf"))
	return len(fonts) > 0
}
