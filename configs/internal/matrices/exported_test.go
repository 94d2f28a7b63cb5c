package matrices

import (
	"os"
	"path/filepath"
	"testing"

	"queuelab/configs/internal/testfile"
)

func saved(t *testing.T, name string) string {
	content, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestMatricesAsProgramsSaveThem(t *testing.T) {
	weather := [][]float64{{0.9, 0.1}, {0.4, 0.6}}
	reads(t, Reader{Normalise: true}, weather, map[string]string{saved(t, "totals.csv"): "a b"})
	reads(t, probabilities, weather, map[string]string{
		saved(t, "one-line.json"): "", saved(t, "numbered-list.csv"): "a b",
		saved(t, "names-over-index.csv"): "sun rain",
		"%%MatrixMarket matrix array real general\n% by column\n2 2\n0.9\n0.4\n0.1\n0.6\n": "1 2",
	})
	reads(t, probabilities, [][]float64{{0, 1, 0}, {0, 0, 1}, {0.5, 0.5, 0}}, map[string]string{
		saved(t, "sparse.mtx"): "1 2 3", "-1e-17 1 0; 0 0 1; 0.5 0.5 -2e-16": "",
	})
	_, _, err := read(t, probabilities, "-1e-9 1; 0 1")
	testfile.Complains(t, "-1e-9", err, "negative")
}

func TestRatesInWorkbooks(t *testing.T) {
	r := rates
	matrices, err := r.File("testdata/formula.xlsx")
	if err != nil || matrices[0].moves[0].Value != 3e-6 || matrices[0].moves[1].Value != 2 {
		t.Errorf("got %v, %v", matrices, err)
	}
	_, err = r.File("testdata/date-as-rate.xlsx")
	testfile.Complains(t, "date-as-rate.xlsx", err, "is a date")
}
