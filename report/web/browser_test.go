package web

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"mvdan.cc/sh/v3/shell"
)

// This file starts the real program and a real browser, for page_test.go and watch_test.go.
// These variables of the environment bear on it:
//
//	QUEUELAB_BROWSER      the browser's path. With it set, the tests are never skipped.
//	QUEUELAB_SITE         the folder of "make site", to test in place of "queuelab serve"
//	QUEUELAB_SCREENSHOTS  a folder for pictures of every view, wide and narrow

func findBrowser(t *testing.T) string {
	t.Helper()
	if path := os.Getenv("QUEUELAB_BROWSER"); path != "" {
		return path
	}
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil && !testing.Short() {
			return path
		}
	}
	t.Skip("needs Chromium, on the PATH or in QUEUELAB_BROWSER, and no -short")
	return ""
}

// session is "queuelab serve", and a browser in which to open it.
type session struct {
	program, url string
	browser      context.Context
}

// startPage builds the program, and returns it with the address of the page.
func startPage(t *testing.T) (program, url string) {
	t.Helper()
	program = filepath.Join(t.TempDir(), "queuelab.exe")
	if out, err := exec.Command("go", "build", "-o", program, "queuelab").CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, out)
	}
	if folder := os.Getenv("QUEUELAB_SITE"); folder != "" {
		return program, newHost(t, folder).url
	}
	server := exec.CommandContext(t.Context(), program, "serve", "--port", "0")
	stdout, _ := server.StdoutPipe()
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = server.Wait() })
	firstLine, _ := bufio.NewReader(stdout).ReadString('\n')
	return program, strings.TrimSpace(firstLine)
}

func newSession(t *testing.T) session {
	t.Helper()
	browserPath := findBrowser(t)
	var s session
	s.program, s.url = startPage(t)

	// chromedp adds --no-sandbox for root alone, for whom Chromium will not start without it.
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(browserPath), chromedp.DisableGPU,
		chromedp.Flag("disable-background-networking", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-sync", true), chromedp.Flag("disable-quic", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE "+loopback), // as if offline
		chromedp.WSURLReadTimeout(patience))
	allocator, release := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(release)
	browser, quit := chromedp.NewContext(allocator)
	t.Cleanup(quit)
	if err := chromedp.Do(browser); err != nil {
		t.Fatalf("%s does not start: %v", browserPath, err)
	}
	s.browser = browser
	return s
}

// patience is how long a test may take on a machine that is busy with other work.
const patience = 4 * time.Minute

// tab is the page, open in the browser. Its methods end the test if they fail.
type tab struct {
	*testing.T
	session
	ctx context.Context
}

// open opens an address such as "#run" in a new tab. The test fails if anything is
// written to the tab's console.
func (s session) open(t *testing.T, address string) tab {
	t.Helper()
	ctx, closeTab := chromedp.NewContext(s.browser)
	ctx, giveUp := context.WithTimeout(ctx, patience)
	console, drained := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(drained)
		for message, err := range console {
			if err != nil {
				return
			}
			t.Errorf("the console says %v (%s:%d)", message, message.URL, message.Line+1)
		}
	}()
	t.Cleanup(func() {
		closeTab()
		giveUp()
		<-drained
	})
	p := tab{t, s, ctx}
	p.resize(wide)
	p.do(chromedp.Navigate(s.url + address))
	p.settle()
	return p
}

func (p tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	if err := chromedp.Do(p.ctx, steps...); err != nil {
		p.Fatal(err)
	}
}

func result[T any](p tab, action chromedp.Action[T]) T {
	p.Helper()
	value, err := chromedp.Run(p.ctx, action)
	if err != nil {
		p.Fatal(err)
	}
	return value
}

// inView narrows a selector to the view that is open.
func inView(selector string) string { return "section:not([hidden]) " + selector }

func (p tab) waitUntil(condition string) {
	p.Helper()
	p.do(chromedp.Poll[chromedp.Void](condition, chromedp.WithPollingTimeout(patience)))
}

// settle waits for the end of any job, and for the page to be drawn.
func (p tab) settle() {
	p.Helper()
	const twoFrames = `new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))`
	p.do(chromedp.Evaluate[chromedp.Void](twoFrames, chromedp.EvalAwaitPromise))
	p.waitUntil(`!document.querySelector("[aria-busy=true]")`)
	p.do(chromedp.Evaluate[chromedp.Void](twoFrames, chromedp.EvalAwaitPromise))
}

