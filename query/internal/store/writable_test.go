package store

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/boardql/boardql/query/internal/store/sqlite"
)

func TestSaveMemoryWritesOutWhatTheCacheHolds(t *testing.T) {
	const size = 1 << 20
	path := filepath.Join(t.TempDir(), "s.db")
	s, err := OpenForWriting(t.Context(), path, true)
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	expectWritten := func(want bool) {
		t.Helper()
		info, err := os.Stat(path)
		if err != nil {
			t.Fatal(err)
		}
		if (info.Size() > size) != want {
			t.Errorf("the file has %d bytes", info.Size())
		}
	}
	err = s.Transaction(func() error {
		if err := s.Conn.Exec("CREATE TABLE filler AS SELECT zeroblob(?)", sqlite.Int(2*size)); err != nil {
			return err
		}
		expectWritten(false)
		err := s.SaveMemory()
		expectWritten(true)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}
