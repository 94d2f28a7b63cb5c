package queues

import "cmp"

// Ranked is a buffer that gives up the item with the least key first, and the
// oldest among equals. It is a binary heap, so a step costs O(log n); unlike
// container/heap it allocates nothing for an item. The zero value is empty.
type Ranked[K cmp.Ordered, T any] struct {
	heap   []ranked[K, T]
	pushed uint64
}

type ranked[K cmp.Ordered, T any] struct {
	key  K
	turn uint64
	item T
}

func (a *ranked[K, T]) before(b *ranked[K, T]) bool {
	return a.key < b.key || a.key == b.key && a.turn < b.turn
}

// Len is the number of items.
func (r *Ranked[K, T]) Len() int { return len(r.heap) }

// Least is the least key in a buffer that is not empty.
func (r *Ranked[K, T]) Least() K { return r.heap[0].key }

// Front is the item with the least key, in a buffer that is not empty.
func (r *Ranked[K, T]) Front() *T { return &r.heap[0].item }

// Push adds an item.
func (r *Ranked[K, T]) Push(key K, item T) {
	r.pushed++
	r.heap = append(r.heap, ranked[K, T]{key, r.pushed, item})
	for i := len(r.heap) - 1; i > 0 && r.heap[i].before(&r.heap[(i-1)/2]); i = (i - 1) / 2 {
		r.heap[i], r.heap[(i-1)/2] = r.heap[(i-1)/2], r.heap[i]
	}
}

// Pop removes the item with the least key.
func (r *Ranked[K, T]) Pop() T {
	item, last := r.heap[0].item, len(r.heap)-1
	r.heap[0] = r.heap[last]
	r.heap = r.heap[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && r.heap[child+1].before(&r.heap[child]) {
			child++
		}
		if !r.heap[child].before(&r.heap[i]) {
			break
		}
		r.heap[i], r.heap[child] = r.heap[child], r.heap[i]
	}
	return item
}
