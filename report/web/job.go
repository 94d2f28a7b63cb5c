package web

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"sync"
	"time"

	"queuelab/configs/request"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/show"
)

// job is the work that a form asks for. It stops when ctx ends, as it does when the
// tab is closed.
type job func(ctx context.Context, form request.Form, progress study.Progress) (answer, error)

// answer is what a job gives the page.
type answer struct {
	HTML      string     `json:"html,omitempty"` // made by package doc, which keeps text from becoming markup
	Downloads []download `json:"downloads,omitempty"`
	Recording *recording `json:"recording,omitempty"`
}

// message is one line of a reply. Any number give the progress, and the last has the
// answer or the refusal. page/js/server.js reads them.
type message struct {
	Progress float64  `json:"progress,omitempty"` // from 0 to 1
	Answer   *answer  `json:"answer,omitempty"`
	Refusal  *refusal `json:"refusal,omitempty"`
}

type refusal struct {
	Text  string `json:"text"`
	Field string `json:"field,omitempty"` // beside which it belongs
}

func refuse(err error) message {
	fault, _ := errors.AsType[request.FieldError](err)
	return message{Refusal: &refusal{Text: doc.Plain(err.Error()), Field: fault.Field}}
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
		form, err := receive(w, r)
		_, inField := errors.AsType[request.FieldError](err)
		switch {
		case err == nil:
			send(w, work.do(r.Context(), form, w))
		case inField:
			send(w, refuse(err))
		case errors.Is(err, errTooLarge):
			http.Error(w, err.Error(), http.StatusRequestEntityTooLarge)
		default:
			http.Error(w, err.Error(), http.StatusBadRequest)
		}
	})
}

// do works while it sends the progress to w, and returns the last message.
func (work job) do(ctx context.Context, form request.Form, w http.ResponseWriter) message {
	ctx, finish := context.WithTimeout(ctx, maxJobTime)
	var progress meter
	var sending sync.WaitGroup
	sending.Go(func() { progress.sendUntil(ctx.Done(), w) })
	defer sending.Wait()
	defer finish()

	result, err := work(ctx, form, &progress)
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return refuse(errSlow)
	case err != nil:
		return refuse(err)
	}
	return message{Answer: &result}
}

// send ignores a failure, which means that nobody is listening.
func send(w http.ResponseWriter, m message) {
	_ = json.NewEncoder(w).Encode(m)
	_ = http.NewResponseController(w).Flush()
}

// meter sends a job's progress to the page.
type meter struct{ show.Meter }

// sendUntil sends only gains: a job that finds more to do would move the bar back.
func (m *meter) sendUntil(finished <-chan struct{}, w http.ResponseWriter) {
	const interval = 100 * time.Millisecond
	for sent := 0.0; ; {
		select {
		case <-finished:
			return
		case <-time.After(interval):
		}
		if share := m.Share(); share > sent {
			sent = share
			send(w, message{Progress: share})
		}
	}
}
