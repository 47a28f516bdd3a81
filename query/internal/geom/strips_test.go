package geom

import "testing"

func TestStripsFindWhatTheTreeFinds(t *testing.T) {
	const side = 20
	rings := []Path{RectPath(Point{-1, -1}, Point{side, side})}
	for i := range side * side {
		rings = append(rings, CirclePath(Point{float64(i % side), float64(i / side)}, 0.25))
	}
	plane := Prepare(Region(rings...)).parts[0]
	if plane.strips == nil {
		t.Fatal("the plane has no strips")
	}
	// The steps meet the outline, and the tops and bottoms of the holes.
	for y := -1.25; y <= side+1; y += 0.125 {
		for x := -1.1; x <= side+1; x += 0.3 {
			if at := (Point{x, y}); plane.encloses(at) != (plane.winding(plane.root(), at) > 0) {
				t.Fatalf("they differ at %v", at)
			}
		}
	}
}
