package sheet

import (
	"fmt"
	"strings"
	"testing"
)

func drawn(number int) string {
	return fmt.Sprintf(`<p><r><inline><chart id="%d"/></inline></r></p>`, number)
}

// cached is a chart's copy of some values. A dash is a missing one.
func cached(values string) (points string) {
	for i, value := range strings.Fields(values) {
		if value != "-" {
			points += fmt.Sprintf(`<pt idx="%d"><v>%s</v></pt>`, i, value)
		}
	}
	return in("numCache", points)
}

func seriesOf(name, x, y string) string {
	return in("ser", in("tx", in("v", name)), in("xVal", cached(x)), in("yVal", cached(y)))
}

func titled(text string) string { return in("title", in("tx", in("rich", in("p", run(text))))) }

func chartOf(title, x, y string, series ...string) string {
	return in("chartSpace", in("chart", titled(title), in("plotArea",
		in("scatterChart", strings.Join(series, ""), `<axId val="1"/><axId val="2"/>`),
		in("valAx", `<axId val="2"/>`, titled(y)), in("valAx", `<axId val="1"/>`, titled(x)))))
}

var charts = map[string]string{
	chartOf("Q4", "rho", "N", seriesOf("K=5", "1 2", "3 4"), seriesOf("K=9", "1 2", "- 6")): "1: Q4 / " +
		"2: rho|N | K=5|N | K=9 / 3: 1|3 / 4: 2|4|6",
	chartOf("", "x", "N", seriesOf("a", "1", "3"), seriesOf("b", "2", "4")): "1: x|N | a / 2: 1|3 / " +
		"3: x|N | b / 4: 2|4",

	chartOf("Delay", "Axis Title", "", seriesOf("Series1", "1 2", "#N/A 4")): "1: Delay / 2: x|Delay / 3: 2|4",
	chartOf("", "rho", "N", seriesOf("", "", "3 4")):                         "1: N / 2: 3 / 3: 4",
	chartOf("", "\uf072", "N", seriesOf("", "1", "0.30000000000000004"), in("extLst", seriesOf("", "1", "9"))): "1: " +
		"ρ|N / 2: 1|0.3",
	chartOf("", "a", "b", in("ser", in("cat", cached("low")),
		in("val", in("formatCode", "0%"), cached("0.5")))): "1: a|b / 2: low|50%",

	"<a>": "Charts that could not be read were left out (XML syntax error on line 1: unexpected EOF)",
}

func TestAChartBecomesATable(t *testing.T) {
	for c, want := range charts {
		if got := shown(reportOf(drawn(1), c)); got != want {
			t.Errorf("%s gives %s", c, got)
		}
	}
}

func TestATraceOrAMatrixIsReadWithoutCharts(t *testing.T) {
	for c := range workbookCharts {
		if document, err := Parse([]byte(chartedWorkbook(c))); err != nil || len(document.Rows) != 1 {
			t.Errorf("%s gives %v, %v", c, document.Rows, err)
		}
	}
}

func TestAChartStandsAtItsPlaceAndBelowItsCaption(t *testing.T) {
	first, second := chartOf("", "a", "b", seriesOf("", "7", "8")), chartOf("", "a", "b", seriesOf("", "7", "9"))
	one, two := in("p", run("Fig.1")), in("p", run("Fig.2"))
	for body, want := range map[string]string{
		one + drawn(1) + two + drawn(2): "1: Fig.1 / 1: a|b / 2: 7|8 / 3: Fig.2 / 1: a|b / 2: 7|9",
		drawn(1) + one + drawn(2) + two: "2: Fig.1 / 1: a|b / 2: 7|8 / 4: Fig.2 / 1: a|b / 2: 7|9",
		in("tbl", in("tr", in("tc", drawn(1), one), in("tc", drawn(2), two))): "1: Fig.1 / 1: a|b / 2: 7|8 / " +
			"1: Fig.2 / 1: a|b / 2: 7|9",
	} {
		if got := shown(reportOf(body, first, second)); got != want {
			t.Errorf("%s gives %s", body, got)
		}
	}
}

