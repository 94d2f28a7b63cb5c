package request

import "context"

// Serving is the serve command.
type Serving struct {
	Port int // 0 takes a free one
}

// Form is what the page sends: texts by the names of their fields, and files.
// Nothing in it has been checked.
type Form struct {
	Fields map[string]string
	Files  []File
}

// File is a file that is in memory. Its name is only a label.
type File struct {
	Name string
	Data []byte
}

// FormReaders make each of the page's forms into a request. A fault that lies in
// one field is a [FieldError], and several are joined by [errors.Join].
type FormReaders struct {
	Watch, Run, Compare func(Form) (Simulation, error)
	Explore             func(Form) (Exploration, error)
	Lab                 func(Form) (Lab, error)
	Grade               func(Form) (Grading, error)
	// GradeContext is Grade, but it stops reading the files when the context ends.
	GradeContext func(context.Context, Form) (Grading, error)
}

// FieldError is a fault in one field of a form.
type FieldError struct {
	Field string
	Err   error
}

func (e FieldError) Error() string { return e.Err.Error() }

// Unwrap returns the fault.
func (e FieldError) Unwrap() error { return e.Err }
