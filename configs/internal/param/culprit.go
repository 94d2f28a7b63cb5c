package param

import "errors"

// Culprit is the parameter that a set's complaint is about, or nil if it is about
// no one parameter.
func Culprit(err error) *Param {
	fault, _ := errors.AsType[paramError](err)
	return fault.name
}
