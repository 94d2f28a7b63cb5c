package files

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestAFailedCommitLeavesTheEarlierFiles(t *testing.T) {
	dir := t.TempDir()
	if _, err := Commit(dir, map[string][]byte{"a": []byte("old"), "z": []byte("old")}); err != nil {
		t.Fatal(err)
	}
	// The folder m is missing, so the commit fails after a has been replaced.
	if _, err := commit(dir, map[string][]byte{"a": []byte("new"), "m/n": nil, "z": []byte("new")}); err == nil {
		t.Fatal("no error")
	}
	a, _ := os.ReadFile(filepath.Join(dir, "a"))
	z, _ := os.ReadFile(filepath.Join(dir, "z"))
	if left, _ := os.ReadDir(dir); string(a) != "old" || string(z) != "old" || len(left) != 3 {
		t.Errorf("a = %q, z = %q, among %v", a, z, left)
	}
}

func TestEarlierGoFilesLeaveTheBuild(t *testing.T) {
	dir, ours := t.TempDir(), []byte("ours")
	if _, err := Commit(dir, map[string][]byte{"a.go": ours, "b.go": ours, "c.go": ours, "d.csv": ours}); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"a.go", "b.go"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte("edited"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	_, err := Commit(dir, map[string][]byte{"a.go": ours})
	left, _ := fs.Glob(os.DirFS(dir), "[^.]*")
	if want := []string{"a.go", "a.go.kept-1", "b.go.kept-1", "d.csv"}; err != nil || !slices.Equal(left, want) {
		t.Error(left, err)
	}
}
