package typed

import "errors"

// remedied is a fault that brings its own remedy.
type remedied struct {
	error
}

// WithRemedy marks a fault whose text already says what to type, so that nobody
// adds a general example to it.
func WithRemedy(fault error) error { return remedied{fault} }

// HasRemedy reports whether a fault was marked by WithRemedy.
func HasRemedy(fault error) bool {
	_, marked := errors.AsType[remedied](fault)
	return marked
}
