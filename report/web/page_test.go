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
		"paste": aPasteIsMarkedAndGoesStale, "class": aClassIsMarkedFileByFile, "extremes": extremeQueuesAreDrawn,
		"stale": resultsKeepTheirInputs, "advice": adviceIsAButton, "links": unknownNamesAreTold, "stop": stopSaysSo,
		"keys": theKeysWorkEverywhere, "story": aTickTellsAllItsEvents, "folder": aFolderAndALabFileAreDropped,
		"explore": exploreFollowsItsSliders,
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

	p.click(inView(`.examples a[href*="1ms"]`))
	commands := p.texts(".command code")
	runs, _ := p.terminal(commands[0], "")
	comparison, _ := p.terminal(commands[1], "")
	p.expect("#runs", "ticks of 1 µs")
	p.expect("#comparison .note", "A tick of 1 µs is fine enough")
	p.expect("#comparison .note", "A tick of 1 ms is too coarse")
	p.expectRows("#runs :is(tbody, tfoot) tr", runs)
	p.expectRows("#comparison .table:first-of-type tbody tr", comparison)
}

func labDownloadsTheReport(t *testing.T, s session) {
	p := s.open(t, "#lab")
	p.checkLayout("lab-before")
	p.enter("T", "200")
	p.waitUntil(`document.images.length > 3 && [...document.images].every((image) => image.naturalWidth > 0)`)
	p.expect("#report h3", "Question 1")
	p.expect("#report table", "Stable")
	p.checkLayout("lab")

	p.edit("author", "A. Student")
	if !result(p, chromedp.Evaluate[bool](`document.querySelector("a[download]").closest("[inert]") !== null`)) {
		t.Error("the PDF of the earlier author can still be saved")
	}
	p.click(inView(".update"))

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
		if holdsResults && !sameResults(name, got, want) {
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

func resultsKeepTheirInputs(t *testing.T, s session) {
	p := s.open(t, "#run?n=100s")
	p.edit("lambda", "450")
	p.expect(".status .waiting:not([hidden])", "earlier inputs")
	p.expect(".command code", "--lambda 100 ")
	p.holds(`getComputedStyle(document.querySelector("#runs").parentElement).opacity < 1`)
	p.edit("lambda", "100")
	p.holds(`!document.querySelector(".stale")`)

	p = s.open(t, "#watch?n=2s")
	p.edit("lambda", "600")
	p.edit("K", "5")
	p.click("#play")
	p.expect(".queue h2", "M/D/1/5 at ρ = 1.2")
	p.expect("#play", "Pause")
	p.holds(`location.hash.includes("lambda=600") && location.hash.includes("K=5")`)
}

func adviceIsAButton(t *testing.T, s session) {
	p := s.open(t, "#run?n=100s&lambda=600&K=5&tick=1ms")
	p.expect("[data-job=compare] .advice", "Set Tick to 1 µs")
	p.click(inView("[data-job=compare] .advice button"))
	p.expect("#comparison .note", "A tick of 1 µs is fine enough")
	p.expect(".command code", "--tick 1us")

	p = s.open(t, "#watch?n=20&tick=1s&lambda=2000")
	p.click(inView(".complaint button"))
	p.expect(".queue h2", "ρ = 4")
}

func unknownNamesAreTold(t *testing.T, s session) {
	for address, name := range map[string]string{"#watch?n=1s&lamda=5": "“lamda”", "#wach": "“wach”"} {
		s.open(t, address).holds(fmt.Sprintf(`document.querySelector("#link-note").innerText.includes(%q)`, name))
	}
	s.open(t, "#lab?edition=2021").expect(".complaint", `Edition: "2021"`)
}

func stopSaysSo(t *testing.T, s session) {
	p := s.open(t, "#run?n=1s")
	p.edit("n", "4e6s") // which takes minutes
	p.do(chromedp.Click(chromedp.CSS(inView("form button.main"))))
	p.waitUntil(`document.querySelector("section:not([hidden]) .stop").checkVisibility({ visibilityProperty: true })`)
	p.click(inView(".stop"))
	p.expect(".status .waiting:not([hidden])", "Stopped.")
	p.expect(".command code", "-n 1s")
}
