package configs

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
	"queuelab/queues"
)

// meaning is what a column of a student's file can hold: a parameter or a metric.
type meaning struct {
	key    string // its name in --columns
	param  param  // "" for a metric
	metric queues.Metric
	// sure matches the names that can mean nothing else. A name that only likely
	// matches, such as p or T, counts if no other column is sure to.
	sure, likely *regexp.Regexp
}

func (m *meaning) String() string {
	if m.param == "" {
		return m.metric.String()
	}
	return cmp.Or(options[m.param].symbol, m.key)
}

func names(pattern string) *regexp.Regexp {
	return regexp.MustCompile("^(" + strings.NewReplacer(
		"AVG", "(e|avg|ave|average|mean|expected)", "PROB", "((p|pr|prob|probability|proportion|fraction|percent|percentage|pct|ratio|rate)(of)?)",
		"PACKETS", "(packets?|pkts?|customers)", "PLACE", "(in(the)?(system|queue|buffer))",
	).Replace(pattern) + ")$")
}

var meanings = []*meaning{
	{key: "rho", param: pRho, sure: names(`rho|ro|(traffic|offered)?(intensity|load)(rho|p)?`), likely: names(`p|r|row|roh|(queue)?utili[sz]ation(rho|p)?|util`)},
	{key: "lambda", param: pLambda, sure: names(`lamb?da|(packet)?arrivalrate(lambda)?`), likely: names(`lam|rate`)},
	{key: "K", param: pK, sure: names(`k|(buffer|queue)(capacity|limit)k?|buffer(size|length)k?|max(queue|buffer)(size|length)?`), likely: names(`buffer|capacity|queuesize`)},
	{key: "L", param: pL, sure: names(`packet(length|size)l?`), likely: names(`l`)},
	{key: "C", param: pC, sure: names(`(link|transmission)(speed|rate|capacity)c?|bandwidth`), likely: names(`c`)},
	{key: "mu", param: pMu, sure: names(`mu`)},
	{key: "servers", param: pServers, sure: names(`servers`)},
	{key: "model", param: pModel, sure: names(`kendall`), likely: names(`model|name`)},
	{key: "en", metric: queues.EN, likely: names(`n|queuelength`),
		sure: names(`AVG(n|(num|no|number)?(of)?PACKETSPLACE?|(n|num|no|number)PLACE|(queue|buffer)(length|len|size|occupancy)|occupancy)(en)?|n(avg|mean)|enmean`)},
	{key: "enq", metric: queues.ENq, sure: names(`AVG?nq|lq`)},
	{key: "et", metric: queues.ET, likely: names(`t|delay|latency`),
		sure: names(`AVG(t|(packet)?delay|latency|(response|system)time|time(PLACE)?)(et)?|AVG?sojourn(time)?(et)?|t(avg|mean)|etmean`)},
	{key: "p_idle", metric: queues.PIdle, likely: names(`idle(time)?`), sure: names(`PROB(server)?idle(time)?|(server)?idle(time)?PROB|pidlemean`)},
	{key: "p_loss", metric: queues.PLoss, likely: names(`PACKETS?loss`), sure: names(`PROBPACKETS?(loss|lost|drop|dropped)|PACKETS?(loss|drop|blocking)PROB|plossmean`)},
}

// column is a column that matters.
type column struct {
	*meaning
	index        int
	header, unit string
	sure         bool
}

