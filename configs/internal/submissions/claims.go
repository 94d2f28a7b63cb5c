package submissions

import (
	"fmt"
	"math"
	"strconv"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
	"queuelab/queues"
)

// findQueues gives each record its queue, with the flags for what the file lacks.
func (t *table) findQueues() error {
	if err := t.dealLoads(); err != nil {
		return err
	}
	known := map[string]queues.Model{}
	for _, r := range t.records {
		key := r.given.String()
		placesSaid := r.given.Has(param.K) || r.given.Has(param.Model) || t.Flags.Has(param.K)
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
	name, dimension := param.Rho, typed.Share
	if t.Flags.Has(param.Lambda) {
		name, dimension = param.Lambda, typed.Rate
	}
	loads, _ := typed.List(t.Flags.Text(name), math.MaxInt32, dimension, dimension.Positive)
	blocks := map[string][]record{}
	var order []string
	for _, r := range t.records {
		if key := r.given.String(); !param.HasLoad(r.given) {
			if blocks[key] = append(blocks[key], r); len(blocks[key]) == 1 {
				order = append(order, key)
			}
		}
	}
	for _, key := range order {
		block := blocks[key]
		switch {
		case loads == nil && !t.Flags.Has(param.Arrival):
			return fmt.Errorf("%s has no ρ or λ: give the loads of the rows, as in --rho 0.2:0.9:0.1, or name their column with --columns", block[0].Where)
		case len(loads) > 1 && len(loads) != len(block):
			return fmt.Errorf("%d rows from %s have no load, but --%s lists %d: give one for each row", len(block), block[0].Where, name, len(loads))
		}
		for i := 0; i < len(block) && loads != nil; i++ {
			block[i].given.Put(name, strconv.FormatFloat(loads[i%len(loads)], 'e', -1, 64))
			t.note(fmt.Sprintf("%s from --%s", name.Symbol, name))
		}
	}
	return nil
}

// AllowNoLimit takes K = 0 and K = −1 as students mean them.
func AllowNoLimit(p *param.Set) {
	if k, err := typed.Count.Any(p.Text(param.K)); err == nil && (k == 0 || k == -1) {
		p.Put(param.K, "inf")
	}
}

func (t *table) queueOf(p *param.Set) (queues.Model, error) {
	AllowNoLimit(p)
	if p.Has(param.L) || t.Flags.Has(param.Service) {
		p.Delete(param.Mu)
	}
	if t.Flags.Has(param.Service) {
		p.Delete(param.L)
		p.Delete(param.C)
	}
	p.Inherit(t.Flags)
	// Where a row has both, λ makes the queue and ρ checks L and C.
	stated := param.Get(p, param.Rho, typed.Share.Positive)
	if p.Has(param.Lambda) {
		p.Delete(param.Rho)
	}
	models, _ := param.ReadGrid(p)
	if p.Err() != nil {
		return queues.Model{}, p.Err()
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
