package diff

import (
	"context"
	"strings"
	"testing"

	"github.com/boardql/boardql/query/internal/geom"
	"github.com/boardql/boardql/query/internal/input"
	"github.com/boardql/boardql/query/internal/model"
)

var (
	fullFormat    = &input.Format{Name: "full", HasSlots: true}
	netlistFormat = &input.Format{Name: "netlist", RefdesWidth: 6}
)

func designOf(format *input.Format, b boardSnapshot) *Design {
	return &Design{format: format, isNetlist: format == netlistFormat, boards: []*boardSnapshot{&b}}
}

func expect(t *testing.T, before, after *Design, want string) {
	t.Helper()
	var got []string
	result, _ := Compare(context.Background(), before, after, 0.01) // only copper can fail
	for _, c := range result.Changes {
		got = append(got, c.Change+" "+c.Item)
	}
	if strings.Join(got, "; ") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOnlyANetlistCutsDesignatorsAndLacksParts(t *testing.T) {
	whole := boardSnapshot{parts: []*component{{refdes: "SWITCH12"}, {refdes: "LOGO"}}}
	cut := boardSnapshot{parts: []*component{{refdes: "SWITCH"}}}
	expect(t, designOf(fullFormat, whole), designOf(netlistFormat, cut), "")
	expect(t, designOf(fullFormat, whole), designOf(fullFormat, cut), "removed SWITCH12; removed LOGO; added SWITCH")
}

func TestSlotsAreComparedOnlyIfBothFormatsHaveThem(t *testing.T) {
	drilled := func(slots ...*hole) boardSnapshot { return boardSnapshot{holes: append(slots, &hole{diameter: 1})} }
	slot := func() *hole { return &hole{at: geom.Point{X: 5}, slot: true, diameter: 1, length: 2} }
	expect(t, designOf(fullFormat, drilled(slot())), designOf(netlistFormat, drilled()), "")
	expect(t, designOf(fullFormat, drilled(slot())), designOf(fullFormat, drilled()), "removed (5, 0)")
}

func TestWhatOneDesignDoesNotSayIsNoChange(t *testing.T) {
	with := func(plated model.Flag, span string, rotation model.Number) *Design {
		holes := []*hole{{diameter: 1, plated: plated, span: span}}
		parts := []*component{{refdes: "U1", rotation: rotation}}
		return designOf(fullFormat, boardSnapshot{holes: holes, parts: parts})
	}
	said := func() *Design { return with(model.Some(true), through, model.Some(359.995)) }
	expect(t, said(), with(model.Flag{}, "", model.Number{}), "")
	expect(t, said(), with(model.Some(true), through, model.Some(0.0)), "")
	expect(t, said(), with(model.Some(false), through, model.Some(90.0)), "rotated U1; changed (0, 0)")
	expect(t, said(), with(model.Some(true), "layers 1 to 2", model.Number{}), "changed (0, 0)")
}
