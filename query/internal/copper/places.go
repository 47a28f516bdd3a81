package copper

import (
	"cmp"
	"context"
	"slices"

	"github.com/boardql/boardql/internal/parallel"
	"github.com/boardql/boardql/query/internal/geom"
)

// This file finds every separate place where two things are near, so that accepting one of them hides no other.

// samePlace is how near two approaches of the same two things are when they count as one, as on both sides of a track.
const samePlace = 1.0

// placesOf returns the closest approach of two shapes, which is given, and then one for each other place where they
// are within a limit.
func placesOf(ctx context.Context, a, b *geom.Prepared, closest geom.Approach, limit float64) ([]geom.Approach, error) {
	places := []geom.Approach{closest}
	var stretches []geom.Approach
	var shared overlaps
	err := geom.Run(ctx, func(work *geom.Work) (err error) {
		stretches, err = work.Approaches(a, b, limit)
		if len(stretches) > 1 && closest.Distance == 0 {
			for _, part := range partsOf(work.Common(a.Shape, b.Shape)) {
				shared = append(shared, work.Prepare(part))
			}
		}
		return err
	})
	if err != nil || stretches == nil {
		return places, err
	}
	own := slices.MinFunc(stretches, func(s, t geom.Approach) int {
		return cmp.Or(cmp.Compare(geom.Round(s.Distance), geom.Round(t.Distance)),
			cmp.Compare(s.At.Distance(closest.At), t.At.Distance(closest.At)))
	})
	if !shared.join(closest.At, closest.At) {
		places[0].Extent = own.Extent
		stretches = slices.DeleteFunc(stretches, func(s geom.Approach) bool { return s == own })
	}
	for _, stretch := range stretches {
		at := slices.IndexFunc(places, func(known geom.Approach) bool {
			return known.At.Distance(stretch.At) <= samePlace || shared.join(known.At, stretch.At)
		})
		if at < 0 {
			places = append(places, stretch)
		} else {
			places[at].Extent = max(places[at].Extent, stretch.Extent, places[at].At.Distance(stretch.At))
		}
	}
	return places, nil
}

// overlaps are the separate areas that two shapes have in common.
type overlaps []*geom.Prepared

// join reports whether two points are at one overlap, as where a track enters and leaves a pour.
func (all overlaps) join(p, q geom.Point) bool {
	return slices.ContainsFunc(all, func(overlap *geom.Prepared) bool {
		has := func(at geom.Point) bool { return overlap.Within(geom.Prepare(geom.Disc(at, 0)), samePlace/2) }
		return has(p) && has(q)
	})
}

// atEachPlace returns an approach, and then its like at each other place where a shape is as near to its piece.
func (a Approach) atEachPlace(ctx context.Context, shape *geom.Prepared, limit float64) (all []Approach, err error) {
	places, err := placesOf(ctx, shape, a.Piece.Prepared(), geom.Approach{Distance: a.Distance, At: a.At}, limit)
	for _, place := range places {
		a.Distance = place.Distance
		a.At = place.At
		a.Extent = place.Extent
		all = append(all, a)
	}
	return all, err
}

// NeighbourPlaces is Neighbours with an approach for each place where two pieces are that near.
func (b *Layout) NeighbourPlaces(ctx context.Context, limit float64) ([]Approach, error) {
	pairs, err := b.Neighbours(ctx, limit)
	if err != nil {
		return nil, err
	}
	// Neighbours has prepared these pieces, so several goroutines may measure them.
	places := make([][]Approach, len(pairs))
	err = parallel.Each(ctx, len(pairs), func(i int) (err error) {
		places[i], err = pairs[i].atEachPlace(ctx, pairs[i].Other.Prepared(), limit)
		return err
	})
	return slices.Concat(places...), err
}
