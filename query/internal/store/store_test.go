package store

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/model"
)

func memory(t *testing.T, selection Selection) *Store {
	t.Helper()
	s, err := Memory(t.Context(), selection)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return s
}

func TestARowReadsBackAsItWasWritten(t *testing.T) {
	s := memory(t, nil)
	hole := model.HoleRow{
		Design:   "d",
		Board:    "b",
		Kind:     model.Slot,
		X:        model.Some(1.0000004),
		Plated:   model.Some(false),
		PlusTol:  model.Some(0.1),
		MinusTol: model.Some(0.2),
		Geom:     geom.Disc(geom.Point{X: 1}, 2),
	}
	if err := s.InsertRow("d", &hole); err != nil {
		t.Fatal(err)
	}
	hole.X = model.Some(1.0)
	rows, err := Select[model.HoleRow](s, "SELECT * FROM holes WHERE plus_tol = 0.1 AND net IS NULL AND board = ?1",
		"b")
	if err != nil || !reflect.DeepEqual(rows, []model.HoleRow{hole}) {
		t.Errorf("got %+v (%v)", rows, err)
	}
}

func TestSelectRefusesAColumnThatTheRowLacks(t *testing.T) {
	_, err := Select[model.PinRow](memory(t, nil), "SELECT diameter FROM holes")
	if err == nil || !strings.Contains(err.Error(), "pins has no column diameter") {
		t.Error(err)
	}
}

func TestAValueThatIsNotFiniteIsRefused(t *testing.T) {
	if memory(t, nil).InsertRow("d", &model.PinRow{X: model.Some(math.Inf(1))}) == nil {
		t.Error("infinity was stored")
	}
}

func TestTablesThatAreNotSelectedDoNotExist(t *testing.T) {
	s := memory(t, Selection{"designs": true, "pins": true})
	if err := s.Conn.Exec("SELECT * FROM pins"); err != nil {
		t.Error(err)
	}
	if s.Conn.Exec("SELECT * FROM pads") == nil {
		t.Error("pads can be read")
	}
}

func TestDeleteLeavesTheUsersTables(t *testing.T) {
	s := memory(t, nil)
	const fill = `CREATE TABLE copper AS SELECT 'd' AS design; CREATE TABLE ipc_hole AS SELECT 'd' AS design;
		INSERT INTO pins (design) VALUES ('d'), ('other')`
	if err := s.Conn.Exec(fill); err != nil {
		t.Fatal(err)
	}
	if err := s.Delete("d"); err != nil {
		t.Fatal(err)
	}
	left, err := s.Conn.One("SELECT group_concat(c.design || h.design || p.design) FROM copper c, ipc_hole h, pins p")
	if err != nil || left.Bytes != "ddother" {
		t.Errorf("got %s (%v)", left, err)
	}
}
