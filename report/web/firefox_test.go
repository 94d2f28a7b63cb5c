package web

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// Browsers differ most in drops, downloads and copying, so those are tested in Firefox too.
// QUEUELAB_FIREFOX is its path. Without it the test is skipped.
func TestDropsDownloadsAndCopyingInFirefox(t *testing.T) {
	path := os.Getenv("QUEUELAB_FIREFOX")
	if path == "" {
		t.Skip("needs Firefox in QUEUELAB_FIREFOX")
	}
	_, url := startPage(t)
	f := startFirefox(t, path)

	f.open(url + "#lab?question=4&T=20")
	if pdf := f.download("report.pdf"); !bytes.HasPrefix(pdf, []byte("%PDF")) || !bytes.Contains(pdf, []byte("%%EOF")) {
		t.Errorf("the PDF has %d bytes, and begins %.8q", len(pdf), pdf)
	}
	if zipped := f.download("lab-report.zip"); !bytes.Contains(zipped, []byte("lab-report/q4.csv")) {
		t.Errorf("the zip of %d bytes has no q4.csv", len(zipped))
	}

	f.click(inView(".command button"))
	f.waitFor(inView(".command button"), "Copied")
	f.click(`nav a[href^="#grade"]`)
	const control, release = "\ue009", "\ue000" // WebDriver's names for keys
	f.keys("#paste", control+"v"+release)
	pasted := f.evaluate(`document.querySelector("#paste").value`)
	if want := "queuelab lab --out lab-report --question 4 -T 20"; pasted != want {
		t.Errorf("the clipboard has %q, want %q", pasted, want)
	}
	f.keys("#paste", control+"a"+release+"\ue003") // Backspace

	const right = "rho,E[N],E[T],P_IDLE\n0.2,0.225,2250,80%\n0.5,0.751,3002,50%\n"
	const exponentialService = "rho,E[N],E[T],P_IDLE\n0.5,1.0,4000,50%\n0.8,4.0,10000,20%\n"
	f.drop("right.csv", right)
	f.waitFor("#marks summary", "right.csv pass")
	f.drop("wrong.csv", exponentialService)
	f.waitFor("#marks .file:last-child summary", "wrong.csv fail")

	chosen := filepath.Join(t.TempDir(), "chosen.csv")
	f.check(os.WriteFile(chosen, []byte(right), 0o600))
	f.keys("#files", chosen)
	f.waitFor("#marks .file:last-child summary", "chosen.csv pass")

	marks := string(f.download("marks.csv"))
	for _, name := range []string{"right.csv", "wrong.csv", "chosen.csv"} {
		if !strings.Contains(marks, name) {
			t.Errorf("the marks lack %s:\n%s", name, marks)
		}
	}
}

// firefox drives the browser by Marionette, its own form of WebDriver. A message is its
// length, a colon, and JSON. The methods end the test if they fail.
type firefox struct {
	*testing.T
	connection *bufio.ReadWriter
	downloads  string
}

type parameters map[string]any

func startFirefox(t *testing.T, path string) firefox {
	t.Helper()
	f, profile := firefox{T: t, downloads: t.TempDir()}, t.TempDir()
	var preferences bytes.Buffer
	for name, value := range (parameters{
		"marionette.port":                  0,    // any that is free
		"network.dns.disabled":             true, // as if offline
		"network.proxy.type":               0,
		"browser.download.folderList":      2, // the folder below
		"browser.download.dir":             f.downloads,
		"pdfjs.disabled":                   true, // or a saved PDF would open in a tab
		"browser.download.alwaysOpenPanel": false,
	}) {
		fmt.Fprintf(&preferences, "user_pref(%q, %#v);\n", name, value)
	}
	f.check(os.WriteFile(filepath.Join(profile, "user.js"), preferences.Bytes(), 0o600))

	browser := exec.CommandContext(t.Context(), path, "--headless", "--marionette", "--no-remote", "--profile", profile)
	browser.Env = append(os.Environ(), "HOME="+t.TempDir())
	browser.Cancel = func() error { return browser.Process.Signal(os.Interrupt) }
	browser.WaitDelay = 10 * time.Second
	browser.Stdout = io.Discard // so that Wait waits for the browser's other processes too
	f.check(browser.Start())
	t.Cleanup(func() { _ = browser.Wait() })

	var port []byte
	f.poll("Firefox to start", func() bool {
		port, _ = os.ReadFile(filepath.Join(profile, "MarionetteActivePort"))
		return len(port) > 0
	})
	socket, err := net.Dial("tcp", net.JoinHostPort(loopback, strings.TrimSpace(string(port))))
	f.check(err)
	t.Cleanup(func() { _ = socket.Close() })
	f.check(socket.SetDeadline(time.Now().Add(2 * patience)))
	f.connection = bufio.NewReadWriter(bufio.NewReader(socket), bufio.NewWriter(socket))
	f.receive() // a greeting
	f.call("WebDriver:NewSession", parameters{})
	return f
}

