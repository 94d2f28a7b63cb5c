// Site writes the page as plain files, with the Go code as WebAssembly. Run it from the
// module's root, as "make site" does:
//
//	go run ./report/web/internal/site FOLDER
package main

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"queuelab/report/web"
)

const (
	workerPackage = "./report/web/internal/worker"
	moduleSuffix  = ".wasm.gz"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: site FOLDER")
	}
	files, err := siteFiles()
	if err == nil {
		err = write(os.Args[1], files)
	}
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("The site is in %s. Any static host can serve it.\n", os.Args[1])
}

func siteFiles() (map[string][]byte, error) {
	program, err := programFlags()
	if err != nil {
		return nil, err
	}
	light, lightBytes, err := buildModule("light", "-tags=light", "-ldflags=-s -w")
	if err != nil {
		return nil, err
	}
	full, fullBytes, err := buildModule("full", "-ldflags=-s -w "+program)
	if err != nil {
		return nil, err
	}
	files, err := web.StaticPage(light, full)
	if err != nil {
		return nil, err
	}
	files[light.File], files[full.File] = lightBytes, fullBytes

	// Go's own script starts a module. It must come from the Go that built the module.
	root, err := goOutput("env", "GOROOT")
	if err != nil {
		return nil, err
	}
	files["js/site/wasm_exec.js"], err = os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	return files, err
}

// programFlags gives the linker the version of main.go, and the files that it embeds.
func programFlags() (string, error) {
	versionLine, err := goOutput("run", "-buildvcs=auto", ".", "--version")
	if err != nil {
		return "", err
	}
	version := versionLine[max(0, strings.IndexAny(versionLine, "0123456789")):]
	names, err := goOutput("list", "-f", `{{join .EmbedFiles " "}}`, ".")
	if err != nil {
		return "", err
	}
	source, err := zipOf(strings.Fields(names))
	encoded := base64.StdEncoding.EncodeToString(source)
	return fmt.Sprintf("-X 'main.version=%s' -X main.source=%s", version, encoded), err
}

func zipOf(names []string) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range names {
		text, err := os.ReadFile(name)
		if err != nil {
			return nil, err
		}
		file, err := archive.Create(name)
		if err != nil {
			return nil, err
		}
		if _, err := file.Write(text); err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}

// buildModule compresses the module itself, since a host may not. The file's name has a
// checksum, so that a browser never takes an older one from its cache.
func buildModule(name string, flags ...string) (web.Module, []byte, error) {
	stage, err := os.MkdirTemp("", "queuelab-site-*")
	if err != nil {
		return web.Module{}, nil, err
	}
	defer func() { _ = os.RemoveAll(stage) }()
	built := filepath.Join(stage, name)
	build := goCommand(append(append([]string{"build", "-o", built}, flags...), workerPackage)...)
	build.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if err := build.Run(); err != nil {
		return web.Module{}, nil, fmt.Errorf("the %s module: %w", name, err)
	}
	code, err := os.ReadFile(built)
	if err != nil {
		return web.Module{}, nil, err
	}
	var out bytes.Buffer
	compressed := gzip.NewWriter(&out)
	_, err = compressed.Write(code)
	err = errors.Join(err, compressed.Close())
	file := fmt.Sprintf("%s-%.4x%s", name, sha256.Sum256(code), moduleSuffix)
	return web.Module{File: file, Bytes: len(code)}, out.Bytes(), err
}

// write replaces the modules of an earlier site, and leaves all other files where they are.
func write(folder string, files map[string][]byte) error {
	entries, _ := os.ReadDir(folder) // there may be no folder yet
	for _, entry := range entries {
		name := entry.Name()
		isOurs := strings.HasPrefix(name, "light-") || strings.HasPrefix(name, "full-")
		if isOurs && strings.HasSuffix(name, moduleSuffix) {
			if err := os.Remove(filepath.Join(folder, name)); err != nil {
				return err
			}
		}
	}
	for name, content := range files {
		path := filepath.Join(folder, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, content, 0o666)); err != nil {
			return err
		}
	}
	return nil
}

func goCommand(args ...string) *exec.Cmd {
	command := exec.Command("go", args...)
	command.Stderr = os.Stderr
	return command
}

func goOutput(args ...string) (string, error) {
	out, err := goCommand(args...).Output()
	return strings.TrimSpace(string(out)), err
}
