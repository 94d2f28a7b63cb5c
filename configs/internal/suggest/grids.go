package suggest

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/submissions"
	"queuelab/queues"
)

// A suggestion takes its values from the assignments, the flags and the file's name. It never
// fits a value to the student's numbers, since some value would fit a wrong number too.

func (s *search) assignments() []submissions.Assignment {
	all := []submissions.Assignment{s.Reader.Assignment}
	for _, e := range s.Editions {
		all = append(all, e.Assignment)
	}
	return all
}

// distinct lists what each queue of a question has, each value once.
func distinct(q submissions.Question, valueOf func(queues.Model) string) (values []string) {
	for _, setup := range q.Setups {
		if text := valueOf(setup.Model); !slices.Contains(values, text) {
			values = append(values, text)
		}
	}
	return values
}

func number(x float64) string { return strconv.FormatFloat(queues.Tidy(x), 'f', -1, 64) }

// loadsOf has the loads of each question that draws a graph, as --rho takes them.
func loadsOf(a submissions.Assignment) (lists []string) {
	for _, q := range a.Questions {
		q.Setups = q.Setups[:len(q.Setups)-q.Extra]
		if loads := distinct(q, func(m queues.Model) string { return number(m.Rho()) }); len(loads) > 1 {
			lists = append(lists, asRange(loads))
		}
	}
	return lists
}

// asRange writes evenly spaced values as FROM:TO:STEP.
func asRange(values []string) string {
	at := func(i int) float64 {
		x, _ := strconv.ParseFloat(values[i], 64)
		return x
	}
	step := fmt.Sprintf("%.6g", at(1)-at(0))
	for i := 2; i < len(values); i++ {
		if fmt.Sprintf("%.6g", at(i)-at(i-1)) != step {
			return strings.Join(values, ",")
		}
	}
	return values[0] + ":" + values[len(values)-1] + ":" + step
}

// otherPacketLengths lists the L of each question that has its own.
func otherPacketLengths(a submissions.Assignment) (lengths []string) {
	for _, q := range a.Questions {
		if bits := q.Setups[0].Model.Link.L; bits != a.Usual.Model.Link.L {
			lengths = append(lengths, number(bits))
		}
	}
	return lengths
}

var placesInName = regexp.MustCompile(`(?i)(?:^|[^a-z])(?:k|buf(?:fer)?)[-_= ]?([1-9]\d{0,3})(?:\D|$)`)

// placesIn finds the K in a name such as q8_K10.csv, or is "".
func placesIn(name string) string {
	if found := placesInName.FindStringSubmatch(filepath.Base(name)); found != nil {
		return found[1]
	}
	return ""
}

// listsOfPlaces lists the values of -K to try for so many blocks. A file goes through the buffers
// of a question once or more, and may have a few blocks with no limit before them.
func (s *search) listsOfPlaces(blocks int) (lists []string) {
	const mostUnlimited = 3 // one for each of the questions 3 to 5
	grids := [][]string{s.Reader.FlaggedK()}
	if grids[0] == nil {
		grids = s.gridsOfPlaces()
	}
	for _, grid := range grids {
		for unlimited := range min(blocks, mostUnlimited+1) {
			rounds := (blocks - unlimited) / len(grid)
			list := slices.Concat(slices.Repeat([]string{"inf"}, unlimited), slices.Repeat(grid, rounds))
			if len(list) == blocks && unlimited == 0 && len(grid) == 1 {
				list = grid
			} else if len(list) != blocks {
				continue
			}
			if !slices.Equal(list, s.Reader.FlaggedK()) {
				lists = append(lists, strings.Join(list, ","))
			}
		}
	}
	return lists
}

// gridsOfPlaces has the buffers of each question, together and one by one.
func (s *search) gridsOfPlaces() (grids [][]string) {
	if hint := placesIn(s.file.Name); hint != "" {
		grids = append(grids, []string{hint})
	}
	for _, a := range s.assignments() {
		for _, q := range a.Questions {
			if !q.Setups[0].Model.Finite() {
				continue
			}
			grid := distinct(q, func(m queues.Model) string { return m.Capacity.String() })
			grids = slices.AppendSeq(append(grids, grid), slices.Chunk(grid, 1))
		}
	}
	return grids
}
