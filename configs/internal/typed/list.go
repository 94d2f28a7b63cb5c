package typed

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

var (
	// 1,000,000 is one number: no list has an item that starts with 0.
	thousands  = regexp.MustCompile(`^\d{1,3}(,\d{3})*,0\d\d(,\d{3})*([^\d,:][^,:]*)?$`)
	zeroGroup  = regexp.MustCompile(`^0\d\d(\D|$)`)
	onlyDigits = regexp.MustCompile(`^\d+$`)
	// 0,5:1,5:0,1 is a range with decimal commas.
	commaRange = regexp.MustCompile(`^\d+(,\d+)?:\d+(,\d+)?:0,\d+$`)
	// 0.5-1.5, 0.5..1.5 and 0.5 to 1.5 are ranges as prose and other programs write them.
	otherRange = regexp.MustCompile(`^(\d+(?:\.\d+)?) ?(?:-|\.{2,3}|to) ?(\d+(?:\.\d+)?)$`)
)

// Items splits a list at its commas, or at its semicolons if it has any. A
// comma that can only belong to a number is left in it.
func Items(text string) []string {
	text = Clean(text)
	if strings.Contains(text, ";") {
		return strings.Split(strings.TrimSuffix(text, ";"), ";")
	}
	if thousands.MatchString(text) || commaRange.MatchString(text) {
		return []string{text}
	}
	var items []string
	commasPairUp := strings.Count(text, ",")%2 == 1 // one in each number, and one between every two
	for piece := range strings.SplitSeq(strings.TrimSuffix(text, ","), ",") {
		last := len(items) - 1
		// 0,5 and 0,5,0,8 have decimal commas, and 0,5,10 is a list of three.
		endsDecimal := commasPairUp && last >= 0 && items[last] == "0" && onlyDigits.MatchString(piece)
		if endsDecimal || last >= 0 && zeroGroup.MatchString(piece) {
			items[last] += "," + piece
		} else {
			items = append(items, piece)
		}
	}
	return items
}

// List reads values and ranges FROM:TO:STEP, of at most limit values in all.
// read reads one value; a range's step is read in the given dimension.
func List(text string, limit int, d Dimension, read func(string) (float64, error)) ([]float64, error) {
	var values []float64
	for _, item := range Items(unbracket(text)) {
		parts := strings.Split(item, ":")
		if len(parts) == 1 {
			x, err := read(item)
			if ends := otherRange.FindStringSubmatch(Clean(item)); err != nil && ends != nil {
				err = WithRemedy(fmt.Errorf("is not a range: write FROM:TO:STEP, as in %s:%s:STEP", ends[1], ends[2]))
			}
			if err != nil {
				return nil, within(text, item, err)
			}
			values = append(values, x)
			continue
		}
		if len(parts) != 3 {
			return nil, within(text, item, errors.New("is not a range: write FROM:TO:STEP"))
		}
		steps, err := expand(parts, limit-len(values), d, read)
		if err != nil {
			return nil, within(text, item, err)
		}
		values = append(values, steps...)
	}
	return values, nil
}

// unbracket takes the brackets off a list as Python or MATLAB writes it.
func unbracket(text string) string {
	if inner, opens := strings.CutPrefix(Clean(text), "["); opens && strings.HasSuffix(inner, "]") {
		return strings.TrimSuffix(inner, "]")
	}
	return text
}

// within makes a complaint about an item fit to follow the whole text.
func within(text, item string, err error) error {
	if Clean(item) == Clean(text) {
		return err
	}
	return fmt.Errorf("contains %q, which %w", strings.TrimSpace(item), err)
}

func expand(parts []string, limit int, d Dimension, read func(string) (float64, error)) ([]float64, error) {
	if right, isMatlab := fromMatlab(parts); isMatlab && reversed(parts) {
		return nil, WithRemedy(fmt.Errorf("has its step in the middle: a range is FROM:TO:STEP, so type %s", right))
	}
	var ends [2]float64
	for i := range ends {
		var err error
		if ends[i], err = read(parts[i]); err != nil {
			return nil, fmt.Errorf("has an end, %q, that %w", parts[i], err)
		}
	}
	from, to := ends[0], ends[1]
	step, err := d.Positive(parts[2])
	const rounding = 1e-9 // which must not cost 0.1:0.3:0.1 its last point
	count := math.Floor((to-from)/step+rounding) + 1
	switch {
	case err != nil:
		return nil, fmt.Errorf("has a step that %w", err)
	case to < from:
		turned := parts[1] + ":" + parts[0] + ":" + parts[2]
		return nil, fmt.Errorf("is a reversed range: put the smaller number first, as in %s", turned)
	case !(count <= float64(limit)):
		return nil, fmt.Errorf("has %.6g points, above the limit of 100,000: take a larger step", count)
	}
	values := make([]float64, int(count))
	for i := range values {
		// Each value goes through its decimal form, and so is the number that
		// typing it would give.
		text := strconv.FormatFloat(from+float64(i)*step, 'e', 13, 64)
		if values[i], err = read(text); err != nil {
			return nil, fmt.Errorf("has a value that %w", err)
		}
	}
	return values, nil
}
