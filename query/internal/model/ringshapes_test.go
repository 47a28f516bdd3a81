package model

import (
	"math"
	"testing"
)

func TestAThermalLosesItsSpokes(t *testing.T) {
	// strip is the area of a spoke of width 1 from the centre to a circle.
	strip := func(r float64) float64 { return math.Sqrt(r*r-0.25)/2 + r*r*math.Asin(0.5/r) }
	for relief, want := range map[Thermal]float64{
		{Form: SquareForm, Outer: 4, Inner: 2, Gap: 1}:            12,
		{Form: SquareForm, Outer: 4, Inner: 2, Gap: 1, Spokes: 4}: 8,
		{Form: RoundForm, Outer: 4, Inner: 2, Gap: 1, Spokes: 2}:  3*math.Pi - 2*(strip(2)-strip(1)),
	} {
		if shape, err := relief.Shape(); err != nil || math.Abs(measuredArea(t, shape)-want) > 1e-6 {
			t.Errorf("%+v has area %g, not %g: %v", relief, measuredArea(t, shape), want, err)
		}
	}
}

func TestAMoireEndsAtItsCentre(t *testing.T) {
	// A ring from radius 3 to 2, and a disc of radius 1.
	shape := Moire{Diameter: 6, RingWidth: 1, RingGap: 1, Rings: 9}.Shape()
	if len(shape) != 2 || math.Abs(measuredArea(t, shape)-6*math.Pi) > 1e-6 {
		t.Errorf("%d parts of area %g", len(shape), measuredArea(t, shape))
	}
}
