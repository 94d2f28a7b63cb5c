package sheet

import (
	"archive/zip"
	"bytes"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"queuelab/configs/internal/testfile"
)

// shown is a file's rows, as "line: cell|cell" with slashes between.
func shown(data string) string {
	document, err := ParseAtMost([]byte(data), maxLines)
	if err != nil {
		return err.Error()
	}
	var rows []string
	for _, row := range document.Rows {
		rows = append(rows, fmt.Sprintf("%d: %s", row.Line, strings.Join(row.Cells, "|")))
	}
	return strings.Join(append(rows, document.Notes...), " / ")
}

var texts = map[string]string{
	"<table><tr><td rowspan=2>5<td>1\n<tr><td>2</table>": "1: 5|1 / 2: 5|2",
	"\\def\\N{E[N]}\\begin{document}\n\\N{} = 1":         "2: E[N] = 1",
	"C 1_000_000\n": "1: C|1000000",
	"% a b\n1 2\n":  "1: a|b / 2: 1|2",
	"~~~\na b\n~~~": "2: a|b",

	"a b\n#\t # x\n1 2 # y\n":                     "1: a|b / 2: #|x / 3: 1|2",
	"1.5 10  8.8\n0.5  0.7":                       "1: 1.5|10|8.8 / 2: 0.5|0.7",
	"rho  E[T]  idle\n     (ms)\n0.5     3   0.5": "1: rho|E[T] (ms)|idle / 3: 0.5|3|0.5",

	"a,b\n1,\"x\n\"\"y\"\", z\"\n2,3\n":                       `1: a|b / 2: 1|x "y", z / 4: 2|3`,
	"a,b\n1,5\" disk\n2, \"x,y\"\n":                           `1: a|b / 2: 1|5" disk / 3: 2|x,y`,
	"a;b\n0,5;0,75\n":                                         "1: a|b / 2: 0,5|0,75",
	"a b\n0,5 0,75\n":                                         "1: a|b / 2: 0,5|0,75",
	"sep=;\n1,2;3\n":                                          "2: 1,2|3",
	",a,,b\n1/2,1/2,,0\n":                                     "1: |a||b / 2: 1/2|1/2||0",
	"a\t\tb\n1\t2\n":                                          "1: a|b / 2: 1|2",
	"the load  mean delay\n----\n0.5  3 ms\n":                 "1: the load|mean delay / 3: 0.5|3 ms",
	"\x1b[1;32m0.5\x1b[0m 2\n":                                "1: 0.5|2",
	"[0.5, 2]\n[np.float64(0.6), 3]\n":                        "1: 0.5|2 / 2: 0.6|3",
	"| $\\rho$ | **b** |\n|-|:-:|\n| 1 | 2 |":                 "1: ρ|b / 3: 1|2",
	`\begin{tabular}{p{1cm}c} a & 5\% \\ 1 & 2 \end{tabular}`: "1: a|5% / 1: 1|2",
	`{"version":1,"points":[{"name":"M/D/1","lambda":250,"metrics":{"en":{"mean":0.7,"half_width":1}}}]}`: "0: name|" +
		"arrival|service|lambda|K|servers|L|C|mu|ticks|tick_seconds|runs|en|en_theory|enq|enq_theory|" +
		"et_seconds|et_seconds_theory|p_idle|p_idle_theory|p_loss|p_loss_theory / 1: M/D/1|||250||||||||0|0.7",
}

func TestTextsAreCutIntoCells(t *testing.T) {
	for text, want := range texts {
		if got := shown(text); got != want {
			t.Errorf("%q gives %s", text, got)
		}
	}
}

// zipped packs names and their contents.
func zipped(parts ...string) string {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for part := range slices.Chunk(parts, 2) {
		w, _ := archive.Create(part[0])
		_, _ = w.Write([]byte(part[1]))
	}
	_ = archive.Close()
	return file.String()
}

func workbookOf(sheet, format string) string {
	return zipped(
		workbookPart, `<workbook><sheets><sheet name="S" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Target="s.xml"/></Relationships>`,
		"xl/sharedStrings.xml", `<sst><si><r><t>P</t></r><r><t>idle</t></r></si></sst>`,
		"xl/styles.xml", `<styleSheet><numFmt numFmtId="164" formatCode='`+format+`'/>`+
			`<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
		"xl/s.xml", "<worksheet>"+sheet+"</worksheet>")
}

func TestAFormatGivesANumberItsUnit(t *testing.T) {
	for format, want := range map[string]string{
		"General": "0.5", "0.00E+00": "0.5", "[Red]0.0;(0.0)": "0.5", `0.0" loads"`: "0.5",
		"0%": "50%", `0.0%_);\(0.0%\)`: "50%", `0.0"%"`: "0.5%", `0.0\%`: "0.5%",
		`0.0" ms"`: "0.5ms", `0\ "µs"`: "0.5µs", `General" s"`: "0.5s", `0.0,"ms"`: "0.0005ms",
		"mm:ss.0": "43200s", "[h]:mm": "43200s", "yyyy-mm-dd": "date 0.5",
	} {
		if got := shown(workbookOf(`<row><c s="1"><v>0.5</v></c></row>`, format)); got != "1: "+want {
			t.Errorf("%s gives %s", format, got)
		}
	}
}

var sheets = map[string]string{
	`<row r="2"><c r="B2" t="s"><v>0</v></c><c t="e"><v>#DIV/0!</v></c></row>`:            "2: |Pidle|#DIV/0!",
	`<row><c><v>5</v></c></row><row><c r="B2"><v>1</v></c></row><mergeCell ref="A1:A9"/>`: "1: 5 / 2: 5|1",

	`<row hidden="1"><c><v>5</v></c></row>`: `1: 5 / Sheet "S" has hidden rows or columns, which were read too`,

	`<row><c t="str"><f>2*3</f></c><c t="str"><f>""</f><v/></c><c><v>1</v></c></row>`:  "1: 6||1",
	`<row><c><f>C1*2</f></c><c><v>3</v></c><c><f>SUM(B1:B2)+1</f></c></row>`:           "1: 8|3|4",
	`<row><c><f>A1+1</f></c><c><f>SUM(C:XFD)</f></c><c><f>NOW()</f><v>7</v></c></row>`: "1: =A1+1|=SUM(C:XFD)|7",
}

