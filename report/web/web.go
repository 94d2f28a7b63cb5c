// Package web is the page: the queue in motion, and the run, lab and grade commands
// as forms. There is one set of jobs, and two ways to reach them. "queuelab serve" has
// a route for each (serve.go). The static site runs them in the browser (worker.go).
//
// Start with handlers.go, where each form is read, computed and shown as its command
// is in main.go. job.go sends the answers, guard.go and limits.go say no, and the
// browser's side begins at page/js/main.js.
package web

import (
	"maps"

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

// lightJobs are the jobs of the static site's small module, which is built with the
// tag "light". They cannot draw a chart, write a PDF or read a file.
func (s Site) lightJobs() map[string]job {
	return map[string]job{
		"watch":   s.watch,
		"run":     s.run,
		"compare": s.compare,

		"explore":       s.explore,
		"explore-run":   s.exploreRun,
		"explore-sweep": s.exploreSweep,
	}
}

// allJobs has every job, by the name of its route.
func (s Site) allJobs() map[string]job {
	all := map[string]job{
		"lab":   s.answerLab,
		"grade": s.mark,
	}
	maps.Copy(all, s.lightJobs())
	return all
}
