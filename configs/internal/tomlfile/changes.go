package tomlfile

import "strings"

// changes is values that stand in place of a file's own.
type changes struct {
	nameOf func(Table) string
	values map[string]string // by NAME.key
	made   map[string]bool
	valid  []string // every NAME.key that the reader has allowed so far
}

// Change gives the file other values, by NAME.key, where nameOf gives a table's NAME. A table takes
// its values when its reader calls [Table.Allow]. So two tables may share a name, if not a key.
func (f *file) Change(values map[string]string, nameOf func(Table) string) {
	f.changes = &changes{nameOf: nameOf, values: values, made: map[string]bool{}}
}

// Changed reports whether a table has taken the value of NAME.key.
func (f *file) Changed(path string) bool { return f.changes != nil && f.changes.made[path] }

// Changeable lists each NAME.key that could have been changed.
func (f *file) Changeable() []string { return f.changes.valid }

// HasChanged reports whether a key of this table has a value from [Table.Change].
func (t Table) HasChanged(key string) bool {
	return t.changes != nil && t.Changed(t.changes.nameOf(t)+"."+key)
}

// Drop takes a key out of the table.
func (t Table) Drop(key string) { delete(t.values, key) }

func (t Table) takeChanges(keys []string) {
	c := t.changes
	if c == nil || c.nameOf(t) == "" {
		return
	}
	name := c.nameOf(t)
	for _, key := range keys {
		if key == "name" {
			continue
		}
		path := name + "." + key
		c.valid = append(c.valid, path)
		if value, given := c.values[path]; given {
			t.values[key], c.made[path] = value, true
		}
		t.changeWithin(key, path+".")
	}
}

// changeWithin changes the keys of an inner table, such as link.service_by_class.voice.
func (t Table) changeWithin(key, prefix string) {
	inner, isTable := t.values[key].(map[string]any)
	for path, value := range t.changes.values {
		if innerKey, isWithin := strings.CutPrefix(path, prefix); isWithin && isTable {
			inner[innerKey], t.changes.made[path] = value, true
		}
	}
}
