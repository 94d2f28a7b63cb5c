package data

import (
	"cmp"

	"queuelab/queues"
	"queuelab/queues/marking"
)

// Conventions are a student's innocent choices.
type Conventions struct {
	ENExcludesService bool    `json:"en_excludes_service"`
	KExcludesService  bool    `json:"k_excludes_service"`
	Percent           bool    `json:"percent"`
	ETUnitSeconds     float64 `json:"et_unit_seconds"`
	Text              string  `json:"text"`
	IdlePercent       bool    `json:"p_idle_percent"`
	LossPercent       bool    `json:"p_loss_percent"`
}

// Mark is the verdict on one value.
type Mark struct {
	Where    string           `json:"where"`
	Rho      Number           `json:"rho"`
	K        Number           `json:"K"`
	Metric   string           `json:"metric"`
	Reported Number           `json:"reported"`
	Theory   Number           `json:"theory"`
	Allowed  Number           `json:"allowed"`
	Verdict  string           `json:"verdict"`
	Cause    string           `json:"cause"`
	CauseID  *marking.CauseID `json:"cause_id"`
}

// ConventionsOf converts them.
func ConventionsOf(c marking.Convention) *Conventions {
	const percent = 0.01
	idle, loss := c.Unit(queues.PIdle), c.Unit(queues.PLoss)
	return &Conventions{
		ENExcludesService: c.ENExcludesService, KExcludesService: c.KExcludesService,
		Percent: max(idle, loss) == percent, IdlePercent: idle == percent, LossPercent: loss == percent,
		ETUnitSeconds: cmp.Or(c.Unit(queues.ET), queues.LabTick), Text: c.String(),
	}
}

// Marks converts the values of a file or a run. With none, the list is empty and not null.
func Marks(values []marking.Value) []Mark {
	marks := []Mark{}
	for _, v := range values {
		m := Mark{
			Where: v.Where, Rho: Number(v.Point.Model.Rho()), K: Number(v.Point.Model.Capacity.Float()),
			Metric: v.Metric.Key(), Reported: Number(queues.Tidy(v.Reported)), Theory: Number(v.Exact),
			Allowed: Number(v.Allowed), Verdict: v.Verdict.String(), Cause: v.Cause,
		}
		if v.CauseID != "" {
			m.CauseID = &v.CauseID
		}
		marks = append(marks, m)
	}
	return marks
}

// ID is the cause's id, or "".
func (m Mark) ID() string {
	if m.CauseID == nil {
		return ""
	}
	return string(*m.CauseID)
}
