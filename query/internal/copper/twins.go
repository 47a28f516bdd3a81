package copper

import (
	"cmp"
	"math"

	"github.com/boardql/boardql/query/internal/geom"
)

// This file finds the figures that two images both have, which then need no overlay.

// figures is the parts of some shapes.
type figures struct {
	parts geom.Shape
	boxes []geom.Box
	index *geom.Index
	// hasTwin marks those that the other image has too.
	hasTwin []bool
	// pours has the large ones for measuring, once they have been needed.
	pours map[int]*geom.Prepared
}

func figuresOf(shapes []geom.Shape) *figures {
	f := &figures{pours: map[int]*geom.Prepared{}}
	for _, s := range shapes {
		for i := range s {
			f.parts = append(f.parts, s[i])
			f.boxes = append(f.boxes, s[i:i+1].Bounds())
		}
	}
	f.index = geom.NewIndex(f.boxes)
	f.hasTwin = make([]bool, len(f.parts))
	return f
}

// markTwins marks the figures of both images whose edges are nowhere further apart than a distance.
func markTwins(work *geom.Work, own, others *figures, distance float64) {
	for i, box := range own.boxes {
		work.Step()
		others.index.Search(geom.Box{Min: box.Min, Max: box.Min}.Grown(distance), func(n int) {
			other := others.boxes[n]
			isAlike := box.Min.Distance(other.Min) <= distance && box.Max.Distance(other.Max) <= distance
			if isAlike && (!own.hasTwin[i] || !others.hasTwin[n]) &&
				areTwins(work, own.parts[i], others.parts[n], distance) {
				own.hasTwin[i], others.hasTwin[n] = true, true
			}
		})
	}
}

// areTwins compares edges, wherever the paths start and whichever way they run. Writers also divide edges, and lead
// a slit to each hole, so an edge that one lacks need only run along the edges of the other.
func areTwins(work *geom.Work, a, b geom.ShapePart, distance float64) bool {
	switch {
	case a.Filled != b.Filled || math.Abs(a.Width-b.Width) > distance/2:
		return false
	case a.IsDisc() || b.IsDisc():
		return a.IsDisc() && b.IsDisc()
	}
	ofA, ofB := edgesOf(a), edgesOf(b)
	return runAlong(work, ofA, ofB, distance/2) && runAlong(work, ofB, ofA, distance/2)
}

// edgeKey is the same for an edge in either direction, to a tenth of a micron.
type edgeKey struct {
	low, high, center geom.Point
	turn              geom.Turn
}

// edgesOf leaves out the edges that a filled part has twice, which bound nothing.
func edgesOf(part geom.ShapePart) map[edgeKey]geom.Path {
	// The bias keeps the usual grids of designers from lying just where the rounding changes.
	const hundredth, bias = 0.01, 0.0000237
	round := func(p geom.Point) geom.Point { return p.Add(geom.Point{X: bias, Y: bias}).Times(hundredth).Rounded() }
	edges := map[edgeKey]geom.Path{}
	for _, path := range part.Paths {
		for i := 1; i < len(path); i++ {
			key := edgeKey{low: round(path[i-1].Point), high: round(path[i].Point), turn: path[i].Turn}
			if key.turn != geom.Straight {
				key.center = round(path[i].Center)
			}
			if cmp.Or(cmp.Compare(key.low.X, key.high.X), cmp.Compare(key.low.Y, key.high.Y)) > 0 {
				key.low, key.high, key.turn = key.high, key.low, -key.turn
			}
			if edges[key] != nil && part.Filled {
				delete(edges, key)
			} else {
				edges[key] = path[i-1 : i+1]
			}
		}
	}
	return edges
}

// runAlong reports whether each of some edges is among others, or lies on those that are not among the first.
func runAlong(work *geom.Work, edges, others map[edgeKey]geom.Path, distance float64) bool {
	var rest *geom.Prepared
	for key, edge := range edges {
		if others[key] != nil {
			continue
		}
		if rest == nil {
			var lines geom.Shape
			for otherKey, other := range others {
				if edges[otherKey] == nil {
					lines = append(lines, geom.Stroke(geom.Path{{Point: other[0].Point}, other[1]}, 0)...)
				}
			}
			rest = work.Prepare(lines)
		}
		line := geom.LineOf(edge)
		for _, share := range [...]float64{0, 0.25, 0.5, 0.75, 1} {
			if !work.Within(rest, geom.Prepare(geom.Disc(line.At(share*line.Length()), 0)), distance) {
				return false
			}
		}
	}
	return true
}
