// Dist builds queuelab for each given system, such as linux/amd64, and packs it with
// the manual and the licences of what it contains. Run it from
// the module's root, as "make dist" does:
//
//	go run ./queues/internal/dist FOLDER SYSTEM...
//
// With --notices FOLDER it writes only the licences, for "make site".
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

func main() {
	if len(os.Args) < 3 {
		log.Fatal("usage: dist FOLDER SYSTEM...")
	}
	var err error
	if os.Args[1] == "--notices" {
		err = writeNotices(os.Args[2], "linux", "amd64") // the site holds a part of that program
	} else {
		err = packAll(os.Args[1], os.Args[2:])
	}
	if err != nil {
		log.Fatal(err)
	}
}

func packAll(folder string, systems []string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer // in the form that "sha256sum --check" reads
	for _, system := range systems {
		name, archive, err := pack(system)
		if err == nil {
			err = os.WriteFile(filepath.Join(folder, name), archive, 0o666)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", system, err)
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive), name)
		fmt.Println(filepath.Join(folder, name))
	}
	return os.WriteFile(filepath.Join(folder, "SHA256SUMS"), sums.Bytes(), 0o666)
}

// pack makes the archive that a system's users expect: a zip for Windows, else a tar.
func pack(system string) (name string, archive []byte, err error) {
	stage, err := os.MkdirTemp("", "queuelab-dist-*")
	if err != nil {
		return "", nil, err
	}
	defer func() { _ = os.RemoveAll(stage) }()
	goos, goarch, _ := strings.Cut(system, "/")
	name = "queuelab-" + goos + "-" + goarch
	if err := fill(filepath.Join(stage, name), goos, goarch); err != nil {
		return "", nil, err
	}
	if goos == "windows" {
		archive, err = zipped(os.DirFS(stage))
		return name + ".zip", archive, err
	}
	archive, err = tarred(os.DirFS(stage))
	return name + ".tar.gz", archive, err
}

// fill puts the program, the README, the manual and the licence notices in a folder.
func fill(folder, goos, goarch string) error {
	if err := os.CopyFS(filepath.Join(folder, "docs"), os.DirFS("docs")); err != nil {
		return err
	}
	readme, err := os.ReadFile("README.md")
	if err != nil {
		return err
	}
	return errors.Join(
		os.WriteFile(filepath.Join(folder, "README.md"), readme, 0o666),
		writeNotices(folder, goos, goarch),
		goCommand(goos, goarch, "build", "-ldflags=-s -w", "-o", folder, ".").Run(),
	)
}

func writeNotices(folder, goos, goarch string) error {
	contained, err := components(goos, goarch)
	if err != nil {
		return err
	}
	licences, err := notices(contained)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, noticesFile), licences, 0o666)
}

// goCommand runs the go tool for another system.
func goCommand(goos, goarch string, args ...string) *exec.Cmd {
	command := exec.Command("go", args...)
	command.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+goos, "GOARCH="+goarch)
	command.Stderr = os.Stderr
	return command
}

func zipped(files fs.FS) ([]byte, error) {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	err := errors.Join(w.AddFS(files), w.Close())
	return out.Bytes(), err
}

func tarred(files fs.FS) ([]byte, error) {
	var out bytes.Buffer
	compressed := gzip.NewWriter(&out)
	w := tar.NewWriter(compressed)
	err := errors.Join(w.AddFS(files), w.Close(), compressed.Close())
	return out.Bytes(), err
}
