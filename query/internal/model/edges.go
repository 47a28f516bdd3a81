package model

import (
	"slices"

	"github.com/boardql/boardql/query/internal/geom"
)

// Outline is a board's area, as the lines on its outline layers make it.
type Outline struct {
	Shape geom.Shape
	// Added reports that the lines gave cutouts or pieces, and Stray that some were skipped.
	Added, Stray bool
}

// JoinGap is how far apart the ends of two lines may be that are meant to meet.
const JoinGap = 0.02

// MaxEdges limits the lines of an outline layer, each of which is compared with the others.
const MaxEdges = 50_000

// edgeSlack is how far a drawn edge may be from the profile's, and still be that edge.
const edgeSlack = 0.1

// ChainOutline joins the centre lines of drawn edges into loops, and adds to a profile, which may be nil, the cutouts
// and pieces that it lacks.
func ChainOutline(profile geom.Shape, edges []geom.Path) Outline {
	if len(edges) > MaxEdges {
		return Outline{Shape: profile, Stray: true}
	}
	known := RingsOf(profile)
	var rim geom.Shape
	for _, ring := range known {
		rim = append(rim, geom.Stroke(ring, 0)...)
	}
	preparedRim := geom.Prepare(rim)
	loops, open := geom.Chain(edges, JoinGap)
	isNew := func(path geom.Path) bool { return !runsAlong(path, preparedRim) }
	stray := slices.ContainsFunc(open, isNew)
	var added []geom.Path
	var taken []*geom.Prepared
	for _, loop := range loops {
		edge := geom.Prepare(geom.Stroke(loop, 0))
		isRepeat := func(other *geom.Prepared) bool { return edge.Within(other, 0) && runsAlong(loop, other) }
		switch {
		case !isNew(loop), slices.ContainsFunc(taken, isRepeat):
		case edge.Within(preparedRim, 0), surrounds(loop, preparedRim), slices.ContainsFunc(taken, touches(edge)):
			stray = true
		default:
			added = append(added, loop)
			taken = append(taken, edge)
		}
	}
	if added == nil {
		return Outline{Shape: profile, Stray: stray}
	}
	return Outline{Shape: geom.Nest(append(known, added...)), Added: true, Stray: stray}
}

// RingsOf lists the outer and inner edges of a shape.
func RingsOf(shape geom.Shape) (rings []geom.Path) {
	for _, part := range shape {
		for _, region := range part.Regions() {
			rings = append(rings, region.Paths...)
		}
	}
	return rings
}

func touches(edge *geom.Prepared) func(*geom.Prepared) bool {
	return func(other *geom.Prepared) bool { return edge.Within(other, 0) }
}

// runsAlong reports whether a path follows some edges all the way.
func runsAlong(path geom.Path, edges *geom.Prepared) bool {
	points := path.Flatten(edgeSlack / 2)
	for i, p := range points {
		middle := p.Add(points[max(0, i-1)]).Times(0.5)
		for _, at := range []geom.Point{p, middle} {
			if !edges.Within(geom.Prepare(geom.Disc(at, 0)), edgeSlack) {
				return false
			}
		}
	}
	return true
}

// surrounds reports whether a loop has the whole board in it, as a drawing's frame has.
func surrounds(loop geom.Path, rim *geom.Prepared) bool {
	box := geom.Region(loop).Bounds()
	return len(rim.Shape) > 0 && box.Join(rim.Box) == box
}
