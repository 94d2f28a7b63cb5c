package request

import (
	"queuelab/queues"
	"queuelab/queues/cells"
	"queuelab/queues/study"
)

// Cells is the cells command. The Cells of each setup is a cells.Model.
type Cells struct {
	study.Job
	Format Format
	Swept  []CellAxis // the parameters that have several values
	Plot   string     // a file to draw in, or ""
}

// Sketch is what the plot of a single point shows. It is empty for any other request.
func (r Cells) Sketch() cells.Sketch {
	if r.Plot == "" || r.Swept != nil {
		return cells.Sketch{}
	}
	return r.Setups[0].Cells.(cells.Model).Sketch(r.Seed)
}

// CellAxis is a parameter of cells that takes a list.
type CellAxis int

// The axes, in the order in which a plot takes them for its x.
const (
	CallRate CellAxis = iota
	Speed
	Channels
	Guard
)

func (a CellAxis) String() string { return [...]string{"λ", "speed", "channels", "guard"}[a] }

// Unit is that of Of, or "" for a count.
func (a CellAxis) Unit() string { return [...]string{"calls/min", "m/s", "", ""}[a] }

// Label names the axis of a plot.
func (a CellAxis) Label() string {
	return [...]string{"New calls λ (calls/min in a cell)", "Speed (m/s)", "Channels in a cell", "Guard channels"}[a]
}

// Of is the axis's value in a model. No limit is +Inf.
func (a CellAxis) Of(m cells.Model) float64 {
	return [...]float64{queues.Tidy(60 * m.Lambda), m.Speed, m.Channels.Float(), m.Guard.Float()}[a]
}
