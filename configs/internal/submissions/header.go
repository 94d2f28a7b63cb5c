package submissions

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
	"queuelab/queues"
)

// meaning is what a column of a student's file can hold: a parameter or a metric.
type meaning struct {
	key    string       // its name in --columns
	param  *param.Param // nil for a metric
	metric queues.Metric
	// sure matches the names that can mean nothing else. A name that only likely
	// matches, such as p or T, counts if no other column is sure to.
	sure, likely *regexp.Regexp
}

func (m *meaning) String() string {
	if m.param == nil {
		return m.metric.String()
	}
	return cmp.Or(m.param.Symbol, m.key)
}

func names(pattern string) *regexp.Regexp {
	return regexp.MustCompile("^(" + strings.NewReplacer(
		"AVG", "(e|avg|ave|average|mean|expected)", "PROB", "((p|pr|prob|probability|proportion|fraction|percent|percentage|pct|ratio|rate)(of)?)",
		"PACKETS", "(packets?|pkts?|customers)", "PLACE", "(in(the)?(system|queue|buffer))",
	).Replace(pattern) + ")$")
}

// meanings are compiled on first use, so that only grade waits for them.
var meanings = sync.OnceValue(func() []*meaning {
	return []*meaning{
		{key: "rho", param: param.Rho, sure: names(`p?rho(lambdalc)?|ro|(traffic|offered)?(intensity|load)(factor)?(rho|p)?|(queue)?utili[sz]ation(factor)?(rho|p)`), likely: names(`p|row|roh|(queue)?utili[sz]ation(factor|ofthequeue)?|util`)},
		{key: "lambda", param: param.Lambda, sure: names(`lamb?da|(packet)?arrivalrate(lambda)?`), likely: names(`lam|rate`)},
		{key: "K", param: param.K, sure: names(`k|(buffer|queue)(capacity|limit)k?|buffer(size|length)k?|max(queue|buffer)(size|length)?`), likely: names(`buffer|capacity|queuesize`)},
		{key: "L", param: param.L, sure: names(`packet(length|size)l?`), likely: names(`l`)},
		{key: "C", param: param.C, sure: names(`(link|transmission)(speed|rate|capacity)c?|bandwidth`), likely: names(`c`)},
		{key: "mu", param: param.Mu, sure: names(`mu`)},
		{key: "servers", param: param.Servers, sure: names(`servers`)},
		{key: "model", param: param.Model, sure: names(`kendall`), likely: names(`model|name`)},
		{key: "en", metric: queues.EN, likely: names(`n|queuelength|(numberof)?PACKETSPLACE`),
			sure: names(`AVG(n|(num|no|number)?(of)?PACKETSPLACE?|(n|num|no|number)PLACE|(queue|buffer)(length|len|size|occupancy)|occupancy)(en)?|n(avg|mean)|enmean`)},
		{key: "enq", metric: queues.ENq, sure: names(`AVG?nq|lq`)},
		{key: "et", metric: queues.ET, likely: names(`t|w|(total)?delay|latency`),
			sure: names(`AVG(t|(packet)?delay|latency|(response|system)time|time(PLACE)?)(et)?|AVG?(packet)?sojourn(time)?(et)?|t(avg|mean)|etmean`)},
		{key: "p_idle", metric: queues.PIdle, likely: names(`(server)?idle(time)?|p0`), sure: names(`PROB(time)?(server)?(is)?idle(time)?|(server)?idle(time)?PROB|pidlemean`)},
		{key: "p_loss", metric: queues.PLoss, likely: names(`PACKETS?loss`), sure: names(`PROBPACKETS?(loss|lost|drop|dropped)|PACKETS?(loss|lost|drop|dropped|blocking)PROB|plossmean`)},
	}
})

// column is a column that matters.
type column struct {
	*meaning
	index        int
	header, unit string
	sure         bool
}

var (
	greek      = strings.NewReplacer("ρ", " rho ", "λ", " lambda ", "%", " % ", "micro ", "micro", "milli ", "milli")
	wordsOf    = regexp.MustCompile(`[\pL\d%]+`)
	bracketed  = regexp.MustCompile(`^(.+?) ?\((.+)\)$`)
	notResults = regexp.MustCompile(`(?i)theor|exact|analyt|error|diff|std|dev`)
	filler     = []string{"in", "sim", "simulated", "simulation", "measured", "value", "per", "avg", "average", "mean"}
)

// recognise reads a header such as "Avg delay (ms)". It takes units off the end,
// a word at a time, until the rest is a name that it knows.
func recognise(header string) (column, bool) {
	if len(header) > 80 || notResults.MatchString(header) || header == "n" || header == "t" { // the manual's ticks
		return column{}, false
	}
	words := wordsOf.FindAllString(greek.Replace(strings.ToLower(header)), -1)
	unit := ""
	if len(words) > 1 && words[0] == "%" {
		words, unit = append([]string{"percent"}, words[1:]...), "%"
	}
	for len(words) > 0 {
		for _, name := range []string{strings.Join(words, ""), strings.Join(words, "") + map[bool]string{true: "percent"}[unit == "%"]} {
			for _, m := range meanings() {
				if sure := m.sure.MatchString(name); sure || m.likely != nil && m.likely.MatchString(name) {
					if strings.Contains(name, "percent") {
						unit = "%"
					}
					return column{meaning: m, header: header, unit: unit, sure: sure}, true
				}
			}
		}
		switch last := words[len(words)-1]; {
		case slices.Contains(filler, words[0]):
			words = words[1:]
			continue
		case sheet.IsUnitWord(last):
			unit = strings.TrimSuffix(last+"/"+unit, "/")
		case !slices.Contains(filler, last):
			words = words[:1]
		}
		words = words[:len(words)-1]
	}
	if parts := bracketed.FindStringSubmatch(header); parts != nil && len(parts[1]) > 1 { // Queue occupancy (E[N])
		c, ok := recognise(parts[2])
		c.header = header
		return c, ok && c.sure
	}
	return column{}, false
}
