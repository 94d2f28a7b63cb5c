package submissions_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"queuelab/configs/internal/testfile"
	"queuelab/queues/marking"
)

// checkAnyFile holds for every file, however broken: nothing panics, a fault has words,
// and nothing passes without a value that did.
func checkAnyFile(t *testing.T, text, flags string) {
	f := graded(t, text, flags)
	switch {
	case f.Err != nil && (f.Claims != nil || strings.Contains(f.Err.Error(), "%!")):
		t.Errorf("%q: %s", text, summarise(f))
	case f.Err == nil && f.Claims == nil:
		t.Errorf("%q gives neither claims nor a fault", text)
	case f.Verdict == marking.Pass && (f.Count(marking.Pass) == 0 || f.Unchecked != nil):
		t.Errorf("%q passes: %s", text, summarise(f))
	}
}

var fuzzedFlags = []string{"", "--columns rho,en", "-K 5,10", "--rho 0.5", "--columns en,-,p_loss --rho 0.9,1.2 -K 5"}

func FuzzParse(f *testing.F) {
	for i, file := range forms(f) {
		text, _ := fill(string(file.Data), -1)
		f.Add(text, uint8(i))
	}
	f.Fuzz(func(t *testing.T, text string, flags uint8) {
		checkAnyFile(t, text, fuzzedFlags[int(flags)%len(fuzzedFlags)])
	})
}

// This is the short seeded run of FuzzParse's check. "go test -fuzz Parse" goes on from it.
func TestDamagedFiles(t *testing.T) {
	var samples []string
	for _, file := range forms(t) {
		text, _ := fill(string(file.Data), -1)
		samples = append(samples, text)
	}
	random := rand.New(rand.NewPCG(358, 1))
	for sample := range slices.Values(slices.Repeat(samples, 3)) {
		checkAnyFile(t, testfile.Damage(random, sample, samples), fuzzedFlags[random.IntN(len(fuzzedFlags))])
	}
}