func (p tab) click(selector string) {
	p.Helper()
	p.do(chromedp.Click(chromedp.CSS(selector)))
	p.settle()
}

// enter types over a field's text, and presses Enter.
func (p tab) enter(field, text string) {
	p.Helper()
	p.edit(field, text+"\r")
}

// edit types over a field's text.
func (p tab) edit(field, text string) {
	p.Helper()
	selector := inView(fmt.Sprintf("[name=%s]", field))
	p.do(chromedp.Evaluate[chromedp.Void](fmt.Sprintf("document.querySelector(%q).select()", selector)),
		chromedp.SendKeys(chromedp.CSS(selector), text))
	p.settle()
}

// texts has the text of each element of the open view that matches.
func (p tab) texts(selector string) []string {
	p.Helper()
	script := fmt.Sprintf("[...document.querySelectorAll(%q)].map((element) => element.textContent)", inView(selector))
	return result(p, chromedp.Evaluate[[]string](script))
}

func (p tab) text(selector string) string {
	p.Helper()
	return strings.Join(p.texts(selector), " ")
}

// terminal runs a command as the page shows it, with more flags, in a folder of its own.
func (p tab) terminal(line, stdin string) (stdout, folder string) {
	p.Helper()
	folder = p.TempDir()
	return p.terminalIn(folder, line, stdin), folder
}

func (p tab) terminalIn(folder, line, stdin string) string {
	p.Helper()
	words, err := shell.Fields(line, nil)
	if err != nil {
		p.Fatal(err)
	}
	command := exec.CommandContext(p.ctx, p.program, words[1:]...)
	var stderr strings.Builder
	command.Dir, command.Stdin, command.Stderr = folder, strings.NewReader(stdin), &stderr
	out, _ := command.Output()
	if status := command.ProcessState.ExitCode(); status != 0 && status != 1 { // 1 is a failed mark
		p.Fatalf("%s: status %d: %s", line, status, &stderr)
	}
	return string(out)
}

type screen struct {
	name          string
	width, height int64
}

var (
	wide    = screen{"wide", 1280, 800}
	phone   = screen{"phone", 320, 568}
	screens = []screen{phone, {"tablet", 768, 1024}, {"laptop", 1024, 768}, wide}
)

func (p tab) resize(to screen) {
	p.Helper()
	p.do(chromedp.EmulateViewport(to.width, to.height))
}

// tooWide lists what scrolls sideways, or has a text that is cut short.
const tooWide = `[document.documentElement, ...document.querySelectorAll(
	"section:not([hidden]) :is(.table, .panel, .listing span, #variables div, label > span, button, pre)")]
	.filter((element) => element.checkVisibility() && element.scrollWidth > element.clientWidth + 1)
	.map((element) => element.outerHTML.slice(0, 100))`

// checkLayout makes sure that everything fits on each screen.
func (p tab) checkLayout(name string) {
	p.Helper()
	for _, screen := range screens {
		p.resize(screen)
		p.settle()
		if parts := result(p, chromedp.Evaluate[[]string](tooWide)); len(parts) > 0 {
			p.Errorf("in %s, on a screen of %d pixels, these are too wide: %q", name, screen.width, parts)
		}
		if folder := os.Getenv("QUEUELAB_SCREENSHOTS"); folder != "" {
			p.photograph(filepath.Join(folder, name+"-"+screen.name))
		}
	}
}

func (p tab) photograph(path string) {
	p.Helper()
	for _, scheme := range []string{"dark", "light"} {
		p.prefer("prefers-color-scheme", scheme)
		p.waitUntil("document.getAnimations().length === 0")
		if err := os.WriteFile(path+"-"+scheme+".png", result(p, chromedp.FullScreenshot(100)), 0o666); err != nil {
			p.Fatal(err)
		}
	}
}

// prefer changes a setting of the system, as the page sees it.
func (p tab) prefer(setting, value string) {
	p.Helper()
	media := emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: setting, Value: value}}}
	if _, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, media); err != nil {
		p.Fatal(err)
	}
}

// holds fails the test unless a condition in JavaScript is true.
func (p tab) holds(condition string) {
	p.Helper()
	if !result(p, chromedp.Evaluate[bool](condition)) {
		p.Errorf("this is false: %s", condition)
	}
}
