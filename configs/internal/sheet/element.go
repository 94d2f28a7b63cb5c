package sheet

import (
	"encoding/xml"
	"errors"
	"slices"
)

// element is an XML tag with all that it holds. A missing one is nil, and holds nothing.
type element struct {
	tag      xml.StartElement
	text     []byte
	children []*element
}

// mostTags is about what Word writes in the largest file that is read. Each takes memory.
const mostTags = 2_000_000

// tree reads a part whole, and returns its outermost tag.
func (a *archive) tree(name string) (*element, error) {
	open := []*element{{}}
	err := a.walk(name, visitor{
		open: func(tag xml.StartElement) { open = append(open, &element{tag: tag}) },
		text: func(_, text string) { open[len(open)-1].text = append(open[len(open)-1].text, text...) },
		close: func(string) error {
			closed, parent := open[len(open)-1], open[len(open)-2]
			open = open[:len(open)-1]
			// Of several forms of one thing, a program shows only one (ECMA-376, part 3).
			if parent.name() != "AlternateContent" || parent.children == nil {
				parent.children = append(parent.children, closed)
			}
			if a.tags++; a.tags > mostTags {
				return errors.New("it has more than 2 million tags")
			}
			return nil
		},
	})
	if err != nil || open[0].children == nil {
		return nil, err
	}
	return open[0].children[0], nil
}

func (e *element) name() string { return e.tag.Name.Local }

// child follows a path of names downwards.
func (e *element) child(path ...string) *element {
	if e == nil || len(path) == 0 {
		return e
	}
	for _, child := range e.children {
		if child.name() != path[0] {
			continue
		}
		if found := child.child(path[1:]...); found != nil {
			return found
		}
	}
	return nil
}

// all finds the tags with these names, however deep. It does not look inside those that it finds.
func (e *element) all(names ...string) (found []*element) {
	if e == nil {
		return nil
	}
	for _, child := range e.children {
		if slices.Contains(names, child.name()) {
			found = append(found, child)
		} else if !child.isRemoved() {
			found = append(found, child.all(names...)...)
		}
	}
	return found
}

// isRemoved reports whether a tag holds what a tracked change takes away, or what only
// an extension of the standard knows, such as a series that is filtered out of a chart.
func (e *element) isRemoved() bool {
	return e.name() == "del" || e.name() == "moveFrom" || e.name() == "extLst"
}

func (e *element) attribute(name string) string {
	if e == nil {
		return ""
	}
	return attribute(e.tag, name)
}

// value is the attribute in which Word and the charts keep nearly every setting.
func (e *element) value() string { return e.attribute("val") }

func (e *element) content() string {
	if e == nil {
		return ""
	}
	return string(e.text)
}

// isOn reads a switch, such as <w:vanish/> or <w:vanish w:val="0"/>.
func (e *element) isOn() bool { return e != nil && (e.value() == "" || isTrue(e.value())) }

func isTrue(value string) bool { return value == "1" || value == "true" || value == "on" }
