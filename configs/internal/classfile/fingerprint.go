package classfile

import (
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Fingerprint is a hash of a text, and of what some files, folders or patterns hold.
func Fingerprint(text string, paths ...string) string {
	hash := sha256.New()
	_, _ = fmt.Fprintf(hash, "%q", text)
	for _, path := range paths {
		matches, _ := filepath.Glob(path)
		if _, err := os.Stat(path); err == nil {
			matches = []string{path}
		}
		for _, match := range matches {
			if target, err := filepath.EvalSymlinks(match); err == nil {
				addTree(hash, target)
			}
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}

// addTree adds what cannot be read as its error, so that mending it counts as a change.
func addTree(hash io.Writer, root string) {
	const large = 20e6 // bytes; a larger file is known by its size and its time
	_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		var info fs.FileInfo
		if err == nil {
			info, err = entry.Info()
		}
		var content []byte
		switch {
		case err != nil:
		case info.IsDir() && info.Name() == ".git":
			return fs.SkipDir
		case !info.Mode().IsRegular():
			link, _ := os.Readlink(path)
			content = []byte(link)
		case info.Size() > large:
			content = fmt.Append(nil, info.Size(), info.ModTime().UnixNano())
		default:
			content, err = os.ReadFile(path)
			content = fmt.Append(content, info.Mode())
		}
		name, _ := filepath.Rel(root, path)
		_, _ = fmt.Fprintf(hash, "%q %v %x\n", name, err, sha256.Sum256(content))
		return nil
	})
}
