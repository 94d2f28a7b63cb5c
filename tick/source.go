package tick

import (
	"embed"
	"io/fs"
)

//go:embed loop.go queue.go clock.go tally.go skip.go batch.go recursion.go
var source embed.FS

// Source holds the simulator's source files, which the lab report must attach.
func Source() fs.FS { return source }
