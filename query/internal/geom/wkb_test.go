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
			want, _ := unlimited.planar(placed)
			const earlier = "earlier"
			wkb, err := writer.Append(nil, []byte(earlier), placed)
			if err != nil || string(wkb[:len(earlier)]) != earlier {
				t.Fatal(err, wkb)
			}
			got, err := sf.UnmarshalWKB(wkb[len(earlier):])
			if err != nil || !sf.ExactEquals(got, want, sf.ToleranceXY(2e-6), sf.IgnoreOrder) {
				t.Errorf("shape %d at %v: %v, area %g", i, at, err, math.Abs(got.Area()-want.Area()))
			}
		}
	}
	if len(writer.atOrigin) != 4 {
		t.Errorf("%d shapes were flattened", len(writer.atOrigin))
	}
}

func TestWKBWriterForgetsShapesPastItsLimit(t *testing.T) {
	for kept, want := range map[int]int{maxKept: 2, maxKept + 1: 1} {
		writer := WKBWriter{atOrigin: map[string][]byte{"earlier": nil}, kept: kept}
		if _, err := writer.Append(nil, nil, Rect(1, 2)); err != nil || len(writer.atOrigin) != want {
			t.Errorf("after %d bytes it keeps %d shapes: %v", kept, len(writer.atOrigin), err)
		}
	}
}
