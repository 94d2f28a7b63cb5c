package web

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"queuelab/configs/request"
)

const (
	rightAnswers       = "rho,E[N],E[T],P_IDLE\n0.2,0.225,2250,80%\n0.5,0.751,3002,50%\n"
	exponentialService = "rho,E[N],E[T],P_IDLE\n0.5,1.0,4000,50%\n0.8,4.0,10000,20%\n"
	noHeader           = "0.2 0.2251 2251\n0.3 0.3644 2429\n0.4 0.5335 2667\n0.5 0.7504 3001\n"
	labOfMM1           = "version = 1\ntitle = 'M/M/1'\nmodel = 'M/M/1'\n" +
		"[[question]]\nnumber = 1\nkind = 'sweep'\nrho = '0.2:0.8:0.3'\n"
)

func filesOf(texts ...string) (files []request.File) {
	for _, text := range texts {
		files = append(files, request.File{Name: "out.txt", Data: []byte(text)})
	}
	return files
}

func TestAnAnswerAboutOneFileChangesNoOther(t *testing.T) {
	files := filesOf(rightAnswers, noHeader, exponentialService)
	for fields, want := range map[string]string{
		"":                    "pass unreadable fail",
		"2.columns=rho,en,et": "pass pass fail",
		"3.model=M/M/1":       "pass unreadable pass",
		"1.K=many":            "unreadable unreadable fail",
		"1.et-unit=s":         "fail unreadable fail",
	} {
		var verdicts []string
		for _, r := range answerTo(t, "/grade", fields, files...).Rows {
			if verdicts = append(verdicts, r.Verdict); namesAFlag(r.Cause + r.HTML) {
				t.Errorf("%s: a row names a flag: %+v", fields, r)
			}
		}
		if got := strings.Join(verdicts, " "); got != want {
			t.Errorf("%s: got %s, want %s", fields, got, want)
		}
	}
	if got := answerTo(t, "/grade", "1.K=many", files...).Rows[0].Refusal; got == nil || got.Field != "K" {
		t.Errorf("the wrong answer is refused with %+v", got)
	}
}

func TestEachFileHasItsOwnFeedback(t *testing.T) {
	got := answerTo(t, "/grade", "3.name=../up/out.txt", filesOf(rightAnswers, exponentialService, noHeader)...)
	zipped := got.Downloads[1].Data
	folder, err := zip.NewReader(bytes.NewReader(zipped), int64(len(zipped)))
	if err != nil {
		t.Fatal(err)
	}
	for name, part := range map[string]string{
		"out.txt.txt": "out.txt: pass", "out.txt (2).txt": "exponential", "_._up_out.txt.txt": "unreadable",
	} {
		if text, err := fs.ReadFile(folder, "feedback/"+name); !strings.Contains(string(text), part) {
			t.Errorf("%s: %v: %s", name, err, text)
		}
	}
}

func TestALabFileCannotOpenAnother(t *testing.T) {
	gaps := filepath.Join(writeFiles(t, map[string]string{"gaps.txt": "1ms\n2ms\n"}), "gaps.txt")
	lab := strings.Replace(labOfMM1, "model = 'M/M/1'", "service = 'trace:"+gaps+"'", 1)
	got := submit(t, "/grade", "lab=own.toml", filesOf(rightAnswers, lab)...).Refusal
	if got == nil || !strings.Contains(got.Text, "the page cannot open") {
		t.Errorf("got %+v", got)
	}
}

// stopper ends a job after its first step.
type stopper struct {
	stop  context.CancelFunc
	steps int
}

func (*stopper) Expect(float64) {}

func (s *stopper) Done(float64) {
	s.steps++
	s.stop()
}

func TestMarkingStops(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	progress := &stopper{stop: stop}
	_, err := site.mark(ctx, request.Form{Files: slices.Repeat(filesOf(rightAnswers), 5)}, progress)
	if !errors.Is(err, context.Canceled) || progress.steps != 1 {
		t.Errorf("after %d files the error is %v", progress.steps, err)
	}
}

func BenchmarkAClassOf100(b *testing.B) {
	form := request.Form{Files: slices.Repeat(filesOf(rightAnswers, exponentialService, noHeader, rightAnswers), 25)}
	for b.Loop() {
		if _, err := site.mark(b.Context(), form, &meter{}); err != nil {
			b.Fatal(err)
		}
	}
}
