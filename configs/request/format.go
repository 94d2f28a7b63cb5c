package request

// Format is a form of output.
type Format int

// The formats.
const (
	Table Format = iota
	CSV
	JSON
	Markdown
	HTML       // a part of the page, which --format does not offer
	Gradescope // its results.json, which only check writes
)

func (f Format) String() string {
	return [...]string{"table", "csv", "json", "markdown", "html", "gradescope"}[f]
}
