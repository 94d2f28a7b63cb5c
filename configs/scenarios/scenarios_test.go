package scenarios

import (
	"fmt"
	"strings"
	"testing"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/testfile"
)

func TestBadScenariosNameTheLine(t *testing.T) {
	const start = "[[source]]\nname = 'in'\nlambda = 1\nto = 'cpu'\n[[station]]\nname = 'cpu'\n"
	const served = start + "service = 'exp:0.5'\n"
	route := func(to string, p float64) string {
		return fmt.Sprintf("[[route]]\nfrom = 'cpu'\nto = '%s'\nprobability = %v\n", to, p)
	}
	for text, want := range map[string]string{
		served + "to = 'cpuu'":                                          `line 8: .*unknown station.*"cpu"`,
		served + route("cpu", 0.6) + route("exit", 0.6):                 `line 15: .*more than 1`,
		served + route("cpu", 1):                                        `line 5: the loop "cpu" → "cpu" has no exit`,
		start + "service = 'det:0'\n" + route("cpu", 0.5):               `line 5: the loop .* takes no time`,
		served + "to = 'd'\n[[dispatcher]]\nname='d'\nto=['d', 'exit']": `line 9: the loop .* takes no time`,
		served + "dicipline = 'lifo'":                                   `line 8: .*nearest valid key is "discipline"`,
		served + "discipline = 'round-robin'":                           `line 5: .*"quantum" is missing`,
		served + "servers = 3\nK = 2":                                   `line 9: K = 2 is below`,
		served + "[[station]]\nname = 'idle'":                           `line 8: no packet can reach "idle"`,
		start:                                                           `line 5: .*no service`,
		strings.Repeat("[[station]]\n", maxStations+1):                  `line 2001: .*limit of 2000`,
		served + strings.Repeat("#", 3e6):                               `limit of 2 MB`,
	} {
		p := param.NewSet()
		p.Put(param.File, testfile.Save(t, text))
		Read(p)
		testfile.Complains(t, text, p.Err(), want)
	}
}
