package geom

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/boardql/boardql/internal/property"
)

// artwork draws discs, tracks, arcs and rectangles on so coarse a grid that edges often coincide or just touch.
func artwork(t *rapid.T, label string) (s Shape) {
	step := rapid.SampledFrom([]float64{1, 0.3333337}).Draw(t, "step")
	number := func(least, most int) float64 { return float64(rapid.IntRange(least, most).Draw(t, label)) * step }
	point := func() Point { return Point{number(0, 6), number(0, 6)} }
	for range rapid.IntRange(0, 7).Draw(t, "parts") {
		from := point()
		switch rapid.IntRange(0, 3).Draw(t, "kind") {
		case 0:
			s = append(s, Disc(from, number(1, 4))...)
		case 1:
			s = append(s, Stroke(PathOf(from, point()), number(1, 2))...)
		case 2:
			s = append(s, Stroke(Path{{Point: from}, Bulge(from, point(), 90)}, number(1, 2)/2)...)
		default:
			s = append(s, Region(RectPath(from, from.Add(Point{number(1, 4), number(1, 4)})))...)
		}
	}
	return s
}

// covers reports whether a shape has a point, and whether that is too near an edge to tell.
func covers(s Shape, at Point) (inside, unsure bool) {
	probe := Prepare(Disc(at, 0))
	for _, part := range s {
		for _, region := range part.Regions() {
			for _, ring := range region.Paths {
				unsure = unsure || Prepare(Stroke(ring, 0)).Within(probe, 0.002)
			}
		}
	}
	return Prepare(s).Within(probe, 0), unsure
}

func TestOverlaysCoverWhatTheirInputsSay(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		a, b := artwork(t, "a"), artwork(t, "b")
		merged, without, common := Merged(slices.Concat(a, b)), Without(a, b), Common(a, b)
		if sum := without.FilledArea() + Merged(b).FilledArea(); math.Abs(sum-merged.FilledArea()) > 0.02 {
			t.Fatalf("a less b, and b, have the area %g; a and b have %g", sum, merged.FilledArea())
		}
		for i := range 200 {
			at := Point{math.Mod(float64(i)*0.7548, 9) - 1, math.Mod(float64(i)*2.5698, 9) - 1}
			inA, unsureA := covers(a, at)
			inB, unsureB := covers(b, at)
			var got [3]bool
			for k, result := range []Shape{merged, without, common} {
				got[k] = Prepare(result).Within(Prepare(Disc(at, 0)), 0)
			}
			if want := [3]bool{inA || inB, inA && !inB, inA && inB}; got != want && !unsureA && !unsureB {
				t.Fatalf("at %v: got %v, want %v", at, got, want)
			}
		}
	})
}

func TestTheTextFormOfAnyArtworkIsValidAndAsLarge(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		s := artwork(t, "s")
		flat, err := unlimited.planar(s)
		if err != nil || flat.Validate() != nil || math.Abs(flat.Area()-Merged(s).FilledArea()) > 0.02 {
			t.Fatalf("the area is %g, not %g (%v, %v)", flat.Area(), Merged(s).FilledArea(), err, flat.Validate())
		}
	})
}

// Counting the points of a grid of 0.005 mm gives 8.013. The union of simplefeatures gives 7.736.
func TestAreaOfStrokesThatTouchWithinEachOther(t *testing.T) {
	var origin Point
	s := slices.Concat(Disc(origin, 1), Disc(origin, 0.5), Disc(Point{0, 1}, 1), Stroke(PathOf(origin, Point{1, 0}), 2),
		Stroke(Path{{}, Bulge(origin, Point{2, 1}, 90)}, 0.5), Stroke(PathOf(Point{0, 2}, Point{2, 0}), 1))
	if area, _ := s.Area(); math.Abs(area-8.013) > 0.005 {
		t.Error(area)
	}
}

// On a grid of a few cells, nearly every crossing is rounded past another edge.
func TestSnappedSegmentsMeetOnlyAtTheirEnds(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		var input []segment
		place := rapid.Int32Range(0, 9)
		for range rapid.IntRange(2, 30).Draw(t, "segments") {
			from, to := cell{place.Draw(t, "x"), place.Draw(t, "y")}, cell{place.Draw(t, "x"), place.Draw(t, "y")}
			if from != to {
				input = append(input, segment{step: winding{1, 0}}.along(from, to))
			}
		}
		output := unlimited.snapped(input)
		for _, s := range output {
			for _, other := range output {
				_, crosses := s.crossing(&other)
				onIt := func(c cell) bool { return s.passes(c) && turn(s.start, s.end, c) == 0 }
				if crosses || onIt(other.start) || onIt(other.end) {
					t.Fatalf("%v meets %v", s, other)
				}
			}
		}
	})
}

func TestOverlaysKeepArcsAndSeparatePieces(t *testing.T) {
	plate := Rect(10, 10)
	slit := Stroke(PathOf(Point{0, -9}, Point{0, 9}), 1)
	moat := Stroke(CirclePath(Point{}, 3), 1)
	for name, c := range map[string]struct {
		result          Shape
		parts, vertices int
		area            float64
	}{
		"a hole":          {Without(plate, Disc(Point{}, 2)), 1, 8, 100 - math.Pi},
		"a bite":          {Without(plate, Disc(Point{5, 0}, 2)), 1, 7, 100 - math.Pi/2},
		"a slit":          {Without(plate, slit), 2, 10, 90},
		"a moat":          {Without(plate, moat), 2, 11, 100 - 6*math.Pi},
		"all of it":       {Without(plate, plate), 0, 0, 0},
		"two that abut":   {Merged(slices.Concat(plate, Move(Point{10, 0}).Shape(plate))), 1, 5, 200},
		"two at a corner": {Merged(slices.Concat(plate, Move(Point{10, 10}).Shape(plate))), 2, 10, 200},
		"metres wide":     {Without(Rect(5000, 10), Disc(Point{}, 2)), 1, 8, 50000 - math.Pi},
		"a bare line":     {Merged(Stroke(PathOf(Point{}, Point{1, 1}), 0)), 0, 0, 0},
	} {
		area := c.result.FilledArea()
		if len(c.result) != c.parts || c.result.Vertices() != c.vertices || math.Abs(area-c.area) > 1e-4 {
			t.Errorf("%s: %d parts, %d vertices, area %g", name, len(c.result), c.result.Vertices(), area)
		}
	}
}

func TestOnlyAConvexRingThatBulgesOutwardsIsPlain(t *testing.T) {
	squareWith := func(degrees float64) Path {
		ring := RectPath(Point{}, Point{1, 1})
		ring[1] = Bulge(ring[0].Point, ring[1].Point, degrees)
		return ring
	}
	for name, c := range map[string]struct {
		ring Path
		want bool
	}{
		"a square":             {squareWith(0), true},
		"a round end":          {squareWith(180), true},
		"the same, reversed":   {squareWith(180).Reversed(), true},
		"more than half round": {squareWith(270), false},
		"a hollow end":         {squareWith(-90), false},
		"a figure of eight":    {PathOf(Point{}, Point{1, 1}, Point{1, 0}, Point{0, 1}, Point{}), false},
	} {
		if c.ring.isPlain() != c.want {
			t.Error(name)
		}
	}
}
