package configs

import (
	"fmt"
	"maps"
	"math"
	"strconv"

	"queuelab/configs/internal/typed"
	"queuelab/queues"
)

// checkFlags finds the faults that are in the flags, not in any one file.
func (r submissionReader) checkFlags() {
	probe := params{texts: maps.Clone(r.flags.texts), many: true}
	get(&probe, pModel, parseKendall)
	probe.exclude(pLambda, pRho, "ρ = λL/C makes each follow from the other")
	probe.lists(blueprint{})
	probe.law(pService)
	probe.law(pArrival)
	if r.flags.err == nil {
		r.flags.err = probe.err
	}
}

// findQueues gives each record its queue, with the flags for what the file lacks.
func (t *table) findQueues() error {
	if err := t.dealLoads(); err != nil {
		return err
	}
	known := map[string]queues.Model{}
	for _, r := range t.records {
		key := fmt.Sprint(r.given.texts)
		placesSaid := r.given.has(pK) || r.given.has(pModel) || t.flags.has(pK)
		if _, ok := known[key]; !ok {
			model, err := t.queueOf(r.given)
			if err != nil {
				return fmt.Errorf("%s: %w", r.Where, err)
			}
			known[key] = model
		}
		r.Model = known[key]
		if r.Values[queues.PLoss].Value > 0 && !r.Model.Finite() && !placesSaid {
			return fmt.Errorf("%s reports losses, but nothing says what K is: give -K, or head its block with a line such as K = 5", r.Where)
		}
		t.Claims = append(t.Claims, r.Claim)
	}
	return nil
}

// dealLoads gives a list of loads to the rows that have none, in order. Each
// block of rows with the same queue takes the whole list.
func (t *table) dealLoads() error {
	name, dimension := pRho, typed.Share
	if t.flags.has(pLambda) {
		name, dimension = pLambda, typed.Rate
	}
	loads, _ := typed.List(t.flags.text(name), math.MaxInt32, dimension, dimension.Positive)
	blocks := map[string][]record{}
	var order []string
	for _, r := range t.records {
		if key := fmt.Sprint(r.given.texts); !r.given.hasLoad() {
			if blocks[key] = append(blocks[key], r); len(blocks[key]) == 1 {
				order = append(order, key)
			}
		}
	}
	for _, key := range order {
		block := blocks[key]
		switch {
		case loads == nil && !t.flags.has(pArrival):
			return fmt.Errorf("%s has no ρ or λ: give the loads of the rows, as in --rho 0.2:0.9:0.1, or name their column with --columns", block[0].Where)
		case len(loads) > 1 && len(loads) != len(block):
			return fmt.Errorf("%d rows from %s have no load, but --%s lists %d: give one for each row", len(block), block[0].Where, name, len(loads))
		}
		for i := 0; i < len(block) && loads != nil; i++ {
			block[i].given.texts[name] = strconv.FormatFloat(loads[i%len(loads)], 'e', -1, 64)
			t.note(fmt.Sprintf("%s from --%s", options[name].symbol, name))
		}
	}
	return nil
}

// readNoLimit takes K = 0 and K = −1 as students mean them.
func (p *params) readNoLimit() {
	if k, err := typed.Count.Any(p.text(pK)); err == nil && (k == 0 || k == -1) {
		p.texts[pK] = "inf"
	}
}

func (t *table) queueOf(p *params) (queues.Model, error) {
	p.readNoLimit()
	if p.has(pL) || t.flags.has(pService) {
		delete(p.texts, pMu)
	}
	if t.flags.has(pService) {
		delete(p.texts, pL)
		delete(p.texts, pC)
	}
	p.inherit(t.flags)
	// Where a row has both, λ makes the queue and ρ checks L and C.
	stated := get(p, pRho, typed.Share.Positive)
	if p.has(pLambda) {
		delete(p.texts, pRho)
	}
	models, _ := p.grid()
	if p.err != nil {
		return queues.Model{}, p.err
	}
	m := models[0]
	if stated > 0 && math.Abs(m.Rho()-stated) > 0.005+0.005*stated && m.Servers != queues.Unlimited {
		return m, fmt.Errorf("ρ is %.6g, but λ = %.6g and a service of %s make it %.6g: give the student's -L and -C, or leave one column out with --columns",
			stated, m.Lambda(), queues.Duration(m.Service.Mean()), m.Rho())
	}
	if stated == 1 && m.Rho() < 1 { // λ was rounded down
		m.Gaps = m.Gaps.Scaled(m.Rho())
	}
	return m, nil
}
