//go:build js && !light

package main

import (
	"archive/zip"
	"encoding/base64"
	"log"
	"strings"

	"queuelab/report/lab"
	"queuelab/report/web"
)

// A lab report needs the version and the files that main.go holds. Only a package at
// the module's root can embed those files, so ../site gives both to the linker.
var (
	version string
	source  string // a zip, in base64
)

func work(site web.Site) {
	zipped, err := base64.StdEncoding.DecodeString(source)
	if err != nil {
		log.Fatal(err)
	}
	files, err := zip.NewReader(strings.NewReader(string(zipped)), int64(len(zipped)))
	if err != nil {
		log.Fatal("build this program with make site: ", err)
	}
	site.Program = lab.Program{Version: version, Source: files}
	site.Work()
}
