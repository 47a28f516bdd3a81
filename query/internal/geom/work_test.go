package geom

import (
	"context"
	"errors"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/boardql/boardql/internal/property"
)

// regular returns a regular polygon with its corners 10 from the origin.
func regular(corners int) Shape {
	points := make([]Point, corners)
	for i := range points {
		points[i] = Polar(10, 360*float64(i)/float64(corners))
	}
	return Region(PathOf(points...))
}

// lattice returns lines of which each crosses half of the others.
func lattice(count int) (lines Shape) {
	for i := range count / 2 {
		at := float64(i)
		lines = append(lines, Stroke(PathOf(Point{at, -1}, Point{at, float64(count)}), 0)...)
		lines = append(lines, Stroke(PathOf(Point{-1, at}, Point{float64(count), at}), 0)...)
	}
	return lines
}

func errorOf[T any](_ T, err error) error { return err }

func heavyJobs() map[string]func(*Work) error {
	area := regular(5000)
	lines := lattice(80)
	done := func(Shape) error { return nil }
	return map[string]func(*Work) error{
		"Merged":       func(w *Work) error { return done(w.Merged(area)) },
		"Without":      func(w *Work) error { return done(w.Without(area, Rect(1, 1))) },
		"Common":       func(w *Work) error { return done(w.Common(area, Rect(1, 1))) },
		"Buffer":       func(w *Work) error { return done(w.Buffer(area, -0.001)) },
		"Prepare":      func(w *Work) error { return done(w.Prepare(area).Shape) },
		"ConvexHull":   func(w *Work) error { return errorOf(w.ConvexHull(area)) },
		"WKT":          func(w *Work) error { return errorOf(w.WKT(area)) },
		"Union":        func(w *Work) error { return errorOf(w.Union(lines)) },
		"Intersection": func(w *Work) error { return errorOf(w.Intersection(lines, Rect(9, 9))) },
		"Difference":   func(w *Work) error { return errorOf(w.Difference(lines, Rect(9, 9))) },
	}
}

func TestOverlaysKeepToTheirLimits(t *testing.T) {
	const tight, ample = 200 << 10, 64 << 20
	reason := errors.New("the user has had enough")
	cancelled, cancel := context.WithCancelCause(t.Context())
	cancel(reason)
	for name, job := range heavyJobs() {
		if err := Run(cancelled, job); !errors.Is(err, reason) {
			t.Errorf("%s, cancelled: %v", name, err)
		}
		if err := Run(WithMemoryLimit(t.Context(), tight), job); !errors.Is(err, MemoryError{tight}) {
			t.Errorf("%s, with little memory: %v", name, err)
		}
		if err := Run(WithMemoryLimit(t.Context(), ample), job); err != nil {
			t.Errorf("%s, with enough memory: %v", name, err)
		}
	}
}

func TestACallOfTheLibraryIsLeftWhenTheContextEnds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	err := Run(ctx, func(w *Work) error {
		return errorOf(inLibrary(w, 1<<20, func() (bool, error) {
			cancel()
			<-t.Context().Done()
			return true, nil
		}))
	})
	if !errors.Is(err, context.Canceled) {
		t.Error("got", err)
	}
}

func TestRunHidesNoOtherPanic(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "a fault" {
			t.Error("got", cause)
		}
	}()
	_ = Run(t.Context(), func(*Work) error { panic("a fault") })
}

// One overlay of all these strokes has millions of crossings, which the limit has no room for.
func TestADeepBufferIsRightAndSmall(t *testing.T) {
	const corners = 2000
	polygon := regular(corners)
	apothem := 10 * math.Cos(math.Pi/corners)
	scale := (apothem - 1) / apothem
	inner := polygon.FilledArea() * scale * scale
	outer := polygon.FilledArea() + polygon[0].Paths[0].Length() + math.Pi
	for distance, want := range map[float64]float64{1: outer, -1: inner} {
		var got float64
		err := Run(WithMemoryLimit(t.Context(), 16<<20), func(w *Work) error {
			got = w.Area(w.Buffer(polygon, distance))
			return nil
		})
		if err != nil || math.Abs(got-want) > 70*Tolerance {
			t.Errorf("by %v: got %v (%v), want %v", distance, got, err, want)
		}
	}
}

func TestDeepPilesCoverWhatTheirInputsSay(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		const copies = 14
		piled := func(s Shape) (deep Shape) {
			for i := range copies {
				deep = append(deep, Move(Point{float64(i) / 1000, 0}).Shape(s)...)
			}
			return deep
		}
		a := piled(drawShape(t))
		b := piled(drawShape(t))
		left := Without(a, b)
		for range 20 {
			at := a.Bounds().Center().Add(drawPoint(t).Times(0.3))
			point := Disc(at, 0)
			inA, inB := distanceOf(a, point) == 0, distanceOf(b, point) == 0
			_, unsureOfA := covers(a, at)
			_, unsureOfB := covers(b, at)
			if got := distanceOf(left, point) == 0; !unsureOfA && !unsureOfB && got != (inA && !inB) {
				t.Fatalf("at %v: covered is %v", at, got)
			}
		}
	})
}
