package queues

// Buffer is a first-in first-out line on a ring that grows as needed. The zero
// value is empty.
type Buffer[T any] struct {
	ring       []T // its length is a power of two
	head, tail int
}

// Len is the number of items.
func (b *Buffer[T]) Len() int { return b.tail - b.head }

// Push adds an item at the back.
func (b *Buffer[T]) Push(item T) {
	if b.Len() == len(b.ring) {
		b.grow()
	}
	b.ring[b.tail&(len(b.ring)-1)] = item
	b.tail++
}

// Front is the oldest item of a buffer that is not empty.
func (b *Buffer[T]) Front() *T { return &b.ring[b.head&(len(b.ring)-1)] }

// Pop removes the oldest item.
func (b *Buffer[T]) Pop() T {
	item := *b.Front()
	b.head++
	return item
}

// Back is the newest item of a buffer that is not empty.
func (b *Buffer[T]) Back() *T { return &b.ring[(b.tail-1)&(len(b.ring)-1)] }

// PopBack removes the newest item.
func (b *Buffer[T]) PopBack() { b.tail-- }

// PushFront puts an item ahead of all the others.
func (b *Buffer[T]) PushFront(item T) {
	if b.Len() == len(b.ring) {
		b.grow()
	}
	b.head--
	*b.Front() = item
}

func (b *Buffer[T]) grow() {
	wider := make([]T, max(4, 2*len(b.ring)))
	for i := b.head; i < b.tail; i++ {
		wider[i&(len(wider)-1)] = b.ring[i&(len(b.ring)-1)]
	}
	b.ring = wider
}
