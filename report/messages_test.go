package report

import (
	"errors"
	"strings"
	"testing"
)

func TestErrorsWrapBetweenWords(t *testing.T) {
	message := strings.Repeat("ρ is wrong, so type -K 5,10 or \"1 Mbps\". ", 20)
	for columns, width := range map[string]int{"": 80, "33": 33} {
		t.Setenv("COLUMNS", columns)
		var out strings.Builder
		Error(&out, errors.New(message))
		longest := 0
		for line := range strings.Lines(out.String()) {
			longest = max(longest, len([]rune(line))-1)
		}
		if longest > width || longest < width-10 {
			t.Errorf("the longest line has %d columns of %d", longest, width)
		}
		for _, whole := range []string{"-K 5,10", `"1 Mbps"`, "wrong,"} {
			if strings.Count(out.String(), whole) != 20 {
				t.Errorf("%s was broken in\n%s", whole, &out)
			}
		}
	}
}
