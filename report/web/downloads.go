package web

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"

	"queuelab/queues/marking"
	"queuelab/report/grade"
	"queuelab/report/internal/doc"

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

// notInAFileName matches what some system does not allow there, and the slashes of a path.
var notInAFileName = regexp.MustCompile(`[^\pL\pN ()_.-]+|^\.`)

// feedbackOn returns a zip with a text for each student.
func feedbackOn(files []marking.File) (download, error) {
	const folder = "feedback"
	texts := map[string][]byte{}
	taken := map[string]bool{} // in lower case, as Windows and macOS compare names
	for _, f := range files {
		title := doc.Heading{Level: 1, Text: f.Name + ": " + f.Verdict.String()}
		text, err := textOf(append(doc.Document{title}, documentInPageTerms(grade.RowOf(f).Details)...).WriteText)
		if err != nil {
			return download{}, err
		}
		stem := notInAFileName.ReplaceAllString(f.Name, "_")
		name := stem
		for repeat := 2; taken[strings.ToLower(name)]; repeat++ {
			name = fmt.Sprintf("%s (%d)", stem, repeat)
		}
		texts[name+".txt"], taken[strings.ToLower(name)] = []byte(text), true
	}
	zipped, err := zipOf(folder, texts)
	return download{folder + ".zip", "application/zip", zipped}, err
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
