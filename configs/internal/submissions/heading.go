package submissions

import (
	"regexp"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/typed"
)

const placesName = `k|buffer(?:[ _]?size)?|queue[ _]?size|capacity`

var (
	// assignment finds the "K =" in a line such as "Question 8: K = 5, L = 250 bytes".
	assignment = regexp.MustCompile(`(?:^|[^\pL\d/])([LCρλ]|(?i:rho|lambda|` + placesName + `))\)? ?[=:] ?`)
	// A line that is nothing but a name and a number needs no sign: "K5", "Buffer size 5".
	bareHeading = regexp.MustCompile(`^\W*(?:(?i:` + placesName + `)(?: \(K\))?[ _]?|([LC]) )(\d[\d.]*|inf)\W*$`)
	kendallName = regexp.MustCompile(`\b[MDG]/[MDG]/\d+(/\w+)?|(?i:infinite (?:buffer|queue))`)
	// continuation is the rest of a list or a range, which makes the line a title.
	continuation = regexp.MustCompile(`^[ ,;]*(\d|(to|and|-|\.\.+|…|:) ?\d)`)
)

// readHeading returns what a line says about the queue of the rows below it. An
// empty text takes back an earlier heading.
func readHeading(line string) map[*param.Param]string {
	said := map[*param.Param]string{}
	if m := kendallName.FindStringSubmatch(line); m != nil {
		if _, err := param.Count(1, param.MaxPlaces)(strings.TrimPrefix(m[1], "/")); err == nil || m[1] == "" {
			said[param.K] = strings.TrimPrefix(m[1], "/")
		}
	}
	if m := bareHeading.FindStringSubmatch(line); m != nil {
		line = (m[1] + "K")[:1] + "=" + m[2]
	}
	for _, at := range assignment.FindAllStringSubmatchIndex(line, -1) {
		c, _ := recognise(line[at[2]:at[3]])
		if value := leadingValue(line[at[1]:], c.param); value != "" {
			said[c.param] = value
		}
	}
	return said
}

// leadingValue returns the longest start of a text that is a value of the
// parameter, or "" if there is none or the values go on.
func leadingValue(text string, name *param.Param) string {
	const longest = 40
	dimension := map[*param.Param]typed.Dimension{param.K: typed.Count, param.L: typed.Bits, param.C: typed.Speed, param.Rho: typed.Share, param.Lambda: typed.Rate}[name]
	for end := min(len(text), longest); end > 0; end-- {
		value, rest := text[:end], text[end:]
		if rest != "" && !strings.ContainsAny(rest[:1], " ,;:.)]*=-_#") || strings.HasSuffix(value, " ") {
			continue
		}
		if _, err := dimension.Any(value); err != nil && (name != param.K || !typed.IsUnlimited(value)) {
			continue
		}
		if continuation.MatchString(rest) || name == param.K && strings.ContainsAny(value, ", ") && !typed.Count.Marks(value) {
			return ""
		}
		return value
	}
	return ""
}
