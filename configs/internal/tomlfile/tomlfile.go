// Package tomlfile reads a TOML file so that every complaint names the file
// and the line. Start with [Parse], and then [Get] each key of the [Table]. The first
// complaint is kept for [Table.Err], so a reader need not check after every key.
package tomlfile

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/pelletier/go-toml/v2"

	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/typed"
)

// MaxMegabytes limits the size of a file.
const MaxMegabytes = 2

// Table is one table of a file. Its readers do not return errors: the file
// keeps the first, and they go on with a default. So a reader of a whole format
// checks Err only before it relies on what it has read.
type Table struct {
	*file
	path   string
	values map[string]any
}

type file struct {
	name  string
	text  string
	lines func() map[string]int // by path, such as /question/2/rho; a sound file seldom needs them
	err   error

	changes *changes // nil if there are none
}

// Parse reads a file in any common encoding, and checks its format's version.
func Parse(name string, data []byte, version int64) (Table, error) {
	text, err := sheet.Decode(data)
	if err != nil {
		return Table{}, fmt.Errorf("%s %w", name, err)
	}
	text = strings.ReplaceAll(text, "\u00a0", " ") // as pasted from a web page
	t := Table{file: &file{name: name, text: text}}
	if err := toml.Unmarshal([]byte(text), &t.values); err != nil {
		return t, syntaxError(name, text, err)
	}
	t.lines = sync.OnceValue(func() map[string]int { return indexLines([]byte(text)) })
	got := Get(t, "version", version, func(s string) (int64, error) { return typed.Whole(s, 1, 1e9) })
	if got > version {
		t.Fail("version", "version %d is newer than this program reads (%d): update queuelab", got, version)
	}
	return t, t.err
}

// backslashRemedy is for a Windows path between double quotes, where TOML reads
// \t as a tab and refuses \d.
const backslashRemedy = `Between double quotes, a backslash has a special meaning: ` +
	`put the text in single quotes, as in '$\lambda$' or 'trace:C:\data\gaps.csv'`

func syntaxError(name, text string, err error) error {
	line := 1
	if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ = syntax.Position()
	}
	remedy := `Write key = value, once for each key, with text and units in straight quotes: time = "5000s"`
	if lines := strings.Split(text, "\n"); line <= len(lines) && quotedBackslash.MatchString(lines[line-1]) {
		remedy = backslashRemedy
	}
	return fmt.Errorf("%s, line %d: %s. %s", name, line, strings.TrimPrefix(err.Error(), "toml: "), remedy)
}

var (
	quotedBackslash = regexp.MustCompile(`^[^#]*"[^"]*\\`)
	escapedPath     = regexp.MustCompile(`(?i)^trace:.*\p{Cc}`) // C:\temp has become C:, a tab and emp
)

// Err is the first complaint about the file.
func (f *file) Err() error { return f.err }

// Fail complains at the line of a key, or of the table if it has no such key.
func (t Table) Fail(key, format string, args ...any) {
	if t.err == nil {
		t.err = fmt.Errorf("%s: %w", t.Where(key), fmt.Errorf(format, args...))
	}
}

// Where names the file and the line of a key.
func (t Table) Where(key string) string { return fmt.Sprintf("%s, line %d", t.name, t.line(key)) }

func (t Table) line(key string) int {
	for path := t.path + "/" + key; path != ""; path = path[:strings.LastIndexByte(path, '/')] {
		if line, ok := t.lines()[path]; ok {
			return line
		}
	}
	return 1
}

// Keys lists the table's keys in the file's order.
func (t Table) Keys() []string { return slices.SortedFunc(maps.Keys(t.values), t.fileOrder) }

func (t Table) fileOrder(a, b string) int {
	return cmp.Or(cmp.Compare(t.line(a), t.line(b)), cmp.Compare(a, b))
}

// Allow complains of any other key than the given ones.
func (t Table) Allow(keys ...string) {
	t.takeChanges(keys)
	var unknown []string
	for key := range t.values {
		if !slices.Contains(keys, key) {
			unknown = append(unknown, key)
		}
	}
	if unknown != nil {
		key := slices.MinFunc(unknown, t.fileOrder)
		t.Fail(key, "unknown key %q: %s (valid here: %s)", key,
			typed.Suggest(key, keys, "the nearest valid key is %q", "take it out"), strings.Join(keys, ", "))
	}
}

// Has reports whether a key is there.
func (t Table) Has(key string) bool { return t.values[key] != nil }

// Require complains of each missing key.
func (t Table) Require(keys ...string) {
	for _, key := range keys {
		if !t.Has(key) {
			t.Fail(key, "the key %q is missing: add it to this table", key)
		}
	}
}

// Texts returns a value, or the values of an array, as they could be typed.
func (t Table) Texts(key string) (texts []string) {
	items, isArray := t.values[key].([]any)
	if !isArray && t.Has(key) {
		items = []any{t.values[key]}
	}
	for _, item := range items {
		switch item := item.(type) {
		case string:
			if escapedPath.MatchString(strings.TrimSpace(item)) {
				t.Fail(key, "%s: the path in %q has lost its backslashes. %s", key, item, backslashRemedy)
			}
			texts = append(texts, item)
		case float64:
			texts = append(texts, strconv.FormatFloat(item, 'g', -1, 64))
		case map[string]any, []any:
			t.Fail(key, "%s takes a value or a list of values, not a table", key)
		default:
			texts = append(texts, fmt.Sprint(item))
		}
	}
	return texts
}

// Text is Texts as one list.
func (t Table) Text(key string) string { return strings.Join(t.Texts(key), ";") }

// Get reads a key with a parser, whose errors must read well after the value.
func Get[T any](t Table, key string, fallback T, parse func(string) (T, error)) T {
	if !t.Has(key) {
		return fallback
	}
	value, err := parse(t.Text(key))
	if err != nil {
		t.Fail(key, "%s: %q %w", key, t.Text(key), err)
		return fallback
	}
	return value
}

// Table returns a table within this one. It is empty if the key is missing.
func (t Table) Table(key string) Table {
	values, ok := t.values[key].(map[string]any)
	if !ok && t.Has(key) {
		t.Fail(key, "%s must be a table: write %s = { key = value }", key, key)
	}
	return Table{t.file, t.path + "/" + key, values}
}

// Tables returns the tables headed [[key]], of which there may be at most limit.
func (t Table) Tables(key string, limit int) (tables []Table) {
	items, ok := t.values[key].([]any)
	for i, item := range items {
		values, isTable := item.(map[string]any)
		ok = ok && isTable
		tables = append(tables, Table{t.file, fmt.Sprintf("%s/%s/%d", t.path, key, i), values})
	}
	if !ok && t.Has(key) {
		t.Fail(key, "start each %s with [[%s]], in double brackets", key, key)
		return nil
	}
	if len(tables) > limit {
		tables[limit].Fail("", "this [[%s]] is one over the limit of %d: use fewer", key, limit)
		return nil
	}
	return tables
}
