package web

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"slices"
	"strings"
	"testing"

	"queuelab/configs/command"
	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/event"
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
		{"/run", "lambda=1&runs=0", "runs", "from 1 to the page's limit of 100"},
		{"/run", "lambda=1&model=M/M/2", "model", "from the menu"},
		{"/run", "lambda=1&arrival=mmpp:5", "arrival", "Bursts: "},
		{"/compare", "lambda=1&n=1s&tick=1ms,2s", "tick", "lengthen n"},
		{"/run", "lambda=100&n=2e7s", "n", "limit of 5.0e9: shorten n"},
		{"/compare", "lambda=100&n=6e6s", "n", "limit of 5.0e9: shorten n"},
		{"/lab", "T=1e5", "T", "limit of 5.0e9: shorten T"},
		{"/compare", "lambda=5000&n=1e4s", "n", "would wait"},
		{"/compare", "lambda=1&tick=1us:11us:1us", "tick", "limit of 10:"},
		{"/lab", "T=1e12", "T", "lengthen Tick"},
		{"/lab", "question=99", "question", "not a question"},
		{"/lab", "edition=../lab", "edition", "not an edition"},
		{"/grade", "", "", "nothing to grade"},
	} {
		got := submit(t, c.path, c.fields).Refusal
		if got == nil || got.Field != c.field || !strings.Contains(got.Text, c.text) || namesAFlag(got.Text) {
			t.Errorf("%s?%.40s: got %+v, want %q beside the field %q", c.path, c.fields, got, c.text, c.field)
		}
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

func TestWatchSaysWhyACoarseTickMissesTheExactValues(t *testing.T) {
	for tick, warns := range map[string]bool{"1us": false, "1ms": true} {
		notes := answerTo(t, "/watch", "lambda=600&K=5&n=1s&tick="+tick).Recording.Notes
		if strings.Contains(strings.Join(notes, " "), "is coarse") != warns {
			t.Errorf("with a tick of %s the notes are %q", tick, notes)
		}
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
