package show

import (
	"strings"
	"testing"

	"queuelab/queues"
	"queuelab/queues/random"
)

func TestAWorkingIsPlainTextInHTML(t *testing.T) {
	m := queues.Model{Gaps: random.Exponential(12), Service: random.Deterministic(6), Capacity: 2}
	var page strings.Builder
	if err := WorkingOf(m, queues.Unit{Name: "min", Seconds: 60}).WriteHTML(&page); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{`<pre class="working">ρ = λ·E[S] = 5 × 0.1 = 0.5</pre>`, "P(A&gt;0) = 1 − P(A=0)"} {
		if !strings.Contains(page.String(), want) {
			t.Errorf("the page lacks %q:\n%s", want, &page)
		}
	}
}
