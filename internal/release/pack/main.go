// Command pack builds the release archives and their checksums. Run it in the root of a Git checkout:
//
//	go run ./internal/release/pack [-o FOLDER] [OS/ARCH...]
//
// Without targets it builds Linux, macOS and Windows, each for amd64 and arm64.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

var allTargets = []string{
	"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64",
}

// target is a system and a processor, in Go's names.
type target struct{ os, arch string }

func (t target) env() []string { return []string{"CGO_ENABLED=0", "GOOS=" + t.os, "GOARCH=" + t.arch} }

func (t target) executable() string {
	if t.os == "windows" {
		return "boardql.exe"
	}
	return "boardql"
}

// folder is the name of an archive without its extension, and of the one folder in it.
func (t target) folder(version string) string {
	system := t.os
	if system == "darwin" {
		system = "macos"
	}
	return strings.Join([]string{"boardql", strings.ReplaceAll(version, "/", "-"), system, t.arch}, "_")
}

func parseTargets(names []string) (targets []target, err error) {
	for _, name := range names {
		if !slices.Contains(allTargets, name) {
			return nil, fmt.Errorf("unknown target %q; choose from %s", name, strings.Join(allTargets, ", "))
		}
	}
	for _, name := range allTargets {
		if len(names) == 0 || slices.Contains(names, name) {
			system, arch, _ := strings.Cut(name, "/")
			targets = append(targets, target{system, arch})
		}
	}
	return targets, nil
}

func main() {
	output := flag.String("o", "dist", "the `folder` for the archives")
	flag.Parse()
	if err := run(*output, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "pack:", err)
		os.Exit(2)
	}
}

func run(output string, targetNames []string) error {
	targets, err := parseTargets(targetNames)
	if err != nil {
		return err
	}
	work, err := os.MkdirTemp("", "boardql-pack")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(work) }()
	r, err := newRelease(work)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(output, 0o755); err != nil {
		return err
	}
	var checksums []byte
	for _, t := range targets {
		files, err := r.files(t)
		if err != nil {
			return err
		}
		archive, err := pack(t, t.folder(r.version), r.date, files)
		if err != nil {
			return err
		}
		path := filepath.Join(output, archive.name)
		if err := os.WriteFile(path, archive.data, 0o644); err != nil {
			return err
		}
		checksums = fmt.Appendf(checksums, "%x  %s\n", sha256.Sum256(archive.data), archive.name)
		fmt.Println(path)
	}
	return os.WriteFile(filepath.Join(output, "SHA256SUMS"), checksums, 0o644)
}

// outputOf runs a program with more environment variables, and returns its standard output.
func outputOf(env []string, name string, args ...string) (string, error) {
	cmd := exec.Command(name, args...) //nolint:noctx // An interrupt reaches the child through the terminal.
	cmd.Env = append(os.Environ(), env...)
	cmd.Stderr = os.Stderr
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w", name, strings.Join(args, " "), err)
	}
	return string(output), nil
}
