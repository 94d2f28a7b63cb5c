package web

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
)

// TestThePageInABrowser holds each view to the command that it shows.
func TestThePageInABrowser(t *testing.T) {
	s := newSession(t)
	for name, test := range map[string]func(*testing.T, session){
		"opening": opensOnQuestion3, "steps": stepsFollowTheLog, "end": watchEndsOnTheCommandsNumbers,
		"fields": fieldsComplainAndMakeALink, "run": runShowsTheCommandsTables, "lab": labDownloadsTheReport,
		"grade": gradeMarksAPasteAndFiles, "extremes": extremeQueuesAreDrawn,
	} {
		t.Run(name, func(t *testing.T) { test(t, s) })
	}
}

func (p tab) variable(name string) string {
	p.Helper()
	return strings.ReplaceAll(p.text("[data-variable="+name+"]"), ",", "")
}

func (p tab) expect(selector, part string) {
	p.Helper()
	if text := p.text(selector); !strings.Contains(text, part) {
		p.Errorf("%s says %q, without %q", selector, text, part)
	}
}

// expectRows checks that a command prints each row of numbers that the page shows.
func (p tab) expectRows(rows, printed string) {
	p.Helper()
	script := fmt.Sprintf(`[...document.querySelectorAll(%q)].map((row) => row.innerText)`, rows)
	shown := result(p, chromedp.Evaluate[[]string](script))
	if len(shown) == 0 {
		p.Errorf("nothing matches %s", rows)
	}
	for _, row := range shown {
		if !strings.Contains(squeezed(printed), squeezed(row)) {
			p.Errorf("the page has %q, but the command prints\n%s", row, printed)
		}
	}
}

func runShowsTheCommandsTables(t *testing.T, s session) {
	p := s.open(t, "#grade")
	p.click(`nav a[href="#run"]`)
	p.expect("#runs .note", "Stable")
	p.checkLayout("run")

	p.click(inView(`.examples a[href*="tick=1ms"]`))
	commands := p.texts(".command code")
	runs, _ := p.terminal(commands[0], "")
	comparison, _ := p.terminal(commands[1], "")
	p.expect("#runs", "ticks of 1 ms")
	p.expectRows("#runs :is(tbody, tfoot) tr", runs)
	p.expectRows("#comparison .table:first-of-type tbody tr", comparison)
}

func labDownloadsTheReport(t *testing.T, s session) {
	p := s.open(t, "#lab")
	p.checkLayout("lab-before")
	p.enter("T", "200")
	p.waitUntil(`document.images.length > 3 && [...document.images].every((image) => image.naturalWidth > 0)`)
	p.checkLayout("lab")

	pdf, zipped := p.download("report.pdf"), p.download("lab-report.zip")
	archive, err := zip.NewReader(bytes.NewReader(zipped), int64(len(zipped)))
	if err != nil || !bytes.HasPrefix(pdf, []byte("%PDF")) {
		t.Fatalf("the zip gives %v, and the PDF begins %.8q", err, pdf)
	}
	_, folder := p.terminal(p.text(".command code"), "")
	err = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasPrefix(entry.Name(), ".") {
			return err
		}
		want, _ := os.ReadFile(filepath.Join(folder, name))
		got, err := fs.ReadFile(archive, name)
		holdsResults := slices.Contains([]string{".csv", ".md"}, filepath.Ext(name))
		if holdsResults && !bytes.Equal(got, want) {
			t.Errorf("%s differs from the command's", name)
		}
		return err
	})
	if err != nil {
		t.Error(err)
	}
}

func (p tab) download(name string) []byte {
	p.Helper()
	folder := p.TempDir()
	progress := chromedp.Events(p.ctx, browser.DownloadProgress)
	saveThere := browser.SetDownloadBehaviorParams{
		Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: folder, EventsEnabled: new(true),
	}
	if _, err := chromedp.Call(p.ctx, browser.SetDownloadBehavior, saveThere); err != nil {
		p.Fatal(err)
	}
	p.click(fmt.Sprintf("a[download=%q]", name))
	for event, err := range progress {
		if err != nil || event.State != browser.DownloadProgressStateInProgress {
			break
		}
	}
	content, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		p.Fatal(err)
	}
	return content
}

func gradeMarksAPasteAndFiles(t *testing.T, s session) {
	const right = "rho,E[N],E[T],P_IDLE\n0.2,0.225,2250,80%\n0.5,0.751,3002,50%\n"
	const exponentialService = "rho,E[N],E[T],P_IDLE\n0.5,1.0,4000,50%\n0.8,4.0,10000,20%\n"
	p := s.open(t, "#grade")
	p.checkLayout("grade-before")
	p.do(chromedp.SendKeys(chromedp.CSS("#paste"), exponentialService))
	p.click(inView("button.main"))
	p.expect("#marks", "FAIL")
	p.expect("#marks", "exponential")
	marks, _ := p.terminal(p.text(".command code"), exponentialService)
	p.expectRows("#marks .table:last-of-type td.number", marks)

	file := filepath.Join(t.TempDir(), "a & b.csv")
	if err := os.WriteFile(file, []byte(right), 0o600); err != nil {
		t.Fatal(err)
	}
	p.do(chromedp.SetUploadFiles(chromedp.CSS("#files"), []string{file}))
	p.settle()
	p.expect("#marks td", "a & b.csv pass")
	p.expect(".command code", "grade - 'a & b.csv'")
	p.checkLayout("grade")

	drop := fmt.Sprintf(`{
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([%q], "dropped.csv"));
		document.querySelector("#drop").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
	}`, right)
	p.do(chromedp.Evaluate[chromedp.Void](drop))
	p.settle()
	p.expect("#marks td", "dropped.csv pass")
}
