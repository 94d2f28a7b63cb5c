//go:build js

// Worker is the program of the static site. As main.go does for "queuelab serve", it
// hands the page's jobs their readers and engines. It is built twice: as the full
// module, and with the tag "light" as the small one.
package main

import (
	"queuelab/configs/command"
	"queuelab/queues/sim"
	"queuelab/report/web"
)

func main() {
	work(web.Site{Read: command.Forms(), Engines: sim.Runner().Engines})
}
