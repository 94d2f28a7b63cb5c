//go:build !light

package doc

import (
	"cmp"
	"slices"
)

const (
	textHeight = pageFoot - margin
	// The most that may stay blank at the foot of a page, to keep a table or a
	// function in one piece.
	tolerableBlank = textHeight / 5
)

// bond is how firmly a strip holds on to the next one.
type bond int

const (
	free  bond = iota // a page may end between them
	loose             // only if that saves a large blank
	firm              // never, unless they are too tall for any page
)

// strip is a piece of a block that no page break may cut.
type strip struct {
	height float64
	bond   bond
	// draw is nil for a blank. It gets the strip's height, which give may lessen.
	draw func(y, height float64)
	// give is how much lower the strip may be drawn, so that it fits its page.
	give float64
	// head goes before the strip if it opens a page: a table's header.
	head []strip
}

func heightOf(strips []strip) (height float64) {
	for _, s := range strips {
		height += s.height
	}
	return height
}

func together(strips []strip) []strip {
	for i := range strips {
		strips[i].bond = firm
	}
	strips[len(strips)-1].bond = free
	return strips
}

// paginate deals the strips out to pages.
func paginate(strips []strip) (pages [][]strip) {
	for {
		first := slices.IndexFunc(strips, func(s strip) bool { return s.draw != nil })
		if first < 0 {
			return pages
		}
		strips = strips[first:]
		head := strips[0].head
		n := fill(strips, textHeight-heightOf(head))
		pages, strips = append(pages, squeeze(slices.Concat(head, strips[:n]))), strips[n:]
	}
}

// fill returns how many of the strips go on a page. It ends the page at a free
// break if that leaves little blank. Failing that it lets the figures give, and
// only then cuts a bond.
func fill(strips []strip, room float64) int {
	var lastBreak [firm + 1]int // by the bond that it cuts
	used, give, blank := 0.0, 0.0, room
	for i, s := range strips {
		used, give = used+s.height, give+s.give
		switch {
		case s.draw == nil: // a blank may hang over the foot
		case used > room && blank <= tolerableBlank:
			return lastBreak[free]
		case used-give > room:
			return cmp.Or(max(lastBreak[free], lastBreak[loose]), lastBreak[firm], 1)
		}
		lastBreak[s.bond] = i + 1
		if s.bond == free {
			blank = room - used
		}
	}
	return len(strips)
}

// squeeze shares what a page has too much of among the strips that can give.
func squeeze(page []strip) []strip {
	for page[len(page)-1].draw == nil {
		page = page[:len(page)-1]
	}
	excess, give := heightOf(page)-textHeight, 0.0
	for _, s := range page {
		give += s.give
	}
	if excess > 0 && give > 0 {
		for i := range page {
			page[i].height -= page[i].give * min(1, excess/give)
		}
	}
	return page
}
