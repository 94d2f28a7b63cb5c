package lab

import (
	"strings"
	"testing"

	"queuelab/tick"
)

func TestAProgramWithOnlyTheTickPackageListsThat(t *testing.T) {
	program := Program{Source: tick.Source()}
	listings, err := program.listings()
	if err != nil || !strings.Contains(listings[loop.title].code.Text, "q.Arrival(t)") {
		t.Fatal(listings, err)
	}
	if files, err := (&Report{program: program}).sourceFiles(); len(files) > 0 || err != nil {
		t.Error("a source folder that cannot be built:", len(files), err)
	}
}
