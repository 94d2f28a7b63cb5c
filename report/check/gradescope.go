package check

import (
	"io"
	"math"
	"strings"

	"queuelab/configs/request"
	"queuelab/queues/checking"
	"queuelab/report/internal/data"
)

// gradescopeResults is results.json: https://gradescope-autograders.readthedocs.io/en/latest/specs/.
type gradescopeResults struct {
	Score  float64 `json:"score"`
	Output string  `json:"output"`
	// OutputFormat is always "text". By default, Gradescope would take a program's last lines for HTML.
	OutputFormat string           `json:"output_format"`
	Tests        []gradescopeTest `json:"tests"`
	ExtraData    struct {
		Verdict     string `json:"verdict"`
		NeedsPerson bool   `json:"needs_a_person"`
	} `json:"extra_data"`
}

type gradescopeTest struct {
	Name     string   `json:"name"`
	Score    *float64 `json:"score,omitempty"`
	MaxScore float64  `json:"max_score"`
	Status   string   `json:"status"`
	Output   string   `json:"output"`
}

// writeGradescope writes a test for each metric. Gradescope requires a score. So where a person
// must decide, the score holds only the points that are certain, and the output says so.
func writeGradescope(w io.Writer, asked request.Check, r checking.Result) error {
	var found findings
	found.addProgram(r)
	results := gradescopeResults{OutputFormat: "text"}
	results.ExtraData.Verdict = r.Verdict.String()
	for _, a := range found.awards(request.UsualPoints()) {
		test := gradescopeTest{Name: a.Metric.String(), MaxScore: a.Points, Status: "failed", Output: a.why}
		if a.why == right {
			test.Status = "passed"
		}
		if math.IsNaN(a.given) {
			results.ExtraData.NeedsPerson = true
		} else {
			test.Score = &a.given
			results.Score += a.given
		}
		results.Tests = append(results.Tests, test)
	}
	var output strings.Builder
	if results.ExtraData.NeedsPerson {
		output.WriteString("This score is not final: your TA will decide the points that could not be checked.\n\n")
	}
	_ = feedback(asked, r).WriteText(&output) // a builder takes everything
	results.Output = output.String()
	return data.WriteJSON(w, results)
}
