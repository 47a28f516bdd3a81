package geom

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/boardql/boardql/internal/property"
)

func drawPoint(t *rapid.T) Point {
	return Point{
		float64(rapid.IntRange(-200, 200).Draw(t, "x")) / 20,
		float64(rapid.IntRange(-200, 200).Draw(t, "y")) / 20,
	}
}

func drawPlacement(t *rapid.T) Transform {
	return Place(drawPoint(t), float64(rapid.IntRange(0, 719).Draw(t, "rotation"))/2, rapid.Bool().Draw(t, "mirror"))
}

func drawShape(t *rapid.T) Shape {
	size := func() float64 { return float64(rapid.IntRange(1, 60).Draw(t, "size")) / 10 }
	var shape Shape
	switch rapid.IntRange(0, 4).Draw(t, "kind") {
	case 0:
		shape = Disc(Point{}, size())
	case 1:
		shape = Rect(size(), size())
	case 2:
		shape = Stroke(PathOf(Point{}, drawPoint(t), drawPoint(t)), size()/4)
	case 3:
		shape = Stroke(Path{{}, Bulge(Point{}, Point{X: size()}, float64(rapid.IntRange(-33, 33).Draw(t, "sweep")*10))},
			size()/4)
	default:
		radius := size()
		shape = Region(CirclePath(Point{}, radius+1), CirclePath(Point{}, radius))
	}
	return drawPlacement(t).Shape(shape)
}

func distanceOf(a, b Shape) float64 {
	distance, _ := Prepare(a).Closest(Prepare(b), math.Inf(1))
	return distance
}

func TestDistanceIsSymmetricAndUnchangedByAPlacement(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		a := drawShape(t)
		b := drawShape(t)
		place := drawPlacement(t)
		want := distanceOf(a, b)
		back, moved := distanceOf(b, a), distanceOf(place.Shape(a), place.Shape(b))
		if math.Abs(back-want) > 1e-6 || math.Abs(moved-want) > 1e-6 {
			t.Fatalf("%g, backwards %g, placed %g", want, back, moved)
		}
	})
}

func flattened(s Shape) (flat Shape) {
	for _, part := range s {
		paths := make([]Path, len(part.Paths))
		for i, path := range part.Paths {
			paths[i] = PathOf(path.Flatten(Tolerance)...)
		}
		flat = append(flat, ShapePart{Paths: paths, Width: part.Width, Filled: part.Filled})
	}
	return flat
}

// The chords take another route through the code than arcs do, and are many enough to be indexed.
func TestArcsAgreeWithTheirChords(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		a, b := drawShape(t), drawShape(t)
		exact, chords := distanceOf(a, b), distanceOf(flattened(a), flattened(b))
		if math.Abs(exact-chords) > 0.001 {
			t.Fatalf("%g, by chords %g", exact, chords)
		}
	})
}

func TestOverlaysAddUp(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		a, b := drawShape(t), drawShape(t)
		area := func(s Shape, err error) float64 {
			value, failure := s.Area()
			if err != nil || failure != nil {
				t.Fatal(err, failure)
			}
			return value
		}
		whole := area(a, nil)
		parts := area(unlimited.Intersection(a, b)) + area(Difference(a, b))
		if math.Abs(whole-parts) > 0.05 {
			t.Fatalf("%g, in parts %g", whole, parts)
		}
	})
}

func TestBlobKeepsAShapeToTheNanometre(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		shape := drawShape(t)
		blob, err := shape.AppendBlob(nil)
		again, failure := FromBlob(blob)
		if err != nil || failure != nil || again.Bounds().Max.Distance(shape.Bounds().Max) > 1e-5 ||
			math.Abs(again.Length()-shape.Length()) > 1e-4 {
			t.Fatalf("%v became %v (%v, %v)", shape, again, err, failure)
		}
	})
}

func TestNearestWholeIsTheLibrarysRounding(t *testing.T) {
	const lastHalf = 1<<52 - 0.5
	for _, x := range []float64{0, 0.5, math.Nextafter(0.5, 0), 1.5, 2.5, math.Nextafter(2.5, 0), lastHalf, 1<<52 + 1} {
		if nearestWhole(x) != math.Round(x) || nearestWhole(-x) != math.Round(-x) {
			t.Errorf("%v is rounded to %v", x, nearestWhole(x))
		}
	}
}
