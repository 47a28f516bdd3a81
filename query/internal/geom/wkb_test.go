package geom

import (
	"math"
	"testing"

	sf "github.com/peterstace/simplefeatures/geom"
)

func TestWKBWriterPutsEachCopyInItsPlace(t *testing.T) {
	ring := Without(Rect(4, 4), Disc(Point{}, 1))
	shapes := []Shape{
		Disc(Point{}, 1), ring, append(Disc(Point{9, 0}, 1), ring...), Stroke(PathOf(Point{}, Point{1, 2}), 0.2),
		Stroke(PathOf(Point{}, Point{1, 2}), 0), {},
	}
	var writer WKBWriter
	for _, at := range []Point{{1.5, -2.25}, {-30.000001, 7}} {
		for i, shape := range shapes {
			placed := Move(at).Shape(shape)
			want, _ := placed.planar()
			wkb, err := writer.WKB(placed)
			if err != nil {
				t.Fatal(err)
			}
			got, err := sf.UnmarshalWKB(wkb)
			if err != nil || !sf.ExactEquals(got, want, sf.ToleranceXY(2e-6), sf.IgnoreOrder) {
				t.Errorf("shape %d at %v: %v, area %g", i, at, err, math.Abs(got.Area()-want.Area()))
			}
		}
	}
	if len(writer.atOrigin) != 4 {
		t.Errorf("%d shapes were flattened", len(writer.atOrigin))
	}
}
