package check

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"queuelab/configs/request"
	"queuelab/queues/checking"
	"queuelab/report/grade"
	"queuelab/report/internal/data"
	"queuelab/report/internal/doc"
	"queuelab/report/internal/files"
)

// What the folder of marks holds.
const (
	marksFile      = "marks.csv"
	feedbackFolder = "feedback"
	memoryFolder   = ".checked" // what each student's last check found
)

// outcome is what checking one student found. It holds no points, so that new points need no new check.
type outcome struct {
	findings
	Fingerprint string // "" if it should be tried again
	Feedback    string // in Markdown
}

// Class checks a class, and writes its marks. It reports whether everyone passed.
func Class(ctx context.Context, stdout, stderr io.Writer, asked request.Class) (bool, error) {
	if err := files.Probe(asked.Out, feedbackFolder, memoryFolder); err != nil {
		return false, err
	}
	commit := func(name string, content []byte) error {
		kept, err := files.Commit(asked.Out, map[string][]byte{name: content})
		for _, path := range kept {
			_, _ = fmt.Fprintf(stderr, "Your edited file is kept as %s.\n", doc.Plain(path))
		}
		return err
	}
	marks := classMarks{Version: data.Version, Students: make([]studentMarks, len(asked.Students))}
	var writing sync.Mutex
	done := 0
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0)) // a core for each program, since its budget is time on the clock
	for i, name := range fileNames(asked.Students) {
		group.Go(func() error {
			s := asked.Students[i]
			found, isOld, err := recallOrCheck(ctx, s, filepath.Join(asked.Out, memoryFolder, name+".json"))
			if err != nil {
				return err
			}
			writing.Lock()
			defer writing.Unlock()
			done++
			progress := fmt.Sprintf("%d of %d: %s: %v", done, len(asked.Students), doc.Plain(s.Name), found.Verdict)
			if isOld {
				progress += " (unchanged)"
			}
			_, _ = fmt.Fprintln(stderr, progress)
			marks.Students[i] = marksOf(s.Name, found.findings, asked.Points, feedbackFolder+"/"+name+".md")
			return commit(marks.Students[i].Feedback, marks.Students[i].page(found.Feedback))
		})
	}
	if err := group.Wait(); err != nil {
		return false, err
	}
	var table bytes.Buffer
	_ = data.WriteCSV(&table, marks.rows()) // a buffer takes everything
	if err := commit(marksFile, table.Bytes()); err != nil {
		return false, err
	}
	return marks.count(checking.Pass) == len(marks.Students), marks.print(stdout, asked)
}

var (
	unsafeInName = regexp.MustCompile(`[^\pL\pN-]+`)
	deviceName   = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)$`) // no file on Windows has these
)

// fileNames gives each student a name that every file system takes, and tells from the others.
func fileNames(students []request.Student) (names []string) {
	const longest = 50 // letters, of up to 4 bytes
	taken := map[string]bool{}
	for _, s := range students {
		stem := fmt.Sprintf("%.*s", longest, unsafeInName.ReplaceAllString(s.Name, "_"))
		name := stem
		for n := 2; taken[strings.ToLower(name)] || deviceName.MatchString(name); n++ {
			name = fmt.Sprintf("%s-%d", stem, n)
		}
		taken[strings.ToLower(name)] = true
		names = append(names, name)
	}
	return names
}

// recallOrCheck checks a student, unless the file holds a check of the same work.
func recallOrCheck(ctx context.Context, s request.Student, file string) (found outcome, isOld bool, err error) {
	if ctx.Err() != nil {
		return found, false, ctx.Err()
	}
	fingerprint := s.Fingerprint()
	if text, err := os.ReadFile(file); err == nil && json.Unmarshal(text, &found) == nil {
		if found.Fingerprint == fingerprint {
			return found, true, nil
		}
	}
	if found, err = checkStudent(ctx, s, fingerprint); err != nil {
		return found, false, err
	}
	text, err := json.Marshal(found)
	return found, false, cmp.Or(err, os.MkdirAll(filepath.Dir(file), 0o777), files.Replace(file, text))
}

// checkStudent checks a student's program and files.
func checkStudent(ctx context.Context, s request.Student, fingerprint string) (found outcome, err error) {
	found.Fingerprint = fingerprint
	var page bytes.Buffer
	giveUp := func(verdict checking.Verdict, why string) {
		found.Verdict, found.Notes, found.Fingerprint = max(found.Verdict, verdict), append(found.Notes, why), ""
		_ = doc.Document{doc.Paragraph(why)}.WriteMarkdown(&page)
	}
	defer func() {
		if fault := recover(); fault != nil { // even a fault of ours stops nobody else
			giveUp(checking.NotGradable, fmt.Sprintf("queuelab failed on this work: %v", fault))
		}
		found.Feedback = page.String()
	}()
	switch {
	case s.Err != nil:
		giveUp(checking.DidNotRun, s.Err.Error())
	case s.Program != nil:
		result, err := s.Program.Run(ctx)
		if err != nil {
			return found, err
		}
		found.addProgram(result)
		if mayBeOurComputer(result) {
			found.Fingerprint = ""
		}
		_ = feedback(*s.Program, result).WriteMarkdown(&page)
	case len(s.Files) == 0:
		giveUp(checking.NotGradable, "the class file lists no command and no file of results")
	}
	for _, read := range s.Files {
		page.WriteString("\n")
		asked, err := read(ctx)
		if err != nil {
			giveUp(checking.NotGradable, err.Error())
			continue
		}
		marked, err := asked.Mark(ctx)
		if err != nil {
			return found, err
		}
		for _, file := range marked {
			found.addFile(file)
		}
		asked.Format = request.Markdown
		_ = grade.Of(asked, marked).Print(&page)
	}
	return found, ctx.Err()
}

// mayBeOurComputer reports whether a program failed in a way that installing a compiler or a library may mend.
func mayBeOurComputer(r checking.Result) bool {
	if r.Verdict != checking.DidNotRun || len(r.Trials) == 0 {
		return false
	}
	status := r.Trials[len(r.Trials)-1].Status
	return status == checking.BuildFailed || status == checking.NotStarted || status == checking.Crashed
}
