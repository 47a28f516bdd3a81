package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestTargetsAreAllOrThoseNamed(t *testing.T) {
	if all, err := parseTargets(nil); err != nil || len(all) != 6 {
		t.Error(all, err)
	}
	one, err := parseTargets([]string{"darwin/arm64"})
	if err != nil || len(one) != 1 || one[0].folder("v1.0.0") != "boardql_v1.0.0_macos_arm64" {
		t.Error(one, err)
	}
	if _, err := parseTargets([]string{"linux"}); err == nil {
		t.Error("an unknown target is accepted")
	}
}

func packCommand(t *testing.T, system string) file {
	t.Helper()
	to := target{system, "amd64"}
	archive, err := pack(to, "top", time.Now(), []file{{name: to.executable(), data: []byte("code"), executable: true}})
	check(t, err)
	return archive
}

func TestWindowsGetsAZip(t *testing.T) {
	archive := packCommand(t, "windows")
	members, err := zip.NewReader(bytes.NewReader(archive.data), int64(len(archive.data)))
	check(t, err)
	data, err := fs.ReadFile(members, "top/boardql.exe")
	if archive.name != "top.zip" || string(data) != "code" {
		t.Errorf("%s has %q (%v)", archive.name, data, err)
	}
}

func TestATarballKeepsTheCommandExecutable(t *testing.T) {
	archive := packCommand(t, "linux")
	plain, err := gzip.NewReader(bytes.NewReader(archive.data))
	check(t, err)
	members := tar.NewReader(plain)
	header, err := members.Next()
	check(t, err)
	data, err := io.ReadAll(members)
	if archive.name != "top.tar.gz" || header.Name != "top/boardql" || header.Mode != 0o755 || string(data) != "code" {
		t.Errorf("%s has %+v with %q (%v)", archive.name, header, data, err)
	}
}

func TestLicencesAreThoseOfWhatIsLinked(t *testing.T) {
	text, err := thirdPartyLicences(target{"windows", "amd64"}, commandPackage)
	check(t, err)
	for heading, isLinked := range map[string]bool{
		"Go: LICENSE": true, "modernc.org/sqlite v": true, "github.com/inconshreveable/mousetrap v": true,
		"github.com/chromedp/chromedp v": false, "github.com/boardql/boardql": false,
	} {
		if strings.Contains(string(text), "\n"+heading) != isLinked {
			t.Errorf("%s: want listed = %v", heading, isLinked)
		}
	}
}

func TestAPackageNeedsALicenceInOrAboveIt(t *testing.T) {
	module := t.TempDir()
	check(t, os.CopyFS(module, fstest.MapFS{"a/COPYING": {}, "a/b/LICENSE-GO.txt": {}, "c/license.go": {}}))
	names, err := licenceFiles(module, filepath.Join(module, "a", "b"))
	if !slices.Equal(names, []string{filepath.Join("a", "b", "LICENSE-GO.txt"), filepath.Join("a", "COPYING")}) {
		t.Error(names, err)
	}
	if names, err := licenceFiles(module, filepath.Join(module, "c")); err == nil {
		t.Error("found", names)
	}
}
