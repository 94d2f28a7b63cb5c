package endtoend

import (
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	link        = regexp.MustCompile(`\]\(([^):]+)\)|src="([^":]+)"`) // but for those to the web
	heading     = regexp.MustCompile(`(?m)^#+ (.*\S)`)
	punctuation = regexp.MustCompile(`[^\pL\pN -]`)
)

func readText(t *testing.T, name string) string {
	t.Helper()
	text, err := fs.ReadFile(module, name)
	if err != nil {
		t.Error(err)
	}
	return string(text)
}

// anchorsOf names a page's headings as GitHub does.
func anchorsOf(text string) (anchors []string) {
	for _, match := range heading.FindAllStringSubmatch(text, -1) {
		words := punctuation.ReplaceAllString(strings.ToLower(match[1]), "")
		anchors = append(anchors, strings.ReplaceAll(words, " ", "-"))
	}
	return anchors
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	pages, _ := fs.Glob(module, "docs/*.md")
	readme := readText(t, "README.md")
	for _, page := range pages {
		if !strings.Contains(readme, "("+page+")") {
			t.Errorf("the README does not lead to %s", page)
		}
	}
	for _, page := range append(pages, "README.md") {
		for _, match := range link.FindAllStringSubmatch(readText(t, page), -1) {
			file, anchor, _ := strings.Cut(match[1]+match[2], "#")
			target := page
			if file != "" {
				target = path.Join(path.Dir(page), file)
			}
			if text := readText(t, target); anchor != "" && !slices.Contains(anchorsOf(text), anchor) {
				t.Errorf("%s links to #%s, which is no heading of %s", page, anchor, target)
			}
		}
	}
}

func TestTheManualListsEveryPackage(t *testing.T) {
	page := readText(t, "docs/code.md")
	for pkg := range importsByPackage(t) {
		if pkg != "." && !strings.Contains(page, "`"+pkg+"`") {
			t.Errorf("docs/code.md does not list %s", pkg)
		}
	}
}
