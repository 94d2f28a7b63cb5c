package submissions

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"queuelab/configs/internal/typed"
)

// Columns is --columns: meanings in order, or by a column's header or number.
type Columns struct {
	inOrder []name
	byName  map[string]name
}

// ParseColumns reads --columns.
func ParseColumns(text string) (Columns, error) {
	flag := Columns{byName: map[string]name{}}
	for item := range strings.SplitSeq(typed.Clean(text), ",") {
		cut := strings.LastIndex(item, "=")
		key := strings.TrimSpace(item[cut+1:])
		meaning := recognise(key)
		if q := quantityKeyed(key); q != unknown {
			meaning = sureNames[q]
		} else if slices.Contains([]string{"", "-", "_", "skip"}, key) {
			meaning = name{quantity: aside}
		} else if !meaning.isRead() {
			return flag, fmt.Errorf("holds %q: give %s, or - for a column to leave out", key, keys())
		}
		if meaning.sure = true; cut >= 0 {
			flag.byName[simplify(item[:cut])] = meaning
		} else {
			flag.inOrder = append(flag.inOrder, meaning)
		}
	}
	return flag, nil
}

// names reports whether the flag may have given a column its meaning.
func (flag Columns) names(c column) bool {
	_, byHeader := flag.byName[simplify(c.header)]
	_, byNumber := flag.byName[strconv.Itoa(c.index+1)]
	return byHeader || byNumber || c.index < len(flag.inOrder)
}

// items writes the flag out again.
func (flag Columns) items() (inOrder, byName []string) {
	for _, meaning := range flag.inOrder {
		inOrder = append(inOrder, about[meaning.quantity].key)
	}
	for _, header := range slices.Sorted(maps.Keys(flag.byName)) {
		byName = append(byName, header+"="+about[flag.byName[header].quantity].key)
	}
	return inOrder, byName
}

// naming is the flag with one more column in it.
func (flag Columns) naming(c column, q quantity) string {
	inOrder, byName := flag.items()
	return strings.Join(slices.Concat(inOrder, byName, []string{c.key() + "=" + about[q].key}), ",")
}

// key is what the flag calls a column.
func (c column) key() string { return cmp.Or(simplify(c.header), strconv.Itoa(c.index+1)) }

func keys() string {
	var all []string
	for q := rho; q < quantities; q++ {
		if about[q].key != "" {
			all = append(all, about[q].key)
		}
	}
	return strings.Join(all, ", ")
}

// simplify keeps of a header the letters and digits, which any shell can pass on.
func simplify(header string) string {
	isMark := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.ToLower(strings.Join(strings.FieldsFunc(header, isMark), " "))
}

// renaming is the meaning from the flag, with the settings and the unit of a header.
func (n name) renaming(old name, header string) name {
	if n.said = old.said; n.unit == "" {
		n.unit = unitIn(header, n.quantity)
	}
	return n
}

var errTooFewColumns = errors.New("has no table with as many columns as --columns names: " +
	"shorten the list, or name them as in 'Delay=et'")

// applyInOrder names the columns of each table that is wide enough. The last meaning
// goes on over columns such as K=10 and K=20.
func (flag Columns) applyInOrder(tables []*table) error {
	needed := len(flag.inOrder)
	for needed > 1 && !flag.inOrder[needed-1].isRead() {
		needed--
	}
	applied := false
	for _, t := range tables {
		if t.isLog || len(t.columns) < needed {
			continue
		}
		for i := range t.columns {
			c, last := &t.columns[i], flag.inOrder[len(flag.inOrder)-1]
			if i < len(flag.inOrder) {
				c.name = flag.inOrder[i].renaming(c.name, c.header)
			} else if c.isPlain() && c.header != "" && last.isResult() {
				c.name = last.renaming(c.name, c.header)
			}
		}
		t.applyTitle()
		applied = true
	}
	if !applied && tables != nil {
		return errTooFewColumns
	}
	return nil
}
