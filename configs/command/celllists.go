package command

import (
	"errors"
	"math"
	"regexp"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
	"queuelab/queues"
	"queuelab/queues/cells"
	"queuelab/queues/study"
)

// cellLists has the values of each axis, in base units.
type cellLists [request.Guard + 1][]float64

// plainList is whole numbers between commas. With a leading zero, as in 1,000, they are one number.
var plainList = regexp.MustCompile(`^\s*\d+(,\s*(0|[1-9]\d*))+\s*$`)

func readCellLists(p *param.Set) cellLists {
	points := 1.0
	list := func(flag *param.Param, d typed.Dimension, read func(string) (float64, error)) []float64 {
		values := param.Get(p, flag, func(text string) ([]float64, error) {
			if mixesUnits(text, d) {
				return nil, typed.WithRemedy(errors.New("has a unit on only some of its numbers: write it on each"))
			}
			if _, err := read("0"); err == nil && plainList.MatchString(text) {
				text = strings.ReplaceAll(text, ",", ";") // where 0 is a value, 0,1 is no decimal comma
			}
			return typed.List(text, study.MaxPoints, d, read)
		})
		if points *= float64(len(values)); points > study.MaxPoints {
			p.Fail(flag, "the lists make more than the limit of 100,000 points: "+
				"take larger steps, or use several commands")
		}
		return values
	}
	return cellLists{
		request.CallRate: list(callRateFlag, typed.CallRate, typed.CallRate.Positive),
		request.Speed:    list(speedFlag, typed.Velocity, typed.Velocity.NotNegative),
		request.Channels: list(channelsFlag, typed.Count, func(text string) (float64, error) {
			n, err := param.Count(1, cells.MaxChannels)(text)
			return n.Float(), err
		}),
		request.Guard: list(guardFlag, typed.Count, func(text string) (float64, error) {
			n, err := typed.Whole(text, 0, cells.MaxChannels)
			return float64(n), err
		}),
	}
}

// mixesUnits spots a list such as 30,60,90km/h, whose bare numbers would be read as m/s.
func mixesUnits(text string, d typed.Dimension) bool {
	bare, scaled := false, false
	for _, item := range typed.Items(text) {
		for part := range strings.SplitSeq(item, ":") {
			if n, err := typed.Split(part); err == nil {
				worth, known := d(n.Unit)
				bare = bare || n.Unit == "" && n.Value != 0
				scaled = scaled || known && worth < 1 // a prefix such as k belongs to its number alone
			}
		}
	}
	return bare && scaled
}

func (lists cellLists) swept() (axes []request.CellAxis) {
	for axis, list := range lists {
		if len(list) > 1 {
			axes = append(axes, request.CellAxis(axis))
		}
	}
	return axes
}

// combine makes a model for each combination of values, with λ changing fastest.
func (lists cellLists) combine(m cells.Model, deviationFollowsSpeed bool) (models []cells.Model) {
	const deviation = 0.2 // of the speed, where none is given
	for _, guard := range lists[request.Guard] {
		for _, channels := range lists[request.Channels] {
			if m.Guard, m.Channels = queues.Count(guard), queues.Unlimited; !math.IsInf(channels, 1) {
				m.Channels = queues.Count(channels)
			}
			for _, m.Speed = range lists[request.Speed] {
				if m.GaussMarkov != nil && deviationFollowsSpeed {
					m.GaussMarkov = new(*m.GaussMarkov)
					m.GaussMarkov.SpeedSD = queues.Tidy(deviation * m.Speed)
				}
				for _, m.Lambda = range lists[request.CallRate] {
					models = append(models, m)
				}
			}
		}
	}
	return models
}
