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

	"github.com/chromedp/chromedp"
)

// This file starts the real program and a real browser, for page_test.go and watch_test.go.
// Two variables of the environment bear on it:
//
//	QUEUELAB_BROWSER      the browser's path. With it set, the tests are never skipped.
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

func newSession(t *testing.T) session {
	t.Helper()
	browserPath := findBrowser(t)
	s := session{program: filepath.Join(t.TempDir(), "queuelab.exe")}
	if out, err := exec.Command("go", "build", "-o", s.program, "queuelab").CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, out)
	}
	server := exec.CommandContext(t.Context(), s.program, "serve", "--port", "0")
	stdout, _ := server.StdoutPipe()
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = server.Wait() })
	firstLine, _ := bufio.NewReader(stdout).ReadString('\n')
	s.url = strings.TrimSpace(firstLine)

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
	selector := inView(fmt.Sprintf("[name=%s]", field))
	p.do(chromedp.Evaluate[chromedp.Void](fmt.Sprintf("document.querySelector(%q).select()", selector)),
		chromedp.SendKeys(chromedp.CSS(selector), text+"\r"))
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
	command := exec.CommandContext(p.ctx, p.program, strings.Fields(line)[1:]...)
	var stderr strings.Builder
	command.Dir, command.Stdin, command.Stderr = p.TempDir(), strings.NewReader(stdin), &stderr
	out, _ := command.Output()
	if status := command.ProcessState.ExitCode(); status != 0 && status != 1 { // 1 is a failed mark
		p.Fatalf("%s: status %d: %s", line, status, &stderr)
	}
	return string(out), command.Dir
}

type screen struct {
	name          string
	width, height int64
}

var (
	wide    = screen{"wide", 1440, 900}
	screens = []screen{{"narrow", 360, 740}, {"projector", 1920, 1080}, {"tablet", 1024, 768}, wide}
)

func (p tab) resize(to screen) {
	p.Helper()
	p.do(chromedp.EmulateViewport(to.width, to.height))
}

// checkLayout makes sure that the page is as wide as each screen, and no wider.
func (p tab) checkLayout(name string) {
	p.Helper()
	for _, screen := range screens {
		p.resize(screen)
		p.settle()
		if width := result(p, chromedp.Evaluate[int64]("document.documentElement.scrollWidth")); width > screen.width {
			p.Errorf("%s is %d pixels wide on a screen of %d", name, width, screen.width)
		}
		if folder := os.Getenv("QUEUELAB_SCREENSHOTS"); folder != "" {
			p.waitUntil("document.getAnimations().length === 0")
			picture := result(p, chromedp.FullScreenshot(100))
			if err := os.WriteFile(filepath.Join(folder, name+"-"+screen.name+".png"), picture, 0o666); err != nil {
				p.Fatal(err)
			}
		}
	}
}
