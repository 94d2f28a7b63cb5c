package files

import (
	"os"
	"path/filepath"
	"testing"
)

func TestAFailedCommitLeavesTheEarlierFiles(t *testing.T) {
	dir := t.TempDir()
	if _, err := Commit(dir, map[string][]byte{"a": []byte("old"), "z": []byte("old")}); err != nil {
		t.Fatal(err)
	}
	// The folder m is missing, so the commit fails after a has been replaced.
	if _, err := Commit(dir, map[string][]byte{"a": []byte("new"), "m/n": nil, "z": []byte("new")}); err == nil {
		t.Fatal("no error")
	}
	a, _ := os.ReadFile(filepath.Join(dir, "a"))
	z, _ := os.ReadFile(filepath.Join(dir, "z"))
	if left, _ := os.ReadDir(dir); string(a) != "old" || string(z) != "old" || len(left) != 3 {
		t.Errorf("a = %q, z = %q, among %v", a, z, left)
	}
}
