package show

import (
	"math"
	"slices"
	"strings"

	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/study"
	"queuelab/report/internal/doc"
)

// key is one of the things that tell the points of a sweep apart: an axis, or a key of --vary.
type key struct {
	name, label string // the label is for a plot's x axis
	text        func(*study.Point) string
	number      func(*study.Point) float64
	isText      bool
	// isSmooth is set where exact values can be had between two points.
	isSmooth bool
}

func (s Sweep) axisKey(axis request.Axis) key {
	name, label, per := axis.String(), axis.Label(), queues.Unit{}
	if isRate(axis) && len(s.Points) > 0 && s.Points[0].Per.Name != "" {
		per = s.Points[0].Per
		name, label = name+" ("+rateOf("", per)+")", strings.Replace(label, "/s", rateOf("", per), 1)
	}
	counts := []request.Axis{request.K, request.Room, request.Servers, request.Population}
	return key{
		name: name, label: label, isSmooth: !slices.Contains(counts, axis),
		text:   func(p *study.Point) string { return Short(inPeriod(axis, p.Model, per)) },
		number: func(p *study.Point) float64 { return inPeriod(axis, p.Model, per) },
	}
}

// variedKey is the key of a variant's setting number i.
func variedKey(v *study.Variant, i int) key {
	s := v.Settings[i]
	k := key{
		name: doc.Plain(s.Name), label: doc.Plain(s.Name), isText: math.IsNaN(s.Number),
		text:   func(p *study.Point) string { return doc.Plain(p.Variant.Settings[i].Value) },
		number: func(p *study.Point) float64 { return p.Variant.Settings[i].Number },
	}
	if s.Unit != "" {
		k.label += " (" + s.Unit + ")"
	}
	return k
}

// variant is that of the first point, or nil without --vary.
func (s Sweep) variant() *study.Variant {
	if len(s.Points) == 0 {
		return nil
	}
	return s.Points[0].Variant
}

// columns are the keys that tell the points apart. They are the axes, after any keys of --vary.
func (s Sweep) columns() (keys []key) {
	axes := s.keys()
	if v := s.variant(); v != nil {
		for i, setting := range v.Settings {
			if setting.Values > 1 {
				keys = append(keys, variedKey(v, i))
			}
		}
		if isScenario := s.Points[0].Scenario != nil; keys == nil && isScenario {
			return []key{variedKey(v, 0)}
		} else if keys != nil {
			axes = s.Axes
		}
	}
	for _, axis := range axes {
		keys = append(keys, s.axisKey(axis))
	}
	return keys
}

// x is the key along which the curves run.
func (s Sweep) x() key {
	if v := s.variant(); v != nil {
		if i := slices.IndexFunc(v.Settings, func(s study.Setting) bool { return s.IsX }); i >= 0 {
			return variedKey(v, i)
		}
	}
	return s.axisKey(s.X())
}

// labelOf names a point, such as "M/M/1, ρ = 0.5". A word needs no name if it is the only one.
func labelOf(p *study.Point, keys []key) string {
	words := 0
	for _, k := range keys {
		if k.isText {
			words++
		}
	}
	var parts []string
	for _, k := range keys {
		text := k.text(p)
		if speaksForItself := k.isText && words == 1 && text != "true" && text != "false"; !speaksForItself {
			text = k.name + " = " + text
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, ", ")
}

// keyTable has a row for each point, with only its keys.
func keyTable(points []study.Point, keys []key) doc.Table {
	t := doc.Table{Keys: len(keys), Rows: make([][]string, len(points))}
	for i, k := range keys {
		if addColumn(&t, points, k.name, k.text); k.isText {
			t.Text = append(t.Text, i)
		}
	}
	return t
}
