package main

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"
)

const (
	commandPackage  = "github.com/boardql/boardql/cmd/boardql"
	versionVariable = "github.com/boardql/boardql/internal/release.stamp"
)

// completionFiles has the file name that each shell expects.
var completionFiles = []struct{ shell, name string }{
	{"bash", "boardql.bash"},
	{"zsh", "_boardql"},
	{"fish", "boardql.fish"},
	{"powershell", "boardql.ps1"},
}

// file is an archive, or a member of one.
type file struct {
	name       string
	data       []byte
	executable bool
}

// release has what the archives of one commit share.
type release struct {
	version string
	// date is that of the commit, so that a second run gives the same archives.
	date time.Time
	// work is a folder for executables.
	work   string
	common []file
}

func newRelease(work string) (*release, error) {
	version, err := outputOf(nil, "git", "describe", "--tags", "--always", "--dirty")
	if err != nil {
		return nil, err
	}
	date, err := outputOf(nil, "git", "log", "-1", "--format=%cI")
	if err != nil {
		return nil, err
	}
	r := &release{version: strings.TrimSpace(version), work: work}
	r.date, err = time.Parse(time.RFC3339, strings.TrimSpace(date))
	if err != nil {
		return nil, err
	}
	if err := r.addDocuments(); err != nil {
		return nil, err
	}
	return r, r.addCompletions()
}

// addDocuments takes only tracked files, and so none that trying the examples left behind.
func (r *release) addDocuments() error {
	names, err := outputOf(nil, "git", "ls-files", "-z", "README.md", "CONTRIBUTING.md", "LICENSE", "docs", "examples")
	if err != nil {
		return err
	}
	for name := range strings.SplitSeq(strings.TrimSuffix(names, "\x00"), "\x00") {
		data, err := os.ReadFile(name)
		if err != nil {
			return err
		}
		r.common = append(r.common, file{name: name, data: data})
	}
	return nil
}

func (r *release) addCompletions() error {
	native, err := r.build(target{runtime.GOOS, runtime.GOARCH})
	if err != nil {
		return err
	}
	for _, completion := range completionFiles {
		script, err := outputOf(nil, native, "completion", completion.shell)
		if err != nil {
			return err
		}
		r.common = append(r.common, file{name: "completions/" + completion.name, data: []byte(script)})
	}
	return nil
}

// build compiles the command, and returns the path of the executable.
func (r *release) build(t target) (string, error) {
	path := filepath.Join(r.work, t.folder(r.version), t.executable())
	linkerFlags := "-s -w -X " + versionVariable + "=" + r.version
	_, err := outputOf(t.env(), "go", "build", "-trimpath", "-ldflags", linkerFlags, "-o", path, commandPackage)
	return path, err
}

// files returns the members of a target's archive.
func (r *release) files(t target) ([]file, error) {
	path, err := r.build(t)
	if err != nil {
		return nil, err
	}
	executable, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	licences, err := thirdPartyLicences(t, commandPackage)
	if err != nil {
		return nil, err
	}
	return append([]file{
		{name: t.executable(), data: executable, executable: true},
		{name: "THIRD-PARTY-LICENSES.txt", data: licences},
	}, r.common...), nil
}
