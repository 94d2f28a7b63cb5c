package tomlfile

import (
	"regexp"
	"strings"
	"testing"
)

func TestALostBackslashGetsAWarning(t *testing.T) {
	for text, want := range map[string]string{
		`a = "$\rho$ and $\frac{L}{C} \times 2 \rho$"`: `^f.toml, line 1: .* \\r, \\f, \\t into .*single quotes`,
		"[[t]]\nb = { c = ['x', \"$\\nu$\"] }":         `line 2: .* \\n into`,
		`dir = "C:\new"`:                               `\\n into`,
		"a = \"\"\"\n\\beta\"\"\"":                     `\\b into`,
		`a = '$\rho$'`:                                 `^$`,
		`a = "$\\rho$"`:                                `^$`,
		`a = "one\ntwo \"three\" \u03c1"`:              `^$`,
		"a = \"\"\"x\r\n\ty\"\"\" # \"\\rho\"":         `^$`,
	} {
		if got := strings.Join(parse(t, text).Warnings(), "\n"); !regexp.MustCompile(want).MatchString(got) {
			t.Errorf("%s: got %q, want %s", text, got, want)
		}
	}
}
