// Package web is the page of "queuelab serve": the queue in motion, and the run, lab
// and grade commands as forms.
//
// Start with handlers.go, where each form is read, computed and shown as its command
// is in main.go. job.go sends the answers, guard.go and limits.go say no, and the
// browser's side begins at page/js/main.js.
package web

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"html/template"
	"io"
	"io/fs"
	"net"
	"net/http"
	"os"
	"strconv"
	"time"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/report/lab"
)

// Site is what the page needs from the rest of the program. This package reads no
// parameter and imports no engine, so it is handed both.
type Site struct {
	Read    request.FormReaders
	Engines []queues.Engine
	Program lab.Program
}

// loopback is an address that no other machine can reach.
const loopback = "127.0.0.1"

// Serve prints the page's address to w, and serves it until ctx ends.
func (s Site) Serve(ctx context.Context, w io.Writer, asked request.Serving) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	listener, err := net.Listen("tcp", net.JoinHostPort(loopback, strconv.Itoa(asked.Port)))
	if err != nil {
		return unusablePort(asked.Port, err)
	}
	server := &http.Server{Handler: s.handler(), ReadHeaderTimeout: 10 * time.Second}
	// Closing the connections cancels the jobs that are under way.
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()

	_, _ = fmt.Fprintf(w, "http://%v/\nOpen this address in a browser. Ctrl-C stops the server.\n", listener.Addr())
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func unusablePort(port int, err error) error {
	if cause, ok := errors.AsType[*os.SyscallError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("port %d cannot be used (%w): stop the program that has it, which may be another "+
		"queuelab serve, or give --port 0 to take a free one", port, err)
}

//go:embed page
var embedded embed.FS

func (s Site) handler() http.Handler {
	page, _ := fs.Sub(embedded, "page") // fails only for a malformed name
	index := template.Must(template.ParseFS(page, "*.html"))
	jobs := newJobs()

	routes := http.NewServeMux()
	routes.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		_ = index.ExecuteTemplate(w, "index.html", uploadLimits) // fails only if the browser has gone
	})
	for _, files := range []string{"/css/", "/js/", "/icon.svg"} {
		routes.Handle("GET "+files, http.FileServerFS(page))
	}
	routes.Handle("POST /watch", jobs.handle(s.watch))
	routes.Handle("POST /run", jobs.handle(s.run))
	routes.Handle("POST /compare", jobs.handle(s.compare))
	routes.Handle("POST /lab", jobs.handle(s.answerLab))
	routes.Handle("POST /grade", jobs.handle(s.mark))
	return guard(routes)
}
