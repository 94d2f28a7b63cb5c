package web

import (
	"archive/zip"
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"io"
	"mime/multipart"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"queuelab/configs/command"
	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/event"
	"queuelab/queues/study"
	"queuelab/report/lab"
	"queuelab/tick"
)

var site = Site{
	Read:    command.Forms(),
	Engines: []queues.Engine{tick.Engine(), tick.SkipEngine(), event.Engine()},
	Program: lab.Program{Version: "test", Source: os.DirFS("../..")},
}

// ownOrigin is the page's address in the tests that open no socket.
const ownOrigin = "http://127.0.0.1:8358"

// posting makes the request that the page would. The fields are written as in its address.
func posting(t *testing.T, address, fields string, files ...request.File) *http.Request {
	t.Helper()
	values, err := url.ParseQuery(fields)
	if err != nil {
		t.Fatal(err)
	}
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for name := range values {
		_ = form.WriteField(name, values.Get(name))
	}
	for _, file := range files {
		part, _ := form.CreateFormFile("file", file.Name)
		_, _ = part.Write(file.Data)
	}
	_ = form.Close()
	r, err := http.NewRequestWithContext(t.Context(), http.MethodPost, address, &body)
	if err != nil {
		t.Fatal(err)
	}
	r.Header.Set("Content-Type", form.FormDataContentType())
	return r
}

func replyTo(r *http.Request) *httptest.ResponseRecorder {
	reply := httptest.NewRecorder()
	site.handler().ServeHTTP(reply, r)
	return reply
}

// submit returns the last message of the reply to a form.
func submit(t *testing.T, path, fields string, files ...request.File) (last message) {
	t.Helper()
	reply := replyTo(posting(t, ownOrigin+path, fields, files...))
	for line := range bytes.Lines(reply.Body.Bytes()) {
		if err := json.Unmarshal(line, &last); err != nil {
			t.Fatalf("%s?%s: status %d: %s", path, fields, reply.Code, line)
		}
	}
	return last
}

func answerTo(t *testing.T, path, fields string, files ...request.File) *answer {
	t.Helper()
	last := submit(t, path, fields, files...)
	if last.Answer == nil {
		t.Fatalf("%s?%s is refused: %+v", path, fields, last.Refusal)
	}
	return last.Answer
}

func TestRefusalsNameTheirFieldAndRemedy(t *testing.T) {
	for _, c := range []struct{ path, fields, field, text string }{
		{"/watch", "lambda=fast", "lambda", "such as 100 or 5/min"},
		{"/watch", "lambda=", "lambda", "such as 100 or 5/min"},
		{"/watch", "lambda=--file=tandem", "lambda", "such as 100 or 5/min"},
		{"/watch", "lambda=1&n=-3", "n", "5000s"},
		{"/watch", "lambda=1&K=0", "K", "or inf"},
		{"/watch", "lambda=2000&tick=1s&n=1", "tick", "in one tick"},
		{"/run", "lambda=2000&tick=1s&n=1", "tick", "in one tick"},
		{"/compare", "lambda=2000&tick=1ms,1s&n=1s", "tick", "in one tick"},
		{"/run", "lambda=1&C=0", "C", "1Mbps"},
		{"/run", "lambda=1&L=" + strings.Repeat("1", maxFieldBytes+1), "L", "limit of 500 bytes"},
		{"/run", "lambda=1&runs=101", "runs", "limit of 100"},
		{"/run", "lambda=100&n=2e7s", "", "limit of 5.0e9"},
		{"/compare", "lambda=100&n=6e6s", "", "limit of 5.0e9"},
		{"/lab", "T=1e5", "", "limit of 5.0e9"},
		{"/lab", "question=99", "question", "not a question"},
		{"/lab", "edition=../lab", "edition", "not a shipped lab"},
		{"/grade", "", "", "nothing to grade"},
	} {
		got := submit(t, c.path, c.fields).Refusal
		if got == nil || got.Field != c.field || !strings.Contains(got.Text, c.text) {
			t.Errorf("%s?%.40s: got %+v, want %q beside the field %q", c.path, c.fields, got, c.text, c.field)
		}
	}
}

