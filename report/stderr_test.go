package report

import (
	"strings"
	"testing"
	"time"
)

func TestWorkThatIsNotCountedShowsTheTimeTaken(t *testing.T) {
	for share, want := range map[float64]string{0: "3s so far", 0.25: "9s left", almostDone: "3s so far"} {
		if got := strings.TrimSpace(timeInWords(share, 3*time.Second)); got != want {
			t.Errorf("at %v: %q, want %q", share, got, want)
		}
	}
}
