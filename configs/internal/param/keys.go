package param

import (
	"errors"
	"regexp"

	"queuelab/configs/internal/tomlfile"
)

// QueueKeys are the parameters that describe a single queue.
var QueueKeys = []*Param{Model, Lambda, Rho, L, C, K, Servers, Mu, Service, Arrival}

// flagDashes finds the dashes to drop when a message about a flag is about a key.
var flagDashes = regexp.MustCompile(`(^|[ (])--?([A-Za-z])`)

// TakeKeys copies those of the parameters that a table has.
func (p *Set) TakeKeys(t tomlfile.Table, names ...*Param) {
	for _, name := range names {
		if t.Has(name.Name) {
			p.Put(name, t.Text(name.Name))
		}
	}
}

// Blame passes a complaint to the first of the tables that has the parameter.
func (p *Set) Blame(tables ...tomlfile.Table) {
	fault, ok := errors.AsType[paramError](p.Err())
	if !ok {
		return
	}
	at, key := tables[0], ""
	if fault.name != nil {
		key = fault.name.Name
	}
	for i := len(tables) - 1; i >= 0; i-- {
		if tables[i].Has(key) {
			at = tables[i]
		}
	}
	at.Fail(key, "%s", flagDashes.ReplaceAllString(fault.Error(), "$1$2"))
}