var (
	greek      = strings.NewReplacer("ρ", " rho ", "λ", " lambda ", "%", " % ")
	wordsOf    = regexp.MustCompile(`[\pL\d%]+`)
	bracketed  = regexp.MustCompile(`^(.+?) ?\((.+)\)$`)
	notResults = regexp.MustCompile(`(?i)theor|exact|analyt|error|diff|std|dev`)
	filler     = []string{"in", "sim", "simulated", "simulation", "measured", "value", "per"}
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
		name := strings.Join(words, "")
		for _, m := range meanings {
			if sure := m.sure.MatchString(name); sure || m.likely != nil && m.likely.MatchString(name) {
				if strings.Contains(name, "percent") {
					unit = "%"
				}
				return column{meaning: m, header: header, unit: unit, sure: sure}, true
			}
		}
		switch last := words[len(words)-1]; {
		case slices.Contains(filler, words[0]):
			words = words[1:]
			continue
		case isUnitWord(last):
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

func isUnitWord(word string) bool {
	_, time := typed.Seconds(word)
	_, speed := typed.Speed(word)
	_, rate := typed.Rate(word)
	_, share := typed.Share(word)
	return word == "s" || word == "%" || len(word) > 1 && word != "min" && (time || speed || rate || share || word == "fraction")
}

// columnsFlag is --columns: meanings in order, or by the name of the header.
type columnsFlag struct {
	inOrder []*meaning          // nil entries are left out
	byName  map[string]*meaning // likewise
}

func parseColumns(text string) (columnsFlag, error) {
	flag := columnsFlag{byName: map[string]*meaning{}}
	for item := range strings.SplitSeq(typed.Clean(text), ",") {
		header, key, named := strings.Cut(item, "=")
		if !named {
			key = item
		}
		c, known := recognise(strings.TrimSpace(key))
		if skip := slices.Contains([]string{"", "-", "_", "skip"}, strings.TrimSpace(key)); !known && !skip {
			var keys []string
			for _, m := range meanings {
				keys = append(keys, m.key)
			}
			return flag, fmt.Errorf("holds %q: give %s, or - for a column to leave out", key, strings.Join(keys, ", "))
		}
		if named {
			flag.byName[strings.ToLower(strings.TrimSpace(header))] = c.meaning
		} else {
			flag.inOrder = append(flag.inOrder, c.meaning)
		}
	}
	return flag, nil
}

// layout is the columns that matter, and how many there are in all.
type layout struct {
	columns []column
	width   int
	// fault is an ambiguity, which matters only if numbers follow the header.
	fault error
	used  bool
	// own marks this program's CSV, in which an empty K means no limit and the
	// length of a run is known.
	own         bool
	ticks, tick int
}

// readHeader returns the layout that a row names. It has no columns if the row
// names no result.
func (f columnsFlag) readHeader(row sheet.Row) layout {
	find := func(name string) int {
		return slices.IndexFunc(row.Cells, func(cell string) bool {
			return strings.EqualFold(strings.Join(wordsOf.FindAllString(cell, -1), ""), name)
		})
	}
	l := layout{width: max(len(row.Cells), len(f.inOrder)), ticks: find("ticks"), tick: find("tickseconds")}
	l.own = l.ticks >= 0 && l.tick >= 0
	var found []column
	for i := range l.width {
		c, _ := recognise(row.Cell(i))
		if m, named := f.byName[strings.ToLower(row.Cell(i))]; named {
			c.meaning, c.sure = m, true
		} else if i < len(f.inOrder) {
			c.meaning, c.sure = f.inOrder[i], true
		} else if f.inOrder != nil {
			continue
		}
		if c.index, c.header = i, row.Cell(i); c.meaning != nil {
			found = append(found, c)
		}
	}
	if !slices.ContainsFunc(found, func(c column) bool { return c.param == "" }) {
		return layout{}
	}

	for _, c := range found {
		if !c.sure && slices.ContainsFunc(found, func(o column) bool { return o.meaning == c.meaning && o.sure }) {
			continue
		}
		twin := slices.IndexFunc(l.columns, func(o column) bool { return o.meaning == c.meaning })
		if twin < 0 {
			l.columns = append(l.columns, c)
		} else if first := l.columns[twin]; first.unit == "" || c.unit == "" || first.unit == c.unit { // else the same in another unit
			l.fault = fmt.Errorf("%s: both %q and %q look like %v: say which is which with --columns", row.Where(), first.header, c.header, c.meaning)
		}
	}
	return l
}

func (l layout) describe() (reading []string) {
	for _, c := range l.columns {
		text := fmt.Sprintf("column %d as %v", c.index+1, c.meaning)
		if c.header != "" {
			text = fmt.Sprintf("%q as %v", c.header, c.meaning)
		}
		if c.unit != "" {
			text += " in " + c.unit
		}
		reading = append(reading, text)
	}
	return reading
}
