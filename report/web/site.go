//go:build !js

package web

import (
	"bytes"
	"embed"
	"encoding/json"
	"html/template"
	"io"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"
)

//go:embed page
var embedded embed.FS

var (
	pageFiles, _ = fs.Sub(embedded, "page") // fails only for a malformed name
	templates    = sync.OnceValue(func() *template.Template {
		return template.Must(template.ParseFS(pageFiles, "*.html"))
	})
)

// staticHead is what only the static site's index.html says.
type staticHead struct {
	Policy  string // a static host sends no header for it
	Modules string // JSON, for page/js/site/modules.js
}

func writeIndex(w io.Writer, static *staticHead) error {
	return templates().ExecuteTemplate(w, "index.html", struct {
		Megabytes, Files int
		Static           *staticHead
	}{uploadLimits.Megabytes, uploadLimits.Files, static})
}

// Module is a compressed WebAssembly file of the static site.
type Module struct {
	File  string `json:"file"`  // from the site's folder
	Bytes int    `json:"bytes"` // of the module itself, to show the progress of loading it
}

// StaticPage returns the page's files by their names, for a site that has these two modules.
func StaticPage(light, full Module) (map[string][]byte, error) {
	modules, err := json.Marshal(struct {
		Light     Module   `json:"light"`
		Full      Module   `json:"full"`
		LightJobs []string `json:"lightJobs"`
	}{light, full, slices.Sorted(maps.Keys(Site{}.lightJobs()))})
	if err != nil {
		return nil, err
	}
	// A page cannot forbid frames in its own text. It has no server to protect from them.
	policy, _, _ := strings.Cut(contentPolicy, "; frame-ancestors")
	policy = strings.Replace(policy, "script-src 'self'", "script-src 'self' 'wasm-unsafe-eval'", 1)
	var index bytes.Buffer
	if err := writeIndex(&index, &staticHead{Policy: policy, Modules: string(modules)}); err != nil {
		return nil, err
	}
	files := map[string][]byte{"index.html": index.Bytes()}
	return files, fs.WalkDir(pageFiles, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && path.Ext(name) != ".html" {
			files[name], err = fs.ReadFile(pageFiles, name)
		}
		return err
	})
}