func TestSheets(t *testing.T) {
	for sheet, want := range sheets {
		if got := shown(workbookOf(sheet, "")); got != want {
			t.Errorf("%s gives %s", sheet, got)
		}
	}
}

const wordBody = `<document><body><tbl>
<tr><tc><tcPr><gridSpan val="2"/></tcPr><p><r><sym char="F072"/></r></p></tc><tc><p><t>E[</t><t>N]</t></p></tc></tr>
<tr><tc><tcPr><vMerge val="restart"/></tcPr><p><t>5</t></p></tc><tc><p><delText>9</delText><t>1</t></p></tc></tr>
<tr><tc><tcPr><vMerge/></tcPr><p/></tc>
<tc><p><r><t>2×10</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>-3</t></r></p></tc></tr>
</tbl><p><t>Table 1: K = 5</t></p></body></document>`

func TestWordTablesAndTheirCaptions(t *testing.T) {
	file := zipped(wordPart, wordBody)
	if got := shown(file); got != "1: Table|1:|K = 5 / 1: ρ||E[N] / 2: 5|1 / 3: 5|2×10^-3" {
		t.Error(got)
	}
	if document, _ := Parse([]byte(file)); document.Rows[2].Where() != "table 1, row 2" {
		t.Error(document.Rows[2].Where())
	}
}

const boxedBody = `<document><body><tbl><tr><tc>
<p><t>rho 0.5</t></p><p><t>N 0.75</t></p><p><t>T 3</t></p>
</tc></tr><tr><tc><p><t>K = 5</t></p><tbl><tr><tc><p><t>a</t></p></tc><tc><p><t>b</t></p></tc></tr></tbl></tc></tr>
</tbl></body></document>`

func TestAWordTableMayBeABoxAroundOtherThings(t *testing.T) {
	if got := shown(zipped(wordPart, boxedBody)); got != "1: rho|0.5 / 1: N|0.75 / 1: T|3 / 2: K = 5 / 1: a|b" {
		t.Error(got)
	}
}

func TestWhatCannotBeReadIsNamed(t *testing.T) {
	farCell := `<row><c r="XFD1"><v>1</v></c></row>`
	for data, want := range map[string]string{
		"%PDF-1.7":                                   `is a PDF.*copy the table, and paste it`,
		"\xd0\xcf\x11\xe0\xa1":                       `\.xls.*save it as xlsx`,
		zipped("mimetype", "sheet"):                  `\.ods.*save it as xlsx`,
		zipped("a.csv", "1"):                         `unpack it`,
		zipped(wordPart, "<a><b>"):                   `not a readable Word file`,
		"a,b\n1,\"x\n2,3\n":                          `quote on line 2`,
		"a,b\n1,\"x\n2,\"y\"\n":                      `quote on line 2`,
		"a,b\n1,2\n3,\"x":                            `quote on line 3`,
		`{"cells":[{"cell_type":`:                    `not a readable notebook`,
		`{"nbformat":3,"worksheets":[]}`:             `notebook in an old format`,
		`{"points":[{"half_width":`:                  `not readable JSON`,
		zipped(wordPart, strings.Repeat(" ", 51e6)):  `unpacks to 51 MB`,
		zipped(wordPart, strings.Repeat("<a>", 999)): `nested too deeply`,
		workbookOf(strings.Repeat(farCell, 400), ""): `5 million cells`,
	} {
		_, err := Parse([]byte(data))
		testfile.Complains(t, data, err, want)
	}
}

// checkAnyContent tries a text as a file, as a sheet, as a Word document and as a chart.
func checkAnyContent(t *testing.T, content string) {
	for _, data := range []string{
		content, workbookOf(content, content), zipped(wordPart, content), reportOf(content),
		reportOf(drawn(1), content), chartedWorkbook(content),
	} {
		document, _ := ParseAtMost([]byte(data), maxLines)
		for _, row := range document.Rows {
			if len(row.Cells) == 0 || strings.Contains(strings.Join(row.Cells, ""), "\n") {
				t.Errorf("%q gives the row %q", content, row.Cells)
			}
		}
	}
}

func samples() []string {
	all := slices.Concat(slices.Collect(maps.Keys(texts)), slices.Collect(maps.Keys(sheets)),
		slices.Collect(maps.Keys(wordParagraphs)), slices.Collect(maps.Keys(charts)),
		slices.Collect(maps.Keys(workbookCharts)), []string{wordBody, boxedBody, notebookOf(pandasTable)})
	slices.Sort(all)
	return all
}

func FuzzParse(f *testing.F) {
	for _, sample := range samples() {
		f.Add(sample)
	}
	f.Fuzz(checkAnyContent)
}

// This is the short seeded run of FuzzParse's check. "go test -fuzz Parse" goes on from it.
func TestDamagedFiles(t *testing.T) {
	random, all := rand.New(rand.NewPCG(358, 1)), samples()
	for _, sample := range slices.Repeat(all, 15) {
		checkAnyContent(t, testfile.Damage(random, sample, all))
	}
}
