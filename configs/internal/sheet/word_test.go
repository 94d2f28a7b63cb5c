package sheet

import (
	"fmt"
	"strings"
	"testing"
)

const wordStylesPart = `<styles>
<style styleId="Draft"><basedOn val="Hidden"/></style><style styleId="Hidden"><rPr><vanish/></rPr></style>
<style styleId="Mark"><basedOn val="Mark"/><rPr><vertAlign val="superscript"/></rPr></style></styles>`

// reportOf is a Word file with unusual names for its parts. Its charts are numbered from 1.
func reportOf(body string, charts ...string) string {
	links := `<Relationship Type="x/styles" Target="/Looks.xml"/>`
	var parts []string
	for i, c := range charts {
		links += fmt.Sprintf(`<Relationship Id="%d" Target="../c%[1]d.xml"/>`, i+1)
		parts = append(parts, fmt.Sprintf("c%d.xml", i+1), c)
	}
	return zipped(append(parts,
		"_rels/.rels", `<Relationships><Relationship Type="x/officeDocument" Target="w/main.xml"/></Relationships>`,
		"w/_rels/main.xml.rels", "<Relationships>"+links+"</Relationships>",
		"looks.xml", wordStylesPart,
		"w/main.xml", "<document><body>"+body+"</body></document>")...)
}

func in(tag string, content ...string) string {
	return "<" + tag + ">" + strings.Join(content, "") + "</" + tag + ">"
}

func run(text string) string              { return in("r", in("t", text)) }
func styled(settings, text string) string { return in("r", in("rPr", settings), in("t", text)) }
func raised(text string) string           { return styled(`<vertAlign val="superscript"/>`, text) }
func field(mark string) string            { return `<r><fldChar fldCharType="` + mark + `"/></r>` }

// tableOf has a row for each text, whose cells are set apart by spaces.
func tableOf(rows ...string) (table string) {
	for _, row := range rows {
		table += "<tr><tc><p><t>" + strings.ReplaceAll(row, " ", "</t></p></tc><tc><p><t>") + "</t></p></tc></tr>"
	}
	return in("tbl", table)
}

var (
	half    = in("f", in("num", run("1")), in("den", run("2")))
	textBox = in("txbxContent", in("p", run("b")))
)

// wordParagraphs are what a paragraph holds, and its cells.
var wordParagraphs = map[string]string{
	in("del", run("9")) + in("ins", run("1")) + in("moveFrom", run("8")) + in("moveTo", run("2")): "12",

	styled("<vanish/>", "1") + styled(`<vanish val="0"/>`, "2"):                      "2",
	styled(`<rStyle val="Draft"/>`, "1") + run("2"):                                  "2",
	styled(`<rPrChange><rPr><vanish/></rPr></rPrChange>`, "1"):                       "1",
	`<pPr><pStyle val="Draft"/></pPr>` + run("1") + styled(`<vanish val="0"/>`, "2"): "2",
	`<pPr><pStyle val="Draft"/></pPr>` + styled(`<rStyle val="Hidden"/>`, "2"):       "2",

	run("3.8e") + "<r><noBreakHyphen/></r>" + run("6"):                        "3.8e-6",
	run("1e\u20116 id\u00ad") + "<r><softHyphen/></r>" + run("le"):            "1e-6|idle",
	`<r><sym font="Symbol" char="F06C"/><sym font="Symbol" char="006D"/></r>`: "λµ",
	`<r><t>1</t><sym font="Wingdings" char="F072"/></r>`:                      "1",
	styled(`<rFonts ascii="Symbol"/>`, "r=1") + run(" r \uf072 𝜌"):            "ρ=1|r|ρ|ρ",

	run("0.75") + raised("1"):                         "0.75",
	run("0.10") + styled(`<rStyle val="Mark"/>`, "2"): "0.10",
	run("K=10") + raised("1"):                         "K=10",
	run("3 s") + raised("2,3"):                        "3 s",
	run("C=10") + raised("6"):                         "C=10^6",
	run("2×10") + raised("−") + raised("3"):           "2×10^-3",
	run("2e") + raised("-3"):                          "2e-3",
	run("E[N") + raised("2") + run("]"):               "E[N^2]",
	run("10") + `<r><footnoteReference customMarkFollows="1"/><t>7</t></r>` + run("5"): "10|5",

	in("oMath", run("ρ="), half):                                                           "ρ=1/2",
	in("oMath", run("1"), half):                                                            "1|1/2",
	in("f", in("num", run("ρ")), in("den", run("1-ρ"))):                                    "ρ/(1-ρ)",
	run("E") + in("d", `<dPr><begChr val="["/><endChr val="]"/></dPr>`, in("e", run("N"))): "E[N]",
	run("E") + in("d", in("e", run("T"))):                                                  "E(T)",
	in("sSub", in("e", run("P")), in("sub", run("id"), run("le"))):                         "P_idle",
	in("sSup", in("e", run("10")), in("sup", run("−3"))):                                   "10^-3",
	in("oMathPara", in("oMath", run("1")), in("oMath", run("2"))):                          "1 / 1: 2",

	run("a") + in("r", in("AlternateContent", in("Choice", textBox), in("Fallback", textBox))) + run("c"): "ac / 2: b",

	field("begin") + run("IF ") + field("begin") + run("x") + field("separate") + run("9") + field("end") +
		field("separate") + run("4") + field("end") + in("fldSimple", run("2")): "42",
}

func TestAParagraphIsReadAsWordShowsIt(t *testing.T) {
	for paragraph, want := range wordParagraphs {
		if got := shown(reportOf(in("p", paragraph))); got != "1: "+want {
			t.Errorf("%s gives %s", paragraph, got)
		}
	}
}

func TestDeletedRowsCellsAndParagraphEnds(t *testing.T) {
	cell := func(settings, text string) string { return in("tc", in("tcPr", settings), in("p", run(text))) }
	body := in("p", "<pPr><rPr><del/></rPr></pPr>", run("0.")) + in("p", run("5")) + in("tbl",
		in("tr", "<trPr><del/></trPr>", cell("", "9")),
		in("sdt", in("tr", cell("", "1"), cell("<cellDel/>", "9"), cell("", "2"))))
	if got := shown(reportOf(body)); got != "1: 0.5 / 1: 1|2" {
		t.Error(got)
	}
}

func TestATextBoxInACellLeavesItsRowWhole(t *testing.T) {
	table := in("tbl", in("tr", in("tc", in("p", run("1"), in("r", textBox))), in("tc", in("p", run("2")))))
	if got := shown(reportOf(table)); got != "1: 1|2 / 1: b" {
		t.Error(got)
	}
}
