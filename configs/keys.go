package configs

import (
	"errors"
	"maps"
	"regexp"

	"queuelab/configs/internal/tomlfile"
)

// queueKeys are the parameters that describe a single queue.
var queueKeys = []param{pModel, pLambda, pRho, pL, pC, pK, pServers, pMu, pService, pArrival}

// flagDashes finds the dashes to drop when a message about a flag is about a key.
var flagDashes = regexp.MustCompile(`(^|[ (])--?([A-Za-z])`)

// takeKeys copies those of the parameters that a table has.
func (p *params) takeKeys(t tomlfile.Table, names ...param) {
	for _, name := range names {
		if t.Has(string(name)) {
			p.texts[name] = t.Text(string(name))
		}
	}
}

// rivals are parameters that say the same thing, so that giving one overrides
// an inherited other.
var rivals = map[param][]param{
	pTime: {pTicks}, pTicks: {pTime}, pRho: {pLambda}, pLambda: {pRho},
	pL: {pMu, pService}, pC: {pMu, pService}, pMu: {pL, pC, pService}, pService: {pL, pMu},
}

// inherit takes from other what p does not say itself.
func (p *params) inherit(other *params) {
	inherited := map[param]string{}
	for name, text := range other.texts {
		overridden := p.has(name)
		for _, rival := range rivals[name] {
			overridden = overridden || p.has(rival)
		}
		if !overridden {
			inherited[name] = text
		}
	}
	maps.Copy(p.texts, inherited)
}

// blame passes a complaint to the first of the tables that has the parameter.
func (p *params) blame(tables ...tomlfile.Table) {
	fault, ok := errors.AsType[paramError](p.err)
	if !ok {
		return
	}
	at := tables[0]
	for i := len(tables) - 1; i >= 0; i-- {
		if tables[i].Has(string(fault.name)) {
			at = tables[i]
		}
	}
	at.Fail(string(fault.name), "%s", flagDashes.ReplaceAllString(fault.Error(), "$1$2"))
}