func TestAReportHasItsNumbersOnce(t *testing.T) {
	c := chartOf("", "rho", "N", seriesOf("", "0.2 0.5", "0.22513 0.74891"))
	twoAlike := chartOf("", "rho", "N", seriesOf("a", "0.2 0.5", "0.221 0.751"),
		seriesOf("b", "0.2 0.5", "0.222 0.752"))
	for _, test := range []struct {
		name, file string
		rows       int
	}{
		{"the same", reportOf(drawn(1)+tableOf("0.2 0.22513", "0.5 0.74891"), c), 2},
		{"rounded", reportOf(tableOf("0.2 0.23", "0.5 0.75")+drawn(1), c), 2},
		{"on its side, in %", reportOf(tableOf("0.2 0.5", "22.5% 74.9%")+drawn(1), c), 2},
		{"printed", reportOf(in("p", run("N = 0.22513, T=3"))+in("p", run("N: 0.74891"))+drawn(1), c), 2},
		{"drawn twice", reportOf(drawn(1)+drawn(2), c, c), 3},
		{"other numbers", reportOf(tableOf("0.2 0.22513", "0.5 0.74991")+drawn(1), c), 5},
		{"too short to tell", reportOf(tableOf("0.2 0.2", "0.5 0.7")+drawn(1), c), 5},
		{"one column for two series", reportOf(tableOf("0.2 0.22", "0.5 0.75")+drawn(1), twoAlike), 5},
		{"like its x", reportOf(tableOf("0.25 9")+drawn(1), chartOf("", "a", "b", seriesOf("", "0.25", "0.251"))), 3},
	} {
		if document, err := ParseAtMost([]byte(test.file), maxLines); err != nil || len(document.Rows) != test.rows {
			t.Errorf("%s gives %s", test.name, shown(test.file))
		}
	}
}

// chartedWorkbook has a sheet with a formula and a chart, and a hidden sheet.
func chartedWorkbook(chart string) string {
	links := func(links ...string) string {
		return in("Relationships", "<Relationship "+strings.Join(links, "/><Relationship ")+"/>")
	}
	return zipped(
		"_rels/.rels", links(`Type="x/officeDocument" Target="/book.xml"`),
		"book.xml", in("workbook", `<sheet name="S" id="s"/><sheet name="it's" id="h" state="hidden"/>`,
			`<calcPr fullCalcOnLoad="1"/>`),
		"_rels/book.xml.rels", links(`Id="s" Target="s.xml"`, `Id="h" Target="h.xml"`,
			`Type="x/sharedStrings" Target="Texts.xml"`),
		"texts.xml", in("sst", in("si", in("t", "N"))),
		"s.xml", in("row", `<c><v>0</v></c><c><f>1-A1</f><v>0</v></c><c><f>NOW()</f><v>2</v></c>`),
		"h.xml", `<worksheet><row><c t="s"><v>0</v></c></row><row><c><v>7</v></c><c><v>8</v></c></row></worksheet>`,
		"_rels/s.xml.rels", links(`Type="x/drawing" Target="d.xml"`),
		"d.xml", in("wsDr", `<chart id="c"/>`),
		"_rels/d.xml.rels", links(`Id="c" Target="c.xml"`),
		"c.xml", chartOf("", "x", "", chart))
}

var workbookCharts = map[string]string{
	in("ser", in("val", in("f", "S!$B$1:$B$2"), cached("0"))):                             "",
	in("ser", in("cat", cached("4")), in("val", in("f", "[1]S!$B$1"), cached("5"))):       " / 1: x|y / 2: 4|5",
	in("ser", in("tx", in("f", "'it''s'!$A$1")), in("val", in("f", "'it''s'!$A$2:$B$2"))): " / 1: N / 2: 7 / 3: 8",
}

func TestAWorkbookIsCalculatedAndItsChartsAddOnlyWhatIsNew(t *testing.T) {
	for c, want := range workbookCharts {
		if got := shown(chartedWorkbook(c)); got != "1: 0|1|2"+want+` / The hidden sheet "it's" was left out` {
			t.Errorf("%s gives %s", c, got)
		}
	}
}

func TestAStoredZeroIsAResultUnlessTheWorkbookAsksToBeCalculated(t *testing.T) {
	if got := shown(workbookOf(`<row><c><f>NOW()</f><v>0</v></c></row>`, "")); got != "1: 0" {
		t.Error(got)
	}
}
