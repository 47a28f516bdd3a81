package query

import (
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/sys/unix"
)

// lockProbe returns a test for whether a writer would have to wait. A lock on an open file description
// conflicts with POSIX locks even of its own process, so it stands for another process.
func lockProbe(t *testing.T, path string) func() bool {
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = file.Close() })
	return func() bool {
		lock := unix.Flock_t{Type: unix.F_WRLCK}
		if err := unix.FcntlFlock(file.Fd(), unix.F_OFD_GETLK, &lock); err != nil {
			t.Fatal(err)
		}
		return lock.Type != unix.F_UNLCK
	}
}

func TestARunningQueryKeepsItsLockWhateverElseOpensTheStore(t *testing.T) {
	path := loadStore(t, example(t, ".xml"))
	board := writeTo(t, filepath.Join(filepath.Dir(path), "b.emn"), read(t, example(t, ".emn")))
	isLocked := lockProbe(t, path)
	rows, err := open(t, path).Query(t.Context(), "SELECT * FROM holes")
	if err != nil || !rows.Next() || !isLocked() {
		t.Fatalf("the query has no lock (%v)", err)
	}
	for name, use := range map[string]func(){
		"a second Open":             func() { _ = open(t, path).Close() },
		"a look through its folder": func() { _ = open(t, filepath.Dir(path)).Close() },
		"a search for a library":    func() { _ = open(t, board).Close() },
		"a load that fails":         func() { _, _ = Load(t.Context(), path, LoadOptions{}, path+".absent") },
	} {
		use()
		if !isLocked() {
			t.Fatalf("%s drops the lock", name)
		}
	}
	if rows.Close() != nil || isLocked() {
		t.Error("the lock outlasts the query")
	}
}