func (f firefox) check(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

func (f firefox) poll(what string, happened func() bool) {
	f.Helper()
	for start := time.Now(); !happened(); time.Sleep(50 * time.Millisecond) {
		if time.Since(start) > patience {
			f.Fatalf("gave up waiting for %s", what)
		}
	}
}

func (f firefox) receive() []byte {
	f.Helper()
	var length int
	_, err := fmt.Fscanf(f.connection, "%d:", &length)
	f.check(err)
	text := make([]byte, length)
	_, err = io.ReadFull(f.connection, text)
	f.check(err)
	return text
}

// call sends a command, and returns its value as JSON.
func (f firefox) call(command string, with parameters) json.RawMessage {
	f.Helper()
	const isCommand, id = 0, 1
	text, err := json.Marshal([]any{isCommand, id, command, with})
	f.check(err)
	_, _ = fmt.Fprintf(f.connection, "%d:%s", len(text), text)
	f.check(f.connection.Flush())

	var failure *struct{ Message string }
	var reply struct{ Value json.RawMessage }
	f.check(json.Unmarshal(f.receive(), &[]any{new(int), new(int), &failure, &reply}))
	if failure != nil {
		f.Fatalf("%s %v: %s", command, with, failure.Message)
	}
	return reply.Value
}

func (f firefox) open(url string) {
	f.Helper()
	f.call("WebDriver:Navigate", parameters{"url": url})
}

func (f firefox) evaluate(expression string) (text string) {
	f.Helper()
	script := parameters{"script": "return String(" + expression + ")", "args": []string{}}
	f.check(json.Unmarshal(f.call("WebDriver:ExecuteScript", script), &text))
	return text
}

// waitFor waits until an element has a text, and no job is under way.
func (f firefox) waitFor(selector, text string) {
	f.Helper()
	expression := fmt.Sprintf(
		`!document.querySelector("[aria-busy=true]") && document.querySelector(%q)?.textContent`, selector)
	f.poll(selector+" to say "+text, func() bool {
		return strings.Contains(strings.ToLower(f.evaluate(expression)), strings.ToLower(text))
	})
}

func (f firefox) element(selector string) (id string) {
	f.Helper()
	var found map[string]string // with one key
	search := parameters{"using": "css selector", "value": selector}
	f.check(json.Unmarshal(f.call("WebDriver:FindElement", search), &found))
	for _, value := range found {
		id = value
	}
	return id
}

func (f firefox) click(selector string) {
	f.Helper()
	f.call("WebDriver:ElementClick", parameters{"id": f.element(selector)})
}

func (f firefox) keys(selector, text string) {
	f.Helper()
	f.call("WebDriver:ElementSendKeys", parameters{"id": f.element(selector), "text": text})
}

func (f firefox) drop(name, content string) {
	f.Helper()
	taken := f.evaluate(fmt.Sprintf(`(() => {
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([%q], %q));
		const drop = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
		return !document.querySelector("#drop").dispatchEvent(drop);
	})()`, content, name))
	if taken != "true" {
		f.Errorf("the page leaves the drop of %s to the browser, which would open the file", name)
	}
}

// download clicks a link, and returns the file that reaches the disk.
func (f firefox) download(name string) (content []byte) {
	f.Helper()
	link := inView(fmt.Sprintf("a[download=%q]", name))
	f.waitFor(link, name)
	f.click(link)
	f.poll(name+" to be saved", func() bool {
		content, _ = os.ReadFile(filepath.Join(f.downloads, name)) // which is empty until it is whole
		return len(content) > 0
	})
	return content
}
