// Package corpus gives tests what lies outside their package: the example board,
// other programs, and the public design files in the folder that BOARDQL_SHARED
// names. Tests that need those files skip without it.
package corpus

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
)

// Path returns the path of a file in the shared folder.
func Path(t testing.TB, name string) string {
	t.Helper()
	root := os.Getenv("BOARDQL_SHARED")
	if root == "" {
		t.Skip("BOARDQL_SHARED is not set")
	}
	if !filepath.IsAbs(root) {
		root = filepath.Join(Root(t), root)
	}
	return filepath.Join(root, filepath.FromSlash(name))
}

// started is the package's folder, where a test starts.
var started, _ = os.Getwd()

// Root returns the project's folder.
func Root(t testing.TB) string {
	t.Helper()
	for dir := started; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "generate.go")); err == nil {
			return dir
		}
	}
	t.Fatal("the test is not run within the project")
	return ""
}

// Example returns the path of the project's example board, in the format of an extension such as ".xml".
func Example(t testing.TB, extension string) string {
	t.Helper()
	return filepath.Join(Root(t), "examples", "led-driver"+extension)
}

// EditedExample writes a copy of the example board as IPC-2581, in which each old text is replaced by the new one
// after it, and returns its path.
func EditedExample(t testing.TB, oldNew ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "led-driver.xml")
	Write(t, path, strings.NewReplacer(oldNew...).Replace(string(Read(t, Example(t, ".xml")))))
	return path
}

// Write writes a file.
func Write(t testing.TB, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

// Tool returns the path of a program. Without it the test skips, or fails if CI is set.
func Tool(t testing.TB, names ...string) string {
	t.Helper()
	if runtime.GOOS == "windows" && names[0] == "sh" {
		t.Skip("the shell examples are written for Unix, and show its paths")
	}
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("CI") != "" {
		t.Fatal(names[0], "is not installed")
	}
	t.Skip(names[0], "is not installed")
	return ""
}

// Glob returns the shared files that match any pattern, and fails if one matches none.
func Glob(t testing.TB, patterns ...string) (files []string) {
	t.Helper()
	for _, pattern := range patterns {
		matches, err := filepath.Glob(Path(t, pattern))
		if err != nil || len(matches) == 0 {
			t.Fatalf("nothing matches %s (%v)", pattern, err)
		}
		files = append(files, matches...)
	}
	return files
}

// IPC2581 returns every IPC-2581 file of the corpus.
func IPC2581(t testing.TB) []string {
	t.Helper()
	return Glob(t, "corpus/ipc2581/*/*.zst", "corpus/ipc2581/*/*.xml", "corpus/ipc2581/*/*.cvg")
}

// Label shortens a path to its folder and name, for naming a subtest.
func Label(path string) string { return filepath.Base(filepath.Dir(path)) + "/" + filepath.Base(path) }

// Read returns a file's content, decompressed if its name ends in .zst.
func Read(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err == nil && strings.HasSuffix(path, ".zst") {
		data, err = zstd.DecodeTo(nil, data)
	}
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// Rows returns the rows of a shared tab-separated file, less its header.
func Rows(t testing.TB, name string) (rows [][]string) {
	t.Helper()
	for _, line := range strings.Split(strings.TrimSpace(string(Read(t, Path(t, name)))), "\n")[1:] {
		rows = append(rows, strings.Split(line, "\t"))
	}
	return rows
}
