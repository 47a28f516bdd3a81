package model

import (
	"testing"

	"github.com/boardql/boardql/query/internal/geom"
)

func padAt(x float64, refdes, pin, net string) *PadRow {
	pad := &PadRow{Layer: "top", Refdes: refdes, Pin: pin, Net: net}
	pad.SetAt(geom.Point{X: x})
	return pad
}

func TestAHoleTakesTheNetAndComponentOfItsPad(t *testing.T) {
	pads := Terminals{}
	pads.AddPad(padAt(1, "J1", "1", "A"), geom.Point{X: 1})
	pads.AddPad(padAt(1, "", "", "B"), geom.Point{})
	for _, c := range []struct {
		x           float64
		layer, net  string
		plated, via bool
		want        string
	}{
		{1.004, "top", "", true, false, "A J1"},
		{0, "top", "", true, false, "A J1"},
		{1.02, "top", "", true, false, " "},
		{1, "inner", "", true, false, " "},
		{1, "top", "OWN", true, false, "OWN J1"},
		{1, "top", "", false, false, " J1"},
		{1, "top", "", true, true, "A "},
	} {
		hole := HoleRow{FromLayer: c.layer, Net: c.net, Plated: Some(c.plated), Via: Some(c.via)}
		hole.SetAt(geom.Point{X: c.x})
		pads.LinkHole(&hole)
		if got := hole.Net + " " + hole.Refdes; got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestATestPointTakesThePinOfAPadOnItsNet(t *testing.T) {
	pads := Terminals{}
	pads.AddPad(padAt(0, "J1", "1", "A"), geom.Point{})
	for net, want := range map[string]string{"A": "J1", "B": ""} {
		point := TestPointRow{Layer: "top", Net: net}
		pads.LinkTestPoint(&point)
		if point.Refdes != want {
			t.Errorf("on %s it is of %q", net, point.Refdes)
		}
	}
}
