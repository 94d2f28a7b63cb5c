package configs

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"queuelab/configs/internal/tomlfile"
	"queuelab/queues"
)

func save(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func utf16(text string, mark unicode.BOMPolicy) string {
	encoded, _ := unicode.UTF16(unicode.LittleEndian, mark).NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
	return encoded
}

func complains(t *testing.T, text string, err error, want string) {
	t.Helper()
	if err == nil || !regexp.MustCompile(want).MatchString(err.Error()) {
		t.Errorf("%.200q gives %v, want %s", text, err, want)
	}
}

func readLab(text string) (lab Lab, err error) {
	root, err := tomlfile.Parse("lab.toml", []byte(text), labVersion)
	if err == nil {
		lab.read(root, newParams(), "")
		err = root.Err()
	}
	return lab, err
}

func TestLabFilesReadTheSameHoweverSaved(t *testing.T) {
	text, _ := shipped.ReadFile("lab-standard.toml")
	want, err := readLab(string(text))
	if points := len(want.Job().Setups); err != nil || points != 1+16+(10+16)+1+44+1 {
		t.Fatalf("%d points, %v", points, err)
	}
	for i, saved := range []string{"\ufeff" + string(text), strings.ReplaceAll(string(text), "\n", "\r\n"), utf16(string(text), unicode.UseBOM), utf16(string(text), unicode.IgnoreBOM)} {
		if got, err := readLab(saved); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("form %d differs: %v", i, err)
		}
	}
}

func TestBadLabFilesNameTheLine(t *testing.T) {
	const start = "version = 1\n[[question]]\nrho = 0.5\n[[question]]\n"
	for text, want := range map[string]string{
		start + "rhoo = 1":                 `lab.toml, line 5: unknown key "rhoo": the nearest valid key is "rho"`,
		start + "rho = 1\nK = 0":           `line 6: K: "0"`,
		start + "rho = 1\nkind = 'swep'":   `line 6: .*nearest is sweep`,
		start + "rho = 1\nextra = {k = 1}": `line 6: .*nearest valid key is "K"`,
		start + "time = 5000s":             `line 5: .*quotes`,
		start + "K = 5":                    `line 4: the arrival rate`,
		"\nL = -1\n" + start:               `line 2: L: "-1" is negative`,
		"version = 2":                      `line 1: version 2 is newer`,
	} {
		_, err := readLab(text)
		complains(t, text, err, want)
	}
}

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
		p := newParams()
		p.texts[pFile] = save(t, text)
		p.scenario()
		complains(t, text, p.err, want)
	}
}

func TestTracesReadTheSameHoweverSaved(t *testing.T) {
	for text, options := range map[string]string{
		"0.25\n0.5\n1.5": "",
		"\ufeffgap\r\n\"0.25\"\r\n\r\n0.5\r\n1.5\r\n":      "",
		"0,25\n0,5\n1,5\n":                                 "",
		"# by hand\n250\n500\n1500\n":                      ",unit=ms",
		"Monday\nhost;gap (ms)\na;250\nb;500\nc;1500":      "",
		"n,gap\n1,0.25\n2,0.5\n3,1.5\nTotal,2.25":          ",column=gap",
		utf16("1\t0,25\n2\t0,5\n3\t1,5\n", unicode.UseBOM): ",column=2",
	} {
		l, err := parseLaw("trace:"+save(t, text)+options, "")
		if err != nil || len(l.Atoms()) != 3 || l.Atoms()[0].Value != 0.25 || l.Mean() != 0.75 {
			t.Errorf("%q gives %v, %v", text, l, err)
		}
	}
	for text, want := range map[string]string{
		"gap\nNaN\n1\n": `"NaN" on line 2`, "1\n-2\n": `line 2.*negative`, "1,5\n2,7\n": `one number or two`, "a,b\n1,2.5\n": `column=`, "": `no numbers`,
	} {
		_, err := parseLaw("trace:"+save(t, text), "")
		complains(t, text, err, want)
	}
}

func workbook(t *testing.T) string {
	t.Helper()
	book := excelize.NewFile()
	percent, _ := book.NewStyle(&excelize.Style{NumFmt: 9})
	for i, row := range [][]any{{"Lab 1"}, {}, {"ρ", "K", "E[N]", "P_LOSS"}, {0.5, 5, 0.739, 0.002}, {1.2, 10, 7.592, 0.171}} {
		if err := book.SetSheetRow("Sheet1", fmt.Sprint("B", i+1), &row); err != nil {
			t.Fatal(err)
		}
	}
	_ = book.SetCellStyle("Sheet1", "E4", "E5", percent)
	content, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return content.String()
}

func submit(t *testing.T, text string) Submission {
	t.Helper()
	return submissionReader{flags: newParams(), tick: 1e-6, seconds: 5000}.read(save(t, text))
}

