// Package labs holds the shipped editions of the lab, and reads a lab file into
// its questions. docs/lab.md describes the format. Start with Read.
package labs

import (
	"embed"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"queuelab/configs/internal/distribution"
	"queuelab/configs/internal/param"
	"queuelab/configs/internal/tomlfile"
	"queuelab/configs/internal/typed"
	"queuelab/configs/request"
)

//go:embed *.toml
var shipped embed.FS

// Edition returns the file of a shipped lab: standard, 2016 or 2020.
func Edition(name string) ([]byte, error) {
	data, err := shipped.ReadFile("lab-" + strings.ToLower(typed.Clean(name)) + ".toml")
	if err != nil {
		return nil, errors.New("is not an edition of the lab: give standard, 2016 or 2020")
	}
	return data, nil
}

// Read reads the text of the lab file of that name. The flags, which may be nil,
// override its keys.
func Read(name string, data []byte, flags *param.Set) (request.Lab, error) {
	return readIn(filepath.Dir(name), name, data, flags)
}

// ReadUploaded is Read for a lab file from the page, which cannot name other files.
func ReadUploaded(file request.File) (request.Lab, error) {
	return readIn(distribution.NoFiles, file.Name, file.Data, nil)
}

func readIn(dir, name string, data []byte, flags *param.Set) (request.Lab, error) {
	root, err := tomlfile.Parse(name, data, labVersion)
	if err != nil {
		return request.Lab{}, err
	}
	if flags == nil {
		flags = param.NewSet()
	}
	flags.Warn(root.Warnings()...)
	lab := labFile{root: root, flags: flags, dir: dir}.read()
	return lab, root.Err()
}

// Choose returns the questions that a list such as "3,8" or "1-4" names.
func Choose(l request.Lab, text string) ([]request.Question, error) {
	var numbers []int
	for _, q := range l.Questions {
		numbers = append(numbers, q.Number)
	}
	text = strings.NewReplacer("q", "", "Q", "").Replace(questionSpan.ReplaceAllString(text, "$1:$2:1"))
	wanted, err := typed.List(text, maxQuestions, typed.Count, func(item string) (float64, error) {
		n, err := typed.Whole(item, 1, maxNumber)
		if err != nil || !slices.Contains(numbers, int(n)) {
			return 0, fmt.Errorf("is not a question of this lab: give some of %v, with commas between", numbers)
		}
		return float64(n), nil
	})
	unwanted := func(q request.Question) bool { return !slices.Contains(wanted, float64(q.Number)) }
	return slices.DeleteFunc(slices.Clone(l.Questions), unwanted), err
}

var questionSpan = regexp.MustCompile(`(\d+)-(\d+)`)
