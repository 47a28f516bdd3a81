package store

import (
	"testing"

	"github.com/boardql/boardql/query/internal/store/sqlite"
)

func indexesOfPads(t *testing.T, s *Store) string {
	t.Helper()
	names, err := s.Conn.One("SELECT group_concat(name) FROM sqlite_schema WHERE type = 'index' AND tbl_name = 'pads'")
	if err != nil {
		t.Fatal(err)
	}
	return names.Bytes
}

func TestPadsAreKeyedByBoardOnlyAmongManyBoards(t *testing.T) {
	s, err := Memory(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	for boards, want := range []string{1: "pads_by_design", 8: "pads_by_design", 9: "pads_by_design_board"} {
		if err := s.Index(); err != nil {
			t.Fatal(err)
		}
		if got := indexesOfPads(t, s); want != "" && got != want {
			t.Errorf("%d boards have %s", boards, got)
		}
		if err := s.Conn.Exec("INSERT INTO boards (design, board) VALUES ('d', ?)",
			sqlite.Int(int64(boards))); err != nil {
			t.Fatal(err)
		}
	}
}

func TestIndexOnceLeavesAnIndexedStoreAlone(t *testing.T) {
	s, err := Memory(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	if err := s.IndexOnce(); err != nil || indexesOfPads(t, s) != "pads_by_design" {
		t.Fatalf("a new store is not indexed: %v", err)
	}
	if err := s.Conn.Exec("DROP INDEX pads_by_design"); err != nil {
		t.Fatal(err)
	}
	if err := s.IndexOnce(); err != nil || indexesOfPads(t, s) != "" {
		t.Errorf("the store is indexed again: %v", err)
	}
}
