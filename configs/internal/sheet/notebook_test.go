package sheet

import "testing"

func notebookOf(outputs string) string {
	return `{"cells":[{"cell_type":"markdown","source":"K = 5"},
{"cell_type":"code","source":["rho = 0.2\n"],"outputs":[` + outputs + `]}],"nbformat":4}`
}

const pandasTable = `{"data":{"text/plain":["   a b\n","0  1"],"text/html":["<div><style>td {top: 5}</style>\n",
"<table border=\"1\">\n<tr><th></th><th>a b</th></tr>\n\n<tr><th>0</th><td>1</td></tr></table><p>1 rows</p></div>"]}}`

func TestOnlyTheOutputsOfANotebookAreRead(t *testing.T) {
	for outputs, want := range map[string]string{
		"":          "",
		pandasTable: "1: |a b / 2: 0|1",

		`{"name":"stdout","text":["a,b\n","0."]},{"name":"stderr","text":"c"},{"name":"stdout","text":"5,2\n"}`: "1: " +
			"a|b / 2: 0.5|2 / 1: c",
		`{"name":"stdout","text":"10%\r99%\r\u001b[1m1 2\r\n"}`:                "1: 1|2",
		`{"data":{"text/plain":"np.float64(0.75)"}}`:                           "1: 0.75",
		`{"data":{"image/png":"AAAA","text/plain":["<Figure size 640x480>"]}}`: "",
		`{"output_type":"error","evalue":"3","traceback":["en = 0"]}`:          "",
	} {
		if got := shown(notebookOf(outputs)); got != want {
			t.Errorf("%s gives %s", outputs, got)
		}
	}
	if document, _ := Parse([]byte(notebookOf(pandasTable))); document.Rows[1].Where() != "cell 2, output 1, line 2" {
		t.Error(document.Rows[1].Where())
	}
}
