package web

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

func aPasteIsMarkedAndGoesStale(t *testing.T, s session) {
	p := s.open(t, "#grade")
	p.checkLayout("grade-before")
	p.do(chromedp.SendKeys(chromedp.CSS("#paste"), exponentialService))
	p.click(inView("form button.main"))
	p.expect(".verdict", "fail")
	p.expect(".cause", "exponential")
	marks, _ := p.terminal(p.text("> .command code"), exponentialService)
	p.expectRows("#marks tr:first-child td.number", marks)

	p.do(chromedp.SendKeys(chromedp.CSS("#paste"), "0.2"))
	p.expect(".status .waiting:not([hidden])", "earlier inputs")
	p.holds(`getComputedStyle(document.querySelector(".file > summary")).opacity < 1`)
}

// writeFiles makes a folder of files, by their paths with slashes.
func writeFiles(t *testing.T, texts map[string]string) (folder string) {
	t.Helper()
	folder = t.TempDir()
	for name, text := range texts {
		path := filepath.Join(folder, filepath.FromSlash(name))
		_ = os.MkdirAll(filepath.Dir(path), 0o700) // or else the next step fails
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func (p tab) expectAll(selector string, want ...string) {
	p.Helper()
	if got := p.texts(selector); !slices.Equal(got, want) {
		p.Errorf("%s has %q, and not %q", selector, got, want)
	}
}

func aClassIsMarkedFileByFile(t *testing.T, s session) {
	folder := writeFiles(t, map[string]string{"a & b.csv": rightAnswers, "bare.txt": noHeader})
	p := s.open(t, "#grade")
	for _, name := range []string{"a & b.csv", "bare.txt", "a & b.csv"} {
		p.do(chromedp.SetUploadFiles(chromedp.CSS("#files"), []string{filepath.Join(folder, name)}))
		p.settle()
	}
	p.expectAll(".file .name", "a & b.csv", "bare.txt", "a & b.csv (2)")
	p.expectAll(".verdict", "pass", "unreadable", "pass")

	p.click(".file:nth-child(2) > summary")
	p.checkLayout("grade")
	p.click(".file:nth-child(2) .advice button")
	p.expectAll(".verdict", "pass", "pass", "pass")
	for line := range strings.Lines(p.text("> .command code")) {
		out := p.terminalIn(folder, strings.Replace(line, "grade", "grade --format csv", 1), "")
		if passed := strings.Count(out, ",file,pass"); passed == 0 || passed != strings.Count(out, ",file,") {
			t.Errorf("%s prints\n%s", line, out)
		}
	}
	if table := string(p.download("marks.csv")); strings.Count(table, ",file,pass,") != 3 {
		t.Errorf("marks.csv is\n%s", table)
	}

	p.holds(`!dispatchEvent(new Event("beforeunload", { cancelable: true }))`)
	p.enter("T", "1000")
	p.do(chromedp.Evaluate[chromedp.Void]("history.back()"))
	p.waitUntil(`location.hash === "#grade"`)
	p.settle()
	p.expectAll(".verdict", "pass", "pass", "pass")
	p.click(".file:nth-child(2) .remove")
	p.expect("#summary", "2 files: 2 pass.")
}

// drop drags files or folders from the disk to the page.
func (p tab) drop(paths ...string) {
	p.Helper()
	data := &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1}
	for _, step := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		event := input.DispatchDragEventParams{Type: step, X: 300, Y: 150, Data: data}
		if _, err := chromedp.Call(p.ctx, input.DispatchDragEvent, event); err != nil {
			p.Fatal(fmt.Errorf("%s: %w", step, err))
		}
	}
	p.settle()
}

func aFolderAndALabFileAreDropped(t *testing.T, s session) {
	folder := writeFiles(t, map[string]string{
		"class/1/out.csv": rightAnswers, "class/2/out.csv": exponentialService,
		"class/2/main.py": "print(1)", "class/.git/config": "", "mm1.toml": labOfMM1,
	})
	p := s.open(t, "#grade")
	p.drop(filepath.Join(folder, "class"))
	p.expectAll(".file .name", "class/1/out.csv", "class/2/out.csv")
	p.expectAll(".verdict", "pass", "fail")

	p.drop(filepath.Join(folder, "mm1.toml"))
	p.expectAll(".verdict", "fail", "pass")
	if out := p.terminalIn(folder, p.text("> .command code"), ""); !strings.Contains(squeezed(out), "2/out.csv pass") {
		t.Errorf("the command prints\n%s", out)
	}
}
