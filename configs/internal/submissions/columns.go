package submissions

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"queuelab/configs/internal/extract"
	"queuelab/configs/internal/typed"
)

// Columns is --columns: meanings in order, or by a column's header or number.
type Columns struct {
	text    string
	inOrder []*label
	byName  map[string]*label
}

// ParseColumns reads --columns.
func ParseColumns(text string) (Columns, error) {
	flag := Columns{text: text, byName: map[string]*label{}}
	for item := range strings.SplitSeq(typed.Clean(text), ",") {
		cut := strings.LastIndex(item, "=")
		key := strings.TrimSpace(item[cut+1:])
		l := &label{meaning: meaning{quantity: quantityKeyed(key)}}
		switch {
		case slices.Contains([]string{"", "-", "_", "skip"}, key):
			l.quantity = none
		case l.quantity < rho:
			if l = readLabel(key, extract.Round); l.quantity < rho {
				l = readLabel(key, extract.Whole)
			}
			if l.yields = false; l.quantity < rho {
				return flag, fmt.Errorf("holds %q: give rho, lambda, K, L, C, mu, servers, model, T, ticks, tick, "+
					"en, enq, et, p_idle, p_loss, or - for a column to leave out", key)
			}
		}
		if cut >= 0 {
			flag.byName[simplify(item[:cut])] = l
		} else {
			flag.inOrder = append(flag.inOrder, l)
		}
	}
	return flag, nil
}

// String is the flag as it was typed.
func (flag Columns) String() string { return flag.text }

// simplify keeps of a header the letters and digits, which any shell can pass on.
func simplify(header string) string {
	isMark := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.ToLower(strings.Join(strings.FieldsFunc(header, isMark), " "))
}

// renamed is the flag's meaning, with the settings and the unit of a header.
func renamed(flagged, old *label, header string) *label {
	l := *flagged
	if l.said = old.said; l.unit == "" {
		l.unit = unitIn(header, l.quantity)
	}
	return &l
}

// byHeader is what the flag makes of a header, or nil if it does not name it.
func (flag Columns) byHeader(header string, old *label, l *ledger) *label {
	if len(flag.byName) == 0 {
		return nil
	}
	key := simplify(header)
	if flag.byName[key] == nil {
		return nil
	}
	l.use(key)
	return renamed(flag.byName[key], old, header)
}

// usedInOrder stands among the used names for the list in order.
const usedInOrder = ","

func (l *ledger) use(key string) {
	if l.usedNames == nil {
		l.usedNames = map[string]bool{}
	}
	l.usedNames[key] = true
}

// apply names a table's columns. The list in order is for each table that is wide enough, and
// its last meaning goes on over columns such as K=10 and K=20. Under a title, such a column is
// not renamed by its header, so that the flag can name the same column of an untitled table.
func (flag Columns) apply(columns []*label, headers []string, isTitled bool, l *ledger) {
	needed := len(flag.inOrder)
	for needed > 1 && flag.inOrder[needed-1].quantity == none {
		needed--
	}
	for i, old := range columns {
		if needed > 0 && len(columns) >= needed {
			l.use(usedInOrder)
			next := flag.inOrder[min(i, len(flag.inOrder)-1)]
			if i < len(flag.inOrder) || old.quantity == value && headers[i] != "" && next.isResult() {
				columns[i] = renamed(next, old, headers[i])
			}
		}
		if isTitled && old.quantity == value && old.said != (settings{}) {
			continue
		}
		for _, key := range []string{headers[i], strconv.Itoa(i + 1)} {
			if named := flag.byHeader(key, old, l); named != nil {
				columns[i] = renamed(named, old, headers[i])
			}
		}
	}
}

// checkUsed refuses a flag that named nothing in the file.
func (flag Columns) checkUsed(l *ledger, hasTable bool) error {
	if len(flag.inOrder) > 0 && hasTable && !l.usedNames[usedInOrder] {
		return errors.New("has no table with as many columns as --columns names: " +
			"shorten the list, or name them as in 'Delay=et'")
	}
	for _, key := range slices.Sorted(maps.Keys(flag.byName)) {
		if !l.usedNames[key] {
			return fmt.Errorf("no header is called %q: correct it in --columns", key)
		}
	}
	return nil
}
