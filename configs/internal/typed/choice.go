package typed

import (
	"fmt"
	"strings"

	"github.com/xrash/smetrics"
)

// Nearest returns the name that a slip of the fingers most likely stands for.
func Nearest(slip string, names []string) string {
	best, most := "", -1.0
	for _, name := range names {
		a, b := strings.ToLower(slip[:min(len(slip), 100)]), strings.ToLower(name)
		likeness := smetrics.Jaro(a, b) - float64(smetrics.WagnerFischer(a, b, 1, 1, 1))/float64(max(len(a), len(b), 1)) + 1
		if likeness > most {
			best, most = name, likeness
		}
	}
	return best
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
	return none, fmt.Errorf("is not one of %s (the nearest is %s)", strings.Join(names, ", "), Nearest(text, names))
}
