package gerbermap

import (
	"math"
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
)

// samePlace is how far apart two files may put one thing, through their rounding.
const samePlace = 0.04

// spots finds things by their places, within a reach.
type spots[T any] struct {
	reach  float64
	cells  map[[2]int32][]int32
	places []geom.Point
	things []T
}

func newSpots[T any](reach float64) *spots[T] {
	return &spots[T]{reach: reach, cells: map[[2]int32][]int32{}}
}

// cell is twice the reach wide, so that a search meets at most four.
func (s *spots[T]) cell(x, y float64) [2]int32 {
	return [2]int32{int32(math.Floor(x / s.reach / 2)), int32(math.Floor(y / s.reach / 2))}
}

func (s *spots[T]) add(at geom.Point, thing T) {
	// More things than this in one cell can only be repeats, and would slow each search.
	const maxInCell = 64
	if key := s.cell(at.X, at.Y); len(s.cells[key]) < maxInCell {
		s.cells[key] = append(s.cells[key], int32(len(s.things)))
		s.places = append(s.places, at)
		s.things = append(s.things, thing)
	}
}

// each visits the things within reach of a place, until a visit returns false.
func (s *spots[T]) each(at geom.Point, visit func(place geom.Point, thing T) bool) {
	low := s.cell(at.X-s.reach, at.Y-s.reach)
	for _, step := range [...][2]int32{{0, 0}, {0, 1}, {1, 0}, {1, 1}} {
		for _, i := range s.cells[[2]int32{low[0] + step[0], low[1] + step[1]}] {
			if s.places[i].Distance(at) <= s.reach && !visit(s.places[i], s.things[i]) {
				return
			}
		}
	}
}

func (s *spots[T]) at(at geom.Point) (things []T) {
	s.each(at, func(_ geom.Point, thing T) bool {
		things = append(things, thing)
		return true
	})
	return things
}

// nearest returns the place of the thing that is nearest within reach.
func (s *spots[T]) nearest(at geom.Point) (nearest geom.Point, found bool) {
	s.each(at, func(place geom.Point, _ T) bool {
		if !found || place.Distance(at) < nearest.Distance(at) {
			nearest, found = place, true
		}
		return true
	})
	return nearest, found
}

// targets is places that the points of another file should meet.
type targets struct{ *spots[struct{}] }

func newTargets(reach float64) targets { return targets{newSpots[struct{}](reach)} }

func (t targets) mark(at geom.Point) {
	if near, found := t.nearest(at); !found || near.Distance(at) > t.reach/4 {
		t.add(at, struct{}{})
	}
}

// share returns how many of some points meet a target after a shift, from 0 to 1.
func (t targets) share(points []geom.Point, shift geom.Point) float64 {
	met := 0
	for _, p := range points {
		if _, found := t.nearest(p.Add(shift)); found {
			met++
		}
	}
	return float64(met) / float64(max(1, len(points)))
}

// sample returns at most so many of some points, evenly spread over the list.
func sample(points []geom.Point, size int) []geom.Point {
	if len(points) <= size {
		return points
	}
	picked := make([]geom.Point, size)
	for i := range picked {
		picked[i] = points[i*len(points)/size]
	}
	return picked
}

// findShift returns the move with which most points meet targets, and that share. A few points could meet by chance,
// so they give none.
func (t targets) findShift(work *geom.Work, points []geom.Point) (best geom.Point, bestShare float64) {
	const minPoints, anchors, firstTrial, secondTrial, maxTargets = 4, 6, 8, 200, 200_000
	if len(points) < minPoints || len(t.places) > maxTargets {
		return best, 0
	}
	few, many := sample(points, firstTrial), sample(points, secondTrial)
	for _, anchor := range sample(points, anchors) {
		for _, place := range t.places {
			work.Step()
			shift := place.Sub(anchor)
			if t.share(few, shift) < minFit {
				continue
			}
			if share := t.share(many, shift); share > bestShare {
				best, bestShare = shift, share
			}
		}
		if bestShare >= sureFit {
			break
		}
	}
	return t.refine(many, best), bestShare
}

// The shares of a file's points on targets, from which it fits at all, well, and beyond doubt.
const minFit, goodFit, sureFit = 0.3, 0.6, 0.95

// refine takes the rounding of single points out of a shift.
func (t targets) refine(points []geom.Point, shift geom.Point) geom.Point {
	var moves []geom.Point
	for _, p := range points {
		if place, found := t.nearest(p.Add(shift)); found {
			moves = append(moves, place.Sub(p))
		}
	}
	return geom.Median(moves).Rounded()
}

// bestOf returns the first of some shifts with which the most points meet targets, and that share.
func (t targets) bestOf(points []geom.Point, shifts []geom.Point) (best geom.Point, bestShare float64) {
	for _, shift := range slices.Concat([]geom.Point{{}}, shifts) {
		if share := t.share(points, shift); share > bestShare {
			best, bestShare = shift, share
		}
	}
	return best, bestShare
}

// fit tries no shift and those that are known, and searches for another only if they fail.
func (t targets) fit(work *geom.Work, points []geom.Point, known []geom.Point) (shift geom.Point, share float64) {
	shift, share = t.bestOf(points, known)
	if share >= goodFit {
		return shift, share
	}
	if found, foundShare := t.findShift(work, points); foundShare >= max(goodFit, 2*share) {
		return found, foundShare
	}
	return shift, share
}
