package web

import (
	"bytes"
	"io/fs"
	"math"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/target"
	"github.com/chromedp/chromedp"
)

// host serves a folder as the plainest static host would: from a sub-folder, with no
// compression and no header of ours. The test fails if anything is sent to it.
type host struct {
	url        string
	sent       atomic.Int64 // bytes
	opensGzip  atomic.Bool  // tell the browser that a .gz file is compressed, as some hosts do
	fullModule chan struct{}
}

func newHost(t *testing.T, folder string) *host {
	t.Helper()
	const subFolder = "/courses/ece358/"
	h, files := new(host), os.DirFS(folder)
	server := httptest.NewServer(http.StripPrefix(subFolder, http.HandlerFunc(
		func(w http.ResponseWriter, r *http.Request) {
			if r.Method != http.MethodGet || r.URL.RawQuery != "" {
				t.Errorf("the page sends the host %s %s", r.Method, r.URL)
			}
			if strings.HasPrefix(r.URL.Path, "full-") && h.fullModule != nil {
				<-h.fullModule
			}
			if strings.HasSuffix(r.URL.Path, ".gz") && h.opensGzip.Load() {
				w.Header().Set("Content-Encoding", "gzip")
			}
			http.FileServerFS(files).ServeHTTP(countingWriter{w, &h.sent}, r)
		})))
	t.Cleanup(server.Close)
	h.url = server.URL + subFolder
	return h
}

type countingWriter struct {
	http.ResponseWriter
	bytes *atomic.Int64
}

func (w countingWriter) Write(data []byte) (int, error) {
	w.bytes.Add(int64(len(data)))
	return w.ResponseWriter.Write(data)
}

func TestTheStaticPageNamesItsModulesAndLeavesOutTheTemplates(t *testing.T) {
	files, err := StaticPage(Module{"light.gz", 1}, Module{"full.gz", 2})
	if err != nil || files["js/site/worker.js"] == nil || files["watch.html"] != nil {
		t.Fatalf("got %d files and %v", len(files), err)
	}
	for _, part := range []string{"light.gz", "full.gz", "explore-run", "Content-Security-Policy", "wasm-unsafe-eval"} {
		if !strings.Contains(string(files["index.html"]), part) {
			t.Errorf("index.html lacks %s", part)
		}
	}
	if served := replyTo(httptest.NewRequest(http.MethodGet, ownOrigin+"/", nil)); strings.Contains(
		served.Body.String(), `name="modules"`) {
		t.Error("the server's page names modules, and so would not use the server")
	}
}

// TestTheStaticSite has what is true of that site alone. With QUEUELAB_SITE set, all of the
// other tests in a browser use the site too.
func TestTheStaticSite(t *testing.T) {
	folder := os.Getenv("QUEUELAB_SITE")
	if folder == "" {
		t.Skip(`needs the folder of "make site" in QUEUELAB_SITE`)
	}
	t.Run("files", func(t *testing.T) { noFileIsTooLargeForAHost(t, folder) })
	s := newSession(t)
	for name, test := range map[string]func(*testing.T, session, *host){
		"loading": theFullModuleWaitsUntilItIsNeeded, "gzip": aHostMayOpenTheModules, "stop": stopEndsTheWorker,
	} {
		t.Run(name, func(t *testing.T) {
			h, s := newHost(t, folder), s
			s.url = h.url
			test(t, s, h)
		})
	}
}

func noFileIsTooLargeForAHost(t *testing.T, folder string) {
	err := fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		file, err := entry.Info()
		if err == nil && file.Size() > 25e6 {
			t.Errorf("%s has %d bytes", name, file.Size())
		}
		return err
	})
	if err != nil {
		t.Error(err)
	}
}

func theFullModuleWaitsUntilItIsNeeded(t *testing.T, s session, h *host) {
	h.fullModule = make(chan struct{})
	p := s.open(t, "#watch")
	p.expect(".queue h2", "M/D/1")
	t.Logf("Watch takes %d bytes", h.sent.Load())
	p.goTo("#run?n=50s")
	p.expect("#runs", "E[N]")
	p.goTo("#explore")
	p.expect("#explored-queue", "M/D/1/10")
	if sent := h.sent.Load(); sent > 5e6 {
		t.Errorf("Watch, Run and Explore take %d bytes", sent)
	}

	p.do(chromedp.Evaluate[chromedp.Void](`location.hash = "#lab?question=3&T=20"`))
	p.waitUntil(`document.querySelector(".loading progress")`)
	close(h.fullModule)
	p.waitUntil(`document.querySelector(".loading progress")?.position > 0`)
	p.settle()
	p.expect("a[download]", "report.pdf")
	p.waitUntil(`!document.querySelector(".loading")`)
}

func aHostMayOpenTheModules(t *testing.T, s session, h *host) {
	h.opensGzip.Store(true)
	s.open(t, "#watch").expect(".queue h2", "M/D/1")
}

func stopEndsTheWorker(t *testing.T, s session, _ *host) {
	p := s.open(t, "#run?n=1s")
	p.do(chromedp.Evaluate[chromedp.Void](`location.hash = "#run?n=2e6s"`)) // many minutes of work
	p.waitUntil(`document.querySelector("section:not([hidden]) progress").position > 0`)
	p.waitUntil("document.getAnimations().length === 0") // the bar with Stop comes in late
	working := p.workers()
	p.click(inView(".stop"))
	p.expect(".status", "Stopped")
	for p.workers() >= working { // until the tab's patience ends
		time.Sleep(50 * time.Millisecond)
	}
	p.enter("n", "2s")
	p.expect("#runs", "2 s")
}

// sameResults compares a file from the page with the command's. WebAssembly is another
// processor, so on the static site a number in CSV may differ in its last bits (docs/data.md).
func sameResults(name string, got, want []byte) bool {
	if os.Getenv("QUEUELAB_SITE") == "" || !strings.HasSuffix(name, ".csv") {
		return bytes.Equal(got, want)
	}
	const rounding = 1e-12
	cells := func(text []byte) []string { return strings.Split(strings.ReplaceAll(string(text), "\n", ",\n,"), ",") }
	return slices.EqualFunc(cells(got), cells(want), func(a, b string) bool {
		x, errX := strconv.ParseFloat(a, 64)
		y, errY := strconv.ParseFloat(b, 64)
		return a == b || errX == nil && errY == nil && math.Abs(x-y) <= rounding*math.Abs(y)
	})
}

// goTo follows a link within the page.
func (p tab) goTo(address string) {
	p.Helper()
	p.do(chromedp.Evaluate[chromedp.Void](`location.hash = "` + address + `"`))
	p.settle()
}

func (p tab) workers() (count int) {
	p.Helper()
	found, err := chromedp.Call(p.ctx, target.GetTargets, target.GetTargetsParams{})
	if err != nil {
		p.Fatal(err)
	}
	for _, info := range found.TargetInfos {
		if info.Type == "worker" && strings.HasPrefix(info.URL, p.url) {
			count++
		}
	}
	return count
}
