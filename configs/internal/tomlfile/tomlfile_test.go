package tomlfile

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"queuelab/configs/internal/testfile"
)

const document = `# a comment
zebra = "5s"
rho = [0.5, 1e-7, 3, "1:2:1"]

[[question]]
K = 5

[[question]]
extra = { rho = 5 }
stations = [
  { name = "a" },
  { name = "b" },
]
[question.more]
deep.key = true
`

func parse(t *testing.T, text string) Table {
	t.Helper()
	table, err := Parse("f.toml", []byte(text), 1)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func TestEveryKeyKnowsItsLineHoweverTheFileWasSaved(t *testing.T) {
	for _, text := range []string{
		document, "\ufeff" + document, testfile.UTF16(document, unicode.UseBOM),
		strings.ReplaceAll(document, "\n", "\r\n"), strings.ReplaceAll(document, " ", "\u00a0"),
	} {
		top := parse(t, text)
		first, second := top.Tables("question", 2)[0], top.Tables("question", 2)[1]
		for line, got := range map[int]string{
			1: top.Where("missing"), 2: top.Where("zebra"), 6: first.Where("K"), 8: second.Where("K"),
			9: second.Table("extra").Where("rho"), 12: second.Tables("stations", 2)[1].Where("name"),
			15: second.Table("more").Table("deep").Where("key"),
		} {
			if got != "f.toml, line "+strconv.Itoa(line) {
				t.Errorf("%.20q: %s, want line %d", text, got, line)
			}
		}
		if keys := top.Keys(); top.Err() != nil || !slices.Equal(keys, []string{"zebra", "rho", "question"}) {
			t.Errorf("%.20q: keys %q, %v", text, keys, top.Err())
		}
	}
}

func TestValuesReadAsTheyCouldBeTyped(t *testing.T) {
	top := parse(t, document)
	if text := top.Text("rho"); text != "0.5;1e-07;3;1:2:1" {
		t.Error(text)
	}
	given, missing := Get(top.Tables("question", 2)[0], "K", 9, strconv.Atoi), Get(top, "K", 9, strconv.Atoi)
	if given != 5 || missing != 9 || top.Err() != nil {
		t.Errorf("K is %d, and by default %d: %v", given, missing, top.Err())
	}
}

func TestTheFirstComplaintIsKeptWithItsLine(t *testing.T) {
	for want, read := range map[string]func(Table){
		`line 2: unknown key "zebra": the nearest valid key is "zebras"`: func(top Table) { top.Allow("zebras") },

		`line 8: the key "K" is missing`: func(top Table) { top.Tables("question", 2)[1].Require("K") },

		`line 8: this \[\[question\]\] is one over the limit of 1`: func(top Table) { top.Tables("question", 1) },

		`line 2: zebra: "5s" .*invalid`:           func(top Table) { Get(top, "zebra", 0, strconv.Atoi) },
		`line 2: zebra must be a table`:           func(top Table) { top.Table("zebra") },
		`line 3: start each rho with \[\[rho\]\]`: func(top Table) { top.Tables("rho", 9) },
		`line 5: question takes a value`:          func(top Table) { top.Text("question") },
	} {
		top := parse(t, document)
		read(top)
		top.Fail("rho", "a later complaint")
		testfile.Complains(t, document, top.Err(), "^f.toml, "+want)
	}
}

func TestAFileThatCannotBeReadSaysWhatToWrite(t *testing.T) {
	for text, want := range map[string]string{
		"a = 1\ntime = 5s":               `line 2: .*straight quotes`,
		"a = 1\n\na = 2":                 `once for each key`,
		"a = 1\nb = \"trace:C:\\data\"":  `line 2: .*single quotes`,
		"\nversion = 2":                  `line 2: version 2 is newer .*update`,
		"version = 0":                    `line 1: version: "0"`,
		"a = 1\nb = \"trace:C:\\temp\"":  `line 2: .*lost its backslashes`,
		"a = 1\nb = ['x', ['nested']]\n": `line 2: b takes a value`,
	} {
		top, err := Parse("f.toml", []byte(text), 1)
		if err == nil {
			top.Text("b")
			err = top.Err()
		}
		testfile.Complains(t, text, err, want)
	}
}
