package geom

import (
	"math"
	"testing"
)

// FuzzBlob gives every measure whatever decodes, since a user can pass any blob to a function.
func FuzzBlob(f *testing.F) {
	arc := Path{{Point: Point{X: 1}}, {Point: Point{Y: 1}, Turn: CounterClockwise}}
	seeds := []Shape{
		Disc(Point{X: 3, Y: 4}, 2),
		Rect(2, 1),
		Stroke(arc, 0.2),
		append(Rect(4, 4), Disc(Point{X: 2}, 1)...),
		Region(RectPath(Point{}, Point{X: 9, Y: 9}), CirclePath(Point{X: 4, Y: 4}, 1)),
	}
	for _, shape := range seeds {
		blob, err := shape.AppendBlob(nil)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(blob)
	}
	probe := Prepare(Disc(Point{X: 1, Y: 2}, 1))
	f.Fuzz(func(t *testing.T, blob []byte) {
		shape, err := FromBlob(blob)
		if err != nil {
			return
		}
		once, err := shape.AppendBlob(nil)
		if err != nil {
			t.Fatalf("what was decoded does not encode: %v", err)
		}
		if again, err := FromBlob(once); err != nil || again.Vertices() != shape.Vertices() {
			t.Fatalf("%x does not decode to what it encodes (%v)", once, err)
		}
		distance, _ := Prepare(shape).Closest(probe, math.Inf(1))
		if math.IsNaN(distance) || distance < 0 || math.IsNaN(shape.Length()) {
			t.Fatalf("distance %g, length %g", distance, shape.Length())
		}
		// Overlays flatten curves, which for a shape of kilometres is only slow.
		if size := shape.Bounds().Size(); max(size.X, size.Y) < 1000 && shape.Vertices() < 40 {
			if area, err := shape.Area(); err == nil && math.IsNaN(area) {
				t.Fatal("the area is not a number")
			}
			_, _ = shape.WKT()
			_, _, _ = unlimited.Centroid(shape)
			_, _ = shape.Boundary()
		}
	})
}
