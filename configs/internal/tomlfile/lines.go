package tomlfile

import (
	"slices"
	"strconv"

	"github.com/pelletier/go-toml/v2/unstable"
)

// indexLines finds the line of every table and key in a valid document.
func indexLines(data []byte) map[string]int {
	x := index{lines: map[string]int{}, arrays: map[string]int{}}
	for i, b := range data {
		if b == '\n' {
			x.breaks = append(x.breaks, uint32(i))
		}
	}
	var parser unstable.Parser
	parser.Reset(data)
	for table := ""; parser.NextExpression(); {
		switch node := parser.Expression(); node.Kind {
		case unstable.Table, unstable.ArrayTable:
			table = x.key("", node)
		case unstable.KeyValue:
			x.value(x.key(table, node), node.Value())
		}
	}
	return x.lines
}

type index struct {
	breaks []uint32
	lines  map[string]int
	arrays map[string]int // how many [[tables]] a path has had so far
}

// key records a dotted key and returns its path.
func (x index) key(path string, node *unstable.Node) string {
	for parts := node.Key(); parts.Next(); {
		before, _ := slices.BinarySearch(x.breaks, parts.Node().Raw.Offset)
		path += "/" + string(parts.Node().Data)
		x.note(path, before+1)
		if node.Kind == unstable.ArrayTable && parts.IsLast() {
			x.arrays[path]++
		}
		if count := x.arrays[path]; count > 0 {
			path += "/" + strconv.Itoa(count-1)
			x.note(path, before+1)
		}
	}
	return path
}

func (x index) note(path string, line int) {
	if x.lines[path] == 0 {
		x.lines[path] = line
	}
}

func (x index) value(path string, node *unstable.Node) {
	for i, children := 0, node.Children(); children.Next(); i++ {
		if child := children.Node(); child.Kind == unstable.KeyValue {
			x.value(x.key(path, child), child.Value())
		} else {
			x.value(path+"/"+strconv.Itoa(i), child)
		}
	}
}
