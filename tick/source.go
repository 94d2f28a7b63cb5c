package tick

import (
	"embed"
	"io/fs"
)

//go:embed loop.go queue.go tally.go log.go skip.go
var source embed.FS

// Source holds this package's source files, for a lab report to list.
func Source() fs.FS { return source }
