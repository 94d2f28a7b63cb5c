package web

import (
	"archive/zip"
	"bytes"
	"context"
	"maps"
	"slices"
	"time"

	"queuelab/report/lab"
)

// download is a file for the browser to save. It travels in the answer, so the
// server keeps nothing between requests.
type download struct {
	Name string `json:"name"`
	Type string `json:"type"`
	Data []byte `json:"data"`
}

// downloadsOf returns a report's PDF, and its whole folder as a zip.
func downloadsOf(ctx context.Context, report *lab.Report) ([]download, error) {
	const pdf, folder = "report.pdf", "lab-report"
	files, err := report.Files(ctx)
	if err != nil {
		return nil, err
	}
	zipped, err := zipOf(folder, files)
	return []download{{pdf, "application/pdf", files[pdf]}, {folder + ".zip", "application/zip", zipped}}, err
}

func zipOf(folder string, files map[string][]byte) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		header := &zip.FileHeader{Name: folder + "/" + name, Method: zip.Deflate, Modified: time.Now()}
		header.SetMode(0o644)
		file, err := archive.CreateHeader(header)
		if err != nil {
			return nil, err
		}
		if _, err := file.Write(files[name]); err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}
