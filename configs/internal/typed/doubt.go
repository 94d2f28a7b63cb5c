package typed

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// listed has the dimensions of the lists whose readers accept what Doubt doubts.
var listed = []Dimension{Count, Share, Seconds, Bits, Speed, Rate}

// Doubt says what to type if a list is valid, but probably not what was meant.
// Otherwise it is "".
func Doubt(list string) string { return cmp.Or(doubtRanges(list), doubtUnit(list)) }

// doubtUnit notices a unit that seems meant for the bare numbers too, as in 1,2,3/min.
// The sign is that the numbers lie closer together with it, which 500,1000,2k do not.
func doubtUnit(list string) string {
	var bare, asTyped, asRead []float64
	unit := ""
	for _, item := range Items(list) {
		for part := range strings.SplitSeq(item, ":") {
			n, err := Split(part)
			knows := slices.IndexFunc(listed, func(d Dimension) bool { _, known := d(n.Unit); return known })
			secondUnit := n.Unit != "" && unit != "" && n.Unit != unit
			if err != nil || knows < 0 || secondUnit {
				return ""
			}
			worth, _ := listed[knows](n.Unit)
			asTyped, asRead, unit = append(asTyped, n.Value), append(asRead, n.Value*worth), cmp.Or(unit, n.Unit)
			if n.Unit == "" {
				bare = append(bare, n.Value)
			}
		}
	}
	spread := func(xs []float64) float64 { return slices.Max(xs) / slices.Min(xs) }
	if unit == "" || bare == nil || !(spread(asTyped) < spread(asRead)) {
		return ""
	}
	return fmt.Sprintf("%s has %s on only some of its numbers, and %v is read without it. If you mean it for all, "+
		"type it on each, as in %[3]v%[2]s.", list, unit, bare[0])
}
