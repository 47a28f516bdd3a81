package load

import (
	"path/filepath"
	"testing"

	"github.com/boardql/boardql/query/internal/store"
)

func TestAStoreIsPreparedAsTheRowsPassEachCount(t *testing.T) {
	const sql = `SELECT EXISTS (SELECT 1 FROM sqlite_schema WHERE name = 'pads_by_design') || ' ' || cache_size
		FROM pragma_cache_size`
	for _, c := range []struct {
		name     string
		onDisk   bool
		from, to int
		// want says whether the pads are indexed, and gives the size of the cache.
		want string
	}{
		{"few rows", true, 0, indexedAfter - 1, "0 -49152"},
		{"enough to index", true, indexedAfter - 1, indexedAfter, "1 -49152"},
		{"between the counts", true, indexedAfter, largeDesign - 1, "0 -49152"},
		{"a large design", true, largeDesign - 1, largeDesign, "0 -4096"},
		{"a large design in memory", false, largeDesign - 1, largeDesign, "0 -49152"},
		{"past both counts", true, largeDesign, largeDesign + 1, "0 -49152"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := newStore(t, c.onDisk)
			if err := s.Transaction(func() error { return prepareFor(s, c.from, c.to) }); err != nil {
				t.Fatal(err)
			}
			if got, err := s.Conn.One(sql); err != nil || got.Bytes != c.want {
				t.Errorf("got %q, want %q: %v", got.Bytes, c.want, err)
			}
		})
	}
}

func newStore(t *testing.T, onDisk bool) (s *store.Store) {
	t.Helper()
	var err error
	if onDisk {
		s, err = store.OpenForWriting(t.Context(), filepath.Join(t.TempDir(), "s.db"), true)
	} else {
		s, err = store.Memory(t.Context(), nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return s
}
