package web

import (
	"context"
	"errors"
	"runtime"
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

	Exploration *exploration `json:"exploration,omitempty"`
	Rows        []row        `json:"rows,omitempty"`    // of a class
	Summary     string       `json:"summary,omitempty"` // of those rows
	Advice      []advice     `json:"advice,omitempty"`
	// Ran has the fields that the command needs with another value, to give the same digits.
	Ran map[string]string `json:"ran,omitempty"`
}

// message is one line of a reply. Any number give the progress, and the last has the
// answer or the refusal. page/js/server.js reads them.
type message struct {
	Progress float64  `json:"progress,omitempty"` // from 0 to 1
	Answer   *answer  `json:"answer,omitempty"`
	Refusal  *refusal `json:"refusal,omitempty"`
}

type refusal struct {
	Text   string    `json:"text"`
	Field  string    `json:"field,omitempty"` // that it is about
	Advice []advice  `json:"advice,omitempty"`
	More   []refusal `json:"more,omitempty"` // about the other wrong fields
}

func refuse(err error) message {
	faults := []error{err}
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		faults = joined.Unwrap()
	}
	all := make([]refusal, len(faults))
	for i, fault := range faults {
		inField, _ := errors.AsType[request.FieldError](fault)
		all[i] = refusal{Text: doc.Plain(inPageTerms(fault.Error())), Field: inField.Field}
		if advised, ok := errors.AsType[advisedError](fault); ok {
			all[i].Advice = []advice{advised.advice}
		}
	}
	all[0].More = all[1:]
	return message{Refusal: &all[0]}
}

// do works while it sends the progress, and returns the last message.
func (work job) do(ctx context.Context, form request.Form, send func(message)) message {
	ctx, finish := context.WithTimeout(ctx, maxJobTime)
	var progress meter
	var sending sync.WaitGroup
	sending.Go(func() { progress.sendUntil(ctx.Done(), send) })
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

// meter sends a job's progress to the page.
type meter struct{ show.Meter }

// Done lets the progress be sent. WebAssembly has one thread, and never interrupts a
// goroutine, so the job has to give way.
func (m *meter) Done(work float64) {
	m.Meter.Done(work)
	if runtime.GOARCH == "wasm" {
		runtime.Gosched()
	}
}

// sendUntil sends only gains: a job that finds more to do would move the bar back.
func (m *meter) sendUntil(finished <-chan struct{}, send func(message)) {
	const interval = 100 * time.Millisecond
	for sent := 0.0; ; {
		select {
		case <-finished:
			return
		case <-time.After(interval):
		}
		if share := m.Share(); share > sent {
			sent = share
			send(message{Progress: share})
		}
	}
}
