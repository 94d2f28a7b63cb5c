//go:build js

package web

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"syscall/js"
)

// Work does the jobs that page/js/site/worker.js hands over, and never returns.
func (s Site) Work() { work(s.allJobs()) }

// WorkLight is Work with only the jobs of the small module.
func (s Site) WorkLight() { work(s.lightJobs()) }

// work gives JavaScript the function doJob(name, body, contentType, onLine). It takes the
// form that a route would, and calls onLine(line, isLast) with the same lines. Stop ends
// the whole worker, so no job is ever cancelled here.
func work(jobs map[string]job) {
	js.Global().Set("doJob", js.FuncOf(func(_ js.Value, args []js.Value) any {
		name, contentType, onLine := args[0].String(), args[2].String(), args[3]
		body := make([]byte, args[1].Length())
		js.CopyBytesToGo(body, args[1])
		send := func(m message) {
			line, err := json.Marshal(m)
			if err != nil {
				line, _ = json.Marshal(refuse(err))
			}
			onLine.Invoke(string(line), m.Answer != nil || m.Refusal != nil)
		}
		go func() { // a function that JavaScript calls must not wait
			form, err := receive(bytes.NewReader(body), contentType)
			switch {
			case err != nil:
				send(refuse(err))
			case jobs[name] == nil:
				send(refuse(fmt.Errorf("there is no job %q: load the page again", name)))
			default:
				send(jobs[name].do(context.Background(), form, send))
			}
		}()
		return nil
	}))
	select {}
}
