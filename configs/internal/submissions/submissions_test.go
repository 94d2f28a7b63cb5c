package submissions_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"queuelab/configs/internal/testfile"
	"queuelab/queues"
	"queuelab/queues/marking"
)

func workbook(t *testing.T) string {
	t.Helper()
	book := excelize.NewFile()
	percent, _ := book.NewStyle(&excelize.Style{NumFmt: 9})
	rows := [][]any{{"Lab 1"}, {}, {"ρ", "K", "E[N]", "P_LOSS"}, {0.5, 5, 0.739, 0.002}, {1.2, 10, 7.592, 0.171}}
	for i, row := range rows {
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

func submit(t *testing.T, text string) marking.Submission {
	t.Helper()
	return readerWith(t, "").Read(t.Context(), testfile.Save(t, text)).Submission
}

func TestSubmissionsReadTheSameHoweverSaved(t *testing.T) {
	const clean = "rho,K,E[N],P_LOSS\n0.5,5,0.739,0.002\n1.2,10,7.592,0.171\n"
	const french = "Résultats\nrho;K;EN;Ploss\n0,5;5;0,739;0,002\n1,2;10;7,592;0,171\n"
	western, _ := charmap.Windows1252.NewEncoder().String(french)
	for _, text := range []string{
		clean, "\ufeff" + clean, testfile.UTF16(strings.ReplaceAll(clean, ",", "\t"), unicode.UseBOM),
		western, workbook(t),
		"ECE 358, lab 1\n\nK = 5\nTraffic intensity (ρ)   Avg packets   P_LOSS (%)\n" +
			"0.5   0.739   0.2\n\nK = 10\n1.2   7.592   17.1\n",
		"K=5,,\np,N,loss\n0.5,0.739,0.2%\n,,\nK=10,,\np,N,loss\n1.2,7.592,17.1%\n",
		"date,lambda,lost,Buffer size,E(N),Loss probability\n" +
			"2017/01/19 16:34,250,3,5.0,7.39e-1,.002\n2017/01/19 16:35,600,9,10.0,7.592,.171\n",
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
		if got != "0.5 5 0.739 0.002;1.2 10 7.592 0.171;" || len(s.Reading) != 2 {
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
	const usual = "K = inf, 2 ms"
	for line, want := range map[string]string{
		"[K=5]": "K = 5, 2 ms", "**K = 5**": "K = 5, 2 ms", "---K=5---": "K = 5, 2 ms", "K5": "K = 5, 2 ms",
		"Buffer size (K) 5": "K = 5, 2 ms", "buffer_size=5": "K = 5, 2 ms", "Q8: M/D/1/5": "K = 5, 2 ms",
		"K = 10 packets": "K = 10, 2 ms", "L = 4,000 bits, C = 4 mbps": "K = inf, 1 ms",
		"(L = 500 bytes; K = inf)": "K = inf, 4 ms", "#### Q4 L=5000": "K = inf, 5 ms",
		"Infinite buffer": usual, "M/D/1/K, K = 5, 10": usual, "K=5,10": usual, "rho = 0.2 to 0.9": usual,
		"rho = 0.2:0.9:0.1": usual, "Week 5": usual,
	} {
		s := submit(t, line+"\nrho EN\n0.5 0.75\n")
		if s.Err != nil {
			t.Fatalf("%q: %v", line, s.Err)
		}
		m := s.Claims[0].Model
		if got := fmt.Sprintf("K = %v, %s", m.Capacity, queues.Duration(m.Service.Mean())); got != strings.Replace(want, "inf", queues.Unlimited.String(), 1) {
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
		"rho,EN\n0,2,0,225\n":           `line 2.*--columns`,
		"rho,Ploss\n1.2,0.2\n":          `line 2.*-K`,
		"rho,L\n0.2,0.225\n":            `--columns`,
		"x,y\n0.2,0.225\n":              `line 2.*--columns`,
		"rho,lambda,EN\n0.5,100,0.75\n": `line 2.*-L and -C`,
		"rho,K,EN\n0.5,5,1\n0.6,,1\n":   `line 3.*-K`,
		"rho EN ET\n0.2 2250\n":         `line 2.*--columns`,
		"\x00\x01\x02\x00\x00\x00":      `not a text file`,
		strings.Repeat("1", 10e6+1):     `limit of 10 MB`,
		bomb.String():                   `unpacks to 51 MB`,
	} {
		testfile.Complains(t, text, submit(t, text).Err, want)
	}
}

func TestASheetOfParametersHoldsForTheWorkbook(t *testing.T) {
	book := excelize.NewFile()
	const results = "T vs rho"
	_, _ = book.NewSheet(results)
	_ = book.SetSheetRow("Sheet1", "A1", &[]string{"Packet length L", "5000"})
	_ = book.SetSheetCol(results, "A1", &[]string{"rho,value", "0.2,0.005625", "0.5,0.0075"}) // pasted, and not cut
	content, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	passes(2).check(t, "the workbook", graded(t, content.String(), ""))
}
