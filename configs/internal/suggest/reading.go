package suggest

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/submissions"
)

// reading is the flags that a trial adds to the user's. An empty field adds nothing.
type reading struct {
	edition               *Edition
	columns               map[string]string // the meaning of each header, or of each column's number
	loads, places, length string            // --rho, -K and -L
}

func (r reading) names(key string) bool { return r.columns[key] != "" }

func (r reading) naming(key, meaning string) reading {
	columns := map[string]string{key: meaning}
	maps.Copy(columns, r.columns)
	r.columns = columns
	return r
}

// addsTo reports whether r has all the flags of a simpler reading, and some more.
func (r reading) addsTo(simpler reading) bool {
	keeps := func(mine, its string) bool { return its == "" || mine == its }
	return maps.Equal(r.columns, simpler.columns) && (simpler.edition == nil || r.edition == simpler.edition) &&
		keeps(r.loads, simpler.loads) && keeps(r.places, simpler.places) && keeps(r.length, simpler.length) &&
		(r.edition != simpler.edition || r.loads+r.places+r.length != simpler.loads+simpler.places+simpler.length)
}

// columnsByName is the user's --columns, followed by this reading's.
func (r reading) columnsByName(user submissions.Reader) string {
	var items []string
	for _, key := range slices.Sorted(maps.Keys(r.columns)) {
		items = append(items, key+"="+r.columns[key])
	}
	return strings.TrimPrefix(user.Columns.String()+","+strings.Join(items, ","), ",")
}

// columnsFlag says the same more simply where it can: rho,en for 1=rho,2=en.
func (r reading) columnsFlag(user submissions.Reader) string {
	var inOrder []string
	for i := 1; r.names(strconv.Itoa(i)); i++ {
		inOrder = append(inOrder, r.columns[strconv.Itoa(i)])
	}
	if r.columns == nil || len(inOrder) == len(r.columns) && len(inOrder) > 1 && user.Columns.String() == "" {
		return strings.Join(inOrder, ",")
	}
	return r.columnsByName(user)
}

// flags lists the arguments to add.
func (r reading) flags(user submissions.Reader) (words []string) {
	add := func(flag, value string) {
		if value != "" {
			words = append(words, flag, value)
		}
	}
	if r.edition != nil {
		add("--edition", r.edition.Name)
	}
	add("--columns", r.columnsFlag(user))
	add("--rho", r.loads)
	add("-K", r.places)
	add("-L", r.length)
	return words
}

// reader is the user's reader with the flags added.
func (r reading) reader(user submissions.Reader) (reader submissions.Reader, err error) {
	reader = user
	reader.Flags = user.Flags.Clone()
	if r.edition != nil {
		reader.Assignment = r.edition.Assignment
	}
	for flag, value := range map[*param.Param]string{param.Rho: r.loads, param.K: r.places, param.L: r.length} {
		if value != "" {
			reader.Flags.Put(flag, value)
		}
	}
	if r.columns != nil {
		reader.Columns, err = submissions.ParseColumns(r.columnsByName(user))
	}
	return reader, err
}
