package param

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
	"queuelab/queues/study"
)

// maybeThousands matches such as 1,500, which is one length or a list of two.
var maybeThousands = regexp.MustCompile(`^\d,[1-9]\d\d\D*$`)

// axisReader says how the values along one axis are typed.
type axisReader struct {
	flag      *Param
	dimension typed.Dimension
	parse     func(string) (float64, error)
}

func positiveAxis(flag *Param, d typed.Dimension) axisReader { return axisReader{flag, d, d.Positive} }

func countedAxis(flag *Param, least, most int64) axisReader {
	return axisReader{flag, typed.Count, func(text string) (float64, error) {
		n, err := Count(least, most)(text)
		return n.Float(), err
	}}
}

// readLists reads the values of each axis. One that is not used has the one value NaN.
func readLists(p *Set, b blueprint) (lists [request.Population + 1][]float64) {
	leastK := int64(1)
	if b.kExcludes {
		leastK = 0
	}
	for axis, reader := range [...]axisReader{
		request.Rho:        positiveAxis(Rho, typed.Share),
		request.Lambda:     positiveAxis(Lambda, typed.Rate),
		request.K:          countedAxis(K, leastK, MaxPlaces),
		request.Servers:    countedAxis(Servers, 1, MaxServers),
		request.Mu:         positiveAxis(Mu, typed.Rate),
		request.C:          positiveAxis(C, typed.Speed),
		request.L:          positiveAxis(L, typed.Bits),
		request.Population: countedAxis(Population, 1, maxPopulation),
	} {
		if reader.flag != nil { // Room has none, being another view of K
			lists[axis] = reader.read(p, request.Axis(axis))
		}
		if lists[axis] == nil {
			lists[axis] = []float64{math.NaN()}
		}
	}
	if !p.Has(K) {
		lists[request.K] = []float64{math.NaN()}
	}
	return lists
}

// read takes a list where the command has lists, and otherwise one value.
func (r axisReader) read(p *Set, axis request.Axis) []float64 {
	return Get(p, r.flag, func(text string) ([]float64, error) {
		if !p.Lists {
			return r.single(text)
		}
		if oftenLarge := axis >= request.C; oftenLarge && maybeThousands.MatchString(typed.Clean(text)) {
			const doubt = "may be one number or two: leave out the comma, or put semicolons between the values"
			return nil, typed.WithRemedy(errors.New(doubt))
		}
		return typed.List(text, study.MaxPoints, r.dimension, r.parse)
	})
}

func (r axisReader) single(text string) ([]float64, error) {
	x, err := r.parse(text)
	if looksLikeList := strings.ContainsAny(text, ",:;"); err != nil && looksLikeList {
		err = fmt.Errorf(`%w. Give %s; only "queuelab sweep" takes lists and ranges`, err, r.flag.Example)
		err = typed.WithRemedy(err)
	}
	return []float64{x}, err
}