func TestSubmissionsReadTheSameHoweverSaved(t *testing.T) {
	const clean = "rho,K,E[N],P_LOSS\n0.5,5,0.739,0.002\n1.2,10,7.592,0.171\n"
	western, _ := charmap.Windows1252.NewEncoder().String("Résultats\nrho;K;EN;Ploss\n0,5;5;0,739;0,002\n1,2;10;7,592;0,171\n")
	for _, text := range []string{
		clean, "\ufeff" + clean, utf16(strings.ReplaceAll(clean, ",", "\t"), unicode.UseBOM), western, workbook(t),
		"ECE 358, lab 1\n\nK = 5\nTraffic intensity (ρ)   Avg packets   P_LOSS (%)\n0.5   0.739   0.2\n\nK = 10\n1.2   7.592   17.1\n",
		"K=5,,\np,N,loss\n0.5,0.739,0.2%\n,,\nK=10,,\np,N,loss\n1.2,7.592,17.1%\n",
		"date,lambda,lost,Buffer size,E(N),Loss probability\n2017/01/19 16:34,250,3,5.0,7.39e-1,.002\n2017/01/19 16:35,600,9,10.0,7.592,.171\n",
		",rho,Avg E[N],Packets lost (%)\nK=5,0.5,0.739,0.2\nK=10,1.2,7.592,17.1\nTotal,1.7,8.331,17.3\n",
		"| rho | K | E[N] | P_LOSS |\n|---|---|---|---|\n| 0.5 | 5 | 0.739 | 0.002 |\n| 1.2 | 10 | 7.592 | 0.171 |\n",
		"rho\tK\tE[N]\tP_LOSS\n0.5\t\t5\t0.739\t\t0.002\n1.2\t\t10\t7.592\t\t0.171\n",
	} {
		s, got := submit(t, text), ""
		for _, c := range s.Claims {
			loss := c.Values[queues.PLoss]
			if loss.Unit > 0 {
				loss.Value *= loss.Unit
			}
			got += fmt.Sprintf("%v %v %v %.4g;", c.Model.Rho(), c.Model.Capacity, c.Values[queues.EN].Value, loss.Value)
		}
		if got != "0.5 5 0.739 0.002;1.2 10 7.592 0.171;" || len(s.Reading) < 4 {
			t.Errorf("%.200q gives %q, read as %q, %v", text, got, s.Reading, s.Err)
		}
	}
	for _, k := range []string{"inf", "0", "-1", "−1", "∞"} {
		if s := submit(t, "rho,K,EN\n0.5,"+k+",0.75\n"); s.Err != nil || s.Claims[0].Model.Finite() {
			t.Errorf("K = %s: %+v", k, s)
		}
	}
}

func TestHeadings(t *testing.T) {
	for line, want := range map[string]string{
		"[K=5]": "map[K:5]", "**K = 5**": "map[K:5]", "---K=5---": "map[K:5]", "K5": "map[K:5]", "Buffer size (K) 5": "map[K:5]",
		"buffer_size=5": "map[K:5]", "Q8: M/D/1/5": "map[K:5]", "K = 10 packets": "map[K:10 packets]", "Infinite buffer": "map[K:]",
		"L = 2,000 bits, C = 1 mbps": "map[C:1 mbps L:2,000 bits]", "(L = 250 bytes; K = inf)": "map[K:inf L:250 bytes]",
		"M/D/1/K, K = 5, 10": "map[]", "K=5,10": "map[]", "rho = 0.2 to 0.9": "map[]", "rho = 0.2:0.9:0.1": "map[]", "Week 5": "map[]",
	} {
		if got := fmt.Sprint(readHeading(line)); got != want {
			t.Errorf("%q gives %s", line, got)
		}
	}
}

func TestAmbiguousSubmissionsNameTheLineAndTheFlag(t *testing.T) {
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	sheet, _ := archive.Create("xl/worksheets/sheet1.xml")
	_, _ = sheet.Write(make([]byte, 51e6))
	_ = archive.Close()
	for text, want := range map[string]string{
		"rho;E[T]\n1;2,250\n":           `line 2.*--decimal`,
		"rho,EN,E[N]\n0.2,1,2\n":        `line 1.*--columns`,
		"rho,EN\n0,2,0,225\n":           `line 2.*--columns`,
		"rho,Ploss\n1.2,0.2\n":          `line 2.*-K`,
		"rho,L\n0.2,0.225\n":            `--columns`,
		"x,y\n0.2,0.225\n":              `line 2.*--columns`,
		"rho,lambda,EN\n0.5,100,0.75\n": `line 2.*-L and -C`,
		"rho,K,EN\n0.5,5,1\n0.6,,1\n":   `line 3.*-K`,
		"rho EN ET\n0.2 2250\n":         `line 2 has 2 cells`,
		"\x00\x01\x02\x00\x00\x00":      `not a text file`,
		strings.Repeat("1", 10e6+1):     `limit of 10 MB`,
		bomb.String():                   `unpacks to 51 MB`,
	} {
		complains(t, text, submit(t, text).Err, want)
	}
}

func TestATerminalGetsAnotherTry(t *testing.T) {
	var shown strings.Builder
	p := newParams()
	if err := p.ask(strings.NewReader("\n0\nabc\n0,5\n\n\n2.5\n7\n"), &shown, true); err != nil {
		t.Fatal(err)
	}
	models, _ := p.grid()
	if m := models[0]; m.Lambda() != 0.5 || m.Capacity != 7 || strings.Count(shown.String(), "Give") != 3 {
		t.Errorf("%+v after\n%s", m, &shown)
	}
}
