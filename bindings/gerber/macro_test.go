package gerber

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
)

func apertureOf(t *testing.T, definitions string) *Aperture {
	t.Helper()
	return parse(t, start+definitions+"D11*D03*M02*").Objects[0].Aperture
}

func TestStandardApertures(t *testing.T) {
	for definition, want := range map[string]Aperture{
		"C,0":           {Template: Circle},
		"C,2X0.5":       {Template: Circle, Width: 2, Height: 2, Hole: 0.5},
		"C,2X0.5X0.25":  {Template: Circle, Width: 2, Height: 2, Hole: 0.5, HoleHeight: 0.25},
		"R,2X1":         {Template: Rectangle, Width: 2, Height: 1},
		"R,2":           {Template: Rectangle, Width: 2, Height: 2},
		"O,1 X 3X.5":    {Template: Obround, Width: 1, Height: 3, Hole: 0.5},
		"P,2X6":         {Template: Polygon, Width: 2, Height: 2, Corners: 6},
		"P,2X3X-30X0.5": {Template: Polygon, Width: 2, Height: 2, Corners: 3, Rotation: -30, Hole: 0.5},
	} {
		want.Number = 11
		if got := apertureOf(t, "%ADD11"+definition+"*%"); !reflect.DeepEqual(*got, want) {
			t.Errorf("%s: got %+v", definition, *got)
		}
	}
}

func describePrimitives(a *Aperture) string {
	var all []string
	for _, p := range a.Primitives {
		text := fmt.Sprint(describePoint(p.Center), " ", short(p.Diameter))
		switch p.Kind {
		case CirclePrimitive:
			text = "circle " + text
		case ThermalPrimitive:
			text = fmt.Sprintln("thermal", text, p.Inner, p.Gap, p.Rotation)
		case MoirePrimitive:
			text = fmt.Sprintln("moire", text, p.RingWidth, p.Gap, p.Rings, p.HairWidth, p.HairLength, p.Rotation)
		case OutlinePrimitive:
			text = "outline"
			for _, corner := range p.Points {
				text += " " + describePoint(corner)
			}
		}
		if p.Clear {
			text = "clear " + text
		}
		all = append(all, strings.TrimSpace(text))
	}
	return strings.Join(all, "; ")
}

func TestMacros(t *testing.T) {
	for _, c := range []struct{ name, body, want string }{
		{"circle", "1,1,2,3,4", "circle 3,4 2"},
		{"a circle turns about the origin", "1,1,2,3,0,90", "circle 0,3 2"},
		{"exposure", "1,1,2,0,0*1,0,1,0,0", "circle 0,0 2; clear circle 0,0 1"},
		{"line", "20,1,2,0,0,4,0,0", "outline 0,1 0,-1 4,-1 4,1"},
		{"old line", "2,1,2,0,0,4,0,90", "outline -1,0 1,0 1,4 -1,4"},
		{"line of no length", "20,1,2,1,1,1,1,0", "outline"},
		{"rectangle", "21,1,4,2,2,0,90", "outline 1,0 1,4 -1,4 -1,0"},
		{"rectangle by its corner", "22,1,4,2,1,1,0", "outline 1,1 5,1 5,3 1,3"},
		{"outline", "4,1,3,0,0,2,0,\n0,1,0,0,180", "outline 0,0 -2,0 0,-1"},
		{"outline that counts its end", "4,1,4,0,0,2,0,0,1,0,0,0", "outline 0,0 2,0 0,1"},
		{"polygon", "5,1,4,1,0,2,0", "outline 2,0 1,1 0,0 1,-1"},
		{"thermal", "7,1,0,4,3,0.5,90", "thermal 0,1 4 3 0.5 90"},
		{"moire", "6,0,0,5,0.5,0.25,2,0.1,6,45", "moire 0,0 5 0.5 0.25 2 0.1 6 45"},
		{"comments", "0 costs $3, or 1,1*1,1,$1,0,0", "circle 0,0 3"},
		{"precedence", "1,1,1+$1x$2-8/2/2,0,0", "circle 0,0 14"},
		{"brackets and signs", "1,1,(1 + $1)X2,-(-$2),2x-1", "circle 5,-2 8"},
		{"assignment", "$4=$1x2*$1=$4+1*1,1,$1,$4,$9", "circle 6,0 7"},
		{"exponent", "1,1,1,2.5e-1,0", "circle 0.25,0 1"},
	} {
		if got := describePrimitives(apertureOf(t, "%AMA-1*"+c.body+"*%%ADD11A-1,3X5*%")); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}

func TestOnlyTheLengthsOfAMacroHaveTheUnit(t *testing.T) {
	got := describePrimitives(apertureOf(t, "%MOIN*%%AMP*5,1,$1,0,0,2,$2*%%ADD11P,4X90*%"))
	if want := "outline 0,25.4 -25.4,0 0,-25.4 25.4,0"; got != want {
		t.Errorf("got %s", got)
	}
}
