package files

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

func TestCommitsIntoOneFolderDoNotMix(t *testing.T) {
	const writers, names = 6, 40
	dir := filepath.Join(t.TempDir(), "new")
	var group sync.WaitGroup
	for writer := range writers {
		contents := map[string][]byte{}
		for name := range names {
			contents[fmt.Sprint("sub/", name)] = fmt.Append(nil, writer)
		}
		group.Go(func() {
			if err := Probe(dir, "sub"); err != nil {
				t.Error(err)
			}
			if kept, err := Commit(dir, contents); kept != nil || err != nil {
				t.Error(kept, err)
			}
		})
	}
	group.Wait()
	record, seen := readManifest(dir).SHA256, map[string]bool{}
	for name, want := range record {
		content, _ := os.ReadFile(filepath.Join(dir, name))
		if seen[string(content)] = true; digest(content) != want {
			t.Errorf("%s is not as recorded", name)
		}
	}
	if len(seen) != 1 || len(record) != names {
		t.Errorf("%d files, from the writers %v", len(record), seen)
	}
}

func TestOnlyALiveLockKeepsOthersOut(t *testing.T) {
	defer func(usual time.Duration) { lockPatience = usual }(lockPatience)
	lockPatience = 50 * time.Millisecond
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, lockName), nil, 0o666); err != nil { // as a killed run leaves it
		t.Fatal(err)
	}
	unlock, err := lock(dir)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := Commit(dir, nil); err == nil || !strings.Contains(err.Error(), "another queuelab") {
		t.Error("a second writer was let in:", err)
	}
	unlock()
	if left, _ := os.ReadDir(dir); len(left) > 0 {
		t.Error("left behind:", left)
	}
}
