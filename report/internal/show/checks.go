package show

import (
	"strings"

	"queuelab/queues"
	"queuelab/queues/random"
	"queuelab/report/internal/doc"
)

// Checks is the generator's check as a table. U(0,1) comes first.
func Checks(checks random.Checks) doc.Table {
	t := doc.Table{
		Header: []string{"Distribution", "Moment", "Sample", "Expected", "Allowed ±", "Verdict"},
		Text:   []int{0, 1, 5}, Keys: 2,
	}
	for i, c := range checks {
		name := c.Of.String()
		if i == 0 {
			name = "U(0,1)"
		} else if queues.LetterOf(c.Of) == queues.M {
			name = "exponential, λ = " + Short(1/c.Of.Mean())
		}
		t.Rows = append(t.Rows, momentRow(name, "mean", c.Mean), momentRow(name, "variance", c.Variance))
	}
	return t
}

func momentRow(distribution, moment string, m random.Moment) []string {
	bound, verdict := Digits(m.Bound, 2), "pass"
	if bound == "∞" {
		bound, verdict = None, "not judged"
	} else if !m.OK() {
		verdict = "FAIL"
	}
	expected := strings.Replace(Digits(m.Expected, 6), "∞", "infinite", 1)
	return []string{distribution, moment, Digits(m.Sample, 6), expected, bound, verdict}
}
