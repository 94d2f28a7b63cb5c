package web

import (
	"bufio"
	"context"
	"fmt"
	"io"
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

	"queuelab/configs/request"
	"queuelab/queues/study"
)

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
			if said := fmt.Sprint(got); !strings.Contains(said, "is not a field") && !strings.Contains(said, "of bursts") {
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
		policy := reply.Header().Get("Content-Security-Policy")
		if reply.Code != c.want || !strings.HasPrefix(policy, "default-src 'none'") {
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
		statesLimit := strings.Contains(reply.Body.String(), "20 MB in 500 files")
		if reply.Code != http.StatusRequestEntityTooLarge || !statesLimit {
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
	if err == nil || !strings.Contains(err.Error(), address.Port()) || !strings.Contains(err.Error(), "--port 0") {
		t.Errorf("a second server on the port: %v", err)
	}
	if interrupt(); <-ended != nil {
		t.Error("Ctrl-C is an error")
	}
}
