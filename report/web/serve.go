//go:build !js

package web

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"strconv"
	"time"

	"queuelab/configs/request"
)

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

func (s Site) handler() http.Handler {
	routes := http.NewServeMux()
	routes.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		_ = writeIndex(w, nil) // fails only if the browser has gone
	})
	for _, files := range []string{"/css/", "/js/", "/icon.svg"} {
		routes.Handle("GET "+files, http.FileServerFS(pageFiles))
	}
	running := newJobs()
	for name, work := range s.allJobs() {
		routes.Handle("POST /"+name, running.handle(work))
	}
	return guard(routes)
}

// jobs holds a token for each job that is under way.
type jobs chan struct{}

func newJobs() jobs { return make(jobs, maxJobs) }

// handle makes a job into a handler. A refusal of what was typed is an ordinary
// reply, with status 200. The other statuses are for requests that were not taken.
func (running jobs) handle(work job) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		select {
		case running <- struct{}{}:
			defer func() { <-running }()
		default:
			http.Error(w, errBusy.Error(), http.StatusTooManyRequests)
			return
		}
		w.Header().Set("Content-Type", "application/x-ndjson")
		send := func(m message) { // a failure means that nobody is listening
			_ = json.NewEncoder(w).Encode(m)
			_ = http.NewResponseController(w).Flush()
		}
		form, err := receive(r.Body, r.Header.Get("Content-Type"))
		_, inField := errors.AsType[request.FieldError](err)
		switch {
		case err == nil:
			send(work.do(r.Context(), form, send))
		case inField:
			send(refuse(err))
		case errors.Is(err, errTooLarge):
			http.Error(w, err.Error(), http.StatusRequestEntityTooLarge)
		default:
			http.Error(w, err.Error(), http.StatusBadRequest)
		}
	})
}
