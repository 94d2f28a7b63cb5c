package command

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/typed"
	"queuelab/queues/study"
)

// This file splits the values of --vary. It does not know what a key means, so it knows a number
// only by its look. The key's own reader has the last word on each value.

// quantity is the dimension that some numbers share, and the first unit that they were typed in.
type quantity struct {
	dimension typed.Dimension
	unit      string
}

// quantityOf reports whether all the texts are numbers of one dimension. Inf fits any.
func quantityOf(texts []string) (q quantity, isNumeric bool) {
	texts = slices.DeleteFunc(slices.Clone(texts), typed.IsUnlimited)
	for _, d := range []typed.Dimension{typed.Share, typed.Seconds, typed.Rate, typed.Bits, typed.Speed} {
		if slices.ContainsFunc(texts, func(text string) bool { _, err := d.Any(text); return err != nil }) {
			continue
		}
		q.dimension = d
		for _, text := range texts {
			n, _ := typed.Split(text)
			if _, isUnit := d(n.Unit); isUnit { // and not the rest of a fraction
				q.unit = cmp.Or(q.unit, n.Unit)
			}
		}
		return q, true
	}
	return q, false
}

// inUnit converts from the dimension's base unit.
func (q quantity) inUnit(x float64) float64 {
	worth, _ := q.dimension(q.unit)
	const digits = 12 // which hide the rounding of a range's steps
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x/worth, 'g', digits, 64), 64)
	return x
}

// splitValues lists the values in a text, and each value of a range. Semicolons always part
// values. Commas do so too, but not in a text such as uniform:1ms,3ms.
func splitValues(text string) (values []string, err error) {
	items := strings.Split(strings.TrimSuffix(text, ";"), ";")
	_, isNumeric := quantityOf(strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ':' }))
	if !strings.Contains(text, ";") && (isNumeric || !strings.ContainsAny(text, ":=")) {
		items = typed.Items(text)
	}
	for _, item := range items {
		item = strings.TrimSpace(item)
		q, isNumeric := quantityOf(strings.Split(item, ":"))
		switch {
		case item == "":
			return nil, errors.New("has an empty value")
		case isNumeric && strings.HasPrefix(item, "0,") && item == text && !strings.Contains(item, ":"):
			return nil, fmt.Errorf("may be one number or two: type 0.%s or '0;%[1]s'", item[len("0,"):])
		case !isNumeric || !strings.Contains(item, ":"):
			values = append(values, item)
			continue
		}
		steps, err := typed.List(item, study.MaxPoints-len(values), q.dimension, q.dimension.Any)
		if err != nil {
			return nil, err
		}
		for _, x := range steps {
			values = append(values, strconv.FormatFloat(q.inUnit(x), 'f', -1, 64)+q.unit)
		}
	}
	return values, nil
}

// settingsOf gives a key its values.
func settingsOf(name string, values []string) (settings []study.Setting) {
	key := &study.Key{Name: name, Values: len(values)}
	q, isNumeric := quantityOf(values)
	for _, value := range values {
		setting := study.Setting{Key: key, Value: value, Number: math.NaN()}
		if isNumeric && typed.IsUnlimited(value) {
			setting.Number = math.Inf(1)
		} else if isNumeric {
			x, _ := q.dimension.Any(value)
			key.Unit, setting.Number = q.unit, q.inUnit(x)
		}
		settings = append(settings, setting)
	}
	return settings
}