func TestNoRequestNamesAFile(t *testing.T) {
	folder := t.TempDir()
	onDisk := filepath.Join(folder, "marks.csv")
	if err := os.WriteFile(onDisk, []byte("rho,E[N]\n0.2,0.225\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	empty := request.File{Name: onDisk}
	texts := map[string]string{
		"service": "trace:" + onDisk, "arrival": "trace:" + onDisk, "file": onDisk,
		"out": folder, "log": onDisk, "plot": filepath.Join(folder, "plot.svg"),
	}
	for _, path := range []string{"/watch", "/run", "/compare", "/lab", "/grade"} {
		for name, text := range texts {
			got := submit(t, path, name+"="+url.QueryEscape(text), empty).Refusal
			if got == nil || !strings.Contains(got.Text, "is not a field") {
				t.Errorf("%s takes %s: %+v", path, name, got)
			}
		}
	}
	if marks := answerTo(t, "/grade", "", empty).HTML; !strings.Contains(marks, "UNREADABLE") {
		t.Errorf("an empty upload was looked up by its name:\n%s", marks)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	const markup = `<img src=x onerror='f()'>`
	file := request.File{Name: markup, Data: []byte("rho,E[N]\n0.2,0.225\n")}
	for _, html := range []string{
		answerTo(t, "/grade", "", file).HTML,
		answerTo(t, "/lab", "question=1&author="+url.QueryEscape(markup)).HTML,
	} {
		if strings.Contains(html, "<img src=x") || !strings.Contains(html, "&lt;img src=x onerror=&#39;f()&#39;&gt;") {
			t.Errorf("the name is not there as text:\n%s", html)
		}
	}
}

func TestGuard(t *testing.T) {
	for _, c := range []struct {
		host, header, value string
		want                int
	}{
		{"127.0.0.1:8358", "Sec-Fetch-Site", "same-origin", http.StatusOK},
		{"localhost:9000", "Origin", "http://localhost:9000", http.StatusOK},
		{"127.0.0.1:8358", "Sec-Fetch-Site", "cross-site", http.StatusForbidden},
		{"127.0.0.1:8358", "Sec-Fetch-Site", "same-site", http.StatusForbidden},
		{"127.0.0.1:8358", "Origin", "http://other.test", http.StatusForbidden},
		{"other.test:8358", "Sec-Fetch-Site", "same-origin", http.StatusForbidden},
		{"127.0.0.1.other.test", "Sec-Fetch-Site", "same-origin", http.StatusForbidden},
	} {
		r := posting(t, ownOrigin+"/watch", "lambda=1&n=1")
		r.Host = c.host
		r.Header.Set(c.header, c.value)
		reply := replyTo(r)
		if reply.Code != c.want || !strings.HasPrefix(reply.Header().Get("Content-Security-Policy"), "default-src 'none'") {
			t.Errorf("%+v: got status %d and %v", c, reply.Code, reply.Header())
		}
	}
	// The guard lets any site GET, so that must start no job.
	if reply := replyTo(httptest.NewRequest(http.MethodGet, ownOrigin+"/run", nil)); reply.Code != 405 {
		t.Errorf("GET /run has status %d", reply.Code)
	}
}

func TestUploadsHaveLimits(t *testing.T) {
	for name, files := range map[string][]request.File{
		"bytes": {{Name: "large", Data: make([]byte, (uploadLimits.Megabytes+2)*1e6)}},
		"files": slices.Repeat([]request.File{{Name: "small"}}, uploadLimits.Files+1),
	} {
		reply := replyTo(posting(t, ownOrigin+"/grade", "", files...))
		if reply.Code != http.StatusRequestEntityTooLarge || !strings.Contains(reply.Body.String(), "20 MB in 500 files") {
			t.Errorf("too many %s: status %d: %.200s", name, reply.Code, reply.Body)
		}
	}
}

func TestJobsAreLimitedAndEndWithTheirTabs(t *testing.T) {
	running := newJobs()
	endless := func(ctx context.Context, _ request.Form, progress study.Progress) (answer, error) {
		progress.Expect(4)
		progress.Done(1)
		<-ctx.Done()
		return answer{}, ctx.Err()
	}
	server := httptest.NewServer(running.handle(endless))
	defer server.Close()
	open := func() (tab *http.Response, firstLine string) {
		tab, err := server.Client().Do(posting(t, server.URL, "lambda=1"))
		if err != nil {
			t.Fatal(err)
		}
		firstLine, _ = bufio.NewReader(tab.Body).ReadString('\n')
		return tab, strings.TrimSpace(firstLine)
	}

	var tabs []*http.Response
	for i := range maxJobs + 1 {
		want := `{"progress":0.25}`
		if i == maxJobs {
			want = errBusy.Error()
		}
		tab, got := open()
		if tabs = append(tabs, tab); got != want {
			t.Errorf("tab %d: got %s, want %s", i+1, got, want)
		}
	}
	for _, tab := range tabs {
		_ = tab.Body.Close()
	}
	for range maxJobs {
		select {
		case running <- struct{}{}:
		case <-time.After(time.Minute):
			t.Fatal("a job goes on after its tab was closed")
		}
	}
}

func TestServeListensOnLoopbackAndExplainsABusyPort(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	printed, stdout := io.Pipe()
	ended := make(chan error)
	go func() { ended <- site.Serve(ctx, stdout, request.Serving{}) }()
	firstLine, _ := bufio.NewReader(printed).ReadString('\n')
	address, err := url.Parse(strings.TrimSpace(firstLine))
	if err != nil || address.Hostname() != "127.0.0.1" {
		t.Fatalf("the first line is %q", firstLine)
	}

	port, _ := net.LookupPort("tcp", address.Port())
	err = site.Serve(ctx, io.Discard, request.Serving{Port: port})
	if err == nil || !strings.Contains(err.Error(), "port "+address.Port()) || !strings.Contains(err.Error(), "--port 0") {
		t.Errorf("a second server on the port: %v", err)
	}
	if interrupt(); <-ended != nil {
		t.Error("Ctrl-C is an error")
	}
}

func TestALongRunIsWatchedUpToTheLimit(t *testing.T) {
	r := answerTo(t, "/watch", "lambda=100&n=5000s").Recording
	if most := slices.Max(r.Log.Packet); most != maxWatched || r.Ticks > 300e6 {
		t.Errorf("%d packets in %d ticks", most, r.Ticks)
	}
	if len(r.Notes) != 1 || !strings.Contains(r.Notes[0], "of this run of 5000 s") {
		t.Errorf("the notes are %q", r.Notes)
	}
	// Pollaczek and Khinchine: ρ + ρ²/(2(1 − ρ)) at ρ = 0.2.
	if r.Exact["en"] != 0.225 || r.Distribution[0] < 0.79999 || r.Distribution[0] > 0.80001 {
		t.Errorf("the exact values are %v and %v", r.Exact, r.Distribution)
	}
}

func TestAnOverloadIsWatchedWithoutExactValues(t *testing.T) {
	r := answerTo(t, "/watch", "lambda=600&n=1s").Recording
	if len(r.Exact)+len(r.Distribution) != 0 || !strings.Contains(strings.Join(r.Notes, " "), "steady state") {
		t.Errorf("got %v, %v and %q", r.Exact, r.Distribution, r.Notes)
	}
}

func TestTheLabComesAsGraphsAPDFAndAZip(t *testing.T) {
	got := answerTo(t, "/lab", "question=4&T=20")
	if !strings.Contains(got.HTML, "data:image/svg+xml") {
		t.Error("there is no graph")
	}
	pdf, zipped := got.Downloads[0].Data, got.Downloads[1].Data
	folder, err := zip.NewReader(bytes.NewReader(zipped), int64(len(zipped)))
	if err != nil || !bytes.HasPrefix(pdf, []byte("%PDF")) {
		t.Fatalf("the zip gives %v, and the PDF begins %.8q", err, pdf)
	}
	for _, name := range []string{"report.pdf", "q4.csv", "source/go.mod"} {
		if _, err := folder.Open("lab-report/" + name); err != nil {
			t.Error(err)
		}
	}
	if _, err := os.Stat("lab-report"); err == nil {
		t.Error("the server wrote to the disk")
	}
}
