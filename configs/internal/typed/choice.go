package typed

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xrash/smetrics"
)

// Nearest returns the name that a slip of the fingers most likely stands for, and
// whether any is near enough to be worth suggesting.
func Nearest(slip string, names []string) (best string, near bool) {
	const longest = 100 // the distances take a time that grows with the square
	a, most := strings.ToLower(slip[:min(len(slip), longest)]), 0.0
	for _, name := range names {
		b := strings.ToLower(name)
		if likeness := smetrics.Jaro(a, b); likeness > most && isNear(a, b) {
			best, most = name, likeness
		}
	}
	return best, best != ""
}

// isNear reports whether one word is the other cut short, has two letters swapped,
// or differs from it in at most a letter in three.
func isNear(a, b string) bool {
	const shortestStem = 3
	if len(a) > len(b) {
		a, b = b, a
	}
	edits := smetrics.WagnerFischer(a, b, 1, 1, 1)
	letters := func(word string) []byte { return slices.Sorted(slices.Values([]byte(word))) }
	swapped := edits == 2 && slices.Equal(letters(a), letters(b))
	isStem := len(a) >= shortestStem && strings.HasPrefix(b, a)
	return isStem || swapped || 3*edits <= len(b)
}

// Suggest puts the nearest name in a format. If none is near, it says the other thing.
func Suggest(slip string, names []string, format, otherwise string) string {
	if nearest, near := Nearest(slip, names); near {
		return fmt.Sprintf(format, nearest)
	}
	return otherwise
}

// Choice reads the name of one of the options, in any letter case.
func Choice[T fmt.Stringer](text string, options ...T) (T, error) {
	names := make([]string, len(options))
	for i, option := range options {
		if names[i] = option.String(); strings.EqualFold(Clean(text), names[i]) {
			return option, nil
		}
	}
	var none T
	hint := Suggest(text, names, " (the nearest is %s)", "")
	return none, fmt.Errorf("is not one of %s%s", strings.Join(names, ", "), hint)
}
